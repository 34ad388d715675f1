import { hasOwnRules, isGuarded, needsUser } from "../../../model/access/policy.js";
import { isValue, type Field, type Member } from "../../../model/fields/field.js";
import { propertyOf } from "../../../model/names/names.js";
import { slugOf } from "../../../model/resources/keys.js";
import { inputFields, ownerOf } from "../../../model/resources/ownership.js";
import type { Graph, Link, Relation } from "../../../model/resources/relations.js";
import {
  hasPolicy,
  hasRoutes,
  hasTimestamps,
  isAccount,
  type Resource,
} from "../../../model/resources/resource.js";
import { fieldVariables, type FieldVariables } from "./field.js";
import {
  distinct,
  hasRelatedInput,
  hasView,
  linkVariables,
  neighbourOf,
  othersIn,
  relationVariables,
  type LinkVariables,
  type Neighbour,
  type RelationVariables,
} from "./relation.js";

/** `resource` in every template of a resource. */
export interface ResourceVariables extends Neighbour, FieldGroups, RelationGroups {
  readonly softDelete: boolean;
  readonly hasTimestamps: boolean;
  readonly isReadonly: boolean;
  /** Whether only a signed-in user can reach it. */
  readonly isProtected: boolean;
  readonly hasPolicy: boolean;
  /** The types of what its repository changes and inserts, and of what its service gives for a write. */
  readonly storedType: string;
  readonly insertedType: string;
  readonly savedType: string;
}

interface FieldGroups {
  /** Those that input has. */
  readonly fields: readonly FieldVariables[];
  /** The field that the app sets to the signed-in user, and the key that the database counts. */
  readonly owner: FieldVariables | null;
  readonly counter: FieldVariables | null;
  readonly slug: {
    readonly property: string;
    readonly source: string;
    readonly isInput: boolean;
  } | null;
  /** Those that only code sets, and the names of their schemas. */
  readonly readonlyFields: readonly FieldVariables[];
  readonly hiddenFields: readonly FieldVariables[];
  readonly internalSchemas: readonly string[];
  readonly hasHiddenBytes: boolean;
  /** What a record shows of its own fields, in their order. */
  readonly shownFields: readonly FieldVariables[];
  /** Those that lists leave out, each with the schema that has it. */
  readonly bytesFields: readonly (FieldVariables & { readonly schema: string })[];
  /** The others that a rule keeps from some readers, and whether the owner is one. */
  readonly guardedFields: readonly (FieldVariables & {
    readonly schema: string;
    readonly hasDefault: boolean;
  })[];
  readonly isOwnerGuarded: boolean;
}

interface RelationGroups {
  readonly hasRelations: boolean;
  readonly parents: readonly RelationVariables[];
  /** The properties of its references, as a union type; empty if it has none. */
  readonly referenceType: string;
  /** The parents that a caller chooses: all but the owner, and those that only code sets. */
  readonly references: readonly RelationVariables[];
  /** What refers to it: all, those of which it has several, and those of which it has one. */
  readonly dependents: readonly RelationVariables[];
  readonly children: readonly RelationVariables[];
  readonly singles: readonly RelationVariables[];
  readonly links: readonly LinkVariables[];
  readonly writableLinks: readonly LinkVariables[];
  readonly isLinkedToItself: boolean;
  /** What its input has beside its fields, and whether there is any. */
  readonly inputLinks: readonly LinkVariables[];
  readonly nested: readonly RelationVariables[];
  readonly hasRelatedInput: boolean;
  /** Whether any of its routes creates a record. */
  readonly createsRecords: boolean;
  /** The other resources among its parents, each once and sorted by name. */
  readonly parentResources: readonly Neighbour[];
  /** The same for what refers to it, for both, and for its nested rows. */
  readonly childResources: readonly Neighbour[];
  readonly relatedResources: readonly Neighbour[];
  readonly nestedResources: readonly Neighbour[];
}

/** A resource in the model, with what templates know of it. */
export interface Subject {
  readonly definition: Resource;
  readonly graph: Graph;
  readonly resource: ResourceVariables;
}

/** Which of a resource's fields and relations an adapter has. */
interface View {
  has(field: Member): boolean;
  reaches(relation: Relation | Link): boolean;
}

const WHOLE: View = { has: () => true, reaches: () => true };

export function subjectOf(definition: Resource, graph: Graph): Subject {
  return { definition, graph, resource: resourceVariables(definition, graph, WHOLE) };
}

/** The resource as its pages see it: without the fields and relations that have no views. */
export function onPages({
  definition,
  graph,
}: Pick<Subject, "definition" | "graph">): ResourceVariables {
  // A page that is open to all has nothing to say of protected records.
  const isOpenTo = (other: Resource): boolean =>
    hasRoutes(other) && (!needsUser(other, graph) || hasPolicy(definition));
  return resourceVariables(definition, graph, {
    has: (field) => hasView(definition, field, graph),
    reaches: (relation) =>
      relation.kind === "linked"
        ? hasView(relation.holder, relation.field, graph) &&
          (isOpenTo(relation.other) || isAccount(relation.other))
        : relation.kind === "parent"
          ? hasView(definition, relation.field, graph)
          : hasView(relation.other, relation.field, graph) && isOpenTo(relation.other),
  });
}

