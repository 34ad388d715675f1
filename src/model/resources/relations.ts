import {
  isReference,
  plainField,
  type Reference,
  type ValueField,
  type ValueObject,
} from "../fields/field.js";
import { oncePerModel } from "../model.js";
import { lowerFirst, propertyOf } from "../names/names.js";
import type { Resource } from "./resource.js";

/** A reference, seen from either of its ends. */
export interface Relation {
  /** What this end calls the other, in `?include=`: `author`, or `comments`. */
  readonly name: string;
  /** The resource at the other end. */
  readonly other: Resource;
  readonly field: Reference;
}

export type Lookup = (name: string) => Resource | undefined;

/** A model's resources, with the references between them followed in both directions. */
export interface Graph {
  resource: Lookup;
  valueObject(name: string): ValueObject | undefined;
  parents(resource: Resource): Relation[];
  children(resource: Resource): Relation[];
}

export const BUILT_IN_PROPERTIES = ["id", "createdAt", "updatedAt"];

const generatedId: ValueField = { ...plainField("id", "uuid"), key: true };

/** The field that identifies a record: its natural key, else the generated `id`. */
export function keyOf(resource: Resource): ValueField {
  return naturalKeyOf(resource) ?? generatedId;
}

/** The resource that a reference in a checked model points to. */
export function targetOf(field: Reference, lookup: Lookup): Resource {
  const target = lookup(field.target);
  if (!target) throw new Error(`${field.target} is not in the model`);
  return target;
}

export function naturalKeyOf({ fields }: Resource): ValueField | undefined {
  return fields.find((field): field is ValueField => !isReference(field) && field.key);
}

/** Leaves out references to missing resources, which `checkModel` reports. */
export const graphOf = oncePerModel(({ resources, valueObjects }): Graph => {
  const byName = new Map(resources.map((resource) => [resource.name, resource]));
  const incoming = new Map(resources.map(({ name }) => [name, [] as Omit<Relation, "name">[]]));
  for (const other of resources) {
    for (const field of other.fields.filter(isReference)) {
      incoming.get(field.target)?.push({ other, field });
    }
  }
  return {
    resource: (name) => byName.get(name),
    valueObject: (name) => valueObjects.find((one) => one.name === name),
    parents: ({ fields }) =>
      fields.filter(isReference).flatMap((field) => {
        const other = byName.get(field.target);
        // Every object has a `constructor`, so that key could not be absent when it is not included.
        const name = field.name in Object.prototype ? `${field.name}Record` : field.name;
        return other ? [{ name, other, field }] : [];
      }),
    children: (resource) => named(resource, incoming.get(resource.name) ?? []),
  };
});

/** Whether following references from `start` can lead to `goal`. */
export function leadsTo(
  graph: Graph,
  start: Resource,
  goal: Resource,
  follow: (field: Reference) => boolean = () => true,
): boolean {
  const seen = new Set([start]);
  for (const resource of seen) {
    for (const { other, field } of graph.parents(resource)) if (follow(field)) seen.add(other);
  }
  return seen.has(goal);
}

/** Children go by their plural, with the field's name in front where that alone is unclear. */
function named(parent: Resource, children: Omit<Relation, "name">[]): Relation[] {
  const taken = new Set([
    ...BUILT_IN_PROPERTIES,
    ...parent.fields.flatMap((field) => [field.name, propertyOf(field)]),
  ]);
  return children.map(({ other, field }) => {
    const plain = lowerFirst(other.plural);
    const hasTwin = children.some((child) => child.other === other && child.field !== field);
    let name = other === parent || hasTwin || taken.has(plain) ? field.name + other.plural : plain;
    while (taken.has(name) || name in Object.prototype) name += "List";
    taken.add(name);
    return { name, other, field };
  });
}
