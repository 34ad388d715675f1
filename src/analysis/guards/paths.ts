import { COMPUTED } from "../routes/hono.js";
import type { Route } from "../routes/values.js";

type Address = Pick<Route, "method" | "path">;

/** Whether Hono runs a layer for the requests of a route. `maybe` is for a path that is computed. */
export function matches(layer: Address, route: Address): boolean | "maybe" {
  if (layer.method !== route.method && layer.method !== "ALL" && route.method !== "ALL")
    return false;
  const [pattern, path] = [segmentsOf(layer.path), segmentsOf(route.path)];
  for (const [index, wanted] of pattern.entries()) {
    const given = path[index];
    const isLast = index === pattern.length - 1;
    if (isLast && wanted.endsWith("*") && (given ?? "").startsWith(wanted.slice(0, -1)))
      return true;
    if (wanted === given) continue;
    if (wanted.startsWith(COMPUTED) || given?.startsWith(COMPUTED)) return "maybe";
    if (given === undefined) return wanted.endsWith("?");
    if (wanted !== "*" && !wanted.startsWith(":")) return false;
  }
  return pattern.length === path.length;
}

/** Whether a path or pattern is `prefix`, or below it. */
export function isUnder(prefix: string, path: string): boolean {
  const segments = segmentsOf(path.replace(/\*$/, ""));
  return segmentsOf(prefix).every((segment, index) => segments[index] === segment);
}

function segmentsOf(path: string): string[] {
  return path.split("/").filter((segment) => segment !== "");
}
