import { readRoutes, type Route } from "../analysis/routes/read-routes.js";
import { makeWhole } from "../engine/commit/lock.js";
import { findRoot } from "../engine/project.js";
import { ROUTER_PATH } from "../model/layout.js";
import type { Context, Report } from "../engine/context.js";
import { readModel } from "../validate/rules/model.js";
import { routeAccess, UNKNOWN } from "./route-access.js";

export interface RoutesReport extends Report {
  readonly routes: readonly (Route & {
    /** Who may use it, in the words of `--allow`. */
    readonly who: string;
  })[];
}

/** `gen routes`: the routes that the app's code mounts, hand-written ones too. */
export async function listRoutes(context: Context): Promise<RoutesReport> {
  const root = findRoot(context.cwd);
  const recovered = await makeWhole(root, context);
  const { routes, warnings } = await readRoutes(root, ROUTER_PATH);
  // The routes are listed even while the model cannot be read.
  const { model } = readModel(root);
  const whoMayUse = model ? await routeAccess(root, model) : (): string => UNKNOWN;
  return {
    summary: `${routes.length} routes.`,
    files: [],
    warnings: [...recovered, ...warnings],
    next: [],
    routes: routes.map((route) => ({ ...route, who: whoMayUse(route) })),
  };
}
