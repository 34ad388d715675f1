// Reads `name[:type][:modifier…]`, on the command line and in `.gen.yaml`.

import { UsageError } from "../errors.js";
import { canonicalMember, canonicalName, lowerFirst, singularOf } from "../names/names.js";
import { nearest, suggest } from "../nearest.js";
import { quotedInSpec, quotesProblem } from "../text/quotes.js";
import { shellWord } from "../text/typed-line.js";
import { respelled, typeGuesses } from "./field-guesses.js";
import { checkValueField, invalidField } from "./field-rules.js";
import { FIELD_TYPES, TYPE_ALIASES } from "./field-types.js";
import {
  isReference,
  ON_DELETE,
  plainField,
  usualOnDelete,
  type Field,
  type Reference,
  type ValueField,
  type ValueObject,
  type ValueType,
} from "./field.js";

export const TYPE_WORDS = [...Object.keys(FIELD_TYPES), "references", ...TYPE_ALIASES.keys()];
const FLAGS = ["optional", "required", "not_null", "unique", "index", "key"];
const SETTINGS = ["default", "min", "max", "precision", "scale", "on_delete"];

/** Modifiers by their lower-case word. A flag's value is the empty string. */
type Modifiers = ReadonlyMap<string, string>;

/** What a field needs to know of the resources around it. */
export interface FieldScope {
  /** The resource that the field belongs to. */
  readonly owner: string;
  /** The name of the resource that a canonical word stands for, if there is one. */
  resourceNamed(word: string): string | undefined;
  readonly valueObjects?: readonly ValueObject[];
  /** The spec comes from a model, which may have been applied with quotes in its values. */
  readonly isStored?: boolean;
}

export function parseField(spec: string, scope: FieldScope): Field {
  if (/[\p{Cc}\p{Cs}\u2028\u2029]/u.test(spec)) {
    throw invalidField(
      JSON.stringify(spec),
      "a field cannot hold a control character",
      "Remove it.",
    );
  }
  const quoted = !scope.isStored && quotedInSpec(spec);
  if (quoted) {
    const hint = `Leave them out. For a value with a space, put straight quotes around the whole field, as in "status:enum=on hold,done". JSON needs straight ones too.`;
    throw invalidField(spec, quotesProblem(quoted), hint);
  }
  const [typedName = "", ...parts] = spec.split(":");
  const name = canonicalMember(typedName.trim(), "field");
  const [first = "", second = ""] = parts;

  if (!first.includes("=") && typeOf(second)?.type === "references") {
    return reference(spec, name, first.trim(), readModifiers(spec, parts.slice(2)), scope);
  }
  const named = typeOf(first);
  if (!named && parts.length > 0 && !isModifier(first)) {
    const { valueObjects = [] } = scope;
    const word = first.replaceAll(/[\s_-]/g, "").toLowerCase();
    const object = valueObjects.find((one) => one.name.toLowerCase() === word);
    if (!object) throw unknownType(spec, scope);
    return objectField(spec, name, object, readModifiers(spec, parts.slice(1)));
  }
  const modifiers = readModifiers(spec, named ? parts.slice(1) : parts);
  const { type, min } = named ?? { type: "string" };
  if (type === "references") return reference(spec, name, undefined, modifiers, scope);

  const values = type === "enum" ? valueOf(first).split(",") : undefined;
  return checkValueField(spec, {
    ...valueField(spec, name, type, modifiers),
    min: modifiers.get("min") ?? min,
    values: values?.map((value) => value.trim()),
  });
}

/** A field of something that has no table: a value object, a validator or a mapper. */
export function parsePlainField(spec: string, { isStored = false } = {}): ValueField {
  const field = parseField(spec, { owner: "", resourceNamed: () => undefined, isStored });
  if (!isReference(field) && !field.key && !field.unique && !field.index) return field;
  const hint = "Keys, indexes and references belong to an entity's fields.";
  throw invalidField(spec, "this field is only a value, and is not stored by itself", hint);
}

