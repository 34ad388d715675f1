// What a command settles, and what it points out, when a resource meets protected ones.

import { hasOwnRules, policyOf, teamParentOf } from "../access/policy.js";
import { fullSpecOf } from "../fields/field-spec.js";
import { isReference } from "../fields/field.js";
import { withResource, type Model } from "../model.js";
import { hasCompositeKey } from "./keys.js";
import {
  claimsOn,
  inputFields,
  isDecisive,
  leakingReferences,
  ownerOf,
  withUsualOwner,
} from "./ownership.js";
import { graphOf, type Graph } from "./relations.js";
import { scaffoldArguments, withFields } from "./resource-edits.js";
import { hasPolicy, isAccount, membersOf, type Resource } from "./resource.js";

/** The resource with its owner, and with no reference whose loss would open a record to all. */
export function withSafeOwnership(model: Model, asked: Resource): Resource {
  const resource = withUsualOwner(asked);
  if (!resource.protected) return resource;
  const leaking = leakingReferences(resource, graphOf(withResource(model, resource)));
  return withFields(
    resource,
    membersOf(resource).map((field) =>
      isReference(field) && leaking.includes(field) ? { ...field, onDelete: "restrict" } : field,
    ),
  );
}

/** Who can reach the resource, where that may be a surprise. Only what `before` did not warrant. */
export function protectionNotes(model: Model, resource: Resource, before?: Resource): string[] {
  const notes = (one: Resource): string[] => notesOn(one, graphOf(withResource(model, one)));
  const known = before ? notes(before) : [];
  return [...new Set(notes(resource))].filter((note) => !known.includes(note));
}

function notesOn(resource: Resource, graph: Graph): string[] {
  const parents = graph.parents(resource);
  if (isAccount(resource)) {
    return parents
      .filter(({ field, other }) => field.onDelete === "cascade" && !other.softDelete)
      .map(
        ({ field, other }) =>
          `Whoever deletes one of the ${other.plural} erases the accounts in it. ${fullSpecOf({ ...field, onDelete: "nullify" })} prevents that.`,
      );
  }
  if (!hasPolicy(resource)) {
    return parents
      .filter(({ other }) => hasPolicy(other))
      .map(({ other }) => publicChildNote(resource, other));
  }
  const publicChildren = graph
    .children(resource)
    .filter(({ other }) => !hasPolicy(other) && !other.role)
    .map(({ other }) => publicChildNote(other, resource));
  const reach = hasOwnRules(resource, graph) ? [] : reachNotes(resource, graph);
  return [...reach, ...uniqueNotes(resource, graph), ...publicChildren];
}

function publicChildNote(child: Resource, parent: Resource): string {
  if (parent.allow)
    return `${child.name} has no rules, so anyone can read and change it, whatever those of its ${parent.name} say. \`gen g attribute ${child.name} --allow ACTION=WHO\` gives it some.`;
  return `${child.name} is not protected, so anyone can read and change it, though not see its ${parent.name}. To keep it to those who can, run \`gen g scaffold ${child.name} ${scaffoldArguments({ ...child, protected: true })}\`.`;
}

function reachNotes(resource: Resource, graph: Graph): string[] {
  const { name, plural } = resource;
  const parents = graph.parents(resource);
  const claims = claimsOn(resource, graph);
  if (claims.length === 0) {
    return [
      `${name} has no owner, so all who are signed in share it. user:references gives it one.`,
    ];
  }
  const isOpen = (parent: Resource): boolean =>
    !isAccount(parent) && claimsOn(parent, graph).length === 0;
  return [
    ...(ownerOf(resource)?.optional
      ? [`${plural} with no ${resource.owner} are hidden from everyone, until you give them one.`]
      : []),
    ...(claims.some(isDecisive) ? [] : claims)
      .filter(({ field }) => field.optional)
      .map(
        ({ field }) =>
          `All who are signed in share the ${plural} that have no ${field.name}. So that deleting cannot cause that, it is ${fullSpecOf(field)}.`,
      ),
    ...parents
      .filter(({ field, other }) => field.onDelete === "cascade" && isOpen(other))
      .filter(({ other }) => !other.softDelete)
      .map(
        ({ field, other }) =>
          `Whoever deletes one of the ${other.plural} deletes every user's ${plural} in it. ${fullSpecOf({ ...field, onDelete: "restrict" })} prevents that.`,
      ),
  ];
}

/** Where records are private, a value that is unique among them all tells of other people's. */
function uniqueNotes(resource: Resource, graph: Graph): string[] {
  const team = teamParentOf(resource, graph)?.field;
  const scope = team ?? claimsOn(resource, graph)[0]?.field;
  const isShared = policyOf(resource, graph).read.some(({ text }) => /^(anyone|user)\b/.test(text));
  if (!scope || (isShared && resource.allow)) return [];
  return inputFields(resource)
    .filter(
      (field) => !isReference(field) && (field.unique || (field.key && !hasCompositeKey(resource))),
    )
    .map(
      ({ name, key, ...field }) =>
        `${name} is unique across all ${team ? "teams" : "users"}, so a refused value shows that someone has it.${key || "slug" in field ? "" : ` For each ${scope.name} to have its own, use --unique ${scope.name},${name} instead.`}`,
    );
}
