import type { App } from "../../../engine/files/app.js";
import { file, type FileSpec } from "../../../engine/files/file-spec.js";
import { isReference, type Field } from "../../../model/fields/field.js";
import { propertyOf, resourceNames } from "../../../model/names/names.js";
import { circleOf } from "../../../model/resources/circles.js";
import { inputFields } from "../../../model/resources/ownership.js";
import type { Graph } from "../../../model/resources/relations.js";
import { isAccount, USER, type Resource } from "../../../model/resources/resource.js";
import { valueObjectsIn } from "../variables/field.js";
import { othersIn, type Neighbour, type RelationVariables } from "../variables/relation.js";
import { subjectOf, type ResourceVariables, type Subject } from "../variables/resource.js";
import { isSeededDirectly, sampledParent, sampleRows } from "../variables/samples.js";
import { needed } from "./names.js";

/** Sample records, for `seed` and the tests. Those of a circle stand in the file of its first resource. */
export function samples(subject: Subject, app: App): FileSpec[] {
  const { definition, graph, resource } = subject;
  const spec = (template: string, variables: object): FileSpec[] => [
    file(`samples/${template}`, "seeds", `${resource.fileName}-samples.ts`, { app, ...variables }),
  ];
  const circle = circleOf(definition, graph.resource);
  const [first = definition] = circle;
  if (first !== definition) return spec("in-circle.ts", { resource, first: resourceNames(first) });
  if (isSeededDirectly(definition, graph))
    return spec("direct.ts", directVariables(subject, circle, app));
  const own = sampleVariables(subject);
  return spec("samples.ts", {
    ...own,
    isTeam: definition.name === graph.team,
    parentResources: othersIn(own.parents),
    valueObjects: objectsIn([subject]),
  });
}

function sampleVariables(subject: Subject): {
  resource: ResourceVariables;
  parents: RelationVariables[];
  rows: object[];
} {
  const { definition, graph, resource } = subject;
  const parents = sampledParents(subject).map((parent) => withUser(parent, graph));
  return { resource, parents, rows: sampleRows(definition, graph) };
}

/** Samples point to stored users, which a profile cannot make. */
export function withUser<T extends { other: Neighbour }>(end: T, graph: Graph): T {
  const user = graph.resource(USER);
  const isProfile = user && isAccount(user) && end.other.className === "AuthProfile";
  return isProfile ? { ...end, other: { ...end.other, ...resourceNames(user) } } : end;
}

/** Those that the rows take samples of. A reference within a circle holds one until it is set. */
function objectsIn(subjects: readonly Subject[]): object[] {
  const objects = subjects.flatMap(({ definition, graph }) => {
    const isSampled = (field: Field): boolean =>
      !isReference(field) || (!field.optional && !sampledParent(definition, field, graph));
    return valueObjectsIn(inputFields(definition).filter(isSampled), graph);
  });
  return [...new Map(objects.map((one) => [one.file, one])).values()];
}

function directVariables(subject: Subject, circle: readonly Resource[], app: App): object {
  const { graph } = subject;
  // Whoever is signed in can reach an owned record before its references are set, so those come first.
  const ordered = circle.toSorted((a, b) => Number(!a.owner) - Number(!b.owner));
  const subjects = circle.length > 0 ? ordered.map((one) => subjectOf(one, graph)) : [subject];
  const members = subjects.map((one) => ({
    ...sampleVariables(one),
    entityImports: needed(
      `${one.resource.camelName}Fields`,
      ...one.resource.internalSchemas,
      `type ${one.resource.typeName}`,
      `type ${one.resource.className}Input`,
    ),
    values: storedValues(one.resource, app),
    circle: one.resource.parents.filter(
      ({ optional, other }) => !optional && circle.some(({ name }) => name === other.className),
    ),
  }));
  const has = (holds: (resource: ResourceVariables) => unknown): boolean =>
    subjects.some(({ resource }) => holds(resource));
  const [parentResources, valueObjects] = [
    othersIn(members.flatMap(({ parents }) => parents)),
    objectsIn(subjects),
  ];
  return {
    members,
    circleName: circle[0]?.name ?? "",
    rounds: circle.length > 0 ? Math.min(...members.map(({ rows }) => rows.length)) : 0,
    recordImports: needed(
      has((one) => one.hasGeneratedId) && "newId",
      has((one) => one.hasTimestamps) && "timestamps",
    ),
    seedingImports: needed(
      circle.length + parentResources.length + valueObjects.length > 0 && "nth",
      circle.length === 0 && "seedOnce",
    ),
    usesSlugs: has(({ slug }) => slug),
    parentResources,
    valueObjects,
  };
}

/** The parts of a new record, as code. In a test, a user's services are async wherever `actAs` is. */
function storedValues(resource: ResourceVariables, app: App): string[] {
  const { camelName, fileName, slug, owner } = resource;
  const given = slug?.isInput ? `fields.${slug.property} ?? ` : "";
  return needed(
    resource.hasGeneratedId && "id: newId()",
    "...fields",
    resource.readonlyFields.length > 0 && `...${camelName}ReadonlyFields.parse({})`,
    slug && `${slug.property}: ${given}slugOf(fields.${slug.source}, "${fileName}")`,
    owner &&
      `${owner.property}: ${app.auth.loadsActors ? "await " : ""}services.authContext.requireUserId()`,
    resource.hasTimestamps && "...timestamps()",
  );
}

/** The references that the samples fill in. */
export function sampledParents({ definition, graph, resource }: Subject): RelationVariables[] {
  const filled = graph
    .parents(definition)
    .filter(({ field }) => sampledParent(definition, field, graph))
    .map(({ field }) => propertyOf(field));
  return resource.parents.filter(({ property }) => filled.includes(property));
}
