// The records that stand between the two sides of a many.

import { isReference, type Many, type Reference } from "../fields/field.js";
import { lowerFirst, singularOf, upperFirst } from "../names/names.js";
import type { Resource } from "./resource.js";

/** `post_tags`, for Post's `tags`. Its fields are the references to the declaring side and to the other. */
export function linkTableOf({ name: owner }: Resource, many: Many): Resource {
  const plural = upperFirst(many.name);
  const one = singularOf(plural);
  const end = (name: string, target: string, column: string | undefined): Reference => ({
    name: lowerFirst(name),
    type: "references",
    optional: false,
    unique: false,
    index: false,
    key: true,
    ...(column !== undefined && { column }),
    target,
    onDelete: "cascade",
  });
  return {
    name: owner + one,
    plural: owner + plural,
    ...(many.table !== undefined && { table: many.table }),
    role: "link",
    linkOf: many.name,
    timestamps: false,
    softDelete: false,
    api: false,
    fields: [
      end(owner, owner, many.columns?.[0]),
      end(one === owner ? `Other${one}` : one, many.target, many.columns?.[1]),
    ],
    withoutViews: [],
  };
}

export function linkTablesIn(resource: Resource): Resource[] {
  return resource.many?.flatMap((many) => (many.through ? [] : linkTableOf(resource, many))) ?? [];
}

/** The name of the resource that declares a link table. */
export function holderOf({ fields: [first] }: Resource): string {
  return first && isReference(first) ? first.target : "";
}

/**
 * The link's references to the declaring side and to the other. Where several could be meant, one
 * that is named after its side is, or else of two the first leads to the second.
 */
export function endsOf(
  owner: Resource,
  many: Many,
  link: Resource,
): [near: Reference, far: Reference] | undefined {
  const to = (target: string): Reference[] =>
    link.fields.filter(isReference).filter((field) => field.target === target);
  const [nears, fars] = [to(owner.name), to(many.target)];
  const isPair = owner.name === many.target && fars.length === 2;
  const far =
    link.role === "link"
      ? fars.at(-1)
      : (chosen(fars, singularOf(upperFirst(many.name))) ?? (isPair ? fars[1] : undefined));
  const near = chosen(
    nears.filter((field) => field !== far),
    owner.name,
  );
  return near && far && [near, far];
}

function chosen(references: readonly Reference[], word: string): Reference | undefined {
  if (references.length === 1) return references[0];
  return references.find(({ name }) => name === lowerFirst(word));
}
