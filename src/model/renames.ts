import { sentenceCase } from "./casing.js";
import type { Field } from "./field.js";
import type { Model, Rename, Resource } from "./model.js";
import { columnOf, propertyOf, resourceNames } from "./names.js";

export interface Spelling {
  readonly from: string;
  readonly to: string;
}

/** The name that a resource of the old model has in the new one. */
export function newNameOf(resource: string, renames: readonly Rename[]): string {
  return renames.find((rename) => rename.resource === resource && !rename.field)?.to ?? resource;
}

/** Every word that generated code spells differently after the renames. */
export function renamedSpellings(
  before: Model,
  after: Model,
  renames: readonly Rename[],
): Spelling[] {
  const pairs = renames.flatMap(({ resource, field, to }) => {
    const old = before.resources.find(({ name }) => name === resource);
    const next = after.resources.find(({ name }) => name === newNameOf(resource, renames));
    if (!old || !next) return [];
    if (!field) return paired(resourceWords(old), resourceWords(next));
    const [from, into] = [
      old.fields.find((f) => f.name === field),
      next.fields.find((f) => f.name === to),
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

function fieldWords(field: Field): string[] {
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
