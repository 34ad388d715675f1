// What a change lets past the user's guards, other than by the place of a new mount.

import { describe, nameOf, type Guard } from "../../analysis/guards/guard.js";
import type { Survey } from "../../analysis/guards/survey.js";
import { COMPUTED } from "../../analysis/routes/hono.js";
import type { Layer } from "../../analysis/routes/values.js";
import type { Model } from "../../model/model.js";
import { hasRoutes } from "../../model/resources/resource.js";
import { guardsAround, twinsOf, waysOf, type Way } from "./ways.js";

export interface Doubt {
  /** The function that makes the mount's routes. */
  readonly name: string;
  /** Why it is a conflict, and what to say if the change is made all the same. */
  readonly reason: string;
  readonly note: string;
}

const REUSERS = ["cacheReplies", "coalesce"];
const MAX_LISTED = 3;

/** The mounts that had a guard and no longer do, as when a new name takes one off the guard's path. */
export function lostGuards(
  before: Survey,
  after: Survey,
  earlier: (name: string) => string,
): Doubt[] {
  return [...after.entrances.values()].flatMap(({ name, path, routes }) => {
    const old = before.entrances.get(earlier(name))?.routes ?? [];
    const lost = routes.flatMap(({ key, guards }) => {
      const had = old.find((route) => route.key === key)?.guards ?? [];
      // A rename can reach into a guard's own code, so another of its name will do.
      const count = (all: readonly Guard[], one: Guard): number =>
        all.filter((other) => other.name === one.name).length;
      return had.filter(
        (one) => !guards.some(({ id }) => id === one.id) && count(guards, one) < count(had, one),
      );
    });
    if (lost.length === 0) return [];
    const [where, guards] = [shown(path), listed(lost.map(describe))];
    const named = listed(lost.map((guard) => `your ${guard.name} from ${guard.file}`));
    return {
      name,
      reason: `${where} would no longer be behind ${guards}`,
      note: `This change takes ${where} out from behind ${named}.`,
    };
  });
}

/** A new route in a mount that was there, without a guard that all the older ones have. */
export function unguardedRoutes(before: Survey, after: Survey): string[] {
  return [...after.entrances.values()].flatMap(({ name, routes }) => {
    const known = new Set(before.entrances.get(name)?.routes.map(({ key }) => key));
    const old = routes.filter(({ key }) => known.has(key));
    return routes
      .filter(({ key }) => !known.has(key))
      .flatMap(({ layer, passes }) => {
        const alike = old.filter((route) => route.layer.method === layer.method);
        const lacked = alike.map(({ guards }) => guards.filter(({ id }) => !passes.has(id)));
        if (alike.length === 0 || lacked.some((guards) => guards.length === 0)) return [];
        return `${layer.method} ${shown(layer.path)} has no guard like ${listed(lacked.flat().map(describe))}.`;
      });
  });
}

/** Each new way to records that goes around a guard of their own routes. */
export function bypasses(
  models: Record<"before" | "after", Model>,
  before: Survey,
  after: Survey,
): string[] {
  const keyOf = ({ label, to }: Way): string => `${label} ${to}`;
  const isIn = (app: Survey, { through }: Way): boolean =>
    through === undefined || app.entrances.has(through);
  const known = new Set(
    waysOf(models.before)
      .filter((way) => isIn(before, way))
      .map(keyOf),
  );
  const twins = models.after.resources
    .filter(hasRoutes)
    .flatMap(twinsOf)
    .filter((way) => !isIn(before, way) && way.beside.every((name) => before.entrances.has(name)));
  const open = [...waysOf(models.after).filter((way) => !known.has(keyOf(way))), ...twins]
    .filter((way) => isIn(after, way))
    .map((way) => ({ ...way, guards: guardsAround(after, way) }))
    .filter(({ guards }) => guards.length > 0);

  return [...new Set(open.map(({ label }) => label))].map((label) => {
    const ways = open.filter((way) => way.label === label);
    const guards = listed(ways.flatMap((way) => way.guards).map(describe));
    const verb = ways.every((way) => way.guards.every(({ readsPath }) => readsPath))
      ? "may"
      : "can";
    return `${label} ${verb} reach ${listed(ways.map(({ to }) => to))} without passing ${guards}. Guard it too, or check in the service, which every way in calls.`;
  });
}

/** A reply that is reused skips the guards below the middleware that reuses it. */
export function skippedByReuse(before: Survey, after: Survey): string[] {
  const indexIn = (layers: readonly Layer[], name: string): number =>
    layers.findIndex(({ handlers }) => handlers.some((handler) => nameOf(handler) === name));
  const reads = [...after.entrances.values()]
    .flatMap(({ routes }) => routes)
    .filter(({ layer }) => layer.method === "GET" && layer.path.startsWith("/api/"));
  return REUSERS.filter((name) => indexIn(before.layers, name) === -1).flatMap((name) => {
    const index = indexIn(after.layers, name);
    const skipped = reads
      .flatMap(({ guards }) => guards)
      .filter(({ layer }) => after.layers.indexOf(layer) > index);
    if (index === -1 || skipped.length === 0) return [];
    return `A reply that ${name} reuses skips ${listed(skipped.map(describe))}. Put the guard above it in the router.`;
  });
}

/** `a, b and c`, each once, and not too many. */
export function listed(items: readonly string[]): string {
  const all = [...new Set(items)];
  const named =
    all.length > MAX_LISTED + 1
      ? [...all.slice(0, MAX_LISTED), `${all.length - MAX_LISTED} more`]
      : all;
  return named.length > 1 ? `${named.slice(0, -1).join(", ")} and ${named.at(-1)}` : named.join("");
}

function shown(path: string): string {
  return path.replaceAll(new RegExp(`${COMPUTED}[^/]*`, "g"), "…");
}
