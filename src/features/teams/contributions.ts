// What teams add to the app's wiring and routes.

import type { App } from "../../engine/files/app.js";
import { codeFrom, type Contributions } from "../../engine/files/contributions.js";
import type { Model } from "../../model/model.js";
import { teamIn } from "./resource.js";

export function teamContributions(model: Model, app: App): Contributions {
  if (!teamIn(model)) return {};
  return {
    ports: [
      {
        key: "authMembers",
        group: "shared",
        isStore: true,
        ...codeFrom(app, "db", "auth/members.ts", "new SqlAuthMemberStore(db)"),
      },
    ],
  };
}
