import { isMany, type Member } from "../fields/field.js";
import type { Model, Rename } from "../model.js";
import { sentenceCase } from "../names/casing.js";
import { columnOf, propertyOf, resourceNames } from "../names/names.js";
import { enumLabel, type ValueRenames } from "./enums.js";
import { membersOf, type Resource } from "./resource.js";

export interface Spelling {
  readonly from: string;
  readonly to: string;
}

/** The name that a resource of the old model has in the new one. */
export function newNameOf(resource: string, renames: readonly Rename[]): string {
  return renames.find((rename) => rename.resource === resource && !rename.field)?.to ?? resource;
}

/** The old and new name of each renamed field of a resource, which goes by its old name. */
export function renamedFields(resource: string, renames: readonly Rename[]): [string, string][] {
  return renames.flatMap(({ resource: own, field, value, to }): [string, string][] =>
    own === resource && field && value === undefined ? [[field, to]] : [],
  );
}

/** The same for the values of each of its enums. */
export function renamedValues(resource: string, renames: readonly Rename[]): ValueRenames[] {
  const enums = new Map<string, ValueRenames>();
  for (const { resource: own, field, part, value, to } of renames) {
    if (own !== resource || !field || value === undefined) continue;
    const label = enumLabel({ field, part });
    const earlier = enums.get(label)?.renamed ?? [];
    enums.set(label, { field, part, renamed: [...earlier, [value, to]] });
  }
  return [...enums.values()];
}

/** Every word that generated code spells differently after the renames. */
export function renamedSpellings(
  before: Model,
  after: Model,
  renames: readonly Rename[],
): Spelling[] {
  const pairs = renames.flatMap(({ resource, field, value, to }) => {
    if (value !== undefined) return [{ from: value, to }];
    const old = before.resources.find(({ name }) => name === resource);
    const next = after.resources.find(({ name }) => name === newNameOf(resource, renames));
    if (!old || !next) return [];
    if (!field) return paired(resourceWords(old), resourceWords(next));
    const [from, into] = [
      membersOf(old).find((f) => f.name === field),
      membersOf(next).find((f) => f.name === to),
    ];
    return from && into ? paired(fieldWords(from), fieldWords(into)) : [];
  });
  return pairs.filter(
    (pair, index) =>
      pairs.findIndex(({ from, to }) => from === pair.from && to === pair.to) === index,
  );
}

function paired(old: string[], next: string[]): Spelling[] {
  return old
    .map((from, index) => ({ from, to: next[index] ?? from }))
    .filter(({ from, to }) => from !== to);
}

function fieldWords(field: Member): string[] {
  if (isMany(field)) return [field.name, propertyOf(field), sentenceCase(field.name)];
  return [
    field.name,
    propertyOf(field),
    `${propertyOf(field)}s`,
    columnOf(field),
    sentenceCase(field.name),
  ];
}

function resourceWords(resource: Resource): string[] {
  return Object.values(resourceNames(resource));
}