/** The resource as its API sees it: without relations to resources that have none. */
export function inApi({ definition, graph }: Subject): ResourceVariables {
  const hasApi = (other: Resource | undefined): boolean => !other || other.api || isAccount(other);
  return resourceVariables(definition, graph, {
    has: (field) => isValue(field) || hasApi(graph.resource(field.target)),
    reaches: ({ kind, other }) =>
      hasApi(other) && (kind === "parent" || hasRoutes(other) || isAccount(other)),
  });
}

function resourceVariables(definition: Resource, graph: Graph, view: View): ResourceVariables {
  const own = neighbourOf(definition, graph);
  const fields = fieldGroups(definition, graph, view, own);
  const relations = relationGroups(definition, graph, view);
  const hidden = fields.hiddenFields.length > 0 ? ` & ${own.className}HiddenValues` : "";
  return {
    ...own,
    ...fields,
    ...relations,
    softDelete: definition.softDelete,
    hasTimestamps: hasTimestamps(definition),
    isReadonly: definition.readonly ?? false,
    isProtected: needsUser(definition, graph),
    hasPolicy: hasPolicy(definition),
    storedType: own.typeName + hidden,
    insertedType: (fields.counter ? `Omit<${own.typeName}, "${own.key}">` : own.typeName) + hidden,
    savedType: relations.nested.length > 0 ? own.loadedType : own.typeName,
  };
}

function fieldGroups(
  definition: Resource,
  graph: Graph,
  view: View,
  { camelName }: Neighbour,
): FieldGroups {
  const [owner, slug, input] = [ownerOf(definition), slugOf(definition), inputFields(definition)];
  const all = new Map(definition.fields.map((field) => [field, fieldVariables(field, graph)]));
  const where = (holds: (field: Field) => boolean): FieldVariables[] =>
    [...all].filter(([field]) => holds(field)).map(([, variables]) => variables);
  const isShown = (field: Field): boolean => field !== owner && field.access !== "hidden";
  const readonlyFields = where(
    (field) => field.access === "readonly" && field !== owner && field !== slug,
  );
  const hiddenFields = where(({ access }) => access === "hidden");
  const withSchema = (field: FieldVariables): FieldVariables & { schema: string } => ({
    ...field,
    schema: `${camelName}${readonlyFields.includes(field) ? "Readonly" : ""}Fields`,
  });
  const schemas = { Readonly: readonlyFields, Hidden: hiddenFields };
  return {
    fields: where((field) => input.includes(field) && view.has(field)),
    owner: where((field) => field === owner)[0] ?? null,
    counter: where((field) => "auto" in field)[0] ?? null,
    slug: slug ? { property: slug.name, source: slug.slug ?? "", isInput: !slug.access } : null,
    readonlyFields,
    hiddenFields,
    internalSchemas: Object.entries(schemas).flatMap(([word, own]) =>
      own.length > 0 ? `${camelName}${word}Fields` : [],
    ),
    hasHiddenBytes: hiddenFields.some(({ type }) => type === "bytes"),
    shownFields: where(
      (field) =>
        (isShown(field) || (field === owner && !field.access && hasOwnRules(definition, graph))) &&
        view.has(field),
    ),
    bytesFields: where((field) => field.type === "bytes" && isShown(field)).map(withSchema),
    guardedFields: where(
      (field) => isGuarded(definition, field) && field.type !== "bytes" && isShown(field),
    ).map((field) => ({
      ...withSchema(field),
      hasDefault: /^rule\.fresh\(|\.default\(/.test(field.rule),
    })),
    isOwnerGuarded: owner !== undefined && isGuarded(definition, owner),
  };
}

function relationGroups(definition: Resource, graph: Graph, view: View): RelationGroups {
  const { name, readonly } = definition;
  const variables = (all: readonly Relation[]): RelationVariables[] =>
    all.filter(view.reaches).map((relation) => relationVariables(relation, graph));
  const parents = variables(graph.parents(definition));
  const dependents = variables(graph.children(definition).filter(({ other }) => !isAccount(other)));
  const links = graph
    .links(definition)
    .filter(view.reaches)
    .map((link) => linkVariables(definition, link, graph));
  const nested = dependents.filter(({ isNested }) => isNested && !readonly);
  const given = inputFields(definition).map(propertyOf);
  return {
    hasRelations: graph.relations(definition).length > 0,
    parents,
    referenceType: parents.map(({ property }) => `"${property}"`).join(" | "),
    references: parents.filter(({ property }) => given.includes(property)),
    dependents,
    children: dependents.filter(({ isOne }) => !isOne),
    singles: dependents.filter(({ isOne }) => isOne),
    links,
    writableLinks: links.filter(({ isWritable }) => isWritable),
    isLinkedToItself: links.some(({ other }) => other.className === name),
    inputLinks: links.filter(({ isInput }) => isInput),
    nested,
    hasRelatedInput: hasRelatedInput(definition, graph),
    createsRecords: !readonly || dependents.some(({ isWritable }) => isWritable),
    parentResources: othersIn(parents, name),
    childResources: othersIn(dependents, name),
    relatedResources: othersIn([...parents, ...dependents], name),
    nestedResources: othersIn(nested),
  };
}

/** The resource itself among others, for a file that imports from each. */
export function withItself(
  { definition, graph }: Subject,
  others: readonly Neighbour[],
): Neighbour[] {
  return distinct([neighbourOf(definition, graph), ...others]);
}
