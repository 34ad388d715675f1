// The rules for the single parts: each has what it needs, and a name that nothing else has.

import { hasAccounts } from "./accounts.js";
import { ModelError } from "./errors.js";
import { isReference } from "./fields/field.js";
import { hasPages, type Model, type Resource } from "./model.js";
import { constantCase, kebabCase } from "./names/casing.js";
import { isTakenType, lowerFirst, resourceNames } from "./names/names.js";
import {
  AUTH_NAMES,
  DEVICE_NAME,
  RESERVED_EXTERNALS,
  RESERVED_PORTS,
} from "./names/reserved-words.js";
import { listExisting } from "./nearest.js";
import {
  cacheNameOf,
  hasLayer,
  isInbound,
  LAYERS,
  methodsOf,
  type Adapter,
  type Layer,
  type Port,
} from "./parts.js";
import type { Graph } from "./resources/relations.js";
import { isGlobalType, knownTypes } from "./signatures/known-types.js";
import { parseSignature, promised } from "./signatures/parse.js";

export const EVENT_ACTIONS = ["created", "updated", "deleted"] as const;

export function checkParts(model: Model, graph: Graph): void {
  for (const resource of model.resources) checkLayers(model, resource, graph);
  checkValueObjects(model);
  for (const port of model.ports) checkPort(model, port);
  checkServices(model);
  for (const adapter of model.adapters)
    (isInbound(adapter) ? checkInbound : checkOutbound)(model, adapter);
  for (const { name, services = [] } of model.controllers) {
    for (const service of services)
      need(["controllers", name], "service", service, callableServices(model));
  }
  const entities = model.resources.map(({ name }) => name);
  for (const { kind, name, entity, fields } of model.tools) {
    const keys = ["tools", kind, name];
    if (kind === "logger" && name === "Create") throw nameTaken(keys, "the app's createLogger");
    if (entity !== undefined) need(keys, "entity", entity, entities);
    else if (fields.length === 0 && (kind === "validator" || kind === "mapper"))
      throw noFields(keys);
  }
  const events = entities.flatMap((name) =>
    EVENT_ACTIONS.map((action) => `${lowerFirst(name)}.${action}`),
  );
  for (const { name, events: taken = [] } of model.workers) {
    for (const event of taken) need(["workers", name], "event", event, events);
    if (model.adapters.some((adapter) => adapter.kind === "queue" && adapter.name === name))
      throw nameTaken(["workers", name], "a queue adapter");
  }
}

export const LAYER_GENERATORS: Record<Layer, string> = {
  service: "service",
  database: "adapter database",
  routes: "adapter http",
};

/** The command that gives a resource a layer. */
export function commandFor(layer: Layer, name: string): string {
  return `\`gen g ${LAYER_GENERATORS[layer]} ${name}\``;
}

function checkLayers(model: Model, resource: Resource, graph: Graph): void {
  const { name } = resource;
  const refuse = (problem: string, hint: string): never => {
    throw new ModelError(["resources", name], "missing-part", problem, hint);
  };
  if ((resource.protected || resource.role) && resource.without) {
    refuse(
      `${name} needs all its layers, since accounts guard it`,
      `Add them, as with ${commandFor(resource.without[0] ?? "service", name)}.`,
    );
  }
  if (
    hasLayer(resource, "routes") &&
    !hasLayer(resource, "service") &&
    (resource.api || hasPages(model))
  ) {
    refuse(`The routes of ${name} need its service`, `Add it with ${commandFor("service", name)}.`);
  }
  for (const { other } of graph.parents(resource)) {
    const lacking = LAYERS.find((layer) => hasLayer(resource, layer) && !hasLayer(other, layer));
    if (!lacking) continue;
    refuse(
      `${name} refers to ${other.name}, so it can have its ${lacking} only if ${other.name} does`,
      `Run ${commandFor(lacking, other.name)} first.`,
    );
  }
}

function checkValueObjects(model: Model): void {
  for (const { name, fields } of model.valueObjects) {
    const keys = ["valueObjects", name];
    if (fields.length === 0) throw noFields(keys);
    if (model.resources.some((resource) => resource.name === name))
      throw nameTaken(keys, "an entity");
    if (isTakenType(name) || isGlobalType(name) || AUTH_NAMES.has(name))
      throw nameTaken(keys, "a type that the code uses");
    const twice = fields.find(
      (field, index) => fields.findIndex((f) => f.name === field.name) < index,
    );
    if (twice)
      throw new ModelError(
        keys,
        "duplicate-field",
        `${twice.name} is given twice`,
        "Remove or rename one.",
      );
    const method = fields.find(
      (field) => ["equals", "toJSON"].includes(field.name) || field.name in Object.prototype,
    );
    if (method)
      throw new ModelError(
        keys,
        "built-in-field",
        `${name} has a method ${method.name}`,
        "Give the field another name.",
      );
    const [only] = fields;
    if (fields.length === 1 && only?.optional) {
      throw new ModelError(
        keys,
        "invalid-field",
        `${name}'s only field cannot be optional`,
        "Make the field that holds it optional.",
      );
    }
  }
}

