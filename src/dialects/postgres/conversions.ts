import { digitsOf, isFreeText, isNumber, isText, rangeOf } from "../../model/fields/field-types.js";
import type { ValueField } from "../../model/fields/field.js";
import {
  canSpell,
  isQuoted,
  MIDNIGHT,
  outOfRange,
  toBool,
  type Conversion,
  type Converter,
  type Retyping,
} from "../../schema/conversions.js";
import { quoteText } from "../../schema/sql.js";

export const converter: Converter = {
  spell,
  unlike: (text, pattern) => `${text} !~ ${quoteText(`^${pattern}$`)}`,
  text: ({ from, text }) => (["time", "json"].includes(from.type) ? { using: text } : {}),
  uuid: ({ text }) => ({ using: `${text}::uuid` }),
  int: toInteger,
  bigint: toInteger,
  decimal: toDecimal,
  float: toFloat,
  bool: toBool,
  date: toDate,
  time: toTime,
  json: toJson,
};

function spell(c: string, from: ValueField): string {
  if (isText(from)) return c;
  if (from.type === "json") return `(${c} #>> '{}')`;
  if (from.type !== "time") return `${c}::text`;
  return `to_char(${c} AT TIME ZONE 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')`;
}

function toInteger({ c, from, to, text }: Retyping): Conversion {
  if (from.type === "bool") return { using: `${c}::integer` };
  if (canSpell(from))
    return { unfit: [outOfRange(`${text}::numeric`, to)], using: `${text}::numeric` };
  const hasPlaces = from.type === "float" || rangeOf(from).scale > 0;
  return { unfit: [...(hasPlaces ? [`${c} <> round(${c})`] : []), outOfRange(c, to)] };
}

function toDecimal({ c, from, to, text }: Retyping): Conversion {
  const { scale } = digitsOf(to);
  if (from.type === "bool")
    return { unfit: [outOfRange(`${c}::integer`, to)], using: `${c}::integer` };
  if (canSpell(from)) return { using: `${text}::numeric` };
  // A float that is cast straight to numeric keeps only 15 digits.
  const using = from.type === "float" ? `${text}::numeric` : c;
  const losesPlaces = from.type === "float" || rangeOf(from).scale > scale;
  const rounded = losesPlaces ? [`${using} <> round(${using}, ${scale})`] : [];
  return { unfit: [...rounded, outOfRange(using, to)], using };
}

function toFloat({ c, from, text }: Retyping): Conversion {
  if (from.type === "bool") return { using: `${c}::integer` };
  if (isNumber(from)) return { unfit: [`${c}::double precision::text::numeric <> ${c}`] };
  const using = `${text}::double precision`;
  return { unfit: [`${using}::text::numeric <> ${text}::numeric`], using };
}

function toDate({ c, from, text }: Retyping): Conversion {
  if (canSpell(from)) return { using: `left(${text}, 10)::date` };
  const utc = `(${c} AT TIME ZONE 'UTC')`;
  return { unfit: [`${utc}::time <> '00:00'`], using: `${utc}::date` };
}

function toTime({ c, from, text }: Retyping): Conversion {
  if (from.type === "date") return { using: `${c}::timestamp AT TIME ZONE 'UTC'` };
  const using = `(${text} || CASE length(${text}) WHEN 10 THEN '${MIDNIGHT}' ELSE '' END)::timestamptz`;
  // A zone can move a time out of the years 1 to 9999.
  const years = "'0001-01-01T00:00Z' AND '9999-12-31T23:59:59.999Z'";
  return { unfit: [`${using} NOT BETWEEN ${years}`], using };
}

/** Free text is read as JSON. Any other value becomes what the app's JSON has for it. */
function toJson({ c, from, text }: Retyping): Conversion {
  if (isFreeText(from)) return { unfit: [`${c}::jsonb = 'null'`], using: `${c}::jsonb` };
  return { using: `to_jsonb(${isQuoted(from) ? text : c})` };
}
