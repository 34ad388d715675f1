// Conversions of numbers. On SQLite a decimal is text.

import { digitsOf } from "../../model/fields/field-types.js";
import type { ValueField } from "../../model/fields/field.js";
import {
  canSpell,
  decimalForm,
  INTEGER,
  outOfRange,
  type Conversion,
  type Retyping,
} from "../../schema/conversions.js";
import { FLOAT_DIGITS } from "../../model/fields/narrowing.js";
import { quoteText } from "../../schema/sql.js";

export function toInteger({ c, from, to, text }: Retyping): Conversion {
  if (from.type === "bool") return {};
  if (!isSpelled(from)) {
    const rounded = from.type === "float" ? [`${c} <> CAST(${c} AS INTEGER)`] : [];
    return { unfit: [...rounded, outOfRange(c, to)] };
  }
  const using = `CAST(${text} AS INTEGER)`;
  // SQLite casts a number that is too large to the largest there is.
  const overflows =
    to.type === "bigint" ? `${text} || '.' NOT LIKE ${using} || '.%'` : outOfRange(using, to);
  return { unfit: [...(from.type === "decimal" ? [unlike(c, INTEGER)] : []), overflows], using };
}

export function toDecimal({ c, from, to, text }: Retyping): Conversion {
  const { precision, scale } = digitsOf(to);
  const zeros = "0".repeat(scale);
  const padded = (number: string): string =>
    scale === 0
      ? `substr(${number}, 1, instr(${number} || '.', '.') - 1)`
      : `substr(${number} || iif(instr(${number}, '.'), '${zeros}', '.${zeros}'), 1, instr(${number} || '.', '.') + ${scale})`;

  if (from.type === "float") {
    // Beyond 15 digits, printf shows those of the binary fraction.
    const isShort = precision <= FLOAT_DIGITS;
    const places = `min(${scale}, ${surePlaces(c)})`;
    const printed = isShort ? `printf('%.${scale}f', ${c})` : `printf('%.*f', ${places}, ${c})`;
    return {
      unfit: [
        `${c} <> ${roundedFloat(c, isShort ? scale : places)}`,
        `abs(${c}) >= 1e${Math.min(precision - scale, FLOAT_DIGITS)}`,
      ],
      using: unlessNull(c, isShort ? printed : padded(printed)),
    };
  }
  if (canSpell(from)) return { unfit: [`${text} REGEXP '^-[0.]*$'`], using: padded(text) };
  const unfit = [unlike(c, decimalForm(to))];
  if (from.type !== "decimal") return { unfit, using: scale > 0 ? `${c} || '.${zeros}'` : c };
  return { unfit, using: digitsOf(from).scale === scale ? c : padded(c) };
}

export function toFloat({ c, from, text }: Retyping): Conversion {
  if (from.type === "bool") return {};
  const safest = Number.MAX_SAFE_INTEGER;
  if (!isSpelled(from)) return { unfit: [`${c} NOT BETWEEN ${-safest} AND ${safest}`] };
  const cast = `CAST(${text} AS REAL)`;
  const isLong = `length(trim(replace(${text}, '.', ''), '-0')) > ${FLOAT_DIGITS}`;
  const spellings = ["%.15g", "%.16g", "%!.17g"].map((format) => `printf('${format}', ${cast})`);
  const isRespelled = `${text} NOT IN (${spellings.join(", ")})`;
  const extreme = `${text} REGEXP 'e.?\\d\\d\\d'`;
  return {
    unfit: [from.type === "decimal" ? isLong : `(${isLong} OR ${extreme})\n    AND ${isRespelled}`],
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

/** SQLite's own cast stops at 15 digits, which may be too few. 17 are always enough. */
export function spellFloat(c: string): string {
  return [
    "CASE",
    `    WHEN ${c} IS NULL THEN NULL`,
    `    WHEN abs(${c}) < 1e${FLOAT_DIGITS} AND ${c} = ${roundedFloat(c, surePlaces(c))}`,
    `    THEN printf('%.${FLOAT_DIGITS}g', ${c})`,
    `    ELSE printf('%!.17g', ${c})`,
    "  END",
  ].join("\n");
}

/** How many of a float's places are among its certain digits. */
function surePlaces(c: string): string {
  return `${FLOAT_DIGITS} - length(CAST(abs(${c}) AS INTEGER))`;
}

/** SQLite's two-argument round() goes by way of text, and can miss the nearest float. */
function roundedFloat(c: string, places: number | string): string {
  const power = typeof places === "number" ? `1e${places}` : `('1e' || (${places}))`;
  return `round(${c} * ${power}) / ${power}`;
}

/** Whether the column holds text that may spell a number. */
function isSpelled(from: ValueField): boolean {
  return canSpell(from) || from.type === "decimal";
}

export function unlike(text: string, pattern: string): string {
  return `${text} NOT REGEXP ${quoteText(`^${pattern}$`)}`;
}

/** For the functions that make text of a null. */
export function unlessNull(c: string, value: string): string {
  return `iif(${c} IS NULL, NULL, ${value})`;
}
