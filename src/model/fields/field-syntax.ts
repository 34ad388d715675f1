// Reads `name[:type][:modifier…]`, on the command line and in `.gen.yaml`.

import { GenError, UsageError } from "../errors.js";
import { canonicalMember } from "../names/names.js";
import { quotedInSpec, quotesProblem } from "../text/quotes.js";
import { shellWord } from "../text/typed-line.js";
import { settable } from "./existing-rows.js";
import { typeGuesses } from "./field-guesses.js";
import { checkList, checkValueField, invalidField } from "./field-rules.js";
import { FIELD_TYPES, isMade, mustBeGiven, TYPE_ALIASES } from "./field-types.js";
import {
  isMany,
  isValue,
  plainField,
  type Field,
  type Member,
  type ValueField,
  type ValueObject,
  type ValueType,
} from "./field.js";
import {
  allowOnly,
  columnModifiers,
  FLAGS,
  FOR_ACCOUNTS,
  FOR_COLUMNS,
  isLaterModifier,
  isModifier,
  readModifiers,
  SETTINGS,
  typeOf,
  valueOf,
  wordOf,
  type Modifiers,
} from "./modifiers.js";
import { many, reference, type FieldScope } from "./relation-syntax.js";

export type { FieldScope };

/** The types that gen 0.1.0 lacked. A value object that has such a name keeps it. */
export const LATER_TYPES = ["bytes", "many"];

export const TYPE_WORDS = [
  ...Object.keys(FIELD_TYPES),
  "references",
  "many",
  ...TYPE_ALIASES.keys(),
];

const FOR_VALUES = [
  ...FOR_COLUMNS,
  ...FOR_ACCOUNTS,
  "default",
  "min",
  "max",
  "precision",
  "scale",
  "auto",
  "list",
];

export function parseMember(spec: string, scope: FieldScope): Member {
  checkCharacters(spec, scope);
  // In a stored `default=a:list`, the colon is part of the default if it can be.
  if (scope.isStored && /default=.*:/i.test(spec)) {
    try {
      return readSpec(spec, scope, (part) => isModifier(part) && !isLaterModifier(part));
    } catch (error) {
      if (!(error instanceof GenError)) throw error;
    }
  }
  return readSpec(spec, scope, isModifier);
}

/** For where there is no resource that could have a `many`. */
export function parseField(spec: string, scope: FieldScope): Field {
  const member = parseMember(spec, scope);
  if (!isMany(member)) return member;
  throw invalidField(spec, "only a resource can have a many", "Add it with `gen g attribute`.");
}

/** A field of something that has no table: a value object, a validator or a mapper. */
export function parsePlainField(spec: string, { isStored = false } = {}): ValueField {
  const field = parseField(spec, { owner: "", resourceNamed: () => undefined, isStored });
  if (isValue(field) && (field.signup ?? field.profile))
    throw invalidField(spec, "signup and profile are for the fields of User", "Remove that.");
  const isStoredApart = field.key || field.unique || field.index || field.column || field.access;
  if (isValue(field) && !isStoredApart && !isMade(field) && !field.items && field.type !== "bytes")
    return field;
  const hint =
    "Keys, indexes, references, lists, bytes and made values belong to an entity's fields.";
  throw invalidField(spec, "this field is only a value, and is not stored by itself", hint);
}

function checkCharacters(spec: string, { isStored }: FieldScope): void {
  if (/[\p{Cc}\p{Cs}\u2028\u2029]/u.test(spec))
    throw invalidField(
      JSON.stringify(spec),
      "a field cannot hold a control character",
      "Remove it.",
    );
  const quoted = !isStored && quotedInSpec(spec);
  if (quoted) {
    const hint = `Leave them out. For a value with a space, put straight quotes around the whole field, as in "status:enum=on hold,done". JSON needs straight ones too.`;
    throw invalidField(spec, quotesProblem(quoted), hint);
  }
}

function readSpec(spec: string, scope: FieldScope, endsDefault: typeof isModifier): Member {
  const member = readParts(spec, scope, endsDefault);
  if (isValue(member) && member.signup && mustBeGiven(member))
    return { ...member, optional: true, signup: "required" };
  return !isMany(member) && member.access ? settable(member) : member;
}

