// Renaming resources one at a time, so that no two ever have the same name or table.

import { isReference } from "../model/fields/field.js";
import { resourceNames } from "../model/names/names.js";
import type { Resource } from "../model/resources/resource.js";

/**
 * Gives the resources that stay their new names, each as soon as that is free. One that is in the
 * way and cannot go on, being in a circle or about to be dropped, moves aside. `futures` has what
 * each will be, by its old name, and `take` makes a change to `current`.
 */
export function takeNewNames(
  current: ReadonlyMap<string, Resource>,
  futures: ReadonlyMap<string, Resource>,
  wanted: readonly Resource[],
  take: (old: Resource, next: Resource) => void,
): void {
  const waiting = new Map(futures);
  const move = (from: string, next: Resource): void => {
    const old = current.get(from);
    if (old) take(old, namedLike(retargeted(old, from, next.name), next));
  };
  const moveAside = (resource: Resource): string => {
    const aside = withSpareName(resource, [...current.values(), ...wanted]);
    move(resource.name, aside);
    return aside.name;
  };
  for (const [name, next] of futures) {
    const { plural, table } = current.get(name) ?? next;
    if (name === next.name && plural === next.plural && table === next.table) waiting.delete(name);
  }
  for (const old of [...current.values()].filter(({ name }) => !futures.has(name))) {
    if (wanted.some((next) => collide(old, next))) moveAside(old);
  }
  const inTheWayOf = ([name, next]: [string, Resource]): Resource | undefined =>
    [...current.values()].find((other) => other.name !== name && collide(other, next));
  for (let [first] = waiting; first; [first] = waiting) {
    const entry = [...waiting].find((candidate) => !inTheWayOf(candidate)) ?? first;
    const blocker = inTheWayOf(entry);
    const name = blocker?.name ?? entry[0];
    const next = waiting.get(name) ?? entry[1];
    waiting.delete(name);
    if (blocker) waiting.set(moveAside(blocker), next);
    else move(name, next);
  }
}

function collide(a: Resource, b: Resource): boolean {
  const [one, other] = [a, b].map((resource) => resourceNames(resource).table.toLowerCase());
  return a.name === b.name || one === other;
}

/** The resource with the names of another. */
export function namedLike(resource: Resource, { name, plural, table, linkOf }: Resource): Resource {
  const { table: _, ...rest } = resource;
  return { ...rest, name, plural, ...(table && { table }), ...(linkOf && { linkOf }) };
}

/** `old_posts`, cut short enough for any database. */
function withSpareName(resource: Resource, others: readonly Resource[], attempt = 1): Resource {
  const prefix = attempt === 1 ? "Old" : `Old${attempt}`;
  const spare = {
    ...resource,
    table: undefined,
    name: prefix + resource.name,
    plural: prefix + resource.plural.slice(0, 28),
  };
  const isTaken = others.some((other) => collide(other, spare));
  return isTaken ? withSpareName(resource, others, attempt + 1) : spare;
}

/** The resource with its references to `from` pointing to `to`. */
export function retargeted(resource: Resource, from: string, to: string): Resource {
  const fields = resource.fields.map((field) =>
    isReference(field) && field.target === from ? { ...field, target: to } : field,
  );
  return { ...resource, fields };
}
