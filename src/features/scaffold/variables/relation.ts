// What templates know of the resources around one.

import { hasOwnRules, needsUser } from "../../../model/access/policy.js";
import type { OnDelete } from "../../../model/fields/field.js";
import { kebabCase, sentenceCase } from "../../../model/names/casing.js";
import { propertyOf, resourceNames, type ResourceNames } from "../../../model/names/names.js";
import { plainResource } from "../../../model/model.js";
import type { Graph, Link, Relation } from "../../../model/resources/relations.js";
import { hasPolicy, isAccount, type Resource } from "../../../model/resources/resource.js";
import { fieldVariables } from "./field.js";
import { keyVariables, type KeyVariables } from "./key.js";
import { labelFieldOf } from "./label.js";

/** What one resource needs to know of another. */
export interface Neighbour extends ResourceNames, KeyVariables {
  /** The property that names a record to people. */
  readonly labelProperty: string;
  /** The `include` that its list page asks for. */
  readonly parentNames: readonly string[];
  /** The type of a record that `include` has added, and the schema of its whole input. */
  readonly loadedType: string;
  readonly inputSchema: string;
}

interface EndVariables {
  /** Its name in `?include=`. */
  readonly name: string;
  readonly label: string;
  /** Its last segment in a nested route. */
  readonly segment: string;
  /** Whether only a signed-in user can reach the other resource. */
  readonly isProtected: boolean;
  readonly hasPolicy: boolean;
  /** Whether a child can be created, or a link changed, from this end. */
  readonly isWritable: boolean;
  readonly other: Neighbour;
}

/** An item of `resource.parents`, `children` or `singles`. */
export interface RelationVariables extends EndVariables {
  /** The child's property that holds the parent's key. */
  readonly property: string;
  readonly optional: boolean;
  readonly onDelete: OnDelete;
  readonly isOne: boolean;
  readonly isNested: boolean;
}

/** An item of `resource.links`. */
export interface LinkVariables extends EndVariables {
  /** Whether this end's page changes them. Rules may tell the declaring side's records apart, so then only its pages do. */
  readonly isOffered: boolean;
  /** Whether this end's input sets the links. */
  readonly isInput: boolean;
  /** Its key there, and the schema of one of its values, as code. */
  readonly property: string;
  readonly rule: string;
}

export function neighbourOf(resource: Resource, graph: Graph): Neighbour {
  const names = resourceNames(resource);
  return {
    ...names,
    ...keyVariables(resource),
    labelProperty: propertyOf(labelFieldOf(resource)),
    parentNames: graph
      .parents(resource)
      .filter(({ field }) => hasView(resource, field, graph))
      .map(({ name }) => name),
    loadedType: `${names.className}WithRelations`,
    inputSchema: `${names.camelName}${hasRelatedInput(resource, graph) ? "Input" : ""}Fields`,
  };
}

/** An owner is shown only where others than the owner may come to look. */
export function hasView(resource: Resource, { name }: { name: string }, graph: Graph): boolean {
  return (
    !resource.withoutViews.includes(name) &&
    (name !== resource.owner || hasOwnRules(resource, graph))
  );
}

/** Whether its input has links or nested rows. */
export function hasRelatedInput(resource: Resource, graph: Graph): boolean {
  return graph.relations(resource).some((relation) => inputKeyOf(resource, relation));
}

/** The key by which a resource's input sets one of its relations, if it does. */
export function inputKeyOf(resource: Resource, relation: Relation | Link): string | undefined {
  if (resource.readonly) return undefined;
  if (relation.kind === "linked")
    return relation.isDeclared && !relation.field.through ? propertyOf(relation.field) : undefined;
  return relation.kind === "children" && relation.field.kind === "nested"
    ? relation.name
    : undefined;
}

export function relationVariables(relation: Relation, graph: Graph): RelationVariables {
  const { kind, other, field } = relation;
  return {
    ...endVariables(relation, graph),
    property: propertyOf(field),
    optional: field.optional,
    onDelete: field.onDelete,
    isOne: field.kind === "one",
    isNested: field.kind === "nested",
    isWritable: !field.access && (kind === "parent" || !other.readonly),
  };
}

export function linkVariables(resource: Resource, link: Link, graph: Graph): LinkVariables {
  const { field, holder, isDeclared, far } = link;
  // A user's own links are theirs alone to change.
  const isOpen = isDeclared || !(holder.readonly ?? isAccount(holder));
  const isWritable = !field.through && !resource.readonly && isOpen;
  return {
    ...endVariables(link, graph),
    isWritable,
    isOffered: isWritable && (isDeclared || !holder.allow),
    isInput: inputKeyOf(resource, link) !== undefined,
    property: propertyOf(field),
    rule: fieldVariables({ ...far, optional: false }, graph).rule,
  };
}

function endVariables(
  { name, other }: Relation | Link,
  graph: Graph,
): Omit<EndVariables, "isWritable"> {
  return {
    name,
    label: sentenceCase(name),
    segment: kebabCase(name),
    isProtected: needsUser(other, graph),
    hasPolicy: hasPolicy(other),
    other: isAccount(other) ? profileOf(other) : neighbourOf(other, graph),
  };
}

/** Other resources never get at a User, and so cannot show an address. */
export function profileOf(user: Resource): Neighbour {
  const { noun, pluralNoun } = resourceNames(user);
  const profile = plainResource("AuthProfile", "AuthProfiles", []);
  return {
    ...resourceNames(profile),
    ...keyVariables(profile),
    noun,
    pluralNoun,
    folder: "auth",
    labelProperty: "fullName",
    parentNames: [],
    loadedType: "AuthProfile",
    inputSchema: "",
  };
}

/** Each resource once, sorted by name. */
export function distinct<T extends ResourceNames>(resources: readonly T[]): T[] {
  const byName = new Map(resources.map((resource) => [resource.className, resource]));
  return [...byName.values()].sort((a, b) => (a.className < b.className ? -1 : 1));
}

/** The resources at the other ends, each once and sorted by name, less the one named `own`. */
export function othersIn(ends: readonly { other: Neighbour }[], own = ""): Neighbour[] {
  return distinct(ends.map(({ other }) => other)).filter(({ className }) => className !== own);
}
