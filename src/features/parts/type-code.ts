// Code that follows from a type in a signature: a zod schema for its JSON, and values of it.

import { pathIn } from "../../model/layout.js";
import type { Model } from "../../model/model.js";
import type { NamedType, NamedTypes } from "../../model/signatures/named-types.js";
import { namesIn, parseType, type Signature, type TypeNode } from "../../model/signatures/parse.js";
import { knownTypes } from "../port/known-types.js";
import type { Imports } from "./imports.js";

/** Code, or undefined where the type has none. */
type Code = string | undefined;

const SCHEMAS: Record<string, string> = {
  any: "z.unknown()",
  boolean: "z.boolean()",
  Date: "z.iso.datetime({ offset: true }).transform((text) => new Date(text))",
  null: "z.null()",
  number: "z.number()",
  object: "z.record(z.string(), z.unknown())",
  unknown: "z.unknown()",
};

const VALUES: Record<string, { empty: string; sample?: string }> = {
  any: { empty: "undefined", sample: '"text"' },
  bigint: { empty: "0n" },
  boolean: { empty: "false", sample: "true" },
  Date: { empty: "new Date()" },
  null: { empty: "null", sample: "null" },
  number: { empty: "0", sample: "1" },
  object: { empty: "{}", sample: "{}" },
  string: { empty: '""', sample: '"text"' },
  Uint8Array: { empty: "new Uint8Array()" },
  undefined: { empty: "undefined" },
  unknown: { empty: "undefined", sample: '"text"' },
  void: { empty: "undefined" },
};

const NOT_JSON = [
  "ArrayBuffer",
  "AsyncIterable",
  "bigint",
  "Blob",
  "Buffer",
  "Iterable",
  "Map",
  "ReadableStream",
  "Set",
  "Uint8Array",
];

export function isNothing({ text }: TypeNode): boolean {
  return text === "void" || text === "undefined";
}

export class TypeCode {
  readonly #types: ReadonlyMap<string, NamedType>;

  constructor(
    readonly model: Model,
    types: NamedTypes,
  ) {
    this.#types = new Map([...knownTypes(model), ...Object.entries(types)]);
  }

  /** Imports the types that a signature names. */
  importTypes({ names }: Signature, imports: Imports): void {
    for (const name of names) {
      const from = this.#types.get(name)?.from;
      if (from) imports.type(name, from);
    }
  }

  isJson(type: TypeNode): boolean {
    const names = new Set(namesIn(type));
    for (const name of names) {
      const meaning = this.#types.get(name)?.is;
      for (const inner of meaning ? namesIn(parseType(meaning)) : []) names.add(inner);
    }
    return !NOT_JSON.some((name) => names.has(name));
  }

