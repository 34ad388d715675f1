// The data for `gen render`.

import { GenError, messageOf, UsageError } from "../errors.js";
import { beyondLimits, LIMITS } from "../limits.js";
import { ANY_ALIASES, isBeyondLimits, parseBounded } from "./bounded-yaml.js";
import { jsonFault } from "./json-fault.js";
import { lineAt, withLf } from "./text.js";
import { paddedValues, quotedValues } from "./yaml-slips.js";

export interface ParsedData {
  readonly data: unknown;
  /** Of values that are valid, and may not be what was meant. */
  readonly warnings: readonly string[];
}

/** JSON, or unless `isJson` YAML. `name` is what an error calls it. */
export function parseData(source: string, name: string, isJson = false): ParsedData {
  const text = withLf(source);
  const invalid = (place: string, problem: string, kind: string): GenError =>
    new GenError("invalid-data", `${name}${place}: ${problem}`, `Correct the ${kind}.`);
  let data: unknown;
  let warnings: string[] = [];
  try {
    data = JSON.parse(text);
  } catch {
    if (isJson) {
      const { line, problem } = jsonFault(text);
      throw invalid(`:${line}`, problem, "JSON");
    }
    const document = parseBounded(text, { merge: true });
    const [fault] = document.errors;
    if (fault && isBeyondLimits(fault)) throw beyondLimits(name, fault.message);
    if (fault) throw invalid(`:${lineAt(text, fault.pos[0])}`, fault.message, "JSON or YAML");
    warnings = [...quotedValues(document), ...paddedValues(document)].map(
      ({ offset, problem }) =>
        `${name}:${lineAt(text, offset)}: ${problem}. If that is meant, put straight quotes around it all.`,
    );
    try {
      data = document.toJS(ANY_ALIASES) ?? {};
    } catch (mergeError) {
      throw invalid("", messageOf(mergeError), "YAML");
    }
  }
  if (isDeeperThan(LIMITS.depth, data))
    throw beyondLimits(name, `it is nested more than ${LIMITS.depth} deep`);
  if (typeof data === "object" && data !== null) return { data, warnings };
  throw new GenError(
    "invalid-data",
    `${name} holds a single value, where templates need names`,
    'Write it like {"name": "value"}, or as lines of `name: value`.',
  );
}

function isDeeperThan(levels: number, value: unknown): boolean {
  if (typeof value !== "object" || value === null) return false;
  return Object.values(value).some((inner) => levels === 0 || isDeeperThan(levels - 1, inner));
}

/** The data with each `a.b=value` set in it. */
export function withSettings(data: unknown, settings: readonly string[]): unknown {
  return settings.reduce((old, setting) => {
    const [, key, value = ""] = /^([^=.]+(?:\.[^=.]+)*)=(.*)$/s.exec(setting) ?? [];
    if (!key)
      throw new UsageError(
        "invalid-data",
        `"${setting}" does not set a value`,
        "Write it as --set name=value, or --set a.b=value.",
      );
    return withValue(old, key.split("."), valueOf(value));
  }, data);
}

function withValue(owner: unknown, [key, ...deeper]: string[], value: unknown): unknown {
  if (key === undefined) return value;
  const old = typeof owner === "object" && owner !== null ? owner : {};
  const inner = withValue(
    Object.hasOwn(old, key) ? Reflect.get(old, key) : undefined,
    deeper,
    value,
  );
  return Array.isArray(old) && /^\d{1,4}$/.test(key)
    ? Object.assign([...old], { [key]: inner })
    : { ...old, [key]: inner };
}

/** Text, unless it is a boolean or a number that reads back the same: `1.10` and `007` stay text. */
function valueOf(text: string): unknown {
  if (text === "true" || text === "false") return text === "true";
  return Number.isFinite(Number(text)) && String(Number(text)) === text ? Number(text) : text;
}
