import { defineFeature } from "../../engine/feature.js";
import type { App } from "../../engine/files/app.js";
import { file } from "../../engine/files/file-spec.js";
import type { Model } from "../../model/model.js";
import type { FileSpec } from "../../templates/renderer.js";
import { checkInbound, checkOutbound } from "./check.js";
import { adapterParameters, addAdapter, destroyAdapter } from "./commands.js";
import { adapterContributions } from "./contributions.js";
import { inboundAdapter } from "./inbound.js";
import { cacheAdapter, externalAdapter } from "./outbound.js";
import { ADAPTERS, isInbound, type Adapter } from "./section.js";

declare module "../../model/model.js" {
  interface Model {
    readonly adapters: readonly Adapter[];
  }
}

const has = ({ adapters }: Model, kind: Adapter["kind"]): boolean =>
  adapters.some((one) => one.kind === kind);

export const adapter = defineFeature({
  name: "adapter",
  sections: { adapters: ADAPTERS },
  generator: {
    summary: "a way into a service, or an implementation of a port",
    parameters: adapterParameters,
    examples: {
      generate: [
        "database Post",
        "http Checkout --service Checkout",
        "external Stripe --port Payments",
      ],
      destroy: ["external Stripe"],
    },
    effect: "settles",
    add: addAdapter,
    remove: destroyAdapter,
  },
  check: (model) =>
    model.adapters.forEach((one) => (isInbound(one) ? checkInbound : checkOutbound)(model, one)),
  needs: (model) => [
    has(model, "http") && "api",
    has(model, "cache") && "cache",
    ...(has(model, "queue") ? (["jobs", "logger"] as const) : []),
  ],
  uses: ({ adapters }) =>
    adapters.map(({ kind, name, target }) => ({
      by: `adapter ${kind} ${name}`,
      keys: ["adapters", kind, name],
      kind: isInbound({ kind }) ? "service" : "port",
      name: target,
    })),
  files: (model, app) => [
    ...model.adapters.flatMap((one) => filesOf(one, model, app)),
    has(model, "http") && file("adapter/shared/operations.ts", "api", "operations.ts", { app }),
    has(model, "external") && file("adapter/shared/remote.ts", "external", "remote.ts", { app }),
    has(model, "external") &&
      file("adapter/shared/test-server.ts", "testSupport", "remote-server.ts", { app }),
    has(model, "cache") && file("adapter/shared/caching.ts", "cache", "caching.ts", { app }),
  ],
  contributes: adapterContributions,
});

/** Those of the kind `grpc` are that feature's. */
function filesOf(definition: Adapter, model: Model, app: App): FileSpec[] {
  if (definition.kind === "grpc") return [];
  if (isInbound(definition)) return inboundAdapter(definition, model, app);
  const port = model.ports.find(({ name }) => name === definition.target);
  return definition.kind === "external" && port
    ? externalAdapter(definition, port, model, app)
    : cacheAdapter(definition, model, app);
}
