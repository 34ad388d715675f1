// How stored values get from one type to another on MySQL, whose own conversions round and cut.
// Every value goes by way of its text.

import { isEqual } from "../../model/equal.js";
import { digitsOf, isText } from "../../model/fields/field-types.js";
import { isReference, type ValueField, type ValueType } from "../../model/fields/field.js";
import { canSpell, isFreeText, isNumber } from "../column-text.js";
import { CLOCK, DAY, EMAIL, URL, UUID } from "../conversions.js";
import { narrows } from "../narrowing.js";
import { decimalForm, NUMBER, outOfRange, WHOLE } from "../number-conversions.js";
import { quoteName, quoteText } from "../sql.js";
import type { Column } from "../tables.js";

interface Source {
  readonly from: ValueField;
  readonly to: ValueField;
  /** The quoted column. */
  readonly c: string;
  /** Its value as MySQL spells it. */
  readonly stored: string;
  /** Its value as the app's JSON spells it, less the quotes of a string. */
  readonly text: string;
}

interface Conversion {
  /** Conditions, any of which holds for a value that would not survive. None holds for a null. */
  readonly unfit?: readonly string[];
  /** The new value as MySQL spells it. Absent where that is how it spells the old one. */
  readonly spelled?: string;
}

export function isRetyped(from: Column, to: Column): boolean {
  return from.type !== to.type || fieldsThatDiffer(from, to) !== undefined;
}

/** For the column as it is before the change: the values that would not survive, and the new value. */
export function outcomeOf(old: Column, next: Column): { unfit: readonly string[]; value: string } {
  const c = quoteName(old.name);
  const fields = fieldsThatDiffer(old, next);
  if (!fields) return { unfit: [], value: c };
  const [from, to] = fields;
  const stored = isText(from) ? c : `CAST(${c} AS CHAR)`;
  const { unfit = [], spelled = stored } = convert(from, to, c, stored);
  const type = to.type === "float" ? "DOUBLE" : `DECIMAL(65, ${scaleOf(to)})`;
  return {
    unfit: narrows(from, { ...to, min: undefined, max: undefined }) ? unfit : [],
    value: isNumber(to) ? `CAST(${spelled} AS ${type})` : spelled,
  };
}

/** The new value, once the column holds the old one as text. Undefined where none is needed. */
export function respellingOf(old: Column, next: Column): string | undefined {
  const c = quoteName(next.name);
  const fields = fieldsThatDiffer(old, next);
  const spelled = fields && convert(...fields, c, c).spelled;
  // MySQL makes JSON only of text, so a number takes the way through it too.
  return spelled === c && next.type !== "json" ? undefined : spelled;
}

function fieldsThatDiffer(
  { field: from }: Column,
  { field: to }: Column,
): [ValueField, ValueField] | undefined {
  if (isReference(from) || isReference(to)) return undefined;
  const isSame = from.type === to.type && isEqual(digitsOf(from), digitsOf(to));
  return isSame ? undefined : [from, to];
}

function convert(from: ValueField, to: ValueField, c: string, stored: string): Conversion {
  return CONVERSIONS[to.type]({ from, to, c, stored, text: textOf(from, stored) });
}

function textOf({ type }: ValueField, stored: string): string {
  if (type === "bool") return `CASE ${stored} WHEN '1' THEN 'true' WHEN '0' THEN 'false' END`;
  if (type === "time") return `concat(replace(${stored}, ' ', 'T'), 'Z')`;
  return type === "json" ? `CAST(json_unquote(${stored}) AS CHAR)` : stored;
}

const CONVERSIONS: Record<ValueType, (source: Source) => Conversion> = {
  string: toText,
  text: toText,
  enum: toText,
  email: (source) => toTextOfForm(source, EMAIL, source.text),
  url: (source) => toTextOfForm(source, URL, source.text),
  uuid: (source) => toTextOfForm(source, UUID, `lower(${source.text})`),
  int: toExact,
  bigint: toExact,
  decimal: toExact,
  float: toFloat,
  bool: toBool,
  date: toDate,
  time: toTime,
  json: toJson,
};

/** JSON becomes free text as it is written, quotes and all, so that it can be read again. */
function toText({ from, to, text }: Source): Conversion {
  return from.type === "json" && isFreeText(to) ? {} : { spelled: text };
}

function toTextOfForm(source: Source, form: string, spelled: string): Conversion {
  if (!canSpell(source.from)) return onlyNulls(source);
  return { unfit: [unlike(`lower(${source.text})`, form)], spelled };
}

