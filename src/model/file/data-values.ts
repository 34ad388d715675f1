// Reads plain values out of parsed YAML. `keys` lead to the value, and place an error on its line.

import { GenError, ModelError, UsageError } from "../errors.js";
import { suggest } from "../nearest.js";

export interface Data {
  readonly [key: string]: Data | readonly (string | number | Keys)[] | string | number | boolean;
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

/** Words, also with commas between, in the order of `values`. `what` completes "… is not". */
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
