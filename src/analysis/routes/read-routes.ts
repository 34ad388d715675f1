import { GenError } from "../../model/errors.js";
import { createResolver } from "../imports/resolver.js";
import { routesOf } from "./hono.js";
import { readFunction } from "./read-function.js";
import type { Route } from "./values.js";

export type { Route };

/**
 * The routes of the app that `createRouter` returns, in the order in which they are mounted.
 * The code is read and never run; each part that this cannot see through gives a warning.
 */
export async function readRoutes(
  root: string,
  routerPath: string,
): Promise<{ routes: Route[]; warnings: string[] }> {
  const resolver = await createResolver(root);
  const [problem] = resolver.problems;
  if (problem) {
    const { path, line, message, remedy } = problem;
    throw new GenError("unreadable-file", `${path}:${line}: ${message}`, remedy);
  }
  const { result, warnings } = await readFunction(resolver, routerPath, "createRouter", "router");
  return { routes: result.kind === "app" ? routesOf(result) : [], warnings: [...warnings] };
}
