// The types that a signature can name without gen having to read any file.

import { layoutOf, pathIn } from "../layout.js";
import type { Model } from "../model.js";
import { kebabCase } from "../names/casing.js";
import { resourceNames, valueObjectNames } from "../names/names.js";
import type { NamedType } from "../parts.js";

const GLOBAL_TYPES = new Set(
  `any bigint boolean never null number object string symbol undefined unknown void
  AbortSignal Array ArrayBuffer AsyncIterable Awaited Blob Buffer Date Error Exclude Extract Iterable
  Map NonNullable Omit Parameters Partial Pick Promise ReadableStream Readonly ReadonlyArray ReadonlyMap
  ReadonlySet Record RegExp Required ReturnType Set Uint8Array URL URLSearchParams`.split(/\s+/),
);

export function isGlobalType(name: string): boolean {
  return GLOBAL_TYPES.has(name);
}

export function knownTypes(model: Model): Map<string, NamedType> {
  const layout = layoutOf(model);
  const domain = (file: string): string => pathIn("domain", file, layout);
  const types = new Map<string, NamedType>([
    ["ListOptions", { from: domain("listing") }],
    ["ListQuery", { from: domain("listing") }],
    ["Paged", { from: domain("listing") }],
    ["Untrusted", { from: domain("validation") }],
  ]);
  for (const resource of model.resources) {
    const { className, typeName, camelName, entityFile } = resourceNames(resource);
    const from = pathIn("entities", entityFile, layout);
    types.set(typeName, { from, schema: `${camelName}Schema` });
    types.set(`${className}Input`, { from, schema: `${camelName}Fields` });
    types.set(`${className}WithRelations`, { from });
  }
  for (const { name } of model.valueObjects) {
    const { schema, file } = valueObjectNames(name);
    types.set(name, { from: pathIn("values", file, layout), schema });
  }
  for (const { name, methods } of model.ports) {
    if (methods.length > 0) types.set(name, { from: pathIn("ports", kebabCase(name), layout) });
  }
  return types;
}
