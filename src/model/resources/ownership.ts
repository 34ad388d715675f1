// Whose a resource's records are.

import { isReference, type Field, type Reference } from "../fields/field.js";
import type { Graph } from "./relations.js";
import { hasPolicy, USER, type Resource } from "./resource.js";

/** What must hold of a record for a user to reach it. */
export type Claim =
  | { readonly kind: "owner"; readonly field: Reference }
  | {
      readonly kind: "parent";
      readonly field: Reference;
      readonly parent: Resource;
      readonly claims: readonly Claim[];
    };

export function ownerOf({ fields, owner }: Resource): Reference | undefined {
  return fields.filter(isReference).find(({ name }) => name === owner);
}

/** The fields that a caller gives: not the owner, a counted key, or what only code sets. */
export function inputFields({ fields, owner }: Resource): Field[] {
  return fields.filter((field) => field.name !== owner && !field.access && !("auto" in field));
}

/** In a resource that has rules, `user:references` is the owner unless another field is already. */
export function withUsualOwner(resource: Resource): Resource {
  const field = resource.fields.filter(isReference).find(({ name }) => name === "user");
  const applies = hasPolicy(resource) && resource.owner === undefined && field?.target === USER;
  return applies ? { ...resource, owner: field.name } : resource;
}

/** Every one must hold. There are none where all who are signed in share the records. */
export function claimsOn(resource: Resource, graph: Graph, below: Resource[] = []): Claim[] {
  const owner = ownerOf(resource);
  if (owner) return [{ kind: "owner", field: owner }];
  if (!resource.protected || below.includes(resource)) return [];
  const all: Claim[] = [];
  for (const { field, other: parent } of graph.parents(resource)) {
    const claims = claimsOn(parent, graph, [...below, resource]);
    const claim = { kind: "parent", field, parent, claims } as const;
    // A user can refer only to what they can reach, so one parent that settles it is enough.
    if (isDecisive(claim)) return [claim];
    if (claims.length > 0) all.push(claim);
  }
  return all;
}

/** Whether the claim gives every record one owner. An optional parent may be absent. */
export function isDecisive(claim: Claim): boolean {
  return claim.kind === "owner" || (!claim.field.optional && claim.claims.some(isDecisive));
}

/** The references that would leave a record open to everyone if its parent were deleted. */
export function leakingReferences(resource: Resource, graph: Graph): Reference[] {
  return claimsOn(resource, graph)
    .filter(({ kind, field }) => kind === "parent" && field.onDelete === "nullify")
    .map(({ field }) => field);
}
