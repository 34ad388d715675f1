import { isEqual, type Twins } from "../../model/equal.js";
import { GenError } from "../../model/errors.js";
import { isReference } from "../../model/fields/field.js";
import { oncePerModel, type Model } from "../../model/model.js";
import { graphOf } from "../../model/resources/relations.js";
import type { Resource } from "../../model/resources/resource.js";
import type { FileSpec } from "../../templates/renderer.js";
import { appVariables } from "./app.js";

/** Every file of an app but its migrations. `only` leaves out the files of other resources. */
export function generate(model: Model, only?: ReadonlySet<string>): FileSpec[] {
  const { features } = model;
  const app = appVariables(model);
  const specs = features.flatMap(
    (feature) => feature.files?.(model, app).filter((spec) => spec !== false) ?? [],
  );
  for (const resource of model.resources.filter(({ name }) => only?.has(name) ?? true)) {
    const { family, abouts } = sourcesOf(model, resource);
    const graph = {
      ...graphOf(model),
      resource: (name: string) => family.find((one) => one.name === name),
    };
    // Each feature gets back what it gave.
    specs.push(
      ...withResourceFiles(model).flatMap(
        (one, index) => one.resourceFiles?.(resource, graph, app, abouts[index] as never) ?? [],
      ),
    );
  }
  assertOwnPaths(specs);
  return specs;
}

/** The resources whose files can differ between two models, or undefined if all can. */
export function affectedResources(before: Model, after: Model): Set<string> | undefined {
  const shared = (model: Model): unknown => {
    const { roles, usualRole } = graphOf(model);
    return [appVariables(model), model.valueObjects, roles, usualRole];
  };
  if (!isEqual(shared(before), shared(after))) return undefined;
  const sources = (model: Model): Map<string, unknown> =>
    new Map(model.resources.map((one) => [one.name, sourcesOf(model, one)]));
  const [old, current] = [sources(before), sources(after)];
  const twins: Twins = new Map();
  const names = [...old.keys(), ...current.keys()];
  return new Set(names.filter((name) => !isEqual(old.get(name), current.get(name), twins)));
}

/** All that a resource's files are made from, beside `app`, the value objects and the roles. */
function sourcesOf(
  model: Model,
  resource: Resource,
): { family: readonly Resource[]; abouts: unknown[] } {
  return {
    family: familiesOf(model).get(resource.name) ?? [],
    abouts: withResourceFiles(model).map((feature) => feature.aboutResource?.(resource, model)),
  };
}

const withResourceFiles = oncePerModel(({ features }) =>
  features.filter((one) => one.resourceFiles),
);

/** For each resource, all that relations join it to, in either direction and at any distance. */
const familiesOf = oncePerModel(({ resources }) => {
  const families = new Map(resources.map((resource) => [resource.name, [resource]]));
  for (const { name, fields, many = [] } of resources) {
    for (const { target } of [...fields.filter(isReference), ...many]) {
      const [own = [], other = own] = [families.get(name), families.get(target)];
      if (own === other) continue;
      const [small, large] = own.length < other.length ? [own, other] : [other, own];
      large.push(...small);
      for (const member of small) families.set(member.name, large);
    }
  }
  return families;
});

/** The model's checks refuse the names that are known to collide. This holds for any other. */
function assertOwnPaths(specs: readonly FileSpec[]): void {
  const seen = new Set<string>();
  for (const { path } of specs) {
    if (seen.has(path)) {
      const problem = `Two parts of the app would have the file ${path}`;
      throw new GenError("name-taken", problem, "Give one of them another name.");
    }
    seen.add(path);
  }
}
