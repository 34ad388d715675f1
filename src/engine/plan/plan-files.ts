// From files to render, to what must be written: each file, and its base.

import { existsSync } from "node:fs";
import { join } from "node:path";
import { modulesImportedBy } from "../../analysis/imports/moves.js";
import { withoutExtension } from "../../analysis/sources.js";
import { GenError } from "../../model/errors.js";
import type { FileSpec, Renderer } from "../../templates/renderer.js";
import { baseWrites, readBase, type Base, type StoredBase } from "../base.js";
import { damagedBase } from "../project.js";
import { newlyImported } from "./deleted-imports.js";
import type { FileWork } from "./file-work.js";
import { rebuiltBase } from "./lost-base.js";
import { findMoved, relocated, withSuccessors } from "./moved-file.js";
import {
  create,
  generated,
  move,
  reconcile,
  restore,
  type Outcome,
  type Policy,
  type Versions,
} from "./reconcile.js";

export interface PlannedFile extends Outcome {
  readonly path: string;
  /** gen's own new text of the file. */
  readonly rendered?: string;
  /** The file that it takes the place of, where that was. */
  readonly movedFrom?: string;
}

interface Target extends Versions {
  readonly stored: StoredBase;
  readonly nextBase: Base | undefined;
}

export async function planFiles(
  work: FileWork,
  renderer: Renderer,
  given: Policy,
): Promise<PlannedFile[]> {
  const { root } = given;
  const exists = (path: string): boolean => existsSync(join(root, path));
  const target = (path: string, spec?: FileSpec): Promise<Target> =>
    targetOf(path, spec, work, renderer, root);
  const tracked = work.render.filter(({ once }) => !once);
  const targets = await Promise.all([
    ...tracked.map((spec) => target(spec.path, spec)),
    ...work.remove.map((path) => target(path)),
  ]);

  const specs = new Map([...tracked, ...work.keep].map((spec) => [spec.path, spec]));
  const absent = [...specs.keys(), ...work.remove].filter(
    (path) => work.known.has(path) && !exists(path),
  );
  const moved = withSuccessors(await findMoved(root, concerned(root, absent, targets)), work.moves);
  const policy = { ...given, moved };
  const deleted = absent.filter((path) => specs.has(path) && !moved.has(path));

  const planned = new Map<string, PlannedFile>();
  const add = ({ path, stored, nextBase }: Target, outcome: Outcome, from?: Target): void => {
    // A file that moves without gen's change takes its old base along.
    const bases =
      outcome.pending && !from
        ? []
        : baseWrites(stored, outcome.pending ? from?.stored.base : nextBase);
    const writes = [...outcome.writes, ...bases.map(generated)];
    const movedFrom = from && (moved.get(from.path) ?? from.path);
    planned.set(path, { ...outcome, path, writes, rendered: nextBase?.text, movedFrom });
  };
  for (const to of targets.filter(
    ({ path, base }) => work.moves?.has(path) && !base && !exists(path),
  )) {
    const from = targets.find(({ path, next }) => path === work.moves?.get(to.path) && !next);
    if (!from) continue;
    const [leaving, arriving] = await move(relocated(from, moved), relocated(to, moved), policy);
    add(from, leaving);
    add(to, arriving, from);
  }
  for (const one of targets.filter(({ path }) => !planned.has(path)))
    add(one, await reconcile(relocated(one, moved), policy));
  for (const spec of work.render.filter(({ once, path }) => once && !exists(path))) {
    const { text } = await renderer.render(spec);
    planned.set(spec.path, {
      path: spec.path,
      rendered: text,
      ...create(spec.path, text, spec.mode),
    });
  }

  // A restored file may in turn import another that was deleted.
  for (let changed: Versions[] = targets; changed.length > 0;) {
    const needed = await newlyImported(deleted, changed);
    changed = [];
    for (const [path, importer] of needed) {
      const one = await target(path, specs.get(path));
      add(one, await restore(one, importer, policy));
      deleted.splice(deleted.indexOf(path), 1);
      changed.push({ ...one, base: undefined });
    }
  }
  return [...planned.values()];
}

/** The bases of those absent files that change, or that changed code imports. */
function concerned(
  root: string,
  absent: readonly string[],
  targets: readonly Target[],
): Map<string, string> {
  const changing = absent.length > 0 ? targets.filter(({ base, next }) => base !== next) : [];
  const modules = new Set(
    changing.flatMap(({ path, next = "" }) => [
      withoutExtension(path),
      ...modulesImportedBy(path, next),
    ]),
  );
  return new Map(
    absent
      .filter((path) => modules.has(withoutExtension(path)))
      .map((path) => [path, readBase(root, path).base?.text ?? ""]),
  );
}

async function targetOf(
  path: string,
  spec: FileSpec | undefined,
  { known, lostBases, dropsOverrides }: FileWork,
  renderer: Renderer,
  root: string,
): Promise<Target> {
  const nextBase = spec && (await renderBase(spec, renderer));
  const stored = readBase(root, path);
  const candidates = lostBases?.get(path);
  if (!stored.base && !candidates && known.has(path)) throw damagedBase(stored.path);
  const missing = stored.base?.personal.find((name) => !renderer.isOverridden(name));
  if (missing && nextBase && !dropsOverrides) {
    throw new GenError(
      "missing-override",
      `${path} was written from someone's own ${missing} template, which is not here`,
      "Ask them to move it into .gen/templates/, or run `gen upgrade` to return to the built-in.",
    );
  }
  const base = candidates ? await rebuiltBase(root, candidates, renderer) : stored.base?.text;
  return { path, base, next: nextBase?.text, mode: spec?.mode, stored, nextBase };
}

async function renderBase(spec: FileSpec, renderer: Renderer): Promise<Base> {
  const { text, overridden } = await renderer.render(spec);
  const isPersonal = (name: string): boolean => renderer.overrides.get(name)?.source !== "project";
  return { text, personal: overridden.filter(isPersonal) };
}
