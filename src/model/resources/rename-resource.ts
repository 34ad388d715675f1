// A resource's new name, in the resources that refer to it.

import { isEqual } from "../equal.js";
import { isMany, isValue } from "../fields/field.js";
import type { Model, Rename } from "../model.js";
import { sortedByName } from "../names/named-lists.js";
import { lowerFirst, propertyOf, resourceNames, type ResourceNames } from "../names/names.js";
import { withNamesFollowed } from "./field-lists.js";
import { membersOf, sortedMembers, type Resource } from "./resource.js";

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
    ...["Input", "InternalInput", "HiddenValues", "WithRelations", "Repository", "Service"].map(
      (ending) => className + ending,
    ),
    ...["Schema", "Fields", "InputFields", "ReadonlyFields", "HiddenFields", "Policy"].map(
      (ending) => camelName + ending,
    ),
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

/** A relation that is named after the resource, as `post`, `parentPost` and `posts` are, is renamed with it. */
export function renameResource(
  model: Model,
  old: Resource,
  next: Resource,
): { model: Model; renames: Rename[] } {
  const renames: Rename[] = [{ resource: old.name, to: next.name }];
  const followed = (name: string, number: "name" | "plural"): string =>
    name === lowerFirst(old[number])
      ? lowerFirst(next[number])
      : name.endsWith(old[number])
        ? name.slice(0, -old[number].length) + next[number]
        : name;
  const resources = model.resources.map((resource) => {
    const own = resource === old ? next : resource;
    const names = new Map<string, string>();
    const members = membersOf(own).map((member) => {
      if (isMany(member) && member.through === old.name) return { ...member, through: next.name };
      if (isValue(member) || member.target !== old.name) return member;
      const wanted = { ...member, name: followed(member.name, isMany(member) ? "plural" : "name") };
      const isFree = !membersOf(own).some(
        (other) =>
          [wanted.name, propertyOf(wanted)].includes(propertyOf(other)) ||
          other.name === wanted.name,
      );
      if (isFree) names.set(member.name, wanted.name);
      return { ...(isFree ? wanted : member), target: next.name };
    });
    if (isEqual(members, membersOf(own))) return own;
    renames.push(...Array.from(names, ([field, to]) => ({ resource: resource.name, field, to })));
    return {
      ...withNamesFollowed(own, (name) => names.get(name) ?? name),
      ...sortedMembers(members),
    };
  });
  return { model: { ...model, resources: sortedByName(resources) }, renames };
}
