import type { App } from "../../engine/files/app.js";
import { file, type FileSpec } from "../../engine/files/file-spec.js";
import type { Folder } from "../../model/layout.js";
import type { Model } from "../../model/model.js";
import { resourceNames } from "../../model/names/names.js";
import { teamIn } from "./resource.js";

/** Members and invitations. The team's own files are those of a resource. */
export function teamFiles(model: Model, app: App): (FileSpec | false)[] {
  const resource = teamIn(model);
  if (!resource) return [];
  const team = resourceNames(resource);
  const spec = (template: string, folder: Folder, path: string): FileSpec =>
    file(`teams/${template}`, folder, path, { app, team });
  return [
    spec("domain/teams.ts", "domain", "auth/teams.ts"),
    spec("ports/members.ts", "ports", "auth-members.ts"),
    spec("db/members.ts", "db", "auth/members.ts"),
  ];
}
