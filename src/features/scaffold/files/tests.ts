import type { App } from "../../../engine/files/app.js";
import { file, type FileSpec } from "../../../engine/files/file-spec.js";
import { isReference, type Field } from "../../../model/fields/field.js";
import { kebabCase } from "../../../model/names/casing.js";
import { propertyOf } from "../../../model/names/names.js";
import { claimsOn, inputFields, isDecisive } from "../../../model/resources/ownership.js";
import { hasPolicy, hasRoutes, type Resource } from "../../../model/resources/resource.js";
import { matrixVariables } from "../matrix/index.js";
import { valueFieldOf, valueObjectsIn } from "../variables/field.js";
import { distinct, othersIn, type Neighbour } from "../variables/relation.js";
import { inApi, onPages, type Subject } from "../variables/resource.js";
import {
  isSeededDirectly,
  sampleCount,
  sampleValue,
  setUpOf,
  uniqueFields,
} from "../variables/samples.js";
import { needed } from "./names.js";
import { sampledParents, withUser } from "./samples.js";

/** The tests of a resource's service, API and pages. */
export function tests(subject: Subject, app: App): FileSpec[] {
  const { definition, graph, resource } = subject;
  const test = (kind: string, variables: object): FileSpec =>
    file(`tests/${kind}.test.ts`, "test", `resources/${resource.folder}/${kind}.test.ts`, {
      app,
      resource,
      ...setUpOf(definition, graph),
      ...variables,
    });
  const access = accessTest(subject, app);
  if (isSeededDirectly(definition, graph))
    return [test("reading", readingVariables(subject, app)), ...access];

  const parents = sampledParents(subject);
  const properties = (holds: (field: Field) => boolean): string[] =>
    inputFields(definition).filter(holds).map(propertyOf);
  const isFilled = (field: Field): boolean =>
    isReference(field)
      ? parents.some(({ property }) => property === propertyOf(field))
      : inputFields(definition).includes(field);
  const unique = uniqueFields(definition)
    .filter((fields) => fields.every((field) => isFilled(field) || field.name === definition.owner))
    .flat();
  const apiParents = parents
    .filter(({ other }) => !app.hasAuth || other.className !== "AuthProfile")
    .filter(({ name }) => inApi(subject).parents.some((parent) => parent.name === name))
    .map((parent) => ({ ...parent, nestedSegment: nestedSegment(subject, parent.name) }));
  const all = properties(() => true);
  const ofService = [
    test("service", {
      hasSecondSample: sampleCount(definition, graph) > 1,
      properties: all,
      unique: properties((field) => unique.includes(field)),
      parents,
    }),
    ...relatedVariables(subject).map((variables) => test("related", variables)),
  ];
  if (!hasRoutes(definition)) return [...ofService, ...access];
  return [
    ...ofService,
    ...access,
    ...(definition.api ? [test("api", { firstProperty: all[0], parents: apiParents })] : []),
    ...(app.hasPages ? [test("pages", pageVariables(subject))] : []),
  ];
}

/** A table of who may do what. Plain `--protected` has fewer cases, and so tries each on every route. */
function accessTest(subject: Subject, app: App): FileSpec[] {
  const { definition, graph, resource } = subject;
  const spec = (template: string, variables: object): FileSpec[] => [
    file(template, "test", `resources/${resource.folder}/access.test.ts`, {
      app,
      resource,
      ...variables,
    }),
  ];
  if (!hasPolicy(definition)) return [];
  if (setUpOf(definition, graph).setUp !== "signedInApp")
    return spec("tests/matrix.test.ts", matrixVariables(definition, graph));
  const isTried = hasRoutes(definition) && !isSeededDirectly(definition, graph);
  return isTried ? spec("tests/access.test.ts", accessVariables(subject)) : [];
}

/** The form has the choices of its nested rows too. */
function pageVariables(subject: Subject): object {
  const { definition, graph } = subject;
  const nested = graph.children(definition).filter(({ field }) => field.kind === "nested");
  const chosen = nested.flatMap(({ other }) => graph.parents(other).map((parent) => parent.other));
  return { ...setUpOf(definition, graph, ...chosen), firstControl: firstControl(subject) };
}

