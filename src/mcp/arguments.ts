// A call's arguments: checked, and written as a command line.

import { UsageError } from "../model/errors.js";
import { namesOf } from "../model/names/named-lists.js";
import { suggest } from "../model/nearest.js";
import type { Kind, Parameter } from "./parameters.js";
import type { Tool } from "./tools.js";

export type Values = Readonly<Record<string, unknown>>;

const isString = (value: unknown): value is string => typeof value === "string";

const KINDS: Record<Kind, { readonly wanted: string; fits(value: unknown): boolean }> = {
  string: { wanted: "a string", fits: isString },
  integer: { wanted: "a whole number", fits: Number.isSafeInteger },
  boolean: { wanted: "true or false", fits: (value) => typeof value === "boolean" },
  optional: {
    wanted: "a string, true or false",
    fits: (value) => isString(value) || typeof value === "boolean",
  },
  list: { wanted: "a list of strings", fits: (value) => [value].flat().every(isString) },
  object: {
    wanted: "an object",
    fits: (value) => typeof value === "object" && !Array.isArray(value),
  },
};

/** Checks names and types. The command judges the values, as it does on the command line. */
export function checked({ name: tool, parameters }: Tool, values: Values): Values {
  // Some clients send null for each argument that is left out.
  const given = new Map(Object.entries(values).filter(([, value]) => value !== null));
  for (const [name, value] of given) {
    const parameter = parameters.find((one) => one.name === name);
    if (!parameter) {
      const hint = suggest(name, namesOf(parameters));
      throw new UsageError("usage", `${tool} has no argument "${name}"`, hint);
    }
    const { wanted, fits } = KINDS[parameter.kind];
    if (fits(value)) continue;
    const problem = `"${name}" of ${tool} cannot be ${JSON.stringify(value)}`;
    throw new UsageError("usage", problem, `Give it ${wanted}.`);
  }
  const missing = parameters.find(({ name, required }) => required && !given.has(name));
  if (missing) throw needs(tool, missing);
  return Object.fromEntries(given);
}

/** Each value is joined to its flag or follows `--`, so that none can be taken for a flag. */
export function commandLineOf(tool: Tool, values: Values): string[] {
  const given = new Map(Object.entries(values));
  // One string for `fields` is what `--fields` takes: a list with commas between.
  const isFlag = ({ name, flag, isPositional }: Parameter): boolean =>
    !isPositional || (flag !== undefined && isString(given.get(name)));
  const flags = tool.parameters.filter(isFlag).flatMap((one) => flagsOf(one, given.get(one.name)));

  const positional = tool.parameters.filter((one) => !isFlag(one));
  const last = positional.findLastIndex(({ name }) => [given.get(name) ?? []].flat().length > 0);
  const operands = positional.slice(0, last + 1).flatMap((parameter) => {
    const value = given.get(parameter.name) ?? parameter.default;
    if (value === undefined) throw needs(tool.name, parameter);
    return [value].flat().map(String);
  });
  return [...tool.words, "--json", ...flags, "--", ...operands];
}

function flagsOf({ flag, negation }: Parameter, value: unknown): string[] {
  if (value === undefined) return [];
  if (typeof value === "boolean") return [(value ? flag : negation) ?? []].flat();
  return [value].flat().map((item) => `${flag}=${String(item)}`);
}

function needs(tool: string, { name, description }: Parameter): UsageError {
  const hint = description ? `Add "${name}": ${description}.` : `Add "${name}".`;
  return new UsageError("usage", `${tool} needs the argument "${name}"`, hint);
}
