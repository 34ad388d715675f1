// The app's `domain/resources.ts`, and what other shared files say of links.

import { oncePerModel, type Model } from "../../model/model.js";
import { propertyOf, resourceNames } from "../../model/names/names.js";
import { hasCompositeKey, hasNaturalKey, keyFieldsOf, keyOf } from "../../model/resources/keys.js";
import { graphOf, type Link, type Relation } from "../../model/resources/relations.js";
import {
  hasPolicy,
  hasTimestamps,
  isAccount,
  type Resource,
} from "../../model/resources/resource.js";
import { needed } from "../scaffold/files/names.js";
import { inputKeyOf, profileOf } from "../scaffold/variables/relation.js";

interface Entry {
  readonly camelName: string;
  readonly pluralCamelName: string;
  readonly entityFile: string;
  readonly options: readonly string[];
  readonly relations: readonly { readonly name: string; readonly code: string }[];
}

/** Each resource that has a relation or a policy. One that leads to a user ends at the profile, which has none. */
export const graphEntries = oncePerModel((model): Entry[] => {
  const graph = graphOf(model);
  return model.resources.flatMap((resource) => {
    const all = graph.relations(resource);
    if (all.length === 0 && !hasPolicy(resource)) return [];
    const relations = all
      .filter(({ kind, other }) => kind === "parent" || kind === "linked" || !isAccount(other))
      .map((relation) => ({
        name: relation.name,
        code: JSON.stringify(entryOf(resource, relation)),
      }));
    const entry = (
      names: Omit<Entry, "options" | "relations">,
      rest: Pick<Entry, "options" | "relations">,
    ): Entry => {
      const { camelName, pluralCamelName, entityFile } = names;
      return { camelName, pluralCamelName, entityFile, ...rest };
    };
    return [
      ...(isAccount(resource)
        ? [entry(profileOf(resource), { options: ["hasTimestamps: false"], relations: [] })]
        : []),
      entry(resourceNames(resource), { options: optionsOf(resource), relations }),
    ];
  });
});

function optionsOf(resource: Resource): string[] {
  const keys = keyFieldsOf(resource).map(propertyOf);
  return needed(
    keys.join() !== "id" && `key: ${JSON.stringify(keys)}`,
    hasNaturalKey(resource) && "hasNaturalKey: true",
    hasCompositeKey(resource) && "hasCompositeKey: true",
    !hasTimestamps(resource) && "hasTimestamps: false",
    hasPolicy(resource) && `policy: ${resourceNames(resource).camelName}Policy`,
  );
}

function entryOf(resource: Resource, relation: Relation | Link): object {
  const { kind, other } = relation;
  const to = (isAccount(other) ? profileOf(other) : resourceNames(other)).pluralCamelName;
  const input = inputKeyOf(resource, relation);
  if (relation.kind !== "linked") return { kind, to, by: propertyOf(relation.field), input };
  const { table, near, far, field } = relation;
  const { camelName, pluralCamelName } = resourceNames(table);
  const event = field.through ? undefined : camelName;
  return {
    kind,
    to,
    link: { table: pluralCamelName, near: propertyOf(near), far: propertyOf(far), event },
    input,
  };
}

/** Each many that has a table of its own, from the side that declares it. */
export const plainLinks = oncePerModel((model): Link[] =>
  model.resources
    .filter(({ many }) => many)
    .flatMap((resource) => graphOf(model).links(resource))
    .filter(({ isDeclared, field }) => isDeclared && !field.through),
);

/** The names of their events and tables, with the type of a link as code. */
export function linkTypes(model: Model): { name: string; table: string; code: string }[] {
  return plainLinks(model).map(({ holder, other, table, near, far }) => {
    const typeOf = (end: Resource): string =>
      `${resourceNames(end).typeName}["${keyOf(end).name}"]`;
    const { camelName, pluralCamelName } = resourceNames(table);
    const code = `{ ${propertyOf(near)}: ${typeOf(holder)}; ${propertyOf(far)}: ${typeOf(other)} }`;
    return { name: camelName, table: pluralCamelName, code };
  });
}
