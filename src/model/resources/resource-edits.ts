// Finding a resource or field by any spelling, and changing a resource's fields.

import { flagsOf } from "../access/rule-text.js";
import { GenError } from "../errors.js";
import { fullSpecOf } from "../fields/field-spec.js";
import type { FieldScope } from "../fields/field-syntax.js";
import type { Member } from "../fields/field.js";
import type { Model } from "../model.js";
import {
  canonicalMember,
  canonicalName,
  pluralOf,
  propertyOf,
  singularOf,
} from "../names/names.js";
import { listExisting, suggest } from "../nearest.js";
import { shellWord } from "../text/typed-line.js";
import { indexedLists, withNamesFollowed, wordsOf } from "./field-lists.js";
import { membersOf, sortedMembers, type Resource } from "./resource.js";

/** Looks resources up by their name or their plural. */
export function resourceFinder(
  resources: readonly Pick<Resource, "name" | "plural">[],
): FieldScope["resourceNamed"] {
  const byWord = new Map([
    ...resources.map(({ name, plural }) => [plural, name] as const),
    ...resources.map(({ name }) => [name, name] as const),
  ]);
  return (word) => byWord.get(word);
}

export function findResource({ resources }: Model, typed: string): Resource | undefined {
  const word = canonicalName(typed, "resource");
  const name = resourceFinder(resources)(word) ?? singularOf(word);
  return resources.find((resource) => resource.name === name);
}

export function requireResource(model: Model, typed: string): Resource {
  const resource = findResource(model, typed);
  if (resource) return resource;
  const names = model.resources.map(({ name }) => name);
  throw new GenError(
    "unknown-resource",
    `There is no resource ${typed}, so nothing changed`,
    listExisting(typed, names) + (names.length > 0 ? "" : " `gen g scaffold` adds one."),
  );
}

/** `typed` may be a whole spec. A reference is found as `author` and as `author_id`. */
export function findField(resource: Resource, typed: string): Member | undefined {
  const name = canonicalMember(typed.split(":")[0] ?? "", "field");
  return membersOf(resource).find((field) => field.name === name || propertyOf(field) === name);
}

export function requireField(resource: Resource, typed: string): Member {
  const field = findField(resource, typed);
  if (field) return field;
  const hint = suggest(
    typed,
    membersOf(resource).map(({ name }) => name),
  );
  throw new GenError(
    "unknown-field",
    `${resource.name} has no field ${typed}, so nothing changed`,
    hint,
  );
}

/** The resource with a field in the place of the one named `replaced`, or else at the end. */
export function withField(
  resource: Resource,
  field: Member,
  replaced = field.name,
  hasViews?: boolean,
): Resource {
  const followed = withNamesFollowed(resource, (name) => (name === replaced ? field.name : name));
  const others = resource.withoutViews.filter((name) => name !== replaced);
  const isShown = hasViews ?? !resource.withoutViews.includes(replaced);
  const members = membersOf(followed);
  const fields = members.some(({ name }) => name === replaced)
    ? members.map((old) => (old.name === replaced ? field : old))
    : [...members, field];
  return withFields(
    { ...followed, withoutViews: isShown ? others : [...others, field.name] },
    fields,
  );
}

/** `members` has its `many`s too. */
export function withFields(resource: Resource, members: readonly Member[]): Resource {
  const sorted = sortedMembers(members);
  const names = [...sorted.fields, ...(sorted.many ?? [])].map(({ name }) => name);
  const { many: _, ...rest } = withNamesFollowed(resource, (old) =>
    names.find((name) => name === old),
  );
  return {
    ...rest,
    ...sorted,
    withoutViews: names.filter((name) => resource.withoutViews.includes(name)),
  };
}

/** What follows a resource's name in the `gen g scaffold` that makes it. */
export function scaffoldArguments(resource: Resource): string {
  const { name, plural, softDelete, table } = resource;
  return [
    ...membersOf(resource).map((field) => shellWord(fullSpecOf(field))),
    ...indexedLists(resource).map((list) => `--${wordsOf(list)}`),
    ...(resource.label ? [`--label ${resource.label.join(",")}`] : []),
    ...(table ? [`--table ${shellWord(table)}`] : []),
    ...(resource.timestamps === false ? ["--no-timestamps"] : []),
    ...(resource.readonly ? ["--readonly"] : []),
    ...(softDelete ? ["--soft-delete"] : []),
    ...ruleArguments(resource),
    ...(plural === pluralOf(name) && name === singularOf(name) ? [] : [`--plural ${plural}`]),
  ].join(" ");
}

/** The flags among those that say who may do what. */
export function ruleArguments({ owner, allow, protected: isProtected }: Resource): string[] {
  return [
    ...(isProtected ? ["--protected"] : []),
    ...(owner === undefined || owner === "user" ? [] : [`--owner ${owner}`]),
    ...flagsOf(allow),
  ];
}
