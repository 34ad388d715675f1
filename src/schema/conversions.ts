// How stored values get from one type to another. A value that would not survive is found first
// and stops the migration, so nothing is rounded or cut short unasked.

import { isEqual } from "../model/equal.js";
import { fromUnits } from "../model/fields/exact-numbers.js";
import { digitsOf, isFreeText, isNumber, isText, rangeOf } from "../model/fields/field-types.js";
import { isReference, type Field, type ValueField, type ValueType } from "../model/fields/field.js";
import { narrows } from "../model/fields/narrowing.js";
import { storedAs, type StoredType } from "./tables.js";

/** A column that changes its type. */
export interface Retyping {
  /** The quoted column. */
  readonly c: string;
  readonly from: ValueField;
  readonly to: ValueField;
  /** Its value as the app's JSON spells it, less the quotes of a string. */
  readonly text: string;
}

/** SQL expressions over the column, as it is before the change. */
export interface Conversion {
  /** Conditions, any of which holds for a value that would not survive. None holds for a null. */
  readonly unfit?: readonly string[];
  /** The new value. Absent where the database's own conversion is exact. */
  readonly using?: string;
}

/**
 * A database's conversion into each type. It is asked only about types that have values in common,
 * and `FORMS` is checked for it.
 */
export interface Converter extends Record<
  Exclude<StoredType, "bytes">,
  (change: Retyping) => Conversion
> {
  /** The `text` of a `Retyping`. */
  spell(c: string, from: ValueField): string;
  /** The condition that a text is not wholly of a form. */
  unlike(text: string, pattern: string): string;
}

/** With no zeros in front, since "007" would lose them. */
const WHOLE = "-?(0|[1-9]\\d*)";
export const INTEGER = `${WHOLE}(\\.0+)?`;
const DAY = "\\d{4}-\\d\\d-\\d\\d";
const CLOCK = "T([01]\\d|2[0-3]):[0-5]\\d(:[0-5]\\d(\\.\\d{1,3}0*)?)?(Z|[-+]\\d\\d:\\d\\d)";
export const MIDNIGHT = "T00:00:00.000Z";

/** What a text must look like to spell a value of the type. */
const FORMS: Partial<Record<ValueType, string>> = {
  email: "([-+'_a-z0-9]+\\.)*[-+'_a-z0-9]*[-+_a-z0-9]@([a-z0-9][-a-z0-9]*\\.)+[a-z][a-z]+",
  url: "https?://([^ /?#@]+@)?([^ /?#@:<>]+|\\[[0-9a-f:.]+\\])(:\\d+)?([/?#].*)?",
  uuid: "[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}",
  int: INTEGER,
  bigint: INTEGER,
  float: `${WHOLE}(\\.\\d+)?(e[-+]?\\d\\d?\\d?)?`,
  date: `${DAY}(T00:00:00(\\.0+)?Z)?`,
  time: `${DAY}(${CLOCK})?`,
};

/** The two fields, if the values of one must be converted for the other. */
export function retyped(from: Field, to: Field): [ValueField, ValueField] | undefined {
  if (isReference(from) || isReference(to)) return undefined;
  return from.type === to.type && isEqual(digitsOf(from), digitsOf(to)) ? undefined : [from, to];
}

/** `stored` is what `spell` starts from. Bounds and enum values are left to the column's CHECK. */
export function conversionOf(
  converter: Converter,
  [from, to]: [ValueField, ValueField],
  c: string,
  stored = c,
): Conversion {
  const { unfit, using } = convert(converter, { c, from, to, text: converter.spell(stored, from) });
  return { unfit: narrows(from, { ...to, min: undefined, max: undefined }) ? unfit : [], using };
}

function convert(converter: Converter, change: Retyping): Conversion {
  const { c, from, to, text } = change;
  // JSON becomes free text as it is written, quotes and all, so that it can be read again.
  if (from.type === "json" && isFreeText(to)) return {};
  // Between types that have no value in common, only nulls get across.
  if (!canSpell(from) && !canSpell(to) && kinOf(from) !== kinOf(to))
    return { unfit: [`${c} IS NOT NULL`], using: "NULL" };
  const stored = storedAs(to);
  if (stored === "bytes") throw new Error("Nothing becomes bytes");
  const { unfit = [], using } = converter[stored](change);
  const form = to.type === "decimal" ? decimalForm(to) : FORMS[to.type];
  if (!form || !canSpell(from)) return { unfit, using };
  const subject = isText(to) || to.type === "uuid" ? `lower(${text})` : text;
  return { unfit: [converter.unlike(subject, form), ...unfit], using };
}

/** Whether its values can spell those of any other type. */
export function canSpell(field: ValueField): boolean {
  return isFreeText(field) || field.type === "enum" || field.type === "json";
}

function kinOf(field: ValueField): string {
  if (isNumber(field) || field.type === "bool") return "number";
  return field.type === "date" ? "time" : field.type;
}

/** For a database in which a comparison is a value of its type for bool. */
export function toBool({ c, from, text }: Retyping): Conversion {
  if (isNumber(from)) return { unfit: [`${c} NOT IN (0, 1)`], using: `${c} = 1` };
  return {
    unfit: [`lower(${text}) NOT IN ('true', 'false', '1', '0')`],
    using: `lower(${text}) IN ('true', '1')`,
  };
}

/** Whether the app's JSON has its values in quotes. */
export function isQuoted({ type }: ValueField): boolean {
  return !["int", "float", "bool"].includes(type);
}

export function outOfRange(value: string, to: ValueField): string {
  const { lowest, highest, scale } = rangeOf(to);
  return `${value} NOT BETWEEN ${fromUnits(lowest, scale)} AND ${fromUnits(highest, scale)}`;
}

export function decimalForm(to: ValueField): string {
  const { precision, scale } = digitsOf(to);
  const digits = precision - scale;
  const whole = digits > 1 ? `(0|[1-9]\\d{0,${digits - 1}})` : digits === 1 ? "\\d" : "0";
  return `-?${whole}(\\.${scale > 0 ? `\\d{1,${scale}}0*` : "0+"})?`;
}