function readingVariables({ definition, resource }: Subject, app: App): object {
  const starts = hasRoutes(definition) ? needed(definition.api && "/api", app.hasPages && "") : [];
  return {
    paths: starts.map((start) => start + resource.route),
    parents: resource.parents.filter(({ optional }) => !optional),
  };
}

/** None if there is nothing to test. */
function relatedVariables({ definition, graph, resource }: Subject): object[] {
  const resourceOf = ({ other }: { other: Neighbour }): Resource[] =>
    [graph.resource(other.className) ?? []].flat();
  const links = resource.inputLinks.map((link) => withUser(link, graph));
  // The samples of a child that points to nothing have no parent to put them in.
  const nested = resource.nested.filter(
    (one) => !one.optional && resourceOf(one).every((child) => !isSeededDirectly(child, graph)),
  );
  if (links.length + nested.length === 0) return [];
  const [seeded, sampled] = [[resource, ...othersIn(links)], othersIn(nested)];
  const imports = distinct([...seeded, ...sampled]).map(({ className, camelName, fileName }) => {
    const isAmong = (all: readonly Neighbour[]): boolean =>
      all.some((one) => one.className === className);
    return {
      fileName,
      names: needed(
        isAmong(sampled) && `${camelName}Samples`,
        isAmong(seeded) && `${camelName}Seeds`,
      ),
    };
  });
  return [
    {
      ...setUpOf(definition, graph, ...[...links, ...nested].flatMap(resourceOf)),
      imports,
      links,
      nested,
    },
  ];
}

/** The tests of an entity that has no service, and so no samples. */
export function entityTest({ definition, graph, resource }: Subject, app: App): FileSpec[] {
  const values = inputFields(definition).map((field) => valueFieldOf(field, graph));
  const context = {
    app,
    resource,
    valueObjects: valueObjectsIn(inputFields(definition), graph),
    sample: resource.fields.map(({ property }, index) => ({
      property,
      code: values[index] && sampleValue(values[index], 0),
    })),
  };
  return [
    file("tests/entity.test.ts", "test", `resources/${resource.folder}/entity.test.ts`, context),
  ];
}

/** The name of the form's first control. A value object has one for each of its fields. */
function firstControl(subject: Subject): string | undefined {
  const { definition, graph } = subject;
  const property = onPages(subject).fields[0]?.property;
  const field = definition.fields.find((one) => propertyOf(one) === property);
  const [inner, second] =
    (field && graph.valueObject(valueFieldOf(field, graph).object ?? "")?.fields) ?? [];
  return second ? `${property}.${inner?.name}` : property;
}

/** What a parent calls this resource in its nested routes. */
function nestedSegment({ definition, graph }: Subject, name: string): string {
  const parent = graph.parents(definition).find((relation) => relation.name === name);
  const child = parent && graph.children(parent.other).find(({ field }) => field === parent.field);
  return kebabCase(child?.name ?? "");
}

function accessVariables(subject: Subject): object {
  const { definition, graph } = subject;
  const { children, dependents, links } = inApi(subject);
  const isOwned = (resource: Resource): boolean => claimsOn(resource, graph).some(isDecisive);
  const ownedParents = sampledParents(subject).filter(({ other }) => {
    const parent = graph.resource(other.className);
    return parent !== undefined && isOwned(parent);
  });
  return {
    hasApi: definition.api,
    // The samples have a parent, and so an owner, even where a record need not.
    isOwned: isOwned(definition) || ownedParents.length > 0,
    isShared: claimsOn(definition, graph).length === 0,
    ownerRelation:
      graph.parents(definition).find(({ field }) => field.name === definition.owner)?.name ?? "",
    ownedParents,
    nestedSegments: children.map(({ segment }) => segment),
    nestedRoutes: [
      ...[...dependents, ...links].map(({ segment }) => ({ method: "GET", path: segment })),
      ...dependents
        .filter(({ isWritable }) => isWritable)
        .map(({ segment }) => ({ method: "POST", path: segment })),
    ],
  };
}
