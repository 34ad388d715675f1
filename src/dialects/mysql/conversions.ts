// MySQL's own conversions round and cut, so every value goes by way of its text. `using` is the
// new value as MySQL spells it, and absent where that is how it spells the old one.

import { digitsOf, isFreeText, isNumber, isText } from "../../model/fields/field-types.js";
import type { ValueField } from "../../model/fields/field.js";
import {
  canSpell,
  conversionOf,
  isQuoted,
  outOfRange,
  retyped,
  type Conversion,
  type Converter,
  type Retyping,
} from "../../schema/conversions.js";
import { quoteName } from "../../schema/sql.js";
import type { Column } from "../../schema/tables.js";
import { columnRules } from "./columns.js";

export function isRetyped(from: Column, to: Column): boolean {
  return from.type !== to.type || retyped(from.field, to.field) !== undefined;
}

/** For the column as it is before the change: the values that would not survive, and the new value. */
export function outcomeOf(old: Column, next: Column): { unfit: readonly string[]; value: string } {
  const c = quoteName(old.name);
  const fields = retyped(old.field, next.field);
  if (!fields) return { unfit: [], value: c };
  const [from, to] = fields;
  const stored = isText(from) ? c : `CAST(${c} AS CHAR)`;
  const { unfit = [], using = stored } = convert(fields, c, stored);
  return { unfit, value: isNumber(to) ? asNumber(using, to) : using };
}

/** The new value, once the column holds the old one as text. Undefined where none is needed. */
export function respellingOf(old: Column, next: Column): string | undefined {
  const c = quoteName(next.name);
  const fields = retyped(old.field, next.field);
  const spelled = fields && convert(fields, c, c).using;
  // MySQL makes JSON only of text, so a number takes the way through it too.
  return spelled === c && next.type !== "json" ? undefined : spelled;
}

/** Where only nulls get across, MySQL needs no help with them. */
function convert(fields: [ValueField, ValueField], c: string, stored: string): Conversion {
  const { unfit, using } = conversionOf(converter, fields, c, stored);
  return { unfit, using: using === "NULL" ? undefined : using };
}

const converter: Converter = {
  spell,
  unlike,
  text: ({ text }) => ({ using: text }),
  uuid: ({ text }) => ({ using: `lower(${text})` }),
  int: toExact,
  bigint: toExact,
  decimal: toExact,
  float: toFloat,
  bool: toBool,
  date: toDate,
  time: toTime,
  json: toJson,
};

function spell(stored: string, { type }: ValueField): string {
  if (type === "bool") return `CASE ${stored} WHEN '1' THEN 'true' WHEN '0' THEN 'false' END`;
  if (type === "time") return `concat(replace(${stored}, ' ', 'T'), 'Z')`;
  return type === "json" ? `CAST(json_unquote(${stored}) AS CHAR)` : stored;
}

/** Here `$` would allow a line break at the end, and `\d` the digits of any script. */
function unlike(text: string, pattern: string): string {
  return `${text} NOT REGEXP ${columnRules.quoteText(`^${pattern.replaceAll("\\d", "[0-9]")}\\z`)}`;
}

function toExact({ c, from, to, text }: Retyping): Conversion {
  if (!canSpell(from))
    return { unfit: [`${c} <> ${asNumber(c, to)}`, outOfRange(asNumber(c, to), to)] };
  if (to.type === "decimal") return { using: text };
  return { unfit: [outOfRange(asNumber(text, to), to)], using: `substring_index(${text}, '.', 1)` };
}

/** A float is spelled with the fewest digits that tell it apart, so those must be the same. */
function toFloat({ from, to, text }: Retyping): Conversion {
  if (from.type === "bool") return {};
  const digits = (number: string): string =>
    `trim('0' FROM regexp_replace(CAST(${number} AS CHAR), 'e.*|[-.]', ''))`;
  return { unfit: [`${digits(text)}\n    <> ${digits(asNumber(text, to))}`], using: text };
}

function asNumber(value: string, to: ValueField): string {
  const scale = to.type === "decimal" ? digitsOf(to).scale : 0;
  return `CAST(${value} AS ${to.type === "float" ? "DOUBLE" : `DECIMAL(65, ${scale})`})`;
}

function toBool({ c, from, text }: Retyping): Conversion {
  if (isNumber(from)) return { unfit: [`${c} NOT IN (0, 1)`] };
  const word = `lower(${text})`;
  return { unfit: [unlike(word, "(true|false|1|0)")], using: `(${word} IN ('true', '1'))` };
}

function toDate({ c, from, text }: Retyping): Conversion {
  if (from.type === "time") return { unfit: [`${c} <> CAST(${c} AS DATE)`] };
  const day = `left(${text}, 10)`;
  return { unfit: [isNoDate(c, `CAST(${day} AS DATE)`)], using: day };
}

function toTime({ c, from, text }: Retyping): Conversion {
  if (from.type === "date") return {};
  const local = `CAST(regexp_replace(${text}, 'Z|[-+]..:..$', '') AS DATETIME(3))`;
  const zone = `if(${text} REGEXP 'T.*[-+]', right(${text}, 6), '+00:00')`;
  const utc = `${local}\n    - INTERVAL time_to_sec(concat(replace(${zone}, '+', ''), ':00')) SECOND`;
  return { unfit: [unlike(zone, "[-+](0\\d|1[0-5]):[0-5]\\d"), isNoDate(c, utc)], using: utc };
}

/** MySQL gives null for a day that does not exist, and takes the year 0. */
function isNoDate(c: string, date: string): string {
  return `${c} IS NOT NULL AND coalesce(year(${date}), 0) = 0`;
}

/** Free text is read as JSON. Any other value becomes what the app's JSON has for it. */
function toJson({ c, from, text }: Retyping): Conversion {
  if (!isFreeText(from)) return { using: isQuoted(from) ? `json_quote(${text})` : text };
  // Without the cast it has a collation of its own, which MySQL will not compare with the app's.
  const type = `CAST(json_type(${c}) AS CHAR)`;
  return { unfit: [`if(json_valid(${c}), ${type} = 'NULL', ${c} IS NOT NULL)`] };
}
