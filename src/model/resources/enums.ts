// The enums in a resource's fields, and how their values differ between two forms of it.

import { defaultOf } from "../fields/field-types.js";
import { isReference, isValue, type Field, type Member, type ValueField } from "../fields/field.js";
import type { Resource } from "./resource.js";

export interface EnumPlace {
  readonly field: string;
  /** The field of a value object, where that has several and is stored as JSON. */
  readonly part?: string;
}

export interface Enum extends EnumPlace {
  readonly values: readonly string[];
  /** The value object that declares it. */
  readonly object?: string;
}

/** New names for values of one enum. They are taken at once, so two can be swapped. */
export interface ValueRenames extends EnumPlace {
  readonly renamed: readonly (readonly [string, string])[];
}

export interface EnumChange {
  readonly old: Enum;
  readonly next: Enum;
  readonly removed: readonly string[];
  readonly added: readonly string[];
}

export function enumsIn(field: Member): Enum[] {
  if (!isValue(field)) return [];
  const { name, object, enums = {} } = field;
  const { values } = field.items ?? field;
  if (values) return [{ field: name, object, values }];
  return Object.entries(enums).map(([part, own]) => ({ field: name, part, object, values: own }));
}

/** `status`, or `price.currency`. */
export function enumLabel({ field, part }: EnumPlace): string {
  return part === undefined ? field : `${field}.${part}`;
}

/** Each enum that both resources have. `renamed` has each renamed field's old and new name. */
export function enumChanges(
  before: Resource,
  after: Resource,
  renamed: readonly (readonly [string, string])[] = [],
): EnumChange[] {
  const olds = before.fields.flatMap(enumsIn);
  const oldName = (name: string): string | undefined =>
    renamed.find(([, to]) => to === name)?.[0] ??
    (renamed.some(([from]) => from === name) ? undefined : name);
  return after.fields.flatMap(enumsIn).flatMap((next) => {
    const old = olds.find(({ field, part }) => field === oldName(next.field) && part === next.part);
    return old ? { old, next, removed: onlyIn(old, next), added: onlyIn(next, old) } : [];
  });
}

function onlyIn(one: Enum, other: Enum): string[] {
  return one.values.filter((value) => !other.values.includes(value));
}

/** The fields with the values under their new names. A default follows its value. */
export function withRenamedValues<T extends Field>(
  fields: readonly T[],
  { field: name, part, renamed }: ValueRenames,
): T[] {
  const names = new Map(renamed);
  const next = (value: string): string => names.get(value) ?? value;
  const changes = (field: ValueField): Partial<ValueField> => {
    const { values, enums, items, default: usual } = field;
    if (part !== undefined) return { enums: { ...enums, [part]: enums?.[part]?.map(next) ?? [] } };
    if (!items) return { values: values?.map(next), default: usual && next(usual) };
    return {
      items: { ...items, values: items.values?.map(next) },
      default: usual && [defaultOf(field)].flat().map(String).map(next).join(),
    };
  };
  return fields.map((field) =>
    field.name === name && !isReference(field) ? { ...field, ...changes(field) } : field,
  );
}
