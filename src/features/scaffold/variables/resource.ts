import { isReference, type Field, type OnDelete } from "../../../model/fields/field.js";
import { kebabCase, sentenceCase } from "../../../model/names/casing.js";
import { propertyOf, resourceNames, type ResourceNames } from "../../../model/names/names.js";
import { inputFields, ownerOf } from "../../../model/resources/ownership.js";
import {
  keyOf,
  naturalKeyOf,
  targetOf,
  type Graph,
  type Relation,
} from "../../../model/resources/relations.js";
import { hasRoutes, isAccount, type Resource } from "../../../model/resources/resource.js";
import { fieldVariables, type FieldVariables } from "./field.js";
import { labelFieldOf } from "./label.js";

/** What one resource needs to know of another. */
export interface Neighbour extends ResourceNames {
  /** The property that identifies a record: `id`, or the natural key. */
  readonly key: string;
  /** The property that names a record to people. */
  readonly labelProperty: string;
  /** The `include` that its list page asks for. */
  readonly parentNames: readonly string[];
}

/** An item of `resource.parents` or `resource.children`. */
export interface RelationVariables {
  /** Its name in `?include=`. */
  readonly name: string;
  readonly label: string;
  /** Its last segment in a nested route. */
  readonly segment: string;
  /** The child's property that holds the parent's key. */
  readonly property: string;
  readonly optional: boolean;
  readonly onDelete: OnDelete;
  /** Whether only a signed-in user can reach the other resource. */
  readonly isProtected: boolean;
  readonly other: Neighbour;
}

/** `resource` in every template of a resource. */
export interface ResourceVariables extends Neighbour {
  readonly softDelete: boolean;
  readonly hasNaturalKey: boolean;
  /** The TypeScript type of the key. */
  readonly keyType: "string" | "number";
  /** The key in a route's handler, as code. */
  readonly keyParam: string;
  /** The properties of its references, as a union type; empty if it has none. */
  readonly referenceType: string;
  /** Whether only a signed-in user can reach it. */
  readonly isProtected: boolean;
  /** The field that the app sets to the signed-in user. It is not among `fields`. */
  readonly owner: FieldVariables | null;
  readonly fields: readonly FieldVariables[];
  readonly parents: readonly RelationVariables[];
  /** The parents that a caller chooses: all but the owner. */
  readonly references: readonly RelationVariables[];
  readonly children: readonly RelationVariables[];
  /** The other resources among its parents, each once and sorted by name. */
  readonly parentResources: readonly Neighbour[];
  /** The same for its children. */
  readonly childResources: readonly Neighbour[];
  /** The same for both. */
  readonly relatedResources: readonly Neighbour[];
}

/** A resource in the model, with what templates know of it. */
export interface Subject {
  readonly definition: Resource;
  readonly graph: Graph;
  readonly resource: ResourceVariables;
}

export function subjectOf(definition: Resource, graph: Graph): Subject {
  return { definition, graph, resource: resourceVariables(definition, graph) };
}

/** The resource as its pages see it: without the fields and references that have no views. */
export function onPages({ definition, graph }: Subject): ResourceVariables {
  // A page that is open to all has nothing to say of protected children.
  const isOpenTo = (other: Resource): boolean =>
    hasRoutes(other) && (!other.protected || definition.protected === true);
  return resourceVariables(
    definition,
    graph,
    (other, field) => hasView(other, field) && (other === definition || isOpenTo(other)),
  );
}

function hasView({ withoutViews, owner }: Resource, { name }: Field): boolean {
  return !withoutViews.includes(name) && name !== owner;
}

/** The resource as its API sees it: without relations to resources that have none. */
export function inApi({ definition, graph }: Subject): ResourceVariables {
  const hasApi = (field: Field): boolean => {
    const target = isReference(field) && targetOf(field, graph.resource);
    return !target || target.api || isAccount(target);
  };
  return resourceVariables(
    definition,
    graph,
    (holder, field) => holder.api && hasRoutes(holder) && hasApi(field),
  );
}

function resourceVariables(
  definition: Resource,
  graph: Graph,
  shows: (holder: Resource, field: Field) => boolean = () => true,
): ResourceVariables {
  const variables = (relation: Relation): RelationVariables => relationVariables(relation, graph);
  const parents = graph
    .parents(definition)
    .filter(({ field }) => shows(definition, field))
    .map(variables);
  const children = graph
    .children(definition)
    .filter(({ other, field }) => shows(other, field) && !isAccount(other))
    .map(variables);
  const others = (relations: RelationVariables[]): Neighbour[] =>
    distinct(relations.map(({ other }) => other)).filter((r) => r.className !== definition.name);
  const owner = ownerOf(definition);
  const param = 'c.req.param("id")';
  const isNumbered = keyOf(definition).type === "int";
  return {
    ...neighbourOf(definition, graph),
    softDelete: definition.softDelete,
    hasNaturalKey: naturalKeyOf(definition) !== undefined,
    keyType: isNumbered ? "number" : "string",
    keyParam: isNumbered ? `Number(${param})` : param,
    referenceType: parents.map(({ property }) => `"${property}"`).join(" | "),
    isProtected: definition.protected ?? false,
    owner: owner ? fieldVariables(owner, graph) : null,
    fields: inputFields(definition)
      .filter((field) => shows(definition, field))
      .map((field) => fieldVariables(field, graph)),
    parents,
    references: parents.filter(({ property }) => !owner || property !== propertyOf(owner)),
    children,
    parentResources: others(parents),
    childResources: others(children),
    relatedResources: others([...parents, ...children]),
  };
}

/** The resource itself among others, for a file that imports from each. */
export function withItself(
  { definition, graph }: Subject,
  others: readonly Neighbour[],
): Neighbour[] {
  return distinct([neighbourOf(definition, graph), ...others]);
}

/** Each resource once, sorted by name. */
export function distinct<T extends ResourceNames>(resources: readonly T[]): T[] {
  const byName = new Map(resources.map((resource) => [resource.className, resource]));
  return [...byName.values()].sort((a, b) => (a.className < b.className ? -1 : 1));
}

function neighbourOf(resource: Resource, graph: Graph): Neighbour {
  return {
    ...resourceNames(resource),
    key: keyOf(resource).name,
    labelProperty: labelFieldOf(resource).name,
    parentNames: graph
      .parents(resource)
      .filter(({ field }) => hasView(resource, field))
      .map(({ name }) => name),
  };
}

function relationVariables({ name, other, field }: Relation, graph: Graph): RelationVariables {
  return {
    name,
    label: sentenceCase(name),
    segment: kebabCase(name),
    property: propertyOf(field),
    optional: field.optional,
    onDelete: field.onDelete,
    isProtected: other.protected ?? false,
    other: isAccount(other) ? profileOf(other) : neighbourOf(other, graph),
  };
}

/** Other resources never get at a User, and so cannot show an address. */
function profileOf(user: Resource): Neighbour {
  const { noun, pluralNoun } = resourceNames(user);
  return {
    ...resourceNames({ ...user, name: "AuthProfile", plural: "AuthProfiles" }),
    noun,
    pluralNoun,
    folder: "auth",
    key: "id",
    labelProperty: "fullName",
    parentNames: [],
  };
}
