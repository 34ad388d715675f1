// Services publish events only where something takes them.

import { defineFeature } from "../../engine/feature.js";
import type { App } from "../../engine/files/app.js";
import { codeFrom } from "../../engine/files/contributions.js";
import { file } from "../../engine/files/file-spec.js";
import { isNeeded } from "../../engine/files/needs.js";
import { linkTypes } from "../relations/graph.js";
import { resourceListOf } from "../scaffold/list.js";

declare module "../../engine/files/app.js" {
  interface App {
    readonly hasEvents: boolean;
  }
}

export const events = defineFeature({
  name: "events",
  variables: (model) => ({ hasEvents: isNeeded(model, "events") }),
  files: (model, app) =>
    app.hasEvents
      ? [
          file("events/port.ts", "ports", "events.ts", { app }),
          file("events/events.ts", "domain", "events.ts", {
            app,
            resources: resourceListOf(model),
            links: linkTypes(model),
          }),
        ]
      : [],
  contributes(_, app) {
    const [first, ...others] = publishersOf(app);
    if (!first) return {};
    const code =
      others.length > 0
        ? codeFrom(app, "ports", "events.ts", `toAll(${[first, ...others].join(", ")})`)
        : { code: first };
    return { ports: [{ key: "events", group: "shared", ...code }] };
  },
});

/** The constants in the wiring that take the events. */
export function publishersOf({ hasEventWorkers, hasLive }: App): string[] {
  return [...(hasEventWorkers ? ["jobs"] : []), ...(hasLive ? ["live"] : [])];
}