function toExact(source: Source): Conversion {
  const { c, from, to, text } = source;
  const exact = (value: string): string => `CAST(${value} AS DECIMAL(65, ${scaleOf(to)}))`;
  if (isNumber(from) || from.type === "bool") {
    return { unfit: [`${c} <> ${exact(c)}`, outOfRange(exact(c), to)] };
  }
  if (!canSpell(from)) return onlyNulls(source);
  if (to.type === "decimal") return { unfit: [unlike(text, decimalForm(to))], spelled: text };
  return {
    unfit: [unlike(text, `${WHOLE}(\\.0+)?`), outOfRange(exact(text), to)],
    spelled: `substring_index(${text}, '.', 1)`,
  };
}

/** A float is spelled with the fewest digits that tell it apart, so those must be the same. */
function toFloat(source: Source): Conversion {
  const { from, text } = source;
  if (from.type === "bool") return {};
  if (!isNumber(from) && !canSpell(from)) return onlyNulls(source);
  const digits = (number: string): string =>
    `trim('0' FROM regexp_replace(CAST(${number} AS CHAR), 'e.*|[-.]', ''))`;
  const isRounded = `${digits(text)}\n    <> ${digits(`CAST(${text} AS DOUBLE)`)}`;
  return { unfit: [...(isNumber(from) ? [] : [unlike(text, NUMBER)]), isRounded], spelled: text };
}

function toBool(source: Source): Conversion {
  const { c, from, text } = source;
  if (isNumber(from)) return { unfit: [`${c} NOT IN (0, 1)`] };
  if (!canSpell(from)) return onlyNulls(source);
  const word = `lower(${text})`;
  return { unfit: [unlike(word, "(true|false|1|0)")], spelled: `(${word} IN ('true', '1'))` };
}

function toDate(source: Source): Conversion {
  const { c, from, text } = source;
  if (from.type === "time") return { unfit: [`${c} <> CAST(${c} AS DATE)`] };
  if (!canSpell(from)) return onlyNulls(source);
  const day = `left(${text}, 10)`;
  return {
    unfit: [unlike(text, `${DAY}(T00:00:00(\\.0+)?Z)?`), isNoDate(c, `CAST(${day} AS DATE)`)],
    spelled: day,
  };
}

function toTime(source: Source): Conversion {
  const { c, from, text } = source;
  if (from.type === "date") return {};
  if (!canSpell(from)) return onlyNulls(source);
  const local = `CAST(regexp_replace(${text}, 'Z|[-+]..:..$', '') AS DATETIME(3))`;
  const zone = `if(${text} REGEXP 'T.*[-+]', right(${text}, 6), '+00:00')`;
  const utc = `${local}\n    - INTERVAL time_to_sec(concat(replace(${zone}, '+', ''), ':00')) SECOND`;
  return {
    unfit: [
      unlike(text, `${DAY}(${CLOCK})?`),
      unlike(zone, "[-+](0\\d|1[0-5]):[0-5]\\d"),
      isNoDate(c, utc),
    ],
    spelled: utc,
  };
}

/** Free text is read as JSON. Any other value becomes what the app's JSON has for it. */
function toJson({ c, from, text }: Source): Conversion {
  if (isFreeText(from)) {
    // Without the cast it has a collation of its own, which MySQL will not compare with the app's.
    const type = `CAST(json_type(${c}) AS CHAR)`;
    return { unfit: [`if(json_valid(${c}), ${type} = 'NULL', ${c} IS NOT NULL)`] };
  }
  return { spelled: ["int", "float", "bool"].includes(from.type) ? text : `json_quote(${text})` };
}

/** MySQL gives null for a day that does not exist, and takes the year 0. */
function isNoDate(c: string, date: string): string {
  return `${c} IS NOT NULL AND coalesce(year(${date}), 0) = 0`;
}

/** Here `$` would allow a line break at the end, and `\d` the digits of any script. */
function unlike(text: string, pattern: string): string {
  return `${text} NOT REGEXP ${quoteText(`^${pattern.replaceAll("\\d", "[0-9]")}\\z`, "mysql")}`;
}

function scaleOf(field: ValueField): number {
  return field.type === "decimal" ? digitsOf(field).scale : 0;
}

/** Between types that have no value in common, only nulls get across. */
function onlyNulls({ c }: Source): Conversion {
  return { unfit: [`${c} IS NOT NULL`] };
}