  /** Whether one word of a query string can hold it. */
  isScalar(type: TypeNode): boolean {
    const { kind, text, parts } = this.#meaningOf(type, []) ?? type;
    if (kind === "union") return parts.every((part) => /^["']/.test(part.text));
    return ["string", "number", "boolean", "Date"].includes(text);
  }

  isObject(type: TypeNode): boolean {
    if (type.kind === "union") return type.parts.some(isUntrusted);
    const isValueObject = this.model.valueObjects.some(({ name }) => name === type.text);
    return (
      (this.#meaningOf(type, []) ?? type).kind === "object" ||
      (!isValueObject && this.#types.get(type.text)?.schema !== undefined)
    );
  }

  /** A schema that turns JSON into the type. The caller imports `z`. */
  schema(type: TypeNode, imports: Imports, above: readonly string[] = []): Code {
    const inner = (part: TypeNode | undefined): Code => part && this.schema(part, imports, above);
    const item = itemOf(type);
    if (item) return wrapped("z.array(", inner(item), ")");
    if (type.kind === "literal") return `z.literal(${type.text})`;
    if (type.kind === "union") return this.#unionSchema(type.parts, imports, above);
    if (type.kind === "object") {
      const entries = type.members.map(({ name, optional, type: of }) =>
        wrapped(`${name}: `, inner(of), optional ? ".optional()" : ""),
      );
      return wrapped("z.object({ ", joined(entries), " })");
    }
    if (type.kind !== "name") return undefined;

    const {
      name,
      parts: [first, second],
    } = type;
    const meaning = this.#meaningOf(type, above);
    if (meaning) return this.schema(meaning, imports, [...above, name]);
    const { from, schema } = this.#types.get(name) ?? {};
    if (from && schema) {
      imports.value(schema, from);
      const isValueObject = this.model.valueObjects.some((one) => one.name === name);
      return isValueObject
        ? `${schema}.transform((value) => ${imports.value(name, from)}.from(value))`
        : schema;
    }
    if (name === "Untrusted" && from)
      return `${SCHEMAS.object}.transform(${imports.value("untrusted", from)})`;
    if (name === "Readonly") return inner(first);
    if (name === "Record" && first?.text === "string")
      return wrapped("z.record(z.string(), ", inner(second), ")");
    if (name === "Paged")
      return wrapped(
        "z.object({ data: z.array(",
        inner(first),
        "), page: z.number(), perPage: z.number(), total: z.number() })",
      );
    if (name !== "string") return Object.hasOwn(SCHEMAS, name) ? SCHEMAS[name] : undefined;
    imports.value("* as rule", pathIn("domain", "rules"));
    return "rule.text()";
  }

  /** `empty` is the type's value that says nothing. A `sample` is also valid as JSON. */
  value(type: TypeNode, which: "empty" | "sample", above: readonly string[] = []): Code {
    const inner = (part: TypeNode | undefined): Code => part && this.value(part, which, above);
    if (itemOf(type)) return "[]";
    if (type.kind === "literal") return type.text;
    if (type.kind === "union") {
      const absent = type.parts.find(({ text }) => text === "undefined" || text === "null");
      return which === "empty" && absent ? absent.text : type.parts.map(inner).find(Boolean);
    }
    if (type.kind === "object") {
      const required = type.members.filter(({ optional }) => !optional);
      return wrapped(
        "{ ",
        joined(required.map(({ name, type: of }) => wrapped(`${name}: `, inner(of), ""))),
        " }",
      );
    }
    if (type.kind !== "name") return undefined;
    const meaning = this.#meaningOf(type, above);
    if (meaning) return this.value(meaning, which, [...above, type.name]);
    if (type.name === "Readonly") return inner(type.parts[0]);
    if (type.name === "Record" && type.parts[0]?.text === "string") return "{}";
    return Object.hasOwn(VALUES, type.name) && !this.#types.has(type.name)
      ? VALUES[type.name]?.[which]
      : undefined;
  }

  #unionSchema(parts: readonly TypeNode[], imports: Imports, above: readonly string[]): Code {
    const has = (text: string): boolean => parts.some((part) => part.text === text);
    const others = parts.filter((part) => !isNothing(part) && part.text !== "null");
    const all = (members: readonly TypeNode[]): Code => {
      if (members.every(({ text }) => /^["']/.test(text)))
        return `z.enum([${members.map(({ text }) => text).join(", ")}])`;
      const schemas = members.map((member) => this.schema(member, imports, above));
      return schemas.length === 1 ? schemas[0] : wrapped("z.union([", joined(schemas), "])");
    };
    // A service that takes `Untrusted` checks it itself.
    const checked = others.filter((part) => !isUntrusted(part));
    const isTyped =
      checked.length > 0 &&
      checked.every(({ kind, parts: inside }) => kind !== "name" || inside.length === 0);
    const schema =
      others.length === 0
        ? "z.null()"
        : all(
            parts.some(isUntrusted)
              ? isTyped
                ? checked
                : others.filter((one) => !checked.includes(one))
              : others,
          );
    if (has("null"))
      return wrapped("", schema, parts.some(isNothing) ? ".nullish()" : ".nullable()");
    // JSON has only null for what is absent.
    return wrapped(
      "",
      schema,
      parts.some(isNothing) ? ".nullish().transform((value) => value ?? undefined)" : "",
    );
  }

  /** What a name stands for, unless that leads back to itself. */
  #meaningOf(type: TypeNode, above: readonly string[]): TypeNode | undefined {
    const meaning =
      type.kind === "name" && !above.includes(type.name)
        ? this.#types.get(type.name)?.is
        : undefined;
    return meaning === undefined ? undefined : parseType(meaning);
  }
}

function itemOf(type: TypeNode): TypeNode | undefined {
  const isArray =
    type.kind === "array" || (type.kind === "name" && /^(Readonly)?Array$/.test(type.name));
  return isArray ? type.parts[0] : undefined;
}

function wrapped(start: string, code: Code, end: string): Code {
  return code === undefined ? undefined : start + code + end;
}

/** Undefined if any of them is. */
export function joined(codes: readonly Code[]): Code {
  return codes.includes(undefined) ? undefined : codes.join(", ");
}

function isUntrusted({ text }: TypeNode): boolean {
  return /^Untrusted\b/.test(text);
}
