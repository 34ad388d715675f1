// What a field's modifiers must agree on, beyond their syntax.

import { UsageError } from "../errors.js";
import { toUnits } from "./exact-numbers.js";
import { boundsOf, digitsOf, FIELD_TYPES, fieldTypeOf, makerOf } from "./field-types.js";
import { plainField, type ValueField } from "./field.js";

/** Keys that a URL cannot carry: `/posts/new` is a page, and browsers resolve the others away. */
const IMPOSSIBLE_KEYS = ["new", "", ".", ".."];

/** Far above real use, and within what a request of 1 MB can carry. */
const LONGEST_MIN = 10_000;
const LONGEST_MAX = 1_000_000;
const MOST_DIGITS = 38;

export function invalidField(spec: string, problem: string, hint: string): UsageError {
  return new UsageError("invalid-field", `${problem} (in ${spec})`, hint);
}

/** Gives the field with its bounds in their usual spelling, or refuses it. */
export function checkValueField(spec: string, typed: ValueField): ValueField {
  checkValues(spec, typed);
  checkDigits(spec, typed);
  const field = { ...typed, min: bound(spec, typed, "min"), max: bound(spec, typed, "max") };
  const { min, max } = boundsOf(field);
  if (min !== undefined && max !== undefined && isBelow(field, max, min)) {
    throw invalidField(spec, `min=${min} is above max=${max}`, "Lower min=, or raise max=.");
  }
  if (field.key) checkKey(spec, field);
  if (field.auto) checkCounter(spec, field);
  if (field.type === "bytes" && (field.unique || field.index || field.default !== undefined))
    throw invalidField(spec, "bytes cannot be unique, indexed or have a default", "Remove that.");
  if (field.default !== undefined && !makerOf(field)) checkDefault(spec, field, field.default);
  return field;
}

