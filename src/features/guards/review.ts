// Holds a change to the rule that it opens no route which the user had closed. It compares the
// app before with the app after, so it does not matter how a merge came to its result.

import { describe, type Guard } from "../../analysis/guards/guard.js";
import { matches } from "../../analysis/guards/paths.js";
import { below, beside, withItsKind, type Router } from "../../analysis/guards/placement.js";
import type { Entrance, Survey } from "../../analysis/guards/survey.js";
import { ROUTER_PATH } from "../../model/layout.js";
import type { Model, Rename } from "../../model/model.js";
import { apiOf, entrancesOf, pagesOf, type Kind } from "./entrances.js";
import { gapsOf, type Gap, type Kinds } from "./gaps.js";
import {
  bypasses,
  listed,
  lostGuards,
  skippedByReuse,
  unguardedRoutes,
  type Doubt,
} from "./openings.js";
import { openVersions, type Texts, type Versions } from "./versions.js";

export interface Change {
  readonly root: string;
  readonly before: Model;
  readonly after: Model;
  readonly renames?: readonly Rename[];
  /** Where the router is, if the user has renamed it. */
  readonly routerPath?: string;
  /** The files that it changes, as they will be, with LF. */
  readonly changed: Texts;
  /** gen's own new text of each file that it renders. */
  readonly rendered?: Texts;
}

export interface Review {
  /** The router, with each new mount moved to where its kind is, and behind their guards. */
  readonly router: string;
  /** The mounts that would be open all the same, or whose place is not certain. */
  readonly doubts: readonly Doubt[];
  readonly notes: readonly string[];
}

/** The kinds to go by, in turn, for the first mount of a kind. */
const ALIKE: Readonly<Record<Kind, readonly Kind[]>> = {
  api: ["protocol", "pages"],
  pages: ["plain", "api"],
  plain: ["pages", "api"],
  protocol: ["api", "pages"],
  accounts: ["pages", "api"],
  other: ["api", "pages"],
};

export async function review(change: Change): Promise<Review> {
  const versions = await openVersions(change.root);
  const { changed, rendered, routerPath = ROUTER_PATH } = change;
  const yours = versions.onDisk(routerPath) ?? "";
  const gens = versions.mounts(rendered?.get(ROUTER_PATH) ?? versions.base(ROUTER_PATH) ?? "");
  const names = new Set(gens.keys());
  const routerOf = (text: string): Router => ({ text, gens, mounts: versions.mounts(text, names) });
  const surveyOf = (text: string): Survey =>
    versions.survey(new Map(changed).set(routerPath, text), rendered);

  let text = changed.get(routerPath) ?? yours;
  const earlier = earlierNames(change);
  const [used, usedBefore] = [versions.namesIn(text), versions.namesIn(yours)];
  const isNew = (name: string): boolean => used.has(name) && !usedBefore.has(earlier(name));
  // From the last, so that those which move to one place keep their order.
  const added = [...names].filter(isNew).toReversed();
  const kindsOf = kindFinder(
    change,
    [...names].filter((name) => !added.includes(name)),
  );

  for (const name of added) text = withItsKind(routerOf(text), name, kindsOf(name).peers) ?? text;
  const before = versions.survey();
  if (before.guards.length + before.loose.length === 0)
    return { router: text, doubts: [], notes: unreadableNotes(versions) };

  let after = surveyOf(text);
  for (const name of added) {
    const kinds = kindsOf(name);
    const isOpen = (app: Survey): boolean =>
      gapsOf(app, name, kinds).some(({ state }) => state === "missing");
    if (!isOpen(after)) continue;
    const router = routerOf(text);
    const places = [
      ...beside(router, name, kinds.peers),
      ...below(router, name),
      ...kinds.alike.flatMap((others) => beside(router, name, others)),
    ];
    for (const place of places) {
      const app = surveyOf(place);
      if (isOpen(app) || !stillAnswers(after, app, name, kinds)) continue;
      [text, after] = [place, app];
      break;
    }
  }

  const gaps = added.toReversed().map((name) => ({
    name,
    path: gens.get(name)?.path.value ?? name,
    gaps: gapsOf(after, name, kindsOf(name)),
  }));
  const asItIs = (guard: Guard): Guard =>
    [...before.guards, ...before.loose].find(
      ({ id, file }) => id === guard.id && file === guard.file,
    ) ?? guard;
  const doubts = gaps.flatMap(({ name, path, gaps: all }): Doubt[] => {
    const [missing, split] = [guardsIn(all, "missing"), guardsIn(all, "split")];
    if (missing.length + split.length === 0) return [];
    const reason = `gen cannot tell whether ${path} belongs behind ${listed((missing.length > 0 ? missing : split).map(asItIs).map(describe))}`;
    const note =
      missing.length > 0
        ? `${path} may be open: gen cannot put it behind ${listed(missing.map(describe))}.`
        : `${path} goes behind ${listed(split.map(describe))}, as only some of its kind do. Move it if it is to be open.`;
    return [{ name, reason, note }];
  });
  const ownGuards = gaps.flatMap(({ path, gaps: all }) => {
    const guards = guardsIn(all, "own");
    return guards.length > 0 ? `${path} has no guard like ${listed(guards.map(describe))}.` : [];
  });
  return {
    router: text,
    doubts: [...doubts, ...lostGuards(before, after, earlier)],
    notes: [
      ...ownGuards,
      ...unguardedRoutes(before, after),
      ...bypasses(change, before, after),
      ...skippedByReuse(before, after),
      ...unreadableNotes(versions),
    ],
  };
}

/** Gives a function that finds the name which a mount's function had before a resource was renamed. */
function earlierNames({ renames = [] }: Change): (name: string) => string {
  const names = new Map(
    renames
      .filter(({ field }) => field === undefined)
      .flatMap(({ resource, to }) => [apiOf, pagesOf].map((of) => [of(to), of(resource)] as const)),
  );
  return (name) => names.get(name) ?? name;
}

/** Gives a function that finds which of the existing mounts a new one is like. */
function kindFinder({ after }: Change, existing: readonly string[]): (name: string) => Kinds {
  const kinds = entrancesOf(after);
  const ofKind = (kind: Kind): string[] => existing.filter((name) => kinds.get(name) === kind);
  return (name) => {
    const kind = kinds.get(name) ?? "other";
    return { kind, peers: ofKind(kind), alike: ALIKE[kind].map(ofKind) };
  };
}

/** Whether a mount that has moved has all its routes, with none hidden by an earlier one. */
function stillAnswers(old: Survey, app: Survey, name: string, { peers }: Kinds): boolean {
  const [was, is] = [old.entrances.get(name), app.entrances.get(name)];
  if (!is || (peers.length === 0 && was && was.path !== is.path)) return false;
  return !was || rivalsOf(app, is) <= rivalsOf(old, was);
}

/** How often an earlier route takes the requests of one of a mount's. */
function rivalsOf({ layers, guards }: Survey, { routes }: Entrance): number {
  return routes.flatMap(({ layer }) =>
    layers
      .slice(0, layers.indexOf(layer))
      .filter((other) => other.isRoute && matches(other, layer) === true)
      .filter((other) => !guards.some((guard) => guard.layer === other)),
  ).length;
}

function guardsIn(gaps: readonly Gap[], state: Gap["state"]): Guard[] {
  return gaps.filter((gap) => gap.state === state).map(({ guard }) => guard);
}

function unreadableNotes({ unreadable }: Versions): string[] {
  return [...unreadable].map(
    (path) => `${path} has a syntax error, so gen cannot see any guard in it.`,
  );
}
