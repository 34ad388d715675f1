// The guards that a new mount should be behind, judging by the mounts that were there before it.

import type { Guard } from "../../analysis/guards/guard.js";
import { isUnder } from "../../analysis/guards/paths.js";
import {
  covers,
  guardsOf,
  isBehind,
  type Entrance,
  type PlacedGuard,
  type Survey,
} from "../../analysis/guards/survey.js";
import type { Kind } from "./entrances.js";

export interface Gap {
  readonly guard: Guard;
  /**
   * `missing`: its kind is behind the guard, and it is not. `split`: it is, but only some of its
   * kind are. `own`: it is not, but the guard may be meant for one resource alone.
   */
  readonly state: "missing" | "split" | "own";
}

export interface Kinds {
  /** Those of the new mount's kind that the app had already. */
  readonly peers: readonly string[];
  /** Where there are none of its kind to go by, the next most like it, and so on. */
  readonly alike: readonly (readonly string[])[];
  readonly kind: Kind;
}

export function gapsOf(app: Survey, name: string, { peers, alike, kind }: Kinds): Gap[] {
  const entrance = app.entrances.get(name);
  const found = (names: readonly string[]): Entrance[] =>
    names.flatMap((one) => app.entrances.get(one) ?? []);
  const known = found(peers);
  const unseen = (peers.length > 0 ? peers : alike.flat()).some((one) => app.unseen.has(one));
  const loose = app.loose
    .filter((guard) => !entrance || (unseen && !isBehind(entrance, guard)))
    .map((guard): Gap => ({ guard, state: "missing" }));
  if (!entrance) return loose;

  const groups = [known, ...alike.map(found)];
  return [
    ...loose,
    ...app.guards
      .filter((guard) => reaches(guard, entrance))
      .flatMap((guard) => byOrder(guard, entrance, groups)),
    ...byPlace(entrance, known, kind),
  ];
}

/** For a guard whose path takes in the new mount, so that only their order decides. */
function byOrder(guard: PlacedGuard, entrance: Entrance, groups: readonly Entrance[][]): Gap[] {
  const inReach = groups.map((group) => group.filter((one) => reaches(guard, one)));
  const others = inReach.find((group) => group.length > 0) ?? [];
  const behind = others.filter((one) => isBehind(one, guard));
  if (behind.length === 0 && others.length > 0) return [];
  const states = [
    ...(isBehind(entrance, guard) ? [] : ["missing" as const]),
    ...(behind.length < others.length ? ["split" as const] : []),
  ];
  return states.map((state) => ({ guard, state }));
}

/** For the guards of its kind whose path leaves the new mount out. */
function byPlace(entrance: Entrance, peers: readonly Entrance[], kind: Kind): Gap[] {
  // The path of any other kind is the user's choice, or is fixed.
  const standsTogether = kind === "api" || kind === "pages";
  const lacked = peers.map((peer) =>
    guardsOf(peer)
      .filter((guard) => !reaches(guard, entrance) && !isBehind(entrance, guard))
      .map((guard) => ({ guard, aim: aimOf(guard, peer) }))
      .filter(({ aim }) => standsTogether || aim === "wrapper"),
  );
  const eachLacks = (...aims: Aim[]): boolean =>
    lacked.every((guards) => guards.some(({ aim }) => aims.includes(aim)));
  const isHabit = eachLacks("wrapper") || (peers.length > 1 && eachLacks("wrapper", "resource"));
  const gaps = lacked.flat().flatMap(({ guard, aim }): Gap[] => {
    if (aim === "many" || (isHabit && aim !== "route")) return [{ guard, state: "missing" }];
    return eachLacks("wrapper", "resource", "route") ? [{ guard, state: "own" }] : [];
  });

  const split = guardsOf(entrance).filter(
    (guard) =>
      aimOf(guard, entrance) === "many" &&
      peers.some((peer) => !reaches(guard, peer) && !isBehind(peer, guard)) &&
      peers.some((peer) => isBehind(peer, guard)),
  );
  return [
    ...gaps,
    ...(standsTogether ? split : []).map((guard): Gap => ({ guard, state: "split" })),
  ];
}

/** What a guard is for: many mounts, the mount that it is wrapped around, one resource, or one route. */
type Aim = "many" | "wrapper" | "resource" | "route";

function aimOf({ layer }: PlacedGuard, { name, path }: Entrance): Aim {
  if (!isUnder(path, layer.path)) return "many";
  if (layer.isRoute && !layer.path.includes("*")) return "route";
  const isInside = layer.makers.some((maker) => maker.name === name);
  return isInside || layer.hasPath ? "resource" : "wrapper";
}

function reaches(guard: PlacedGuard, { routes }: Entrance): boolean {
  return routes.some(({ layer }) => covers(guard, layer) === true);
}
