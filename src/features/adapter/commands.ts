import type { Context, Report } from "../../engine/context.js";
import * as takes from "../../engine/parameters.js";
import type { Taken } from "../../engine/parameters.js";
import { GenError, UsageError } from "../../model/errors.js";
import { readChoices } from "../../model/file/data-values.js";
import { layoutOf, pathIn } from "../../model/layout.js";
import { hasPages, withResource, type Model } from "../../model/model.js";
import { constantCase, kebabCase } from "../../model/names/casing.js";
import { ofKind, withoutPart, withPart } from "../../model/names/named-lists.js";
import { lowerFirst, upperFirst } from "../../model/names/names.js";
import { findResource } from "../../model/resources/resource-edits.js";
import { hasLayer, withLayer, type Resource } from "../../model/resources/resource.js";
import { commandFor } from "../parts/layers.js";
import { partName, requireEntity, requirePart } from "../parts/lookup.js";
import { adding, existsOtherwise, removing, withoutLayer, type Edit } from "../parts/propose.js";
import { assertTableIsFree } from "../scaffold/commands.js";
import { inboundOperations } from "./inbound.js";
import { ADAPTER_KINDS, isInbound, type Adapter } from "./section.js";
import { readInbound, readOutbound, type Targets } from "./targets.js";

const ALL_ADAPTER_KINDS = ["database", ...ADAPTER_KINDS] as const;
type Kind = (typeof ALL_ADAPTER_KINDS)[number];

export const adapterParameters = takes.parameters((isDestroy) => ({
  kind: takes.needed("<kind>", "", { choices: ALL_ADAPTER_KINDS }),
  name: takes.needed("<name>", "the adapter, such as Stripe", {
    offers: isDestroy
      ? [{ source: "adapters" }]
      : [{ at: ["resources"] }, { at: ["services"] }, { at: ["ports"] }],
  }),
  service: takes.text("--service <name>", "the service that an http or queue adapter calls"),
  entity: takes.text("--entity <name>", "the entity that it serves, stores or caches"),
  port: takes.text("--port <name>", "the port that it implements or caches"),
}));

type AdapterOptions = Taken<typeof adapterParameters>;

const FLAGS: Record<Kind, readonly (keyof Targets)[]> = {
  http: ["service", "entity"],
  grpc: ["service", "entity"],
  queue: ["service", "entity"],
  database: ["entity", "port"],
  external: ["port"],
  cache: ["entity", "port"],
};

/** `gen g adapter`. Run again, it reads the service's or the port's methods afresh. */
export function addAdapter(options: AdapterOptions, context: Context): Promise<Report> {
  const [kind, name] = kindAndName(options);
  return adding(context, async (model, root) => {
    if (kind === "database") {
      const stored = storedEntity(model, name, options);
      if (!hasLayer(stored, "database")) assertTableIsFree(root, stored);
      return layerEdit(model, withLayer(stored, "database"), kind);
    }
    const routed = kind === "http" && routedEntity(model, name, options);
    if (routed) {
      const api = routed.api || !hasPages(model);
      return layerEdit(model, { ...withLayer(routed, "routes"), api }, kind);
    }

    const existing = model.adapters.find((one) => one.kind === kind && one.name === name);
    const blank = { kind, name, target: existing?.target ?? name, methods: [], types: {} };
    const read = isInbound(blank) ? readInbound : readOutbound;
    const { adapter, next } = await read(root, model, blank, options);
    const what = `the ${kind} adapter ${name}`;
    if (existing && existing.target !== adapter.target)
      throw existsOtherwise(what, `adapter ${kind} ${name}`);
    const adapters = withPart(model.adapters, adapter);
    return { model: { ...next, adapters }, what, ...wordsFor(adapter, model) };
  });
}

