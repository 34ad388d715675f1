// The rule `wiring`: `wire` builds each resource's service, with its repository.

import type { Graph } from "../../analysis/imports/graph.js";
import { absent, propertyOf, type Instance, type Value } from "../../analysis/routes/values.js";
import { contributed, type Wired } from "../../engine/files/contributions.js";
import type { Model } from "../../model/model.js";
import type { Finding } from "../finding.js";
import { checkSetUp, type SetUp } from "../set-up.js";

export function checkWiring(graph: Graph, model: Model): Promise<Finding[]> {
  const wired = contributed(model, "services").flatMap((entry) => entry.wired ?? []);
  return checkSetUp(graph, "wiring", (setUp) => {
    const returned = contentsOf(setUp.result);
    return wired.flatMap((resource) => {
      const { className: name, service, repository } = resource;
      const state = serviceState(resource, setUp, returned);
      if (state === "unsure") {
        return setUp.unsure(`gen cannot tell whether the service of ${name} is wired`);
      }
      const lost = (what: string, module: string): Finding[] =>
        setUp.lost(`the ${what} of ${name} is not wired`, module);
      return [
        ...(!repository || hasRepository(resource, repository.className, setUp, state === "wired")
          ? []
          : lost("repository", repository.path)),
        ...(state === "wired" ? [] : lost("service", service)),
      ];
    });
  });
}

/** It is wired if `wire` returns its class under any name, or anything under its name. */
function serviceState(
  { className, camelName, service }: Wired,
  setUp: SetUp,
  returned: ReadonlySet<Value>,
): "wired" | "lost" | "unsure" {
  const { result, undeclared, files } = setUp;
  if (undeclared.has(`${className}Service`)) return "lost";
  const built = instanceOf(`${className}Service`, setUp);
  const key = `${camelName}Service`;
  if (built && returned.has(built)) return "wired";
  if (propertyOf(result, key) === absent) return "lost";
  if (built || hasKey(result, key)) return "wired";
  return result.kind !== "object" || files.has(service) ? "unsure" : "lost";
}

/** Any adapter will do for the port. */
function hasRepository(
  { className, camelName }: Wired,
  usualClass: string,
  setUp: SetUp,
  isWired: boolean,
): boolean {
  const key = `${camelName}Repository`;
  if (setUp.undeclared.has(usualClass)) return false;
  const service = instanceOf(`${className}Service`, setUp);
  if (service) return service.args.some((ports) => propertyOf(ports, key) !== absent);
  return (
    // A service of the user's own making may need no repository.
    isWired ||
    instanceOf(usualClass, setUp) !== undefined ||
    setUp.instances.some(({ args }) => args.some((ports) => hasKey(ports, key)))
  );
}

function instanceOf(className: string, { instances }: SetUp): Instance | undefined {
  return instances.find((instance) => instance.className === className);
}

function hasKey(value: Value, key: string): boolean {
  return value.kind === "object" && value.properties.has(key);
}

/** A value, and all that it holds. */
function contentsOf(top: Value): Set<Value> {
  const found = new Set([top]);
  for (const value of found) {
    if (value.kind === "object") value.properties.forEach((inner) => found.add(inner));
    if (value.kind === "list") value.items.forEach((inner) => found.add(inner));
    if (value.kind === "instance") value.args.forEach((inner) => found.add(inner));
  }
  return found;
}
