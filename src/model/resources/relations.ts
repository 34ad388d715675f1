// A model's relations, each in both directions and with the name that each end has for it.

import { isReference, type Many, type Reference, type ValueObject } from "../fields/field.js";
import { oncePerModel } from "../model.js";
import { lowerFirst, propertyOf, singularOf, upperFirst } from "../names/names.js";
import { endsOf, linkTableOf } from "./links.js";
import { USER, type Resource } from "./resource.js";

interface End {
  /** What this end calls the other, in `?include=`: `author`, or `comments`. */
  readonly name: string;
  /** The resource at the other end. */
  readonly other: Resource;
}

/** A reference, seen from either of its ends. */
export interface Relation extends End {
  readonly kind: "parent" | "children" | "child";
  readonly field: Reference;
}

/** A many, seen from either of its ends. */
export interface Link extends End {
  readonly kind: "linked";
  readonly field: Many;
  /** The resource that declares it, and whether that is this end. */
  readonly holder: Resource;
  readonly isDeclared: boolean;
  /** What holds the links, with its references to this end and to the other. */
  readonly table: Resource;
  readonly near: Reference;
  readonly far: Reference;
}

export type Lookup = (name: string) => Resource | undefined;

export interface Graph {
  /** The name of the resource whose members share records, and every role that a user can have. */
  readonly team: string | undefined;
  readonly roles: readonly string[];
  /** The one that a new user has. */
  readonly usualRole: string | undefined;
  resource: Lookup;
  valueObject(name: string): ValueObject | undefined;
  relations(resource: Resource): readonly (Relation | Link)[];
  /** The same, by kind. A one-to-one child is among the children. */
  parents(resource: Resource): Relation[];
  children(resource: Resource): Relation[];
  links(resource: Resource): Link[];
}

type Incoming = Omit<Relation, "name"> | Omit<Link, "name">;

const BUILT_IN_PROPERTIES = ["id", "createdAt", "updatedAt"];

/** The resource that a reference in a checked model points to. */
export function targetOf(field: Reference, lookup: Lookup): Resource {
  const target = lookup(field.target);
  if (!target) throw new Error(`${field.target} is not in the model`);
  return target;
}

/** Leaves out relations to what is missing, which `checkModel` reports. */
export const graphOf = oncePerModel(({ resources, valueObjects, teams, roles }): Graph => {
  const byName = new Map(resources.map((resource) => [resource.name, resource]));
  const resource: Lookup = (name) => byName.get(name);
  const incoming = new Map<string, Incoming[]>();
  const arrive = (target: string, end: Incoming): unknown =>
    incoming.get(target)?.push(end) ?? incoming.set(target, [end]);
  for (const other of resources) {
    for (const field of other.fields.filter(isReference))
      arrive(field.target, { kind: field.kind === "one" ? "child" : "children", other, field });
  }
  for (const other of resources) {
    for (const { near, far, ...link } of declaredBy(other, resource))
      arrive(link.other.name, { ...link, other, isDeclared: false, near: far, far: near });
  }

  const known = new Map<Resource, (Relation | Link)[]>();
  const relations = (one: Resource): (Relation | Link)[] => {
    const all = known.get(one) ?? relationsOf(one, incoming.get(one.name) ?? [], resource);
    known.set(one, all);
    return all;
  };
  const role = byName.get(USER)?.fields.find(({ name }) => name === "role");
  const roleField = roles.length > 0 && role && !isReference(role) ? role : undefined;
  return {
    team: teams,
    roles: roleField?.values ?? [],
    usualRole: roleField?.default,
    resource,
    valueObject: (name) => valueObjects.find((one) => one.name === name),
    relations,
    parents: (one) => parentsOf(one, resource),
    children: (one) =>
      relations(one)
        .filter((end) => end.kind !== "linked")
        .filter(({ kind }) => kind !== "parent"),
    links: (one) => relations(one).filter((end) => end.kind === "linked"),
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

function relationsOf(
  resource: Resource,
  incoming: Incoming[],
  lookup: Lookup,
): (Relation | Link)[] {
  const declared = declaredBy(resource, lookup);
  // Both sides may declare a many through one resource.
  const isDeclared = (end: Incoming): boolean =>
    end.kind === "linked" &&
    !end.field.inverse &&
    declared.some(({ near, far }) => near === end.near && far === end.far);
  const others = incoming.filter((end) => !isDeclared(end));
  return [...parentsOf(resource, lookup), ...declared, ...named(resource, others)];
}

function parentsOf({ fields }: Resource, lookup: Lookup): Relation[] {
  return fields.filter(isReference).flatMap((field) => {
    const other = lookup(field.target);
    // Every object has a `constructor`, so that key could not be absent when it is not included.
    const name = field.name in Object.prototype ? `${field.name}Record` : field.name;
    return other ? [{ kind: "parent", name, other, field }] : [];
  });
}

function declaredBy(holder: Resource, lookup: Lookup): Link[] {
  return (holder.many ?? []).flatMap((field) => {
    const other = lookup(field.target);
    const table = field.through ? lookup(field.through) : linkTableOf(holder, field);
    const [near, far] = (table && endsOf(holder, field, table)) ?? [];
    if (!other || !table || !near || !far) return [];
    return {
      kind: "linked",
      name: field.name,
      other,
      field,
      holder,
      isDeclared: true,
      table,
      near,
      far,
    };
  });
}

/**
 * Without `inverse=`, the other side goes by its plural, or one child by its singular. The field's
 * name stands in front where that alone is unclear. References have the first choice.
 */
function named(parent: Resource, ends: readonly Incoming[]): (Relation | Link)[] {
  if (ends.length === 0) return [];
  const taken = new Set([
    ...BUILT_IN_PROPERTIES,
    ...parent.fields.flatMap((field) => [field.name, propertyOf(field)]),
  ]);
  return ends.map((end) => {
    const { kind, other, field } = end;
    if (field.inverse) return { ...end, name: field.inverse };
    const word = kind === "child" ? other.name : other.plural;
    const plain = lowerFirst(word);
    const hasTwin = ends.some(
      (one) =>
        one.other === other &&
        one.field !== field &&
        (one.field.inverse ? one.field.inverse === plain : one.kind === kind),
    );
    const start = kind === "linked" ? lowerFirst(singularOf(upperFirst(field.name))) : field.name;
    let name = other === parent || hasTwin || taken.has(plain) ? start + word : plain;
    while (taken.has(name) || name in Object.prototype) name += "List";
    taken.add(name);
    return { ...end, name };
  });
}
