// A column's values as text, in SQL. Conversions between unlike types go by way of it.

import { FIELD_TYPES, isText } from "../model/fields/field-types.js";
import type { ValueField } from "../model/fields/field.js";
import type { Dialect } from "../model/model.js";
import { quoteText } from "./sql.js";

/** A float keeps this many digits for certain. */
export const FLOAT_DIGITS = 15;

/** A column that changes its type. */
export interface Retyping {
  /** The quoted column. */
  readonly c: string;
  readonly from: ValueField;
  readonly to: ValueField;
  readonly dialect: Exclude<Dialect, "mysql">;
}

/** SQL expressions over the column, as it is before the change. */
export interface Conversion {
  /** Conditions, any of which holds for a value that would not survive. None holds for a null. */
  readonly unfit?: readonly string[];
  /** The new value. Absent where the database's own conversion is exact. */
  readonly using?: string;
}

/** Text of no particular form. */
export function isFreeText({ type }: ValueField): boolean {
  return type === "string" || type === "text";
}

export function isNumber({ type }: ValueField): boolean {
  return FIELD_TYPES[type].bounds === "value";
}

/** Whether its values can spell those of any other type. */
export function canSpell(field: ValueField): boolean {
  return isFreeText(field) || field.type === "enum" || field.type === "json";
}

/** The value as the app's JSON spells it, less the quotes of a string. */
export function textOf({ c, from, dialect }: Retyping): string {
  if (isText(from)) return c;
  if (dialect === "postgres") {
    if (from.type === "json") return `(${c} #>> '{}')`;
    if (from.type !== "time") return `${c}::text`;
    return `to_char(${c} AT TIME ZONE 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')`;
  }
  if (from.type === "json") return `iif(json_type(${c}) = 'text', ${c} ->> '$', ${c})`;
  if (from.type === "bool") return `CASE ${c} WHEN 1 THEN 'true' WHEN 0 THEN 'false' END`;
  if (from.type === "int" || from.type === "bigint") return `CAST(${c} AS TEXT)`;
  if (from.type !== "float") return c;
  // SQLite's own cast stops at 15 digits, which may be too few. 17 are always enough.
  return [
    "CASE",
    `    WHEN ${c} IS NULL THEN NULL`,
    `    WHEN abs(${c}) < 1e${FLOAT_DIGITS} AND ${c} = ${roundedFloat(c, surePlaces(c))}`,
    `    THEN printf('%.${FLOAT_DIGITS}g', ${c})`,
    `    ELSE printf('%!.17g', ${c})`,
    "  END",
  ].join("\n");
}

/** On SQLite, how many of a float's places are among its certain digits. */
export function surePlaces(c: string): string {
  return `${FLOAT_DIGITS} - length(CAST(abs(${c}) AS INTEGER))`;
}

/** SQLite's two-argument round() goes by way of text, and can miss the nearest float. */
export function roundedFloat(c: string, places: number | string): string {
  const power = typeof places === "number" ? `1e${places}` : `('1e' || (${places}))`;
  return `round(${c} * ${power}) / ${power}`;
}

/** The condition that a text is not wholly of a form. Both databases read the pattern alike. */
export function unlike(text: string, pattern: string, dialect: Dialect): string {
  return `${text} ${dialect === "sqlite" ? "NOT REGEXP" : "!~"} ${quoteText(`^${pattern}$`, dialect)}`;
}

/** For SQLite's functions that make text of a null. */
export function unlessNull(c: string, value: string): string {
  return `iif(${c} IS NULL, NULL, ${value})`;
}

/** Between types that have no value in common, only nulls get across. */
export function onlyNulls({ c }: Retyping): Conversion {
  return { unfit: [`${c} IS NOT NULL`], using: "NULL" };
}
