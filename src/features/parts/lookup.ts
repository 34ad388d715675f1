// Finds the parts that a command line names.

import * as takes from "../../engine/parameters.js";
import type { Parameter } from "../../engine/parameters.js";
import { GenError } from "../../model/errors.js";
import type { Model } from "../../model/model.js";
import { namesOf } from "../../model/names/named-lists.js";
import { canonicalName } from "../../model/names/names.js";
import { listExisting } from "../../model/nearest.js";
import { findResource } from "../../model/resources/resource-edits.js";
import { hasLayer, type Resource } from "../../model/resources/resource.js";

/** The argument that names a part. For `destroy`, Tab offers those at this place in the model. */
export function partArgument(
  description: string,
  isDestroy: boolean,
  ...at: readonly (string | number)[]
): Parameter<"needed"> {
  return takes.needed("<name>", description, isDestroy ? takes.from(...at) : {});
}

/** `Stock` and `StockService` name one service, and so on for each kind's own endings. */
export function partName(typed: string, kind: string, ...endings: string[]): string {
  return canonicalName(typed, kind).replace(new RegExp(`(?<=.)(${endings.join("|")})$`), "");
}

/** A flag's values, given once, repeated or with commas between. */
export function listOf(values: string | readonly string[] = []): string[] {
  return [values]
    .flat()
    .flatMap((value) => value.split(","))
    .map((value) => value.trim())
    .filter(Boolean);
}

export function requirePart<T extends { readonly name: string }>(
  parts: readonly T[],
  name: string,
  kind: string,
): T {
  return parts.find((one) => one.name === name) ?? refuseUnknown(namesOf(parts), name, kind);
}

export function requireName(names: readonly string[], name: string, kind: string): string {
  return names.includes(name) ? name : refuseUnknown(names, name, kind);
}

function refuseUnknown(names: readonly string[], name: string, kind: string): never {
  const problem = `There is no ${kind} ${name}, so nothing changed`;
  throw new GenError(`unknown-${kind.replaceAll(" ", "-")}`, problem, listExisting(name, names));
}

export function requireEntity(model: Model, typed: string): Resource {
  return (
    findResource(model, typed) ??
    requirePart(model.resources, canonicalName(typed, "entity"), "entity")
  );
}

/** Gives its name. */
export function requireService(model: Model, typed: string): string {
  const name = partName(typed, "service", "Service");
  const names = callableServices(model);
  const meant = names.includes(name) ? name : (findResource(model, name)?.name ?? name);
  return requireName(names, meant, "service");
}

/** The entity whose repository port this names, if any. */
export function entityOfPort(model: Model, typed: string): Resource | undefined {
  const name = canonicalName(typed, "port");
  return model.resources.find((resource) => `${resource.name}Repository` === name);
}

/** User's is not among them, since it can read and change any account. */
export function callableServices({ resources, services }: Model): string[] {
  const own = resources.filter((resource) => hasLayer(resource, "service") && !resource.role);
  return [...own, ...services].map(({ name }) => name).sort();
}
