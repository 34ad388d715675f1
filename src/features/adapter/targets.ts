// Reads from the app's code what an adapter stands before or behind.

import { GenError } from "../../model/errors.js";
import { layoutOf, pathIn } from "../../model/layout.js";
import type { Model } from "../../model/model.js";
import { kebabCase } from "../../model/names/casing.js";
import { withPart } from "../../model/names/named-lists.js";
import { canonicalName } from "../../model/names/names.js";
import { parseSignature, promised } from "../../model/signatures/parse.js";
import { isRead } from "../../model/signatures/reads.js";
import { commandFor } from "../parts/layers.js";
import { entityOfPort, requireEntity, requireService } from "../parts/lookup.js";
import { readDeclaration, readPort } from "../port/read.js";
import { methodsOf } from "../port/section.js";
import { inboundOperations } from "./inbound.js";
import type { Adapter } from "./section.js";

/** Without any of these, the adapter's name says what it is for. */
export interface Targets {
  readonly service?: string;
  readonly entity?: string;
  readonly port?: string;
}

/** Those that every repository has, and that a cache knows without reading. */
const USUAL_READS = ["list", "find", "findMany", "findByParent"];

/** The first must be fresh, the second stays out of other stores, and the third goes with its field. */
const UNCACHED = ["findTakenSlugs", "findHidden", "findBySlug"];

interface Reading {
  readonly adapter: Adapter;
  readonly next: Model;
}

/** The methods of the service that an adapter calls. */
export async function readInbound(
  root: string,
  model: Model,
  blank: Adapter,
  { service, entity }: Targets,
): Promise<Reading> {
  const target = requireService(model, service ?? entity ?? blank.target);
  // An entity's own service has the five methods that the grpc protocol gives it.
  if (blank.kind === "grpc" && model.resources.some(({ name }) => name === target))
    return { adapter: { ...blank, target }, next: model };
  const path = pathIn("application", `${kebabCase(target)}-service.ts`, layoutOf(model));
  const adapter = {
    ...blank,
    target,
    ...(await readDeclaration(root, model, path, `${target}Service`)),
  };
  const { operations, skipped } = inboundOperations(adapter, model);
  if (operations.length > 0) return { adapter, next: model };
  const problem = `${target}Service has no method that this adapter can call`;
  throw new GenError("no-methods", problem, skipped.join(" ") || `Write one in ${path} first.`);
}

/** The methods of the port that an adapter implements or caches. */
export async function readOutbound(
  root: string,
  model: Model,
  blank: Adapter,
  { entity, port }: Targets,
): Promise<Reading> {
  const typed = port ?? blank.target;
  const isPort =
    port !== undefined ||
    blank.kind === "external" ||
    model.ports.some(({ name }) => name === typed);
  const stored =
    entity === undefined
      ? (entityOfPort(model, typed) ??
        (isPort ? undefined : requireEntity(model, typed.replace(/(?<=.)Cache$/, ""))))
      : requireEntity(model, entity);
  const readsIn = (methods: readonly string[]): string[] =>
    methods
      .map(parseSignature)
      .filter(({ name, returns }) => isRead(name) && promised(returns))
      .map(({ name }) => name);

  if (!stored) {
    const read = await readPort(root, model, canonicalName(typed, "port"));
    const methods = blank.kind === "cache" ? readsIn(methodsOf(read)) : [];
    return {
      adapter: { ...blank, target: read.name, methods },
      next: { ...model, ports: withPart(model.ports, read) },
    };
  }
  if (blank.kind === "external") {
    throw new GenError(
      "invalid-option",
      `${typed} is an entity's port`,
      `Give it a database with ${commandFor("database", stored.name)}, or declare a port with \`gen g port\`.`,
    );
  }
  const target = `${stored.name}Repository`;
  const path = pathIn("ports", `${kebabCase(target)}.ts`);
  const declared = await readDeclaration(root, model, path, target);
  const methods = readsIn(declared.methods).filter(
    (name) => ![...USUAL_READS, ...UNCACHED].includes(name),
  );
  return { adapter: { ...blank, target, methods }, next: model };
}
