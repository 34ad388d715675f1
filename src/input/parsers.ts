// Validators for the usual kinds of value. Each reads text as well as the value's own type.

import { UsageError } from "../model/errors.js";
import { readChoices } from "../model/file/data-values.js";
import { suggest } from "../model/nearest.js";
import type { Parse } from "./chain.js";

const YES = ["true", "yes", "on", "1"];
const NO = ["false", "no", "off", "0"];

export function text(name: string): Parse<string> {
  return (value) => {
    if (typeof value === "string" || typeof value === "number") return String(value);
    throw new UsageError("invalid-option", `${name} must be text`, "Give it one value.");
  };
}

/** One of the values, in any letter case. */
export function oneOf<T extends string>(name: string, values: readonly T[]): Parse<T> {
  return (value) => {
    const typed = text(name)(value);
    const known =
      values.find((one) => one === typed) ??
      values.find((one) => one.toLowerCase() === typed.trim().toLowerCase());
    if (known !== undefined) return known;
    const problem = `"${typed}" is not a value of ${name}`;
    throw new UsageError("invalid-option", problem, suggest(typed, values));
  };
}

/** Any of the lower-case values, as a list or with commas between. They come in their own order. */
export function anyOf<T extends string>(name: string, values: readonly T[]): Parse<T[]> {
  return (value) => readChoices([value].flat().map(text(name)), values, `a value of ${name}`);
}

/** True or false; also yes, no, on, off, 1 and 0. */
export function yesOrNo(name: string): Parse<boolean> {
  return (value) => {
    const word = String(value).trim().toLowerCase();
    if (YES.includes(word) || NO.includes(word)) return YES.includes(word);
    const problem = `${JSON.stringify(value)} is not a value of ${name}`;
    throw new UsageError("invalid-option", problem, "Use true or false.");
  };
}