function checkPort(model: Model, port: Port): void {
  const { name, methods, file, types } = port;
  const keys = ["ports", name];
  const signatures = methodsOf(port).map(parseSignature);
  if (signatures.length === 0 || (methods.length === 0 && file === undefined)) {
    throw new ModelError(
      keys,
      "no-methods",
      `The port ${name} has no methods`,
      `List them, as in \`gen g port ${name} 'send(text: string): Promise<void>'\`.`,
    );
  }
  if (file !== undefined) return;
  const known = knownTypes({ ...model, ports: model.ports.filter((other) => other !== port) });
  const isWiringKey =
    /.(Repository|Service|Queue|Logger)$/.test(name) && wiringKeys(model).includes(name);
  if (
    known.has(name) ||
    isGlobalType(name) ||
    RESERVED_PORTS.has(name) ||
    (hasAccounts(model) && name === "Mailer") ||
    DEVICE_NAME.test(kebabCase(name)) ||
    isWiringKey
  ) {
    throw nameTaken(keys, "another part of the app");
  }
  for (const [index, { name: method, names }] of methods.map(parseSignature).entries()) {
    if (methods.findIndex((other) => parseSignature(other).name === method) < index) {
      throw new ModelError(
        keys,
        "duplicate-method",
        `${name} has ${method} twice`,
        "Give one of them another name.",
      );
    }
    const stray = names.find(
      (one) => one !== name && !isGlobalType(one) && !known.has(one) && !Object.hasOwn(types, one),
    );
    if (stray)
      need(keys, "type", stray, [...known.keys(), "string", "number", "boolean", "Promise"]);
  }
}

function wiringKeys({ resources, services, workers, adapters, tools }: Model): string[] {
  return [
    ...resources.flatMap(({ name }) => [`${name}Repository`, `${name}Service`]),
    ...services.map(({ name }) => `${name}Service`),
    ...[...workers, ...adapters].map(({ name }) => `${name}Queue`),
    ...tools.map(({ name }) => `${name}Logger`),
  ];
}

function checkServices(model: Model): void {
  const entities = model.resources.map(({ name }) => name);
  for (const service of model.services) {
    const keys = ["services", service.name];
    if (entities.includes(service.name))
      throw nameTaken(keys, "an entity, whose own service has that name");
    if (hasAccounts(model) && AUTH_NAMES.has(service.name))
      throw nameTaken(keys, "a service of the accounts");
    for (const entity of service.entities) need(keys, "entity", entity, entities);
    for (const port of service.ports)
      need(
        keys,
        "port",
        port,
        model.ports.map(({ name }) => name),
      );
  }
}

function checkInbound(model: Model, { kind, name, target }: Adapter): void {
  const keys = ["adapters", kind, name];
  need(keys, "service", target, callableServices(model));
  const route = `/${kebabCase(name)}`;
  const rival = model.resources.find(
    (resource) => resource.name === name || resourceNames(resource).route === route,
  );
  const controller = hasPages(model)
    ? undefined
    : model.controllers.find((one) => one.route === route);
  const owner = (rival ?? controller)?.name ?? (name === "Auth" ? "accounts" : undefined);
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

/** User's is not among them, since it can read and change any account. */
export function callableServices({ resources, services }: Model): string[] {
  const own = resources.filter((resource) => hasLayer(resource, "service") && !resource.role);
  return [...own, ...services].map(({ name }) => name).sort();
}

/** The entities that have a field of this value object, as `Product.ean`. */
export function usesOfValueObject({ resources }: Model, name: string): string[] {
  return resources.flatMap((resource) =>
    resource.fields
      .filter((field) => !isReference(field) && field.object === name)
      .map((field) => `${resource.name}.${field.name}`),
  );
}

function need(keys: string[], kind: string, name: string, existing: readonly string[]): void {
  if (existing.includes(name)) return;
  const hint = listExisting(name, existing);
  throw new ModelError(
    keys,
    `unknown-${kind}`,
    `${keys.at(-1)} needs the ${kind} ${name}, which the app would not have`,
    hint,
  );
}

function nameTaken(keys: string[], by: string): ModelError {
  return new ModelError(
    keys,
    "name-taken",
    `The name ${keys.at(-1)} is taken by ${by}`,
    "Choose another name.",
  );
}

function noFields(keys: string[]): ModelError {
  return new ModelError(
    keys,
    "no-fields",
    `${keys.at(-1)} has no fields`,
    "Give it at least one, such as value:string.",
  );
}
