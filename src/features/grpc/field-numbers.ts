// The numbers of gRPC fields. An old client reads a field by its number, so none is ever reused.

import { isEqual } from "../../model/equal.js";
import { isReference, type Field } from "../../model/fields/field.js";
import { invalid, mapping } from "../../model/file/data-values.js";
import * as shape from "../../model/file/shapes.js";
import type { Shape } from "../../model/file/shapes.js";
import type { Model, Rename } from "../../model/model.js";
import { ofKind } from "../../model/names/named-lists.js";
import { graphOf, keyOf, targetOf, type Graph } from "../../model/resources/relations.js";
import { newNameOf, renamedFields } from "../../model/resources/renames.js";
import { hasRoutes, type Resource } from "../../model/resources/resource.js";
import { parseSignature, type TypeNode } from "../../model/signatures/parse.js";

export interface Numbers {
  readonly fields: ReadonlyMap<string, number>;
  readonly retired: readonly number[];
}

/** By message: a resource's name, or `Adapter.method`. */
export type FieldNumbers = ReadonlyMap<string, Numbers>;

export type WireType = "string" | "int32" | "int64" | "double" | "bool";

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

export function wireTypeOfField(field: Field, graph: Graph): WireType {
  return wireTypeOf(isReference(field) ? keyOf(targetOf(field, graph.resource)).type : field.type);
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
function messagesOf(model: Model): Map<string, Map<string, WireType>> {
  const messages = new Map<string, Map<string, WireType>>();
  if (!hasGrpc(model)) return messages;
  const graph = graphOf(model);
  for (const { name, fields } of model.resources.filter((one) => isServedByGrpc(model, one)))
    messages.set(name, new Map(fields.map((field) => [field.name, wireTypeOfField(field, graph)])));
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
