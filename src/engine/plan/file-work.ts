// Which files a change has to look at.

import { isEqual, type Twins } from "../../model/equal.js";
import { isFolder, layoutOf } from "../../model/layout.js";
import type { Model, Rename } from "../../model/model.js";
import { newNameOf } from "../../model/resources/renames.js";
import type { FileSpec } from "../../templates/renderer.js";
import type { Outputs } from "../applied.js";
import { filesWithBase } from "../base.js";
import { affectedResources, generate } from "../files/generate.js";
import type { Candidates } from "./lost-base.js";

export interface FileWork {
  /** The files that can have changed. */
  readonly render: readonly FileSpec[];
  /** The files that gen wrote, and no longer does. */
  readonly remove: readonly string[];
  /** The files that stay as they are, and that new code may import. */
  readonly keep: readonly FileSpec[];
  /** The files that gen has written before, and so must have a base. */
  readonly known: ReadonlySet<string>;
  /** For a new file that takes the place of a removed one, that one's path. */
  readonly moves?: ReadonlyMap<string, string>;
  /** For a file whose base is lost, the ways that it may have been rendered. */
  readonly lostBases?: ReadonlyMap<string, Candidates>;
  /** Lets a file go back to the built-in template where someone's personal override is missing. */
  readonly dropsOverrides?: boolean;
}

/** A change's files, as features add to them. */
export interface WorkInHand {
  readonly before: Model;
  readonly after: Model;
  readonly work: FileWork;
  readonly outputs: Outputs;
  readonly pending: readonly string[];
  readonly warnings: readonly string[];
}

/** Only the files whose template or variables differ between the two models. */
export function changedFiles(before: Model, after: Model, pending: readonly string[]): FileWork {
  const affected = affectedResources(before, after);
  const old = trackedFiles(before, affected);
  const current = trackedFiles(after, affected);
  const [render, keep]: [FileSpec[], FileSpec[]] = [[], []];
  // Every file has the variables of the app.
  const twins: Twins = new Map();
  for (const spec of current.values()) {
    (isEqual(spec, old.get(spec.path), twins) ? keep : render).push(spec);
  }
  return {
    render,
    keep,
    remove: [...old.keys()].filter((path) => !current.has(path)),
    known: new Set([...old.keys()].filter((path) => !pending.includes(path))),
  };
}

/** Every file of the model. What gen wrote before is told by the bases alone. */
export function everyFile(root: string, model: Model, pending: readonly string[]): FileWork {
  const current = trackedFiles(model);
  const old = filesWithBase(root);
  return {
    render: [...current.values()],
    keep: [],
    remove: old.filter((path) => !current.has(path)),
    known: new Set(old.filter((path) => !pending.includes(path))),
  };
}

/** The files that a new layout, or a resource's new name or plural, moves: the old path of each new one. */
export function movedFiles(
  before: Model,
  after: Model,
  renames: readonly Rename[],
): Map<string, string> {
  const moves = new Map<string, string>();
  const [from, to] = [layoutOf(before), layoutOf(after)];
  const folders = Object.keys(from)
    .filter(isFolder)
    .filter((folder) => from[folder] !== to[folder]);
  for (const path of folders.length > 0 ? trackedFiles(before).keys() : []) {
    const folder = folders.find((one) => path.startsWith(`${from[one]}/`));
    if (folder) moves.set(to[folder] + path.slice(from[folder].length), path);
  }
  const current = new Map(after.resources.map((resource) => [resource.name, resource]));
  for (const old of before.resources) {
    const next = current.get(newNameOf(old.name, renames));
    if (!next || (next.name === old.name && next.plural === old.plural)) continue;
    const earlier = filesOf(before, old.name);
    for (const { template, path } of filesOf(after, next.name)) {
      const from = earlier.find((spec) => spec.template === template)?.path;
      if (from && from !== path) moves.set(path, from);
    }
  }
  return moves;
}

/** The files that have a base, by their path. */
export function trackedFiles(model: Model, only?: ReadonlySet<string>): Map<string, FileSpec> {
  return new Map(
    generate(model, only)
      .filter(({ once }) => !once)
      .map((spec) => [spec.path, spec]),
  );
}

function filesOf(model: Model, resource: string): FileSpec[] {
  const shared = trackedFiles(model, new Set());
  return [...trackedFiles(model, new Set([resource])).values()].filter(
    ({ path }) => !shared.has(path),
  );
}
