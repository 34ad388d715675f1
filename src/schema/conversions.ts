// How stored values get from one type to another. A value that would not survive is found first
// and stops the migration, so nothing is rounded or cut short unasked.

import { isEqual } from "../model/equal.js";
import { digitsOf } from "../model/fields/field-types.js";
import type { ValueType } from "../model/fields/field.js";
import {
  canSpell,
  isFreeText,
  isNumber,
  onlyNulls,
  textOf,
  unlessNull,
  unlike,
  type Conversion,
  type Retyping,
} from "./column-text.js";
import { narrows } from "./narrowing.js";
import { toDecimal, toFloat, toInteger } from "./number-conversions.js";

export const EMAIL =
  "([-+'_a-z0-9]+\\.)*[-+'_a-z0-9]*[-+_a-z0-9]@([a-z0-9][-a-z0-9]*\\.)+[a-z][a-z]+";
export const URL = "https?://([^ /?#@]+@)?([^ /?#@:<>]+|\\[[0-9a-f:.]+\\])(:\\d+)?([/?#].*)?";
export const UUID = "[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}";
export const DAY = "\\d{4}-\\d\\d-\\d\\d";
export const CLOCK = "T([01]\\d|2[0-3]):[0-5]\\d(:[0-5]\\d(\\.\\d{1,3}0*)?)?(Z|[-+]\\d\\d:\\d\\d)";
const MIDNIGHT = "T00:00:00.000Z";

/** Bounds and enum values are left to the column's own CHECK. */
export function conversionOf(change: Retyping): Conversion {
  const { from, to } = change;
  if (from.type === to.type && isEqual(digitsOf(from), digitsOf(to))) return {};
  const { unfit, using } = CONVERSIONS[to.type](change);
  return {
    unfit: narrows(from, { ...to, min: undefined, max: undefined }) ? unfit : undefined,
    using: using === change.c ? undefined : using,
  };
}

const CONVERSIONS: Record<ValueType, (change: Retyping) => Conversion> = {
  string: toText,
  text: toText,
  enum: toText,
  email: (change) => toTextOfForm(change, EMAIL),
  url: (change) => toTextOfForm(change, URL),
  uuid: toUuid,
  int: toInteger,
  bigint: toInteger,
  decimal: toDecimal,
  float: toFloat,
  bool: toBool,
  date: toDate,
  time: toTime,
  json: toJson,
};

function toText(change: Retyping): Conversion {
  const { from, to, dialect } = change;
  // JSON becomes free text as it is written, quotes and all, so that it can be read again.
  const needsSpelling = [
    ...(dialect === "sqlite" ? ["bool", "float"] : ["time"]),
    ...(isFreeText(to) ? [] : ["json"]),
  ];
  return needsSpelling.includes(from.type) ? { using: textOf(change) } : {};
}

function toTextOfForm(change: Retyping, form: string): Conversion {
  if (!canSpell(change.from)) return onlyNulls(change);
  const text = textOf(change);
  return { unfit: [unlike(`lower(${text})`, form, change.dialect)], using: text };
}

function toUuid(change: Retyping): Conversion {
  if (!canSpell(change.from)) return onlyNulls(change);
  const text = textOf(change);
  const using = change.dialect === "sqlite" ? `lower(${text})` : `${text}::uuid`;
  return { ...toTextOfForm(change, UUID), using };
}

function toBool(change: Retyping): Conversion {
  const { c, from, dialect } = change;
  if (from.type === "decimal" && dialect === "sqlite") {
    return { unfit: [unlike(c, "[01](\\.0+)?", dialect)], using: `CAST(${c} AS INTEGER)` };
  }
  if (isNumber(from)) return { unfit: [`${c} NOT IN (0, 1)`], using: `${c} = 1` };
  if (!canSpell(from)) return onlyNulls(change);
  const word = `lower(${textOf(change)})`;
  return {
    unfit: [`${word} NOT IN ('true', 'false', '1', '0')`],
    using: `${word} IN ('true', '1')`,
  };
}

function toDate(change: Retyping): Conversion {
  const { c, from, dialect } = change;
  if (from.type === "time" && dialect === "postgres") {
    const utc = `(${c} AT TIME ZONE 'UTC')`;
    return { unfit: [`${utc}::time <> '00:00'`], using: `${utc}::date` };
  }
  if (from.type === "time") return { unfit: [`${c} NOT LIKE '%${MIDNIGHT}'`], using: `date(${c})` };
  if (!canSpell(from)) return onlyNulls(change);
  const text = textOf(change);
  return {
    unfit: [unlike(text, `${DAY}(T00:00:00(\\.0+)?Z)?`, dialect), ...noSuchDay(text, change)],
    using: dialect === "sqlite" ? `date(${text})` : `left(${text}, 10)::date`,
  };
}

function toTime(change: Retyping): Conversion {
  const { c, from, dialect } = change;
  const sqlite = dialect === "sqlite";
  if (from.type === "date") {
    return { using: sqlite ? `${c} || '${MIDNIGHT}'` : `${c}::timestamp AT TIME ZONE 'UTC'` };
  }
  if (!canSpell(from)) return onlyNulls(change);
  const text = textOf(change);
  const using = sqlite
    ? `strftime('%Y-%m-%dT%H:%M:%fZ', ${text})`
    : `(${text} || CASE length(${text}) WHEN 10 THEN '${MIDNIGHT}' ELSE '' END)::timestamptz`;
  // A zone can move a time out of the years 1 to 9999. SQLite gives null for one that is too late.
  const outOfRange = sqlite
    ? `${c} IS NOT NULL AND coalesce(datetime(${text}), '') < '0001'`
    : `${using} NOT BETWEEN '0001-01-01T00:00Z' AND '9999-12-31T23:59:59.999Z'`;
  return {
    unfit: [unlike(text, `${DAY}(${CLOCK})?`, dialect), ...noSuchDay(text, change), outOfRange],
    using,
  };
}

/** SQLite takes 30 February and the year 0, which Postgres refuses by itself. */
function noSuchDay(text: string, { dialect }: Retyping): string[] {
  const day = `substr(${text}, 1, 10)`;
  return dialect === "sqlite" ? [`${day} IS NOT date(${day}, '+0 days')`, `${text} < '0001'`] : [];
}

/** Free text is read as JSON. Any other value becomes what the app's JSON has for it. */
function toJson(change: Retyping): Conversion {
  const { c, from, dialect } = change;
  const text = textOf(change);
  const isString = !["int", "float", "bool"].includes(from.type);
  if (dialect === "postgres") {
    if (isFreeText(from)) return { unfit: [`${c}::jsonb = 'null'`], using: `${c}::jsonb` };
    return { using: `to_jsonb(${isString ? text : c})` };
  }
  if (isFreeText(from)) return { unfit: [`NOT json_valid(${c})`, `json_type(${c}) = 'null'`] };
  return { using: isString ? unlessNull(c, `json_quote(${text})`) : text };
}
