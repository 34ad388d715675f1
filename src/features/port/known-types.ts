// The types that a signature can name without gen having to read any file.

import { layoutOf, pathIn } from "../../model/layout.js";
import type { Model } from "../../model/model.js";
import { kebabCase } from "../../model/names/casing.js";
import { resourceNames, valueObjectNames } from "../../model/names/names.js";
import type { NamedType } from "../../model/signatures/named-types.js";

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
