import { isEqual } from "../model/equal.js";
import { GenError } from "../model/errors.js";
import type { Model } from "../model/model.js";
import { resourceNames } from "../model/names/names.js";
import { graphOf } from "../model/resources/relations.js";
import { appFiles } from "./app.js";
import { assembly } from "./assembly.js";
import { authFiles } from "./auth.js";
import { controller } from "./controller.js";
import { deployFiles } from "./deploy.js";
import type { FileSpec } from "./file-spec.js";
import { middlewareFiles } from "./middleware.js";
import { observabilityFiles } from "./observability.js";
import { partFiles } from "./parts/files.js";
import { wiredParts } from "./parts/wired.js";
import { protocolFiles, resourceProtocols } from "./protocols/files.js";
import { listQueryOf } from "./protocols/graphql.js";
import { scaffold } from "./scaffold.js";
import { appVariables } from "./variables/app.js";
import { subjectOf } from "./variables/resource.js";

/** Every file of an app but its migrations. `only` leaves out the files of other resources. */
export function generate(model: Model, only?: ReadonlySet<string>): FileSpec[] {
  const app = appVariables(model);
  const graph = graphOf(model);
  const parts = wiredParts(model, app);
  const specs = [
    ...appFiles(app, parts),
    ...deployFiles(app),
    ...observabilityFiles(app),
    ...authFiles(model, app),
    ...model.resources
      .filter(({ name }) => only?.has(name) ?? true)
      .map((resource) => subjectOf(resource, graph))
      .flatMap((subject) => [...scaffold(subject, app), ...resourceProtocols(subject, model, app)]),
    ...model.controllers.flatMap((definition) => controller(definition, app)),
    ...partFiles(model, app),
    ...protocolFiles(model, app),
    ...middlewareFiles(model, app),
    ...assembly(model, app, parts),
  ];
  assertOwnPaths(specs);
  return specs;
}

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

/**
 * The resources whose files can differ between two models, or undefined if all can. A resource's
 * files depend on its children, its parents with their children, and (for samples) its ancestors.
 * In GraphQL, any other can also take the name of its list.
 */
export function affectedResources(before: Model, after: Model): Set<string> | undefined {
  if (!isEqual(appVariables(before), appVariables(after))) return undefined;
  const reachAll = ({ valueObjects, adapters }: Model): unknown => [
    valueObjects,
    adapters.filter(({ kind }) => kind === "grpc"),
  ];
  if (!isEqual(reachAll(before), reachAll(after))) return undefined;
  const [old, current] = [graphOf(before), graphOf(after)];
  const affected = new Set<string>();
  for (const [model, graph, other] of [
    [before, old, current],
    [after, current, old],
  ] as const) {
    const changed = model.resources.filter((r) => !isEqual(r, other.resource(r.name)));
    const below = new Set(changed);
    for (const resource of below) {
      for (const child of graph.children(resource)) below.add(child.other);
    }
    const parents = changed.flatMap((resource) => graph.parents(resource).map((p) => p.other));
    const siblings = parents.flatMap((parent) => graph.children(parent).map((c) => c.other));
    for (const { name } of [...below, ...parents, ...siblings]) affected.add(name);
  }
  for (const resource of after.protocols.includes("graphql") ? after.resources : []) {
    const names = resourceNames(resource);
    if (listQueryOf(names, old) !== listQueryOf(names, current)) affected.add(resource.name);
  }
  return affected;
}