export function destroyAdapter(options: AdapterOptions, context: Context): Promise<Report> {
  const [kind, name] = kindAndName(options);
  return removing(context, (model) => {
    const resource =
      kind === "database"
        ? storedEntity(model, name, options)
        : kind === "http" && routedEntity(model, name, options);
    if (!resource) {
      const adapter = requirePart(ofKind(model.adapters, kind), name, "adapter");
      const adapters = withoutPart(model.adapters, adapter);
      return { model: { ...model, adapters }, what: `the ${kind} adapter ${name}` };
    }
    const layer = kind === "http" ? "routes" : "database";
    const isService = layer === "routes" && model.render === "none";
    if (isService ? !resource.api : !hasLayer(resource, layer)) {
      throw new GenError(
        "unknown-adapter",
        `${resource.name} has no ${kind} adapter, so nothing changed`,
        `${commandFor(layer, resource.name)} adds it.`,
      );
    }
    const next = isService ? { ...resource, api: false } : withoutLayer(model, resource, layer);
    return layerEdit(model, next, kind);
  });
}

function kindAndName(options: AdapterOptions): [Kind, string] {
  const [kind = "http"] = readChoices(
    [options.kind || "?"],
    ALL_ADAPTER_KINDS,
    "a kind of adapter",
  );
  const stray = (["service", "entity", "port"] as const).find(
    (flag) => options[flag] !== undefined && !FLAGS[kind].includes(flag),
  );
  if (stray) {
    const hint = `It takes ${FLAGS[kind].map((flag) => `--${flag}`).join(" or ")}.`;
    throw new UsageError(
      "invalid-option",
      `--${stray} does not apply to an adapter of the kind ${kind}`,
      hint,
    );
  }
  return [kind, partName(options.name, "adapter", "Adapter")];
}

function storedEntity(model: Model, name: string, { entity, port }: AdapterOptions): Resource {
  if (model.db !== "none")
    return requireEntity(model, entity ?? partName(port ?? name, "port", "Repository"));
  throw new GenError(
    "needs-database",
    "This app has no database",
    "Set `db: sqlite` in .gen.yaml, and run `gen apply`.",
  );
}

/** Over an entity's own service, an http adapter is that entity's API and pages. */
function routedEntity(
  model: Model,
  name: string,
  { service, entity }: AdapterOptions,
): Resource | undefined {
  if (model.adapters.some((one) => one.kind === "http" && one.name === name)) return undefined;
  if (entity !== undefined && service === undefined) return requireEntity(model, entity);
  const target = partName(service ?? name, "service", "Service");
  return model.services.some((one) => one.name === target)
    ? undefined
    : findResource(model, target);
}

/** A resource's own routes and table are layers of it, and no entries of their own. */
function layerEdit(model: Model, resource: Resource, kind: Kind): Edit {
  return { model: withResource(model, resource), what: `the ${kind} adapter of ${resource.name}` };
}

function wordsFor(adapter: Adapter, model: Model): Pick<Edit, "warnings" | "next"> {
  const { kind, name } = adapter;
  if (kind === "cache") {
    const warning = `It takes ${adapter.methods.join(", ")} for reading only, by name. Rename any that changes something.`;
    return { warnings: adapter.methods.length > 0 ? [warning] : [] };
  }
  if (kind === "external") {
    const path = pathIn("external", `${kebabCase(name)}-adapter.ts`, layoutOf(model));
    return {
      next: [`Set ${constantCase(name)}_URL in .env, and fit the requests in ${path} to that API`],
    };
  }
  const { operations, skipped } = inboundOperations(adapter, model);
  const calls = operations.map(({ name: method, verb, path }) =>
    kind === "grpc" ? upperFirst(method) : `${verb.toUpperCase()} /api/${kebabCase(name)}${path}`,
  );
  const open =
    kind !== "queue" && model.auth.length > 0 && calls.length > 0
      ? [`Anyone can call ${calls.join(", ")}, unless the service checks who is signed in.`]
      : [];
  return {
    warnings: [...skipped, ...open],
    next:
      kind === "queue"
        ? [`Add jobs with ${lowerFirst(name)}Queue.add(…)`]
        : kind === "grpc"
          ? ["Its .proto file is in proto/, and it listens on GRPC_PORT"]
          : ["See its routes at /api-docs"],
  };
}