function readParts(spec: string, scope: FieldScope, endsDefault: typeof isModifier): Member {
  const [typedName = "", ...parts] = spec.split(":");
  const name = canonicalMember(typedName.trim(), "field");
  const [first = "", second = ""] = parts;
  const after = (count: number): Modifiers => readModifiers(spec, parts.slice(count), endsDefault);
  const isManyWord = (part: string): boolean => part.trim().toLowerCase() === "many";

  if (!first.includes("=") && typeOf(second)?.type === "references")
    return reference({ spec, name, target: first.trim() }, after(2), scope);
  if (!first.includes("=") && isManyWord(second))
    return many({ spec, name, target: first.trim() }, after(2), scope);

  const named = typeOf(first);
  const word = first.replaceAll(/[\s_-]/g, "").toLowerCase();
  const isFree =
    LATER_TYPES.includes(word) || isLaterModifier(first) || !(named ?? isModifier(first));
  const object = isFree && scope.valueObjects?.find((one) => one.name.toLowerCase() === word);
  if (object) return objectField(spec, name, object, after(1));
  if (isManyWord(first)) return many({ spec, name, target: undefined }, after(1), scope);
  if (!named && parts.length > 0 && !isModifier(first)) throw unknownType(spec, scope);

  const modifiers = after(named ? 1 : 0);
  const { type, min } = named ?? { type: "string" };
  if (type === "references") return reference({ spec, name, target: undefined }, modifiers, scope);
  if (wordOf(first) === "slug") return slugField(spec, name, valueOf(first), modifiers);

  const values = type === "enum" ? valueOf(first).split(",") : undefined;
  return (modifiers.has("list") ? checkList : checkValueField)(spec, {
    ...valueField(spec, name, type, modifiers),
    // A counter starts at 1.
    min: modifiers.has("auto") ? modifiers.get("min") : (modifiers.get("min") ?? min),
    values: values?.map((value) => value.trim()),
  });
}

function valueField(spec: string, name: string, type: ValueType, modifiers: Modifiers): ValueField {
  const stray = [...modifiers.keys()].find((word) => !FOR_VALUES.includes(word));
  if (stray) {
    const place = stray === "through" || stray === "table" ? "a many" : "references";
    const word = SETTINGS.includes(stray) ? `${stray}=` : stray;
    throw invalidField(spec, `${word} is for ${place}`, "Remove it.");
  }
  // Adding 0 turns -0 into 0.
  const count = (word: string): number | undefined =>
    modifiers.has(word) ? Number(modifiers.get(word) || Number.NaN) + 0 : undefined;
  return {
    name,
    type,
    ...columnModifiers(modifiers),
    ...(modifiers.has("auto") && { auto: true }),
    ...(modifiers.has("signup") && { signup: "asked" }),
    ...(modifiers.has("profile") && { profile: true }),
    default: modifiers.get("default"),
    max: modifiers.get("max"),
    precision: count("precision"),
    scale: count("scale"),
  };
}

function slugField(spec: string, name: string, source: string, modifiers: Modifiers): ValueField {
  allowOnly(spec, modifiers, ["required", "unique", "readonly", "column"], "a slug");
  if (source.trim() === "")
    throw invalidField(
      spec,
      "a slug is made from another field",
      `Name it, as in ${name}:slug=title.`,
    );
  const slug = canonicalMember(source.trim(), "field");
  return { ...valueField(spec, name, "string", modifiers), unique: true, slug };
}

function objectField(
  spec: string,
  name: string,
  object: ValueObject,
  modifiers: Modifiers,
): ValueField {
  const [inner, second] = object.fields;
  const isComposite = !inner || second !== undefined;
  const [allowed, hint] = isComposite
    ? [
        ["optional", "required", "readonly", "hidden", "profile", "column"],
        "It has several fields, and takes only optional.",
      ]
    : [[...FOR_COLUMNS, ...FOR_ACCOUNTS, "default"], "Its rules stand in the value object."];
  allowOnly(spec, modifiers, allowed, `a field of ${object.name}`, hint);
  const { type, min, max, precision, scale, values } = isComposite
    ? plainField(name, "json")
    : inner;
  const own = valueField(spec, name, type, modifiers);
  const field = { ...own, min, max, precision, scale, values, object: object.name };
  const enums = object.fields.flatMap((one) => (one.values ? [[one.name, one.values]] : []));
  const hasEnums = isComposite && enums.length > 0;
  return checkValueField(spec, hasEnums ? { ...field, enums: Object.fromEntries(enums) } : field);
}

function unknownType(spec: string, scope: FieldScope): UsageError {
  const [name = "", word = "", ...rest] = spec.split(":");
  const objects = scope.valueObjects?.map((one) => one.name) ?? [];
  const types = `The types are ${[...Object.keys(FIELD_TYPES), "slug=FIELD", ...objects].join(", ")}, many and references.`;
  const refusal = (advice: string): UsageError =>
    new UsageError(
      "unknown-field-type",
      `"${word}" is not a field type (in ${spec})`,
      advice + types,
    );
  if (word.trim() === "") return refusal(`Put no space after the colon, as in ${name}:string. `);
  if (wordOf(word) === "slug")
    return refusal(`Name the field that it is made from, as in ${name}:slug=title. `);

  // A guess is not guessed at again.
  const isValid = (one: string): boolean => {
    const [, type = ""] = one.split(":");
    try {
      return Boolean(
        (typeOf(type) ?? (isModifier(type) || type === "many")) && parseMember(one, scope),
      );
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
