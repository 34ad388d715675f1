import type { App } from "../../../engine/files/app.js";
import { file, type FileSpec } from "../../../engine/files/file-spec.js";
import { isAccount } from "../../../model/resources/resource.js";
import { usesRule, valueObjectsIn } from "../variables/field.js";
import { othersIn } from "../variables/relation.js";
import type { ResourceVariables, Subject } from "../variables/resource.js";

/** The entity with its rules, and the port through which it is stored. */
export function entityFiles({ definition, graph, resource }: Subject, app: App): FileSpec[] {
  const { fields, readonlyFields, hiddenFields, counter, inputLinks, nested, slug } = resource;
  const ruled = [...fields, ...readonlyFields, ...hiddenFields, ...(counter ? [counter] : [])];
  const linked = graph
    .links(definition)
    .filter(({ name }) => inputLinks.some((one) => one.name === name));
  const counted = [...resource.children, ...resource.links].map(({ name }) => `"${name}"`);
  return [
    file("entity/entity.ts", "entities", `${resource.entityFile}.ts`, {
      app,
      resource,
      usesRule:
        Boolean(resource.owner ?? slug) || inputLinks.length + nested.length > 0 || usesRule(ruled),
      valueObjects: valueObjectsIn([...definition.fields, ...linked.map(({ far }) => far)], graph),
      related: relatedImports(resource),
      counted: counted.join(" | "),
    }),
    file("entity/port.ts", "ports", `${resource.fileName}-repository.ts`, {
      app,
      resource,
      isAccount: isAccount(definition),
    }),
  ];
}

/** The types of related records, and the schemas of nested ones. */
function relatedImports(resource: ResourceVariables): { entityFile: string; names: string }[] {
  const { parents, dependents, links, nestedResources, className } = resource;
  return othersIn([...parents, ...dependents, ...links], className).map((other) => {
    const { entityFile, loadedType, inputSchema, camelName, hasNaturalKey } = other;
    if (!nestedResources.some((one) => one.className === other.className))
      return { entityFile, names: `type { ${loadedType} }` };
    const schemas = [inputSchema, ...(hasNaturalKey ? [] : [`${camelName}Schema`])];
    return { entityFile, names: `{ ${schemas.join(", ")}, type ${loadedType} }` };
  });
}
