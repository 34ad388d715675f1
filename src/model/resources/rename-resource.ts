// A resource's new name, in the resources that refer to it.

import { isReference } from "../fields/field.js";
import type { Model, Rename } from "../model.js";
import { sortedByName } from "../names/named-lists.js";
import { lowerFirst, propertyOf, resourceNames, type ResourceNames } from "../names/names.js";
import { withNamesFollowed } from "./field-lists.js";
import type { Resource } from "./resource.js";

export interface Renaming {
  readonly from: ResourceNames;
  readonly to: ResourceNames;
  /** A name of the resource, or of one of its types or schemas, as it is afterwards. Any other stays. */
  name(old: string): string;
  /** The same for the types in a signature. */
  code(old: string): string;
  /** The same for its entity, port and service, each without its extension. */
  module(old: string): string;
}

export function renamingOf(old: Resource, next: Resource): Renaming {
  const [from, to] = [resourceNames(old), resourceNames(next)];
  const names = ({ className, typeName, camelName }: ResourceNames): string[] => [
    className,
    typeName,
    ...["Input", "WithRelations", "Repository", "Service"].map((ending) => className + ending),
    ...["Schema", "Fields"].map((ending) => camelName + ending),
  ];
  const modules = ({ entityFile, fileName }: ResourceNames): string[] => [
    `entities/${entityFile}`,
    `ports/${fileName}-repository`,
    `${fileName}-service`,
  ];
  const name = (word: string): string => names(to)[names(from).indexOf(word)] ?? word;
  return {
    from,
    to,
    name,
    code: (text) => text.replaceAll(/"[^"]*"|'[^']*'|\b[A-Z][\w$]*\b(?![?(:])/g, name),
    module: (path) =>
      modules(from).reduce(
        (now, old, index) =>
          path.endsWith(`/${old}`) ? path.slice(0, -old.length) + modules(to)[index] : now,
        path,
      ),
  };
}

/** A reference that is named after the resource, as `post` and `parentPost` are, is renamed with it. */
export function renameResource(
  model: Model,
  old: Resource,
  next: Resource,
): { model: Model; renames: Rename[] } {
  const renames: Rename[] = [{ resource: old.name, to: next.name }];
  const followed = (name: string): string =>
    name === lowerFirst(old.name)
      ? lowerFirst(next.name)
      : name.endsWith(old.name)
        ? name.slice(0, -old.name.length) + next.name
        : name;
  const resources = model.resources.map((resource) => {
    const own = resource === old ? next : resource;
    if (!own.fields.some((field) => isReference(field) && field.target === old.name)) return own;
    const names = new Map<string, string>();
    const fields = own.fields.map((field) => {
      if (!isReference(field) || field.target !== old.name) return field;
      const name = followed(field.name);
      const isFree = !own.fields.some(
        (other) => [name, `${name}Id`].includes(propertyOf(other)) || other.name === name,
      );
      if (isFree) names.set(field.name, name);
      return { ...field, target: next.name, name: isFree ? name : field.name };
    });
    renames.push(...Array.from(names, ([field, to]) => ({ resource: resource.name, field, to })));
    return { ...withNamesFollowed(own, (name) => names.get(name) ?? name), fields };
  });
  return { model: { ...model, resources: sortedByName(resources) }, renames };
}