/** A list of what `field` would hold. Its bounds go to each item, and the rest to the list. */
export function checkList(spec: string, field: ValueField): ValueField {
  const { name, type, min, max, precision, scale, values, ...rest } = field;
  if (type === "json" || type === "bytes")
    throw invalidField(spec, `a list cannot hold ${type}`, "Use the type json, without list.");
  if (field.key || field.unique || field.index) {
    const hint = `For values that are looked up often, scaffold a resource and use ${name}:many.`;
    throw invalidField(spec, "a list cannot be a key, unique or indexed", hint);
  }
  // A migration finds them in the JSON by their text.
  if (values?.some((value) => /["\\]/.test(value)))
    throw invalidField(spec, 'the values of a list cannot hold " or \\', "Remove it.");
  const item = { ...plainField("item", type), min, max, precision, scale, values };
  const items = checkValueField(spec, item);
  return checkValueField(spec, { ...rest, name, type: "json", items });
}

function checkCounter(spec: string, field: ValueField): void {
  if (!field.key || (field.type !== "int" && field.type !== "bigint") || field.object)
    throw invalidField(
      spec,
      "auto is for a key of int or bigint",
      `Use ${field.name}:int:key:auto.`,
    );
  if (field.max !== undefined || Number(field.min ?? 0) > 0)
    throw invalidField(spec, "a key that counts up from 1 cannot have bounds", "Remove them.");
}

function checkValues(spec: string, { name, values }: ValueField): void {
  if (values?.includes("")) {
    const hint = `List them with commas between, as in ${name}:enum=draft,live.`;
    throw invalidField(spec, "an enum needs values, none of them empty", hint);
  }
  const repeated = values?.find((value, index) => values.indexOf(value) !== index);
  if (repeated) throw invalidField(spec, `"${repeated}" is listed twice`, "List it once.");
}

function checkDigits(spec: string, field: ValueField): void {
  if (field.precision === undefined && field.scale === undefined) return;
  if (field.type !== "decimal") {
    throw invalidField(spec, "precision= and scale= are for decimals", "Use the type decimal.");
  }
  const { precision, scale } = digitsOf(field);
  if (!isWithin(precision, 1, MOST_DIGITS) || !isWithin(scale, 0, precision)) {
    throw invalidField(
      spec,
      `precision= must be from 1 to ${MOST_DIGITS}, and scale= from 0 to the precision`,
      `${field.name}:decimal:precision=10:scale=2 holds 10 digits, 2 of them after the point.`,
    );
  }
}

function bound(spec: string, field: ValueField, word: "min" | "max"): string | undefined {
  const text = field[word];
  if (text === undefined) return undefined;
  const type = FIELD_TYPES[field.type];
  if (!type.bounds) {
    throw invalidField(spec, `${word}= is for text and numbers, not ${field.type}`, "Remove it.");
  }
  if (type.bounds === "value") {
    const value = type.parse(text, field);
    if (value !== undefined) return String(value);
    throw invalidField(spec, `${word}=${text} is not a valid ${field.type}`, example(field, word));
  }
  const [lowest, highest] = word === "min" ? [0, LONGEST_MIN] : [type.shortest ?? 1, LONGEST_MAX];
  if (/^\d+$/.test(text) && isWithin(Number(text), lowest, highest)) return String(Number(text));
  const hint = `Give a whole number from ${lowest} to ${highest}.`;
  throw invalidField(spec, `${word}=${text} is not a possible length`, hint);
}

function checkKey(spec: string, field: ValueField): void {
  if (!FIELD_TYPES[field.type].keyable) {
    const types = Object.entries(FIELD_TYPES).flatMap(([name, type]) => (type.keyable ? name : []));
    const hint = `Use unique, or one of these types: ${types.join(", ")}.`;
    throw invalidField(spec, `a key cannot be of the type ${field.type}`, hint);
  }
  if (field.optional || (field.default !== undefined && !makerOf(field))) {
    throw invalidField(spec, "a key cannot be optional or have a default", "Use unique instead.");
  }
  const impossible = field.values?.find((value) => IMPOSSIBLE_KEYS.includes(value));
  if (impossible) {
    throw invalidField(spec, `a key cannot have the value "${impossible}"`, "Rename that value.");
  }
}

function checkDefault(spec: string, field: ValueField, text: string): void {
  const value = fieldTypeOf(field).parse(text, field);
  const item = field.items ?? field;
  if (value === undefined) {
    const hint = item.values ? `Use one of: ${item.values.join(", ")}.` : example(item, "default");
    throw invalidField(spec, `default=${text} is not a valid ${item.type}`, hint);
  }
  if (![value].flat().every((one) => isInBounds(item, String(one)))) {
    const { min = "none", max = "none" } = boundsOf(item);
    const hint = `Keep it within the field's bounds (min: ${min}, max: ${max}).`;
    throw invalidField(spec, `default=${text} breaks the field's own rules`, hint);
  }
}

/** Whether a value of the field's type keeps to its `min=` and `max=`. */
export function isInBounds(field: ValueField, value: string): boolean {
  const { min, max } = boundsOf(field);
  const size = FIELD_TYPES[field.type].bounds === "length" ? `${Array.from(value).length}` : value;
  return !(min && isBelow(field, size, min)) && !(max && isBelow(field, max, size));
}

/** Compares two bounds of a field, exactly. */
export function isBelow(field: ValueField, a: string, b: string): boolean {
  if (field.type === "float") return Number(a) < Number(b);
  return (toUnits(a, MOST_DIGITS) ?? 0n) < (toUnits(b, MOST_DIGITS) ?? 0n);
}

function isWithin(value: number, lowest: number, highest: number): boolean {
  return Number.isInteger(value) && value >= lowest && value <= highest;
}

function example(field: ValueField, word: string): string {
  const [value] = FIELD_TYPES[field.type].samples({ ...field, min: undefined, max: undefined });
  return `Write it like ${word}=${typeof value === "string" ? value : JSON.stringify(value)}.`;
}
