import { fromUnits } from "./exact-numbers.js";
import { isBelow, isInBounds } from "./field-rules.js";
import { boundsOf, FIELD_TYPES, isFreeText, isNumber, isText, rangeOf } from "./field-types.js";
import type { ValueField, ValueType } from "./field.js";

/** A float keeps this many digits for certain. */
export const FLOAT_DIGITS = 15;

/** The least and greatest length of a value as text, where the type alone settles it. */
const LENGTHS: Partial<Record<ValueType, [number, number]>> = {
  uuid: [36, 36],
  date: [10, 10],
  time: [24, 24],
  float: [1, 24],
  json: [1, Infinity],
};

/** Whether some value that `from` allows has no place in `to`. */
export function narrows(from: ValueField, to: ValueField): boolean {
  if (to.type === "json") return isFreeText(from);
  const values = from.values ?? (from.type === "bool" ? boolsFor(to) : undefined);
  if (values) return !values.every((value) => survives(value, to));
  if (to.values) return true;
  if (isText(to)) {
    const [[shortest, longest], [min, max]] = [lengthsOf(from), lengthsOf(to)];
    return (!isFreeText(to) && from.type !== to.type) || min > shortest || max < longest;
  }
  if (isNumber(from) && isNumber(to)) return narrowsNumber(from, to);
  return from.type !== to.type && !(from.type === "date" && to.type === "time");
}

function boolsFor(to: ValueField): string[] {
  return isNumber(to) ? ["1", "0"] : ["true", "false"];
}

/** Whether a text is a value of the field, spelled as the field spells it. */
function survives(text: string, to: ValueField): boolean {
  const value = FIELD_TYPES[to.type].parse(text, to);
  if (value === undefined || !isInBounds(to, text)) return false;
  const bare = (spelled: string): string =>
    to.type === "decimal" && spelled.includes(".") ? spelled.replace(/\.?0*$/, "") : spelled;
  return bare(String(value)) === bare(text);
}

function lengthsOf(field: ValueField): [number, number] {
  const known = LENGTHS[field.type];
  if (known) return known;
  if (isNumber(field)) return [1, Math.max(...limitsOf(field).map(({ length }) => length))];
  const { min = 0, max = Infinity } = boundsOf(field);
  return [Math.max(Number(min), FIELD_TYPES[field.type].shortest ?? 0), Number(max)];
}

function narrowsNumber(from: ValueField, to: ValueField): boolean {
  const [[oldMin, oldMax], [newMin, newMax]] = [limitsOf(from), limitsOf(to)];
  const isLong = (limit: string): boolean =>
    limit.replaceAll(/^[-0]+|\./g, "").length > FLOAT_DIGITS;
  const losesDigits =
    to.type === "float"
      ? from.type !== "float" && (isLong(oldMin) || isLong(oldMax))
      : from.type === "float" || rangeOf(to).scale < rangeOf(from).scale;
  return losesDigits || isBelow(to, oldMin, newMin) || isBelow(to, newMax, oldMax);
}

function limitsOf(field: ValueField): [string, string] {
  if (field.type === "float") return [field.min ?? "-Infinity", field.max ?? "Infinity"];
  const { scale, lowest, highest } = rangeOf(field);
  return [field.min ?? fromUnits(lowest, scale), field.max ?? fromUnits(highest, scale)];
}
