// What teams add to the app's wiring and routes.

import type { App } from "../../engine/files/app.js";
import {
  codeFrom,
  type Contributions,
  type Keyed,
  type Mount,
} from "../../engine/files/contributions.js";
import type { Model } from "../../model/model.js";
import { resourceNames } from "../../model/names/names.js";
import { teamIn } from "./resource.js";

export function teamContributions(model: Model, app: App): Contributions {
  const team = teamIn(model);
  if (!team) return {};
  const { route } = resourceNames(team);
  const { folder, prefix } = app.auth.storage;
  const store = (name: string): Keyed => ({
    key: `auth${name}s`,
    group: "shared",
    isStore: true,
    ...codeFrom(app, folder, `auth/${name.toLowerCase()}s.ts`, `new ${prefix}Auth${name}Store(db)`),
  });
  const service = (name: string): Keyed => ({
    key: `auth${name}Service`,
    group: "shared",
    ...codeFrom(
      app,
      "application",
      `auth/${name.toLowerCase()}-service.ts`,
      `new Auth${name}Service(ports)`,
    ),
  });
  const api = (path: string, routes: string): Mount => ({
    path: `/api${path}`,
    place: "accounts' api",
    ...codeFrom(app, "api", "auth/member-routes.ts", `${routes}(services)`),
  });
  const pages = (path: string, routes: string): Mount => ({
    path,
    place: "accounts' pages",
    ...codeFrom(app, "pages", "auth/member-routes.tsx", `${routes}(services)`),
  });
  return {
    ports: [store("Invitation"), store("Member")],
    services: [service("Invitation"), service("Member")],
    mounts: [
      team.api && api("/auth/invitation", "authInvitationApi"),
      team.api && api(route, "authMemberApi"),
      app.hasPages && pages("/auth/invitation", "authInvitationPages"),
      app.hasPages && pages(route, "authMemberPages"),
    ],
    identification: [
      app.hasPages && codeFrom(app, "web", "teams.ts", "app.use(withOwnTeams(services))"),
    ],
  };
}
