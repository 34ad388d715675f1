// Each function reads a default as typed, by the same rule that the generated app applies to
// input. It gives the value as the app would store it, or undefined.

import type { Value } from "./field.js";

const DEEPEST_JSON = 64;

export function parseEmail(text: string): string | undefined {
  const word = String.raw`[^\p{C}\p{Z}"(),.:;<>@[\\\]]+`;
  const letter = String.raw`(?:[a-zA-Z\d]|[^\p{ASCII}\p{C}\p{Z}])`;
  const label = `${letter}(?:${letter}|-)*`;
  const address = `^${word}(\\.${word})*@(${label}\\.)+(?!\\d+$)${label}${letter}$`;
  return new RegExp(address, "u").test(text) ? text : undefined;
}

export function parseUrl(text: string): string | undefined {
  return /^https?:\/\/\S+$/.test(text) && URL.canParse(text) ? text : undefined;
}

export function parseUuid(text: string): string | undefined {
  return /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(text) ? text.toLowerCase() : undefined;
}

export function parseFloatingPoint(text: string): number | undefined {
  const isNumber = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text);
  return isNumber && Number.isFinite(Number(text)) ? Number(text) : undefined;
}

export function parseBool(text: string): boolean | undefined {
  const word = text.toLowerCase();
  return word === "true" ? true : word === "false" ? false : undefined;
}

export function parseDate(text: string): string | undefined {
  if (!/^(?!0000)\d{4}-\d\d-\d\d$/.test(text)) return undefined;
  // Date turns 30 February into a day in March, which the comparison catches.
  return new Date(text).toJSON()?.startsWith(text) ? text : undefined;
}

export function parseTime(text: string): string | undefined {
  const [, day] = /^(.{10})T\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:\d\d)$/.exec(text) ?? [];
  const utc: string | null = day && parseDate(day) ? new Date(text).toJSON() : null;
  return utc && parseDate(utc.slice(0, 10)) ? utc : undefined;
}

export function parseJson(text: string): Value | undefined {
  try {
    const value: Value = JSON.parse(text);
    return value !== null && isStorable(value, 0) ? value : undefined;
  } catch {
    return undefined;
  }
}

function isStorable(value: Value, depth: number): boolean {
  if (typeof value === "string") return !value.includes("\0") && !/\p{Cs}/u.test(value);
  if (typeof value === "number") return Number.isFinite(value);
  if (typeof value !== "object" || value === null) return true;
  const inner = [...Object.keys(value), ...Object.values(value)];
  return depth < DEEPEST_JSON && inner.every((one) => isStorable(one, depth + 1));
}

/** A list in JSON, or its items with commas between. */
export function parseList(
  text: string,
  parseItem: (text: string) => Value | undefined,
): Value[] | undefined {
  const json = parseJson(text);
  const texts = Array.isArray(json) ? json.map(String) : text.split(",").filter(Boolean);
  const items = texts.flatMap((item) => parseItem(item) ?? []);
  return items.length === texts.length ? items : undefined;
}
