// Reads plain values out of parsed YAML. `keys` lead to the value, and place an error on its line.

import { GenError, ModelError, UsageError } from "../errors.js";
import { canonicalMember } from "../names/names.js";
import { suggest } from "../nearest.js";

export interface Data {
  readonly [key: string]: Data | readonly (string | number)[] | string | number | boolean;
}

export type Keys = readonly string[];

export function mapping(value: unknown, keys: Keys, allowed?: Keys): Map<string, unknown> {
  if (value === undefined || value === null) return new Map();
  if (typeof value !== "object" || Array.isArray(value)) {
    const problem = `${keys.at(-1) ?? "the model"} must be a mapping`;
    throw invalid(keys, problem, "Write each entry on its own line, as `name: value`.");
  }
  const entries = new Map(Object.entries(value));
  const unknown = allowed && [...entries.keys()].find((key) => !allowed.includes(key));
  if (allowed && unknown !== undefined) {
    throw invalid([...keys, unknown], `"${unknown}" is not a key here`, suggest(unknown, allowed));
  }
  return entries;
}

export function text(value: unknown, keys: Keys): string {
  if (typeof value === "string" || typeof value === "number") return String(value);
  const key = keys.at(-1);
  const problem = value === undefined ? `${key} is missing` : `${key} must be text`;
  throw invalid(keys, problem, `Write it on one line, as \`${key}: value\`.`);
}

/** A list, or one value. */
export function texts(value: unknown, keys: Keys): string[] {
  return [value ?? []].flat().map((item) => text(item, keys));
}

export function flag(value: unknown, keys: Keys): boolean {
  if (typeof value === "boolean") return value;
  throw invalid(
    keys,
    `${keys.at(-1)} must be true or false`,
    "Write true or false, without quotes.",
  );
}

export function choice<T extends string>(
  top: Map<string, unknown>,
  key: string,
  values: readonly [T, ...T[]],
  above: Keys = [],
): T {
  const typed = text(top.get(key) ?? values[0], [...above, key]);
  const value = values.find((known) => known === typed.toLowerCase());
  if (value) return value;
  throw invalid([...above, key], `"${typed}" is not a value of ${key}`, suggest(typed, values));
}

/** A list, or one value, or several with commas between. They come in the order of `values`. */
export function choices<T extends string>(value: unknown, keys: Keys, values: readonly T[]): T[] {
  return at(keys, () => readChoices(texts(value || [], keys), values, `a value of ${keys.at(-1)}`));
}

/** The same from the command line. `what` completes "… is not". */
export function readChoices<T extends string>(
  typed: readonly string[],
  values: readonly T[],
  what: string,
): T[] {
  const words = typed.flatMap((item) => item.toLowerCase().match(/[^\s,]+/g) ?? []);
  const unknown = words.find((word) => !values.some((value) => value === word));
  if (unknown === undefined) return values.filter((value) => words.includes(value));
  throw new UsageError("invalid-option", `"${unknown}" is not ${what}`, suggest(unknown, values));
}

/** Places an error that knows nothing of the file. */
export function at<T>(keys: Keys, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof GenError) || error instanceof ModelError) throw error;
    throw new ModelError(keys, error.code, error.message, error.hint);
  }
}

export function invalid(keys: Keys, message: string, hint: string): ModelError {
  return new ModelError(keys, "invalid-model", message, hint);
}

export function names(value: unknown, keys: Keys, kind: "field" | "action"): string[] {
  if (!Array.isArray(value)) {
    throw invalid(keys, `${keys.at(-1)} must be a list of names`, "Write it like [first, second].");
  }
  return at(keys, () => [...new Set(value.map((item) => canonicalMember(text(item, keys), kind)))]);
}
