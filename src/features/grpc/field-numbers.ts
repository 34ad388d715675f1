// The numbers of gRPC fields. An old client reads a field by its number, so none is ever reused.

import { isEqual } from "../../model/equal.js";
import { isReference, type Field } from "../../model/fields/field.js";
import { invalid, mapping } from "../../model/file/data-values.js";
import * as shape from "../../model/file/shapes.js";
import type { Shape } from "../../model/file/shapes.js";
import type { Model, Rename } from "../../model/model.js";
import { ofKind } from "../../model/names/named-lists.js";
import { propertyOf } from "../../model/names/names.js";
import { keyOf } from "../../model/resources/keys.js";
import { graphOf, targetOf, type Graph } from "../../model/resources/relations.js";
import { newNameOf, renamedFields } from "../../model/resources/renames.js";
import { hasRoutes, type Resource } from "../../model/resources/resource.js";
import { parseSignature, type TypeNode } from "../../model/signatures/parse.js";
import { inputKeyOf } from "../scaffold/variables/relation.js";

export interface Numbers {
  readonly fields: ReadonlyMap<string, number>;
  readonly retired: readonly number[];
}

/** By message: a resource's name, or `Adapter.method`. */
export type FieldNumbers = ReadonlyMap<string, Numbers>;

export type WireType = "string" | "int32" | "int64" | "double" | "bool" | "bytes";

/** No field's name starts with an underscore. */
const RETIRED = "_retired";
/** `id` and the timestamps have those below. */
const FIRST = 4;
/** Protocol Buffers keeps 19000 and up for itself. */
const LAST = 18_999;

const WIRE_TYPES: Record<string, WireType> = {
  int: "int32",
  bigint: "int64",
  float: "double",
  number: "double",
  bool: "bool",
  boolean: "bool",
  bytes: "bytes",
};

/** Decimals, times and JSON travel as text. */
function wireTypeOf(type: string): WireType {
  return (Object.hasOwn(WIRE_TYPES, type) && WIRE_TYPES[type]) || "string";
}

