// What follows the type in a field's spec.

import { UsageError } from "../errors.js";
import { checkSpelling } from "../names/spellings.js";
import { nearest } from "../nearest.js";
import { respelled } from "./field-guesses.js";
import { invalidField } from "./field-rules.js";
import { FIELD_TYPES, TYPE_ALIASES } from "./field-types.js";
import type { Field, ValueType } from "./field.js";

/** Those that gen 0.1.0 lacked. It took them for the end of a default. */
const LATER =
  /^(auto|list|readonly|hidden|signup|profile|one|nested|column|inverse|through|table)$/;

export const FLAGS = [
  "optional",
  "required",
  "not_null",
  "unique",
  "index",
  "key",
  "auto",
  "list",
  "readonly",
  "hidden",
  "signup",
  "profile",
  "one",
  "nested",
];
export const SETTINGS = [
  "default",
  "min",
  "max",
  "precision",
  "scale",
  "on_delete",
  "column",
  "inverse",
  "through",
  "table",
];

/** What any field with a column can have. */
export const FOR_COLUMNS = [
  "optional",
  "required",
  "unique",
  "index",
  "key",
  "readonly",
  "hidden",
  "column",
];

/** What only a field of User can have. */
export const FOR_ACCOUNTS = ["signup", "profile"];

/** Modifiers by their lower-case word. A flag's value is the empty string. */
export type Modifiers = ReadonlyMap<string, string>;

export function wordOf(part: string): string {
  return (part.split("=")[0] ?? "").trim().toLowerCase().replaceAll("-", "_");
}

export function valueOf(part: string): string {
  return part.includes("=") ? part.slice(part.indexOf("=") + 1) : "";
}

export function isModifier(part: string): boolean {
  return (part.includes("=") ? SETTINGS : FLAGS).includes(wordOf(part));
}

export function isLaterModifier(part: string): boolean {
  return isModifier(part) && LATER.test(wordOf(part));
}

/** `endsDefault` says which parts at the end are no piece of a default. */
export function readModifiers(spec: string, parts: string[], endsDefault = isModifier): Modifiers {
  const modifiers = new Map<string, string>();
  for (const part of withDefaultJoined(parts, endsDefault)) {
    if (!isModifier(part)) throw unknownModifier(spec, part);
    const word = wordOf(part) === "not_null" ? "required" : wordOf(part);
    if (modifiers.has(word)) throw invalidField(spec, `${word} is given twice`, "Give it once.");
    modifiers.set(word, word === "default" ? valueOf(part) : valueOf(part).trim());
  }
  for (const pair of EXCLUSIVE) {
    if (pair.every((word) => modifiers.has(word)))
      throw invalidField(spec, `a field cannot be both ${pair.join(" and ")}`, "Keep one of them.");
  }
  return modifiers;
}

const EXCLUSIVE = [
  ["optional", "required"],
  ["readonly", "hidden"],
  ["signup", "readonly"],
  ["signup", "hidden"],
  ["profile", "hidden"],
  ["key", "readonly"],
  ["key", "hidden"],
  ["one", "nested"],
  ["nested", "readonly"],
];

/** Refuses any other than these. `what` is such as "a reference". */
export function allowOnly(
  spec: string,
  modifiers: Modifiers,
  allowed: readonly string[],
  what: string,
  hint = "Remove it.",
): void {
  const stray = [...modifiers.keys()].find((word) => !allowed.includes(word));
  if (stray) throw invalidField(spec, `${what} cannot have ${stray}`, hint);
}

/** What `FOR_COLUMNS` say. */
export function columnModifiers(modifiers: Modifiers): Omit<Field, "name" | "type"> {
  const [key, unique] = [modifiers.has("key"), modifiers.has("unique")];
  const access = (["readonly", "hidden"] as const).find((word) => modifiers.has(word));
  const column = modifiers.get("column");
  return {
    optional: modifiers.has("optional"),
    // A key is unique and indexed already, and a unique field is indexed.
    unique: unique && !key,
    index: modifiers.has("index") && !unique && !key,
    key,
    ...(access && { access }),
    ...(column !== undefined && { column: checkSpelling(column, "column") }),
  };
}

/** `default=` takes the rest, colons too, less any modifiers at the end. */
function withDefaultJoined(parts: string[], endsDefault: typeof isModifier): string[] {
  const start = parts.findIndex((part) => isModifier(part) && wordOf(part) === "default");
  if (start === -1) return parts;
  const lastPiece = parts.findLastIndex((part) => !endsDefault(part));
  const end = Math.max(start, lastPiece) + 1;
  return [...parts.slice(0, start), parts.slice(start, end).join(":"), ...parts.slice(end)];
}

function unknownModifier(spec: string, part: string): UsageError {
  const near = nearest(wordOf(part), [...FLAGS, ...SETTINGS]);
  const all = [...FLAGS, ...SETTINGS.map((word) => `${word}=`)].join(", ");
  return new UsageError(
    "unknown-modifier",
    `"${part}" is not a modifier (in ${spec})`,
    typeOf(part)
      ? "The type comes once, right after the name, as in title:string:optional."
      : `${near ? `Did you mean ${respelled(part, near, SETTINGS)}? ` : ""}The modifiers are ${all}.`,
  );
}

/** The type that a part of a spec names, with the bound that it implies. */
export function typeOf(part: string): { type: Field["type"]; min?: string } | undefined {
  const word = wordOf(part);
  if (part.includes("=")) {
    return word === "enum" ? { type: word } : word === "slug" ? { type: "string" } : undefined;
  }
  return word === "references" || isValueType(word) ? { type: word } : TYPE_ALIASES.get(word);
}

function isValueType(word: string): word is ValueType {
  return Object.hasOwn(FIELD_TYPES, word);
}

/** Whether a spec has a type, and so cannot be the rest of another's value. */
export function namesType(spec: string): boolean {
  const [, first = "", second = ""] = spec.split(":");
  const isRelation =
    typeOf(second)?.type === "references" || [first, second].map(wordOf).includes("many");
  return isRelation || typeOf(first) !== undefined;
}
