import { hasRoutes, type Model } from "../../model/model.js";
import { resourceNames } from "../../model/names/names.js";
import { claimsOn } from "../../model/resources/ownership.js";
import { graphOf } from "../../model/resources/relations.js";
import { file, type FileSpec } from "../file-spec.js";
import type { App } from "../variables/app.js";

/** What sends changes to clients, over SSE or WebSocket. */
export function liveFiles(model: Model, app: App): FileSpec[] {
  const source = (name: string, variables = {}): FileSpec =>
    file(`protocol/live/${name}`, "live", name, { app, ...variables });
  return [
    source("hub.ts"),
    ...(app.protocols.sse ? [source("sse.ts")] : []),
    ...(app.protocols.websocket ? [source("websocket.ts")] : []),
    source("audiences.ts", { audiences: audiencesOf(model) }),
    file("protocol/live/live.test.ts", "test", "protocols/live.test.ts", { app }),
  ];
}

function audiencesOf(model: Model): { name: string; audience: string }[] {
  const graph = graphOf(model);
  return model.resources.filter(hasRoutes).map((resource) => ({
    name: resourceNames(resource).camelName,
    audience:
      claimsOn(resource, graph).length > 0 ? "owner" : resource.protected ? "users" : "everyone",
  }));
}