/** The scalar as which a parameter travels, or undefined for JSON text. A field that is not set is its null. */
export function scalarOf(type: TypeNode): WireType | undefined {
  const texts = (type.kind === "union" ? type.parts : [type])
    .map(({ text }) => (text === "Date" || /^["']/.test(text) ? "string" : text))
    .filter((text) => text !== "null" && text !== "undefined");
  const scalar = ["string", "number", "boolean"].find((one) => texts.every((text) => text === one));
  return scalar === undefined ? undefined : wireTypeOf(scalar);
}

/** As the app's `protoName` spells it. */
export function protoName(property: string): string {
  return property.replaceAll(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`).replaceAll("$", "_");
}

/** A field of a resource's message. */
export interface WireField {
  /** By which its number is recorded. */
  readonly name: string;
  readonly property: string;
  readonly type: WireType;
  readonly isRepeated: boolean;
  readonly note: string;
}

/** Its fields but the hidden ones, and what else its input has. */
export function wireFieldsOf(resource: Resource, graph: Graph): WireField[] {
  const typeOf = (field: Field): WireType =>
    wireTypeOf(
      (isReference(field) ? keyOf(targetOf(field, graph.resource)) : (field.items ?? field)).type,
    );
  const noteOn = (field: Field): string => {
    if (field.name === resource.owner) return "The owner, which the server sets.";
    if (field.access ?? "auto" in field) return "The server sets it.";
    return field.type === "json" && !field.items ? "JSON text." : "";
  };
  const own = resource.fields
    .filter(({ access }) => access !== "hidden")
    .map((field) => ({
      name: field.name,
      property: propertyOf(field),
      type: typeOf(field),
      isRepeated: "items" in field,
      note: noteOn(field),
    }));
  const related = graph.relations(resource).flatMap((relation): WireField | [] => {
    const [{ name }, property] = [relation, inputKeyOf(resource, relation)];
    if (!property) return [];
    return relation.kind === "linked"
      ? {
          name,
          property,
          type: typeOf(relation.far),
          isRepeated: true,
          note: "Sets the links. No reply has it.",
        }
      : {
          name,
          property,
          type: "string",
          isRepeated: false,
          note: "The whole set of rows, as JSON text.",
        };
  });
  return [...own, ...related];
}

export function isServedByGrpc({ protocols, adapters }: Model, resource: Resource): boolean {
  const hasAdapter = adapters.some(
    ({ kind, target }) => kind === "grpc" && target === resource.name,
  );
  return hasAdapter || (protocols.includes("grpc") && hasRoutes(resource));
}

export function hasGrpc({ protocols, adapters }: Model): boolean {
  return protocols.includes("grpc") || adapters.some(({ kind }) => kind === "grpc");
}

/** The wire type of each field, in each message that the app serves. */
function messagesOf(model: Model): Map<string, Map<string, string>> {
  const messages = new Map<string, Map<string, string>>();
  if (!hasGrpc(model)) return messages;
  const graph = graphOf(model);
  for (const resource of model.resources.filter((one) => isServedByGrpc(model, one))) {
    const types = wireFieldsOf(resource, graph).map(
      ({ name, type, isRepeated }) => [name, isRepeated ? `${type}[]` : type] as const,
    );
    messages.set(resource.name, new Map(types));
  }
  for (const adapter of ofKind(model.adapters, "grpc")) {
    for (const { name, parameters } of adapter.methods.map(parseSignature)) {
      const types = new Map(parameters.map((one) => [one.name, scalarOf(one.type) ?? "string"]));
      messages.set(`${adapter.name}.${name}`, types);
    }
  }
  return messages;
}

/** Each of the fields keeps its number or gets a new one, and any other number is retired. */
export function numbered(names: readonly string[], known?: Numbers): Numbers {
  const used = [...(known?.fields.values() ?? []), ...(known?.retired ?? [])];
  let last = Math.max(FIRST - 1, ...used);
  const fields = new Map(names.map((name) => [name, known?.fields.get(name) ?? ++last]));
  const live = new Set(fields.values());
  return {
    fields,
    retired: [...new Set(used)].filter((number) => !live.has(number)).sort((a, b) => a - b),
  };
}

/** `after` with a number for every field. One that goes, or gets another wire type, retires its number. */
export function withFieldNumbers(
  before: Model,
  after: Model,
  renames: readonly Rename[] = [],
): Model {
  if (!hasGrpc(after) && after.fieldNumbers.size === 0) return after;
  const [old, current] = [messagesOf(before), messagesOf(after)];
  const oldNames = new Map(
    [...before.fieldNumbers.keys(), ...old.keys()].map((name) => [newNameOf(name, renames), name]),
  );
  const fieldNumbers = new Map<string, Numbers>();
  for (const [message, types] of current) {
    const oldName = oldNames.get(message) ?? message;
    const earlier = before.fieldNumbers.get(oldName);
    const written = after.fieldNumbers.get(message) ?? after.fieldNumbers.get(oldName);
    const newNames = new Map(renamedFields(oldName, renames));
    const kept = [...((written ?? earlier)?.fields ?? [])].flatMap(([field, number]) => {
      // In a file edited by hand, the entry may have its new name already.
      const name = earlier?.fields.get(field) === number ? (newNames.get(field) ?? field) : field;
      const oldType = old.get(oldName)?.get(field);
      return oldType === undefined || oldType === types.get(name) ? [[name, number] as const] : [];
    });
    const retired = [earlier, written].flatMap((one) =>
      one ? [...one.fields.values(), ...one.retired] : [],
    );
    fieldNumbers.set(message, numbered([...types.keys()], { fields: new Map(kept), retired }));
  }
  // What is not served now may be again. Numbers that would be given afresh need not be kept for that.
  for (const [message, numbers] of after.fieldNumbers) {
    const isResource = after.resources.some(({ name }) => name === message);
    const isAsNew = isEqual(
      [...numbers.fields.values()],
      [...numbered([...numbers.fields.keys()]).fields.values()],
    );
    if (isResource && !current.has(message) && (!isAsNew || numbers.retired.length > 0))
      fieldNumbers.set(message, numbers);
  }
  return { ...after, fieldNumbers };
}

const NUMBERS: Shape<Numbers> = {
  schema: { type: ["object", "null"], additionalProperties: { type: ["integer", "array"] } },
  read(data, keys) {
    const message = keys.at(-1);
    const seen = new Set<number>();
    const read = (typed: unknown, key: string): number => {
      const number = Number(typed);
      if (Number.isInteger(number) && number >= FIRST && number <= LAST && !seen.has(number))
        return (seen.add(number), number);
      const hint = `Give it one from ${FIRST} to ${LAST} that no field of ${message} has had, or remove the line to have gen choose.`;
      throw invalid(
        [...keys, key],
        `${message} cannot use the field number ${String(typed)}`,
        hint,
      );
    };
    const entry = mapping(data, keys);
    const retired = [entry.get(RETIRED) ?? []].flat().map((number) => read(number, RETIRED));
    entry.delete(RETIRED);
    return {
      fields: new Map(Array.from(entry, ([name, number]) => [name, read(number, name)])),
      retired,
    };
  },
  write: ({ fields, retired }) => ({
    ...Object.fromEntries(fields),
    ...(retired.length > 0 && { [RETIRED]: retired }),
  }),
};

export const FIELD_NUMBERS = shape.converted(
  shape.dictionary("The numbers of gRPC fields, by message", NUMBERS),
  (all): FieldNumbers => new Map(Object.entries(all)),
  (all) =>
    Object.fromEntries(
      [...all]
        .filter(([, { fields, retired }]) => fields.size + retired.length > 0)
        .sort(([a], [b]) => (a < b ? -1 : 1)),
    ),
);
