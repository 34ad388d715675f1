import { ModelError } from "../../model/errors.js";
import type { Model } from "../../model/model.js";
import { constantCase, kebabCase } from "../../model/names/casing.js";
import { resourceNames } from "../../model/names/names.js";
import { RESERVED_EXTERNALS } from "../../model/names/reserved-words.js";
import { parseSignature, promised } from "../../model/signatures/parse.js";
import { callableServices } from "../parts/lookup.js";
import { nameTaken, need } from "../parts/refusals.js";
import { methodsOf } from "../port/section.js";
import { cacheNameOf, type Adapter } from "./section.js";

export function checkInbound(model: Model, { kind, name, target }: Adapter): void {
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

export function checkOutbound(model: Model, adapter: Adapter): void {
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
