// Resources that each need a record of the next, all the way round.

import { isReference, type Reference } from "../fields/field.js";
import type { Resource } from "./resource.js";

type Lookup = (name: string) => Resource | undefined;

function requiredIn({ fields }: Resource): Reference[] {
  return fields.filter(isReference).filter(({ optional }) => !optional);
}

/** All that a record of it needs to exist, at any distance. */
function neededBy(resource: Resource, lookup: Lookup): Set<string> {
  const needed = new Set(requiredIn(resource).map(({ target }) => target));
  for (const name of needed) {
    const parent = lookup(name);
    for (const { target } of parent ? requiredIn(parent) : []) needed.add(target);
  }
  return needed;
}

/** The resources of its circle, itself among them, sorted by name. None if it is in no circle. */
export function circleOf(resource: Resource, lookup: Lookup): Resource[] {
  const needed = neededBy(resource, lookup);
  if (!needed.has(resource.name)) return [];
  return [...needed]
    .sort()
    .flatMap((name) => lookup(name) ?? [])
    .filter((other) => neededBy(other, lookup).has(resource.name));
}

/** The resource with `inCircle` on just those references that are. */
export function withCircleMarked(resource: Resource, lookup: Lookup): Resource {
  const circle = circleOf(resource, lookup).map(({ name }) => name);
  if (circle.length === 0 && !resource.fields.some((field) => "inCircle" in field)) return resource;
  const fields = resource.fields.map((field) => {
    if (!isReference(field)) return field;
    const { inCircle: _, ...plain } = field;
    return !field.optional && circle.includes(field.target)
      ? { ...plain, inCircle: true as const }
      : plain;
  });
  return { ...resource, fields };
}
