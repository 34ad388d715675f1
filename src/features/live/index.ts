import { defineFeature } from "../../engine/feature.js";
import type { App } from "../../engine/files/app.js";
import { codeFrom, setting } from "../../engine/files/contributions.js";
import { file, type FileSpec } from "../../engine/files/file-spec.js";
import { hasTeam } from "../../model/access/policy.js";
import type { Model } from "../../model/model.js";
import { resourceNames } from "../../model/names/names.js";
import { claimsOn } from "../../model/resources/ownership.js";
import { graphOf } from "../../model/resources/relations.js";
import { hasRoutes, isAccount, type Resource } from "../../model/resources/resource.js";
import { plainLinks } from "../relations/graph.js";

declare module "../../engine/files/app.js" {
  interface App {
    /** Whether it has SSE or WebSocket. */
    readonly hasLive: boolean;
  }
}

const has = ({ protocols }: Model): boolean =>
  protocols.includes("sse") || protocols.includes("websocket");

export const live = defineFeature({
  name: "live",
  needs: (model) => (has(model) ? ["events", "redis"] : []),
  variables: (model) => ({ hasLive: has(model) }),
  packages: ({ protocols }) =>
    protocols.includes("websocket")
      ? { dependencies: { ws: "^8.23.4" }, devDependencies: { "@types/ws": "^8.18.2" } }
      : {},
  files: (model, app) => (has(model) ? liveFiles(model, app) : []),
  contributes(model, app) {
    if (!has(model)) return {};
    const hub = `new LiveHub({ heartbeatMs: config.HEARTBEAT_MS, transactions: db, ${app.hasAuth ? "auth: auth.authContext, " : ""}redis, logger })`;
    return {
      constants: [{ key: "live", ...codeFrom(app, "live", "hub.ts", hub) }],
      services: [
        { key: "live", code: app.uses.rules ? "live.over(ports)" : "live", group: "shared" },
      ],
      mounts: [
        app.protocols.sse && {
          path: "/sse",
          place: "protocol",
          ...codeFrom(app, "live", "sse.ts", "sseRoutes(services)"),
        },
        app.protocols.websocket && {
          path: "/ws",
          place: "protocol",
          ...codeFrom(app, "live", "websocket.ts", "websocketRoutes(services)"),
        },
      ],
      programPaths: ["sse", "ws"],
      settings: [
        setting("HEARTBEAT_MS", {
          rule: 'z.coerce.number("must be a number").int().min(1).max(3_600_000).default(25_000)',
          example: 25_000,
          manual: "`25000`. Between heartbeats to a client that listens for events",
        }),
      ],
    };
  },
});

/** What sends changes to clients, over SSE or WebSocket. */
function liveFiles(model: Model, app: App): FileSpec[] {
  const source = (name: string, variables = {}): FileSpec =>
    file(`protocol/live/${name}`, "live", name, { app, ...variables });
  return [
    source("hub.ts"),
    ...(app.uses.rules
      ? [file("protocol/live/sights.ts", "application", "access/sights.ts", { app })]
      : []),
    ...(app.protocols.sse ? [source("sse.ts")] : []),
    ...(app.protocols.websocket ? [source("websocket.ts")] : []),
    source("audiences.ts", { audiences: audiencesOf(model) }),
    file("protocol/live/live.test.ts", "test", "protocols/live.test.ts", { app }),
  ];
}

/** The app prefers a record's policy to these, wherever an event has a record. */
function audiencesOf(model: Model): { name: string; audience: string }[] {
  const graph = graphOf(model);
  // A link is as private as the more private of its ends. A user's own are theirs.
  const entry = (
    named: Resource,
    ends: readonly Resource[],
    isOwn = false,
  ): { name: string; audience: string } => ({
    name: resourceNames(named).camelName,
    audience:
      isOwn ||
      ends.some((end) => end.allow || hasTeam(end, graph) || claimsOn(end, graph).length > 0)
        ? "owner"
        : ends.some((end) => end.protected)
          ? "users"
          : "everyone",
  });
  return [
    ...model.resources.filter(hasRoutes).map((resource) => entry(resource, [resource])),
    ...plainLinks(model)
      .filter(({ holder, other }) =>
        [holder, other].every((end) => hasRoutes(end) || isAccount(end)),
      )
      .map(({ table, holder, other }) => entry(table, [holder, other], isAccount(holder))),
  ];
}
