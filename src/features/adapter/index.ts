import { defineFeature } from "../../engine/feature.js";
import type { App } from "../../engine/files/app.js";
import { file } from "../../engine/files/file-spec.js";
import { ModelError } from "../../model/errors.js";
import type { Model } from "../../model/model.js";
import { constantCase, kebabCase } from "../../model/names/casing.js";
import { resourceNames } from "../../model/names/names.js";
import { RESERVED_EXTERNALS } from "../../model/names/reserved-words.js";
import { parseSignature, promised } from "../../model/signatures/parse.js";
import type { FileSpec } from "../../templates/renderer.js";
import { callableServices } from "../parts/lookup.js";
import { nameTaken, need } from "../parts/refusals.js";
import { followed, methodsOf } from "../port/section.js";
import { adapterParameters, addAdapter, destroyAdapter } from "./commands.js";
import { READ_START, WRITE_WORDS } from "../../model/signatures/reads.js";
import { cachesRuled } from "./ruled-caches.js";
import { adapterContributions } from "./contributions.js";
import { inboundAdapter } from "./inbound.js";
import { cacheAdapter, externalAdapter } from "./outbound.js";
import { ADAPTERS, cacheNameOf, isInbound, type Adapter } from "./section.js";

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
  follow(model, renaming) {
    const { from, to, name } = renaming;
    // A service that gets the entity has a method that lists it.
    const lists = (target: string): boolean =>
      model.services.some(
        (one) =>
          one.name === target && one.entities.some((entity) => name(entity) === to.className),
      );
    const listing = (method: string): string =>
      method.replace(new RegExp(`^list${from.pluralClassName}\\(`), `list${to.pluralClassName}(`);
    const adapters = model.adapters.map((one) =>
      followed(
        isInbound(one) && lists(one.target) ? { ...one, methods: one.methods.map(listing) } : one,
        renaming,
      ),
    );
    return { ...model, adapters: adapters.map((one) => ({ ...one, target: name(one.target) })) };
  },
  movedRoutes: (before, after) =>
    before.adapters.flatMap((old) => {
      const next = after.adapters.find(({ kind, name }) => kind === old.kind && name === old.name);
      if (old.kind !== "http" || next?.methods.length !== old.methods.length) return [];
      const route = (method = ""): string =>
        `/api/${kebabCase(old.name)}/${kebabCase(parseSignature(method).name)}`;
      return old.methods.map((method, index) => [route(method), route(next.methods[index])]);
    }),
  files: (model, app) => [
    ...model.adapters.flatMap((one) => filesOf(one, model, app)),
    has(model, "http") && file("adapter/shared/operations.ts", "api", "operations.ts", { app }),
    has(model, "external") && file("adapter/shared/remote.ts", "external", "remote.ts", { app }),
    has(model, "external") &&
      file("adapter/shared/test-server.ts", "testSupport", "remote-server.ts", { app }),
    has(model, "cache") &&
      file("adapter/shared/caching.ts", "cache", "caching.ts", {
        app,
        followsRules: cachesRuled(model),
        readStart: String(READ_START),
        writeWords: String(WRITE_WORDS),
      }),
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

function checkInbound(model: Model, { kind, name, target }: Adapter): void {
  const keys = ["adapters", kind, name];
  need(keys, "service", target, callableServices(model));
  const route = `/${kebabCase(name)}`;
  const rival = model.resources.find(
    (resource) => resource.name === name || resourceNames(resource).route === route,
  );
  const owner = rival?.name ?? (name === "Auth" ? "accounts" : undefined);
  if (kind === "grpc" && rival && rival.name !== target)
    throw nameTaken(keys, `the entity ${rival.name}`);
  const twin = model.resources.find((resource) => resource.name === `${name}Service`);
  if (kind === "grpc" && twin && !rival) throw nameTaken(keys, `the .proto file of ${twin.name}`);
  if (kind === "http" && owner) throw nameTaken(keys, `the routes of ${owner}`);
}

function checkOutbound(model: Model, adapter: Adapter): void {
  const { kind, name, target } = adapter;
  const keys = ["adapters", kind, name];
  if (kind === "external" && RESERVED_EXTERNALS.has(name))
    throw nameTaken(keys, `a setting that starts with ${constantCase(name)}_`);
  const namesake = model.adapters.find(
    (one) => one !== adapter && one.kind === "cache" && cacheNameOf(one) === cacheNameOf(adapter),
  );
  if (kind === "cache" && namesake) throw nameTaken(keys, `the cache adapter ${namesake.name}`);
  const repositories =
    kind === "cache"
      ? model.resources.filter(({ role }) => !role).map((r) => `${r.name}Repository`)
      : [];
  need(keys, "port", target, [...model.ports.map((port) => port.name), ...repositories]);
  const port = model.ports.find((one) => one.name === target);
  const twin = model.adapters.find(
    (other) => other !== adapter && other.kind === kind && other.target === target,
  );
  if (twin ?? port?.provided) {
    const hint = twin
      ? `Remove one with \`gen d adapter ${kind} NAME\`.`
      : "Take yours out of the wiring first.";
    throw new ModelError(
      keys,
      "port-taken",
      `${target} already has an adapter${twin ? `: ${name} and ${twin.name} cannot both serve it` : ""}`,
      hint,
    );
  }
  const sync =
    port &&
    methodsOf(port)
      .map(parseSignature)
      .find(({ returns }) => !promised(returns));
  if (sync) {
    const problem = `${target}.${sync.name} gives ${sync.returns.text} at once, and this adapter has to wait for its answer`;
    throw new ModelError(
      keys,
      "not-async",
      problem,
      `Let it return Promise<${sync.returns.text}>.`,
    );
  }
}
