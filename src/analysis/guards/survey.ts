// Reads an app for its routes, each with the user's guards in front of it.

import { pathIn, ROUTER_PATH } from "../../model/layout.js";
import type { Parser } from "../imports/syntax.js";
import { Evaluator } from "../routes/evaluate.js";
import { Modules } from "../routes/modules.js";
import type { Sources } from "../routes/source-file.js";
import type { Layer } from "../routes/values.js";
import { GuardFinder, type Guard } from "./guard.js";
import { matches } from "./paths.js";

/** A guard, where it stands among the app's layers. */
export interface PlacedGuard extends Guard {
  readonly layer: Layer;
}

export interface GuardedRoute {
  readonly layer: Layer;
  /** Its method, and its path within its entrance. */
  readonly key: string;
  /** The guards that are in front of it, or may be. */
  readonly guards: readonly PlacedGuard[];
  /** The ids of those that are for certain. */
  readonly passes: ReadonlySet<string>;
}

/** The routes of one mount. */
export interface Entrance {
  /** The function that makes them. */
  readonly name: string;
  /** Where they are mounted. */
  readonly path: string;
  readonly routes: GuardedRoute[];
}

export interface Survey {
  readonly layers: readonly Layer[];
  readonly entrances: ReadonlyMap<string, Entrance>;
  readonly guards: readonly PlacedGuard[];
  /** gen's mounts that were not found. */
  readonly unseen: ReadonlySet<string>;
  /** Where a part of the app cannot be followed, every guard that was seen, as any may be in front of that. */
  readonly loose: readonly Guard[];
}

export interface Version extends Sources {
  /** A file as gen renders it. */
  rendered(path: string): string | undefined;
  /** The functions that make the routes of gen's mounts. */
  readonly mounted: ReadonlySet<string>;
}

const ROOTS = [
  [pathIn("bootstrap", "app.ts"), "createApp"],
  [ROUTER_PATH, "createRouter"],
] as const;

export function survey(parser: Parser, version: Version): Survey {
  const evaluator = new Evaluator(parser.visitorKeys);
  const modules = new Modules(version, evaluator);
  let layers: Layer[] = [];
  for (const [path, name] of ROOTS) {
    const root = modules.exportOf(path, name);
    const app = root?.kind === "function" ? evaluator.callBlindly(root) : undefined;
    if (app?.kind === "app") layers = app.layers;
    if (layers.some(({ makers }) => makers.some((one) => version.mounted.has(one.name)))) break;
  }
  const isUnclear = evaluator.warnings.size > 0 || layers.length === 0;
  const finder = new GuardFinder(parser, version.rendered);
  const loose = isUnclear
    ? [...evaluator.middleware].flatMap((one) => finder.inMiddleware(one))
    : [];

  const guards: PlacedGuard[] = [];
  const entrances = new Map<string, Entrance>();
  for (const layer of layers) {
    const own = layer.handlers.flatMap((handler) =>
      layer.isRoute && handler === layer.handlers.at(-1)
        ? finder.inHandler(handler)
        : finder.inMiddleware(handler),
    );
    guards.push(...own.map((guard) => ({ ...guard, layer })));
    const maker = layer.makers.find(({ name }) => version.mounted.has(name));
    if (!layer.isRoute || !maker) continue;

    const path = maker.path === "/" ? layer.path : layer.path.slice(0, -maker.path.length) || "/";
    const entrance = entrances.get(maker.name) ?? { name: maker.name, path, routes: [] };
    entrances.set(maker.name, entrance);
    const inFront = guards.filter((guard) => covers(guard, layer));
    const certain = inFront.filter((guard) => covers(guard, layer) === true);
    entrance.routes.push({
      layer,
      key: `${layer.method} ${maker.path}`,
      guards: inFront,
      passes: new Set(certain.map(({ id }) => id)),
    });
  }
  const unseen = new Set([...version.mounted].filter((name) => !entrances.has(name)));
  return { layers, entrances, guards, unseen, loose };
}

/** Whether a guard would run for a route that came after it. One on a route of its own is for that alone. */
export function covers({ layer }: PlacedGuard, route: Layer): boolean | "maybe" {
  const answers = layer.isRoute && layer.handlers.length > 1 && !layer.path.includes("*");
  return answers ? layer === route : matches(layer, route);
}

/** Each guard that is in front of any of an entrance's routes. */
export function guardsOf({ routes }: Entrance): PlacedGuard[] {
  return [...new Set(routes.flatMap(({ guards }) => guards))];
}

export function isBehind({ routes }: Entrance, { id }: Guard): boolean {
  return routes.some(({ passes }) => passes.has(id));
}
