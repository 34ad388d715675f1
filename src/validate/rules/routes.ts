// The rule `routes`: the router mounts each part that has routes.

import { fileOf, type Graph } from "../../analysis/imports/graph.js";
import { routesOf } from "../../analysis/routes/hono.js";
import type { Route } from "../../analysis/routes/values.js";
import { isTest } from "../../analysis/sources.js";
import {
  contributed,
  firstNameIn,
  moduleOf,
  type Answering,
} from "../../engine/files/contributions.js";
import { ROUTER_PATH } from "../../model/layout.js";
import type { Model } from "../../model/model.js";
import type { Finding } from "../finding.js";
import { checkSetUp, type SetUp } from "../set-up.js";

interface Mounted extends Required<Pick<Answering, "actions">>, Omit<Answering, "actions"> {
  readonly module: string;
  /** The function that makes its routes. */
  readonly factory: string;
}

export function checkRoutes(graph: Graph, model: Model): Promise<Finding[]> {
  const mounted = contributed(model, "mounts").flatMap((mount): Mounted | [] =>
    mount.answers
      ? { actions: [], ...mount.answers, module: moduleOf(mount), factory: firstNameIn(mount.code) }
      : [],
  );
  return checkSetUp(graph, "routes", (setUp) => {
    if (mounted.length === 0) return [];
    if (setUp.result.kind !== "app") {
      return setUp.unsure("gen cannot tell which app createRouter returns, so no route is checked");
    }
    const routes = routesOf(setUp.result);
    const files = new Set(routes.map(({ file }) => file));
    const urls = new Set(routes.filter(answersGet).map(({ path }) => path));

    // The user may mount gen's routes at another path, or write others at gen's path.
    return mounted.flatMap((piece) => {
      const isBelow = piece.isPrefix && routes.some(({ path }) => path.startsWith(`${piece.url}/`));
      if (!files.has(piece.module) && !urls.has(piece.url) && !isBelow)
        return unmounted(graph, piece, setUp);
      const own =
        piece.actions.length > 0 ? routes.filter(({ file }) => file === piece.module) : [];
      return piece.actions
        .filter(({ path, url }) => path !== "/" && !urls.has(url))
        .filter(({ path }) => !own.some((route) => route.path.endsWith(path)))
        .flatMap(({ name, url }) =>
          setUp.unsure(
            `the action ${name} of ${piece.label} has no route at ${url}`,
            `Add it to ${piece.module} again, or remove it from .gen.yaml and run \`gen apply\`.`,
          ),
        );
    });
  });
}

function answersGet({ method }: Route): boolean {
  return method === "GET" || method === "ALL";
}

function unmounted(
  graph: Graph,
  { label, module, factory, url }: Mounted,
  setUp: SetUp,
): Finding[] {
  const [doubt] = setUp.warnings;
  const mayBeHidden =
    doubt !== undefined &&
    !setUp.undeclared.has(factory) &&
    (setUp.files.has(module) || isUsedElsewhere(graph, module));
  return mayBeHidden
    ? setUp.unsure(`gen cannot tell whether the router mounts ${label} (${doubt})`)
    : setUp.lost(`the router does not mount ${label}, so nothing answers at ${url}`, module);
}

function isUsedElsewhere({ sources }: Graph, module: string): boolean {
  return [...sources.values()].some(
    ({ path, imports }) =>
      path !== ROUTER_PATH && !isTest(path) && imports.some((one) => fileOf(one) === module),
  );
}