/** Splits `--fields` at the commas that start a field, and not at those inside a value. */
export function splitFieldList(list: string): string[] {
  const specs: string[] = [];
  for (const item of list.split(",")) {
    const open = specs.at(-1) ?? "";
    const [, first = "", second = ""] = item.split(":");
    const hasType = typeOf(first) !== undefined || typeOf(second)?.type === "references";
    const inValue =
      /:enum=[^:]*$|\{[^}]*$|:[a-z]+\(\d+$/i.test(open) || hasOpenQuoteOrBracket(open);
    if (inValue && !hasType) specs[specs.length - 1] = `${open},${item}`;
    else if (item.trim() !== "") specs.push(item.trimStart());
  }
  return specs.map((spec) => spec.trimEnd());
}

/** The fields in one argument. Only a comma that could be no part of a single field starts another. */
export function splitArgument(argument: string): string[] {
  const [head = "", ...rest] = argument.split(/(?=:\s*default=)/i);
  const specs = splitFieldList(head);
  // `title:string,unique` is more likely one field, and is left for the error that says so.
  if (
    !head.includes(",") ||
    specs.slice(1).some((spec) => isModifier(spec.split(":")[0] ?? "") && !spec.includes(":"))
  )
    return [argument];
  return specs.map((spec, index) => (index === specs.length - 1 ? spec + rest.join("") : spec));
}

/** Whether a JSON default has been cut short by a comma. */
function hasOpenQuoteOrBracket(spec: string): boolean {
  const count = (pattern: RegExp): number => spec.match(pattern)?.length ?? 0;
  return /:json:/i.test(spec) && (count(/[[{]/g) > count(/[\]}]/g) || count(/"/g) % 2 === 1);
}

function wordOf(part: string): string {
  return (part.split("=")[0] ?? "").trim().toLowerCase().replaceAll("-", "_");
}

function valueOf(part: string): string {
  return part.includes("=") ? part.slice(part.indexOf("=") + 1) : "";
}

function isValueType(word: string): word is ValueType {
  return Object.hasOwn(FIELD_TYPES, word);
}

function typeOf(part: string): { type: Field["type"]; min?: string } | undefined {
  const word = wordOf(part);
  if (part.includes("=") && word !== "enum") return undefined;
  return word === "references" || isValueType(word) ? { type: word } : TYPE_ALIASES.get(word);
}

function isModifier(part: string): boolean {
  return (part.includes("=") ? SETTINGS : FLAGS).includes(wordOf(part));
}

function readModifiers(spec: string, parts: string[]): Modifiers {
  const modifiers = new Map<string, string>();
  for (const part of withDefaultJoined(parts)) {
    if (!isModifier(part)) throw unknownModifier(spec, part);
    const word = wordOf(part) === "not_null" ? "required" : wordOf(part);
    if (modifiers.has(word)) throw invalidField(spec, `${word} is given twice`, "Give it once.");
    modifiers.set(word, word === "default" ? valueOf(part) : valueOf(part).trim());
  }
  if (modifiers.has("optional") && modifiers.has("required")) {
    throw invalidField(spec, "a field cannot be both optional and required", "Keep one of them.");
  }
  return modifiers;
}

/** `default=` takes the rest, colons too, less any modifiers at the end. */
function withDefaultJoined(parts: string[]): string[] {
  const start = parts.findIndex((part) => isModifier(part) && wordOf(part) === "default");
  if (start === -1) return parts;
  const lastPiece = parts.findLastIndex((part) => !isModifier(part));
  const end = Math.max(start, lastPiece) + 1;
  return [...parts.slice(0, start), parts.slice(start, end).join(":"), ...parts.slice(end)];
}

function valueField(spec: string, name: string, type: ValueType, modifiers: Modifiers): ValueField {
  if (modifiers.has("on_delete")) {
    throw invalidField(spec, "on_delete= is for references", "Remove it.");
  }
  const count = (word: string): number | undefined =>
    modifiers.has(word) ? Number(modifiers.get(word) || Number.NaN) : undefined;
  const key = modifiers.has("key");
  return {
    ...plainField(name, type),
    optional: modifiers.has("optional"),
    // A key is unique and indexed already, and a unique field is indexed.
    unique: modifiers.has("unique") && !key,
    index: modifiers.has("index") && !modifiers.has("unique") && !key,
    key,
    default: modifiers.get("default"),
    max: modifiers.get("max"),
    precision: count("precision"),
    scale: count("scale"),
  };
}

function objectField(
  spec: string,
  name: string,
  object: ValueObject,
  modifiers: Modifiers,
): ValueField {
  const [inner, second] = object.fields;
  const isComposite = !inner || second !== undefined;
  const refused = isComposite
    ? [...SETTINGS, "key", "unique", "index"]
    : SETTINGS.filter((word) => word !== "default");
  const stray = refused.find((word) => modifiers.has(word));
  if (stray) {
    const hint = isComposite
      ? "It has several fields, and takes only optional."
      : "Its rules stand in the value object.";
    throw invalidField(spec, `a field of ${object.name} cannot have ${stray}`, hint);
  }
  const { type, min, max, precision, scale, values } = isComposite
    ? plainField(name, "json")
    : inner;
  const own = valueField(spec, name, type, modifiers);
  const field = { ...own, min, max, precision, scale, values, object: object.name };
  const enums = object.fields.flatMap((one) => (one.values ? [[one.name, one.values]] : []));
  const hasEnums = isComposite && enums.length > 0;
  return checkValueField(spec, hasEnums ? { ...field, enums: Object.fromEntries(enums) } : field);
}

function reference(
  spec: string,
  typedName: string,
  typedTarget: string | undefined,
  modifiers: Modifiers,
  scope: FieldScope,
): Reference {
  const stray = ["key", ...SETTINGS].find((word) => word !== "on_delete" && modifiers.has(word));
  if (stray) {
    const hint = stray === "key" ? "For one record per parent, use unique." : "Remove it.";
    throw invalidField(spec, `a reference cannot have ${stray}`, hint);
  }
  const name = typedName.replace(/(?<=.)(Id)+$/, "");
  const word = canonicalName(typedTarget ?? name, "resource");
  const target = scope.resourceNamed(word) ?? singularOf(word);

  // The first record would have nothing to point to, so a reference to itself is optional.
  if (target === scope.owner && modifiers.has("required")) {
    const problem = "a reference to its own resource cannot be required";
    throw invalidField(spec, problem, "The first record has nothing to point to. Use optional.");
  }
  const optional = modifiers.has("optional") || target === scope.owner;

  const typedAction = modifiers.get("on_delete")?.toLowerCase() ?? usualOnDelete(optional);
  const onDelete = ON_DELETE.find((action) => action === typedAction);
  if (!onDelete) {
    const problem = `"${typedAction}" is not a value of on_delete=`;
    throw invalidField(spec, problem, suggest(typedAction, ON_DELETE));
  }
  if (onDelete === "nullify" && !optional) {
    throw invalidField(spec, "a required reference cannot be nullified", `Use ${spec}:optional.`);
  }
  return {
    name: typedTarget === undefined && !target.endsWith("Id") ? lowerFirst(target) : name,
    type: "references",
    optional,
    unique: modifiers.has("unique"),
    index: false,
    target,
    onDelete,
  };
}

function unknownType(spec: string, scope: FieldScope): UsageError {
  const [name = "", word = "", ...rest] = spec.split(":");
  const objects = scope.valueObjects?.map((one) => one.name) ?? [];
  const types = `The types are ${[...Object.keys(FIELD_TYPES), ...objects].join(", ")} and references.`;
  const refusal = (advice: string): UsageError =>
    new UsageError(
      "unknown-field-type",
      `"${word}" is not a field type (in ${spec})`,
      advice + types,
    );
  if (word.trim() === "") return refusal(`Put no space after the colon, as in ${name}:string. `);

  // A guess is not guessed at again.
  const isValid = (one: string): boolean => {
    const [, type = ""] = one.split(":");
    try {
      return Boolean((typeOf(type) ?? isModifier(type)) && parseField(one, scope));
    } catch {
      return false;
    }
  };
  const words = { types: TYPE_WORDS, flags: FLAGS, settings: SETTINGS };
  const meant = typeGuesses(name, word, words)
    .map((start) => [start, ...rest].join(":"))
    .filter((one) => one.includes("…") || isValid(one));
  if (meant.length > 0) return refusal(`Did you mean ${meant.join(" or ")}? `);
  const several = spec.split(/[\s,]+/).filter(Boolean);
  if (several.length > 1 && several.every((one) => !one.includes(":") || isValid(one)))
    return refusal(`Give each field by itself, as in ${several.map(shellWord).join(" ")}. `);
  return refusal("");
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
