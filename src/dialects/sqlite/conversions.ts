import { isFreeText } from "../../model/fields/field-types.js";
import type { ValueField } from "../../model/fields/field.js";
import {
  isQuoted,
  MIDNIGHT,
  toBool,
  type Conversion,
  type Converter,
  type Retyping,
} from "../../schema/conversions.js";
import { spellFloat, toDecimal, toFloat, toInteger, unlessNull, unlike } from "./numbers.js";

export const converter: Converter = {
  spell,
  unlike,
  text: ({ from, text }) => (["bool", "float", "json"].includes(from.type) ? { using: text } : {}),
  uuid: ({ text }) => ({ using: `lower(${text})` }),
  int: toInteger,
  bigint: toInteger,
  decimal: toDecimal,
  float: toFloat,
  bool: (change) =>
    change.from.type === "decimal"
      ? { unfit: [unlike(change.c, "[01](\\.0+)?")], using: `CAST(${change.c} AS INTEGER)` }
      : toBool(change),
  date: toDate,
  time: toTime,
  json: toJson,
};

function spell(c: string, { type }: ValueField): string {
  if (type === "json") return `iif(json_type(${c}) = 'text', ${c} ->> '$', ${c})`;
  if (type === "bool") return `CASE ${c} WHEN 1 THEN 'true' WHEN 0 THEN 'false' END`;
  if (type === "int" || type === "bigint") return `CAST(${c} AS TEXT)`;
  return type === "float" ? spellFloat(c) : c;
}

function toDate({ c, from, text }: Retyping): Conversion {
  const unfit = from.type === "time" ? [`${c} NOT LIKE '%${MIDNIGHT}'`] : noSuchDay(text);
  return { unfit, using: `date(${text})` };
}

function toTime({ c, from, text }: Retyping): Conversion {
  if (from.type === "date") return { using: `${c} || '${MIDNIGHT}'` };
  // A zone can move a time out of the years 1 to 9999. SQLite gives null for one that is too late.
  const outOfRange = `${c} IS NOT NULL AND coalesce(datetime(${text}), '') < '0001'`;
  const using = `strftime('%Y-%m-%dT%H:%M:%fZ', ${text})`;
  return { unfit: [...noSuchDay(text), outOfRange], using };
}

/** SQLite takes 30 February and the year 0. */
function noSuchDay(text: string): string[] {
  const day = `substr(${text}, 1, 10)`;
  return [`${day} IS NOT date(${day}, '+0 days')`, `${text} < '0001'`];
}

/** Free text is read as JSON. Any other value becomes what the app's JSON has for it. */
function toJson({ c, from, text }: Retyping): Conversion {
  if (isFreeText(from)) return { unfit: [`NOT json_valid(${c})`, `json_type(${c}) = 'null'`] };
  return { using: isQuoted(from) ? unlessNull(c, `json_quote(${text})`) : text };
}
