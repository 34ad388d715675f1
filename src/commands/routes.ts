import { readRoutes, type Route } from "../analysis/routes/read-routes.js";
import { makeWhole } from "../engine/commit/lock.js";
import { findRoot } from "../engine/project.js";
import { ROUTER_PATH } from "../model/layout.js";
import type { Context, Report } from "../engine/context.js";

export interface RoutesReport extends Report {
  readonly routes: readonly Route[];
}

/** `gen routes`: the routes that the app's code mounts, hand-written ones too. */
export async function listRoutes(context: Context): Promise<RoutesReport> {
  const root = findRoot(context.cwd);
  const recovered = await makeWhole(root, context);
  const { routes, warnings } = await readRoutes(root, ROUTER_PATH);
  return {
    summary: `${routes.length} routes.`,
    files: [],
    warnings: [...recovered, ...warnings],
    next: [],
    routes,
  };
}
