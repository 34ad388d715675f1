// Conversions into int, bigint, decimal and float. On SQLite a decimal is text.

import { fromUnits } from "../model/fields/exact-numbers.js";
import { digitsOf, rangeOf } from "../model/fields/field-types.js";
import type { ValueField } from "../model/fields/field.js";
import {
  canSpell,
  FLOAT_DIGITS,
  isNumber,
  onlyNulls,
  roundedFloat,
  surePlaces,
  textOf,
  unlessNull,
  unlike,
  type Conversion,
  type Retyping,
} from "./column-text.js";

/** With no zeros in front, since "007" would lose them. */
export const WHOLE = "-?(0|[1-9]\\d*)";
export const NUMBER = `${WHOLE}(\\.\\d+)?(e[-+]?\\d\\d?\\d?)?`;

export function toInteger(change: Retyping): Conversion {
  const { c, from, to, dialect } = change;
  const sqlite = dialect === "sqlite";
  if (from.type === "bool") return sqlite ? {} : { using: `${c}::integer` };
  if (isStoredAsNumber(change)) {
    const whole = sqlite ? `CAST(${c} AS INTEGER)` : `round(${c})`;
    const hasPlaces = from.type === "float" || rangeOf(from).scale > 0;
    return { unfit: [...(hasPlaces ? [`${c} <> ${whole}`] : []), outOfRange(c, to)] };
  }
  if (!isSpelled(change)) return onlyNulls(change);
  const text = textOf(change);
  const using = sqlite ? `CAST(${text} AS INTEGER)` : `${text}::numeric`;
  // SQLite casts a number that is too large to the largest there is.
  const overflows =
    sqlite && to.type === "bigint"
      ? `${text} || '.' NOT LIKE ${using} || '.%'`
      : outOfRange(using, to);
  return { unfit: [unlike(text, `${WHOLE}(\\.0+)?`, dialect), overflows], using };
}

export function toDecimal(change: Retyping): Conversion {
  if (!isNumber(change.from) && change.from.type !== "bool" && !isSpelled(change)) {
    return onlyNulls(change);
  }
  return change.dialect === "sqlite" ? toDecimalText(change) : toNumeric(change);
}

function toNumeric(change: Retyping): Conversion {
  const { c, from, to, dialect } = change;
  const { scale } = digitsOf(to);
  if (from.type === "bool")
    return { unfit: [outOfRange(`${c}::integer`, to)], using: `${c}::integer` };
  // A float that is cast straight to numeric keeps only 15 digits.
  const using = isNumber(from) && from.type !== "float" ? undefined : `${textOf(change)}::numeric`;
  if (!isNumber(from)) return { unfit: [unlike(textOf(change), decimalForm(to), dialect)], using };
  const value = using ?? c;
  const losesPlaces = from.type === "float" || rangeOf(from).scale > scale;
  const rounded = losesPlaces ? [`${value} <> round(${value}, ${scale})`] : [];
  return { unfit: [...rounded, outOfRange(value, to)], using };
}

function toDecimalText(change: Retyping): Conversion {
  const { c, from, to, dialect } = change;
  const { precision, scale } = digitsOf(to);
  const zeros = "0".repeat(scale);
  const padded = (text: string): string =>
    scale === 0
      ? `substr(${text}, 1, instr(${text} || '.', '.') - 1)`
      : `substr(${text} || iif(instr(${text}, '.'), '${zeros}', '.${zeros}'), 1, instr(${text} || '.', '.') + ${scale})`;

  if (from.type === "float") {
    // Beyond 15 digits, printf shows those of the binary fraction.
    const isShort = precision <= FLOAT_DIGITS;
    const places = `min(${scale}, ${surePlaces(c)})`;
    const text = isShort ? `printf('%.${scale}f', ${c})` : `printf('%.*f', ${places}, ${c})`;
    return {
      unfit: [
        `${c} <> ${roundedFloat(c, isShort ? scale : places)}`,
        `abs(${c}) >= 1e${Math.min(precision - scale, FLOAT_DIGITS)}`,
      ],
      using: unlessNull(c, isShort ? text : padded(text)),
    };
  }
  if (from.type !== "decimal" && !isSpelled(change)) {
    const using = scale > 0 ? `${c} || '.${zeros}'` : undefined;
    return { unfit: [unlike(c, decimalForm(to), dialect)], using };
  }
  const text = textOf(change);
  const unfit = [unlike(text, decimalForm(to), dialect)];
  if (from.type !== "decimal") unfit.push(`${text} REGEXP '^-[0.]*$'`);
  const isPadded = from.type === "decimal" && digitsOf(from).scale === scale;
  return { unfit, using: isPadded ? undefined : padded(text) };
}

export function toFloat(change: Retyping): Conversion {
  const { c, from, dialect } = change;
  if (from.type === "bool") return dialect === "sqlite" ? {} : { using: `${c}::integer` };
  if (!isNumber(from) && !isSpelled(change)) return onlyNulls(change);
  const text = textOf(change);
  const malformed = isNumber(from) ? [] : [unlike(text, NUMBER, dialect)];
  if (dialect === "postgres") {
    const [value, exact] = isNumber(from) ? [c, c] : [text, `${text}::numeric`];
    const float = `${value}::double precision`;
    return {
      unfit: [...malformed, `${float}::text::numeric <> ${exact}`],
      using: isNumber(from) ? undefined : float,
    };
  }
  if (isStoredAsNumber(change)) {
    return {
      unfit: [`${c} NOT BETWEEN ${-Number.MAX_SAFE_INTEGER} AND ${Number.MAX_SAFE_INTEGER}`],
    };
  }
  const cast = `CAST(${text} AS REAL)`;
  const isLong = `length(trim(replace(${text}, '.', ''), '-0')) > ${FLOAT_DIGITS}`;
  const spellings = ["%.15g", "%.16g", "%!.17g"].map((format) => `printf('${format}', ${cast})`);
  const isRespelled = `${text} NOT IN (${spellings.join(", ")})`;
  const extreme = `${text} REGEXP 'e.?\\d\\d\\d'`;
  return {
    unfit: [
      ...malformed,
      from.type === "decimal" ? isLong : `(${isLong} OR ${extreme})\n    AND ${isRespelled}`,
    ],
    using: from.type === "decimal" && digitsOf(from).scale <= 4 ? cast : nearestFloat(text, from),
  };
}

/**
 * SQLite's cast rounds twice, and can miss the nearest float where there are five places or more.
 * A division of two whole numbers cannot.
 */
function nearestFloat(text: string, from: ValueField): string {
  const short = from.type === "decimal" ? `rtrim(${text}, '0')` : text;
  const isExact = `${short} REGEXP '^-?\\d+\\.\\d+$' AND length(ltrim(${short}, '-0')) <= ${FLOAT_DIGITS + 1}`;
  const power = `CAST('1e' || (length(${short}) - instr(${short}, '.')) AS REAL)`;
  return `CASE\n    WHEN ${isExact}\n    THEN replace(${short}, '.', '') / ${power}\n    ELSE CAST(${text} AS REAL)\n  END`;
}

function isStoredAsNumber(change: Retyping): boolean {
  return isNumber(change.from) && !isSpelled(change);
}

/** Whether the column holds text that may spell a number. */
function isSpelled({ from, dialect }: Retyping): boolean {
  return canSpell(from) || (from.type === "decimal" && dialect === "sqlite");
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
