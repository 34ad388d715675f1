// What a resource says of several fields together: that they are unique, have an index, or are its label.

import { withFieldsRenamed } from "../access/rule-text.js";
import { isEqual } from "../equal.js";
import { GenError } from "../errors.js";
import { isReference, type Field } from "../fields/field.js";
import { canonicalMember, propertyOf } from "../names/names.js";
import { suggest } from "../nearest.js";
import { hasTimestamps, type Resource } from "./resource.js";

/** Names of fields. In an index, one with a `-` in front is in descending order. */
export type FieldList = readonly string[];

export type FieldLists = Pick<Resource, "unique" | "indexes" | "label">;

/** A list that the database has an index for. */
export interface Indexed {
  readonly kind: "unique" | "index";
  readonly list: FieldList;
}

const TIMESTAMPS = ["createdAt", "updatedAt"];

export function fieldNameIn(item: string): string {
  return item.replace(/^-/, "");
}

export function indexedLists({ unique = [], indexes = [] }: FieldLists): Indexed[] {
  return [
    ...unique.map((list) => ({ kind: "unique" as const, list })),
    ...indexes.map((list) => ({ kind: "index" as const, list })),
  ];
}

/** As it is typed, less the dashes of its flag: `unique post,user`. */
export function wordsOf({ kind, list }: Indexed): string {
  return `${kind} ${list.join(",")}`;
}

/** Those of the first resource that the other lacks. */
export function listsBeyond(one: FieldLists = {}, other: FieldLists = {}): Indexed[] {
  const others = indexedLists(other);
  return indexedLists(one).filter((own) => !others.some((known) => isEqual(known, own)));
}

/** Two that a table has no use for at once. The order of unique fields makes no difference. */
export function areAlike(one: Indexed, other: Indexed): boolean {
  const namesOf = ({ kind, list }: Indexed): FieldList =>
    kind === "unique" ? list.toSorted() : list.map(fieldNameIn);
  return one.kind === other.kind && isEqual(namesOf(one), namesOf(other));
}

/** What is empty is left out, so that equal resources compare as equal. */
export function withLists(
  resource: Resource,
  lists: readonly Indexed[],
  label: FieldList = resource.label ?? [],
): Resource {
  const { unique: _unique, indexes: _indexes, label: _label, ...rest } = resource;
  const [unique = [], indexes = []] = ["unique", "index"].map((wanted) =>
    lists.filter(({ kind }) => kind === wanted).map(({ list }) => list),
  );
  return {
    ...rest,
    ...(unique.length > 0 && { unique }),
    ...(indexes.length > 0 && { indexes }),
    ...(label.length > 0 && { label }),
  };
}

/**
 * Makes all that names a field follow it to its new name, which is undefined for one that goes. An
 * index goes with any of its fields, since the others may not be unique without it.
 */
export function withNamesFollowed(
  resource: Resource,
  newName: (old: string) => string | undefined,
): Resource {
  const followed = (names: FieldList = []): string[] =>
    names.flatMap((item) => {
      const old = fieldNameIn(item);
      const name =
        newName(old) ?? (hasTimestamps(resource) && TIMESTAMPS.includes(old) ? old : undefined);
      return name === undefined ? [] : item.slice(0, -old.length) + name;
    });
  const lists = indexedLists(resource).flatMap(({ kind, list }) =>
    followed(list).length === list.length ? { kind, list: followed(list) } : [],
  );
  const { owner, withoutViews, label } = resource;
  const { allow, ...rest } = withLists(resource, lists, followed(label));
  const rules = allow && withFieldsRenamed(allow, newName);
  const fields = resource.fields.map((field) =>
    !isReference(field) && field.slug
      ? { ...field, slug: newName(field.slug) ?? field.slug }
      : field,
  );
  return {
    ...rest,
    ...(rules && Object.keys(rules).length > 0 && { allow: rules }),
    fields,
    withoutViews: followed(withoutViews),
    ...(owner !== undefined && { owner: newName(owner) ?? owner }),
  };
}

/** Reads names in any spelling, with commas or spaces between. A reference may have its `Id`. */
export function readList(
  resource: Resource,
  kind: Indexed["kind"] | "label",
  typed: FieldList,
): FieldList {
  const { name, fields } = resource;
  const others = kind === "index" && hasTimestamps(resource) ? TIMESTAMPS : [];
  return (typed.join().match(/[^\s,]+/g) ?? []).map((item) => {
    const sign = kind === "index" && item.startsWith("-") ? "-" : "";
    const word = canonicalMember(item.slice(sign.length), "field");
    const field = fields.find((one) => one.name === word || propertyOf(one) === word);
    if (field || others.includes(word)) return sign + (field?.name ?? word);
    throw new GenError(
      "unknown-field",
      `${name} has no field ${item.slice(sign.length)}, which its ${kind} ${typed.join()} names`,
      suggest(word, [...fields.map((one) => one.name), ...others]),
    );
  });
}

/** The resource's own fields among those of a list. */
export function fieldsIn({ fields }: Resource, list: FieldList): Field[] {
  return list.flatMap((item) => fields.filter(({ name }) => name === fieldNameIn(item)));
}
