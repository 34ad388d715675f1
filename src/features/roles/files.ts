import type { App } from "../../engine/files/app.js";
import { codeFrom, type Contributions } from "../../engine/files/contributions.js";
import { file, type FileSpec } from "../../engine/files/file-spec.js";
import type { Folder } from "../../model/layout.js";
import type { Model } from "../../model/model.js";
import { isAccount } from "../../model/resources/resource.js";
import { profileProperties } from "../scaffold/variables/label.js";
import { roleFieldOf } from "./role-field.js";

/** All that manages users. What a role allows stands in each resource's rules. */
export function roleFiles(model: Model, app: App): (FileSpec | false)[] {
  const [user, [manager]] = [model.resources.find(isAccount), model.roles];
  if (!user || manager === undefined) return [];
  const { hasApi, hasPages, hasSql } = app;
  const { labelProperties } = profileProperties(user);
  const spec = (template: string, folder: Folder, path: string, variables = {}): FileSpec =>
    file(`roles/${template}`, folder, path, { app, ...variables });
  return [
    spec("domain/roles.ts", "domain", "auth/roles.ts", { manager }),
    spec("application/role-service.ts", "application", "auth/role-service.ts"),
    spec("roles.test.ts", "test", "auth/roles.test.ts", { usual: roleFieldOf(model)?.default }),
    hasApi && spec("api/routes.ts", "api", "auth/users-routes.ts"),
    hasPages && spec("pages/routes.tsx", "pages", "auth/users-routes.tsx"),
    hasPages && spec("pages/users.tsx", "pages", "auth/users.tsx", { labelProperties }),
    // A script cannot reach the memory of the app's process.
    hasSql && spec("bootstrap/grant.ts", "bootstrap", "grant.ts"),
    hasSql && spec("seeds.ts", "seeds", "auth-roles.ts"),
  ];
}

export function roleContributions(_: Model, app: App): Contributions {
  if (!app.auth.hasRoles) return {};
  return {
    mounts: [
      app.hasApi && {
        path: "/api/auth/users",
        place: "accounts' api",
        ...codeFrom(app, "api", "auth/users-routes.ts", "authUsersApi(services)"),
      },
      app.hasPages && {
        path: "/auth/users",
        place: "accounts' pages",
        ...codeFrom(app, "pages", "auth/users-routes.tsx", "authUsersPages(services)"),
      },
    ],
  };
}
