import type { App } from "../../engine/files/app.js";
import { file, type FileSpec } from "../../engine/files/file-spec.js";
import type { Folder } from "../../model/layout.js";
import type { Model } from "../../model/model.js";
import { propertyOf, resourceNames } from "../../model/names/names.js";
import { isAccount } from "../../model/resources/resource.js";
import { labelFieldsOf } from "../scaffold/variables/label.js";
import { teamIn } from "./resource.js";

/** Members and invitations. The team's own files are those of a resource. */
export function teamFiles(model: Model, app: App): FileSpec[] {
  const [resource, user] = [teamIn(model), model.resources.find(isAccount)];
  if (!resource || !user) return [];
  const team = resourceNames(resource);
  const usersTable = resourceNames(user).pluralCamelName;
  const nameProperties = labelFieldsOf(resource).map(propertyOf);
  const spec = (template: string, folder: Folder, path: string, more = {}): FileSpec =>
    file(`teams/${template}`, folder, path, { app, team, ...more });
  /** Files that stand among those of the accounts, under the names of their templates. */
  const inAuth = (folder: Folder, names: readonly string[], more = {}): FileSpec[] =>
    names.map((name) => spec(`${folder}/${name}`, folder, `auth/${name}`, more));

  const api = inAuth("api", ["member-routes.ts", "member-openapi.ts"]);
  const pages = [
    ...inAuth("pages", ["member-routes.tsx", "members.tsx"]),
    spec("web/teams.ts", "web", "teams.ts"),
    spec("web/team-field.tsx", "components", "team-field.tsx"),
    spec("web/team-switcher.tsx", "components", "team-switcher.tsx"),
    ...inAuth("test", ["team-pages.test.ts"]),
  ];
  return [
    spec("domain/teams.ts", "domain", "auth/teams.ts", { nameProperties }),
    spec("ports/members.ts", "ports", "auth-members.ts"),
    ...inAuth("application", ["teams.ts", "member-service.ts", "invitation-service.ts"]),
    ...inAuth(app.auth.storage.folder, ["invitations.ts"]),
    ...inAuth(app.auth.storage.folder, ["members.ts"], { usersTable }),
    spec("test/support/teams.ts", "testSupport", "teams.ts"),
    ...inAuth("test", ["members.test.ts", "invitations.test.ts"], { hasApi: resource.api }),
    ...(resource.api ? api : []),
    ...(app.hasPages ? pages : []),
  ];
}
