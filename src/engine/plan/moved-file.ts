// Generated modules that the user has moved. Taking one for deleted would leave it behind while the rest of the app changes.

import { posix } from "node:path";
import { movesOf, withImportsMoved } from "../../analysis/imports/moves.js";
import { ownExports } from "../../analysis/imports/syntax.js";
import { isSource, sourcesAfter } from "../../analysis/sources.js";
import { readBase } from "../base.js";
import { wordsBeyond, wordsIn } from "../own-code/touched.js";
import type { Versions } from "./reconcile.js";

/** Where each of these absent files is now, if that can be told. `absent` has their bases. */
export async function findMoved(
  root: string,
  absent: ReadonlyMap<string, string>,
): Promise<Map<string, string>> {
  const modules = [...absent].filter(([path]) => /\.tsx?$/.test(path));
  if (modules.length === 0) return new Map();
  const parser = await import("oxc-parser");
  const own = [...sourcesAfter(root, [])].filter(([path]) => !readBase(root, path).bytes);
  return new Map(
    modules.flatMap(([path, base]) => {
      const names = ownExports(parser, path, base);
      // A test exports nothing, and is known by its words.
      const isIt = ([file, text]: [string, string]): boolean =>
        names.length > 0
          ? names.every((name) => text.includes(name)) &&
            names.every((name) => ownExports(parser, file, text).includes(name))
          : wordsBeyond(base, text).size < new Set(wordsIn(base)).size / 10;
      const [[found] = [], ...others] = own.filter(isIt);
      return found && others.length === 0 ? [[path, found]] : [];
    }),
  );
}

/** The same for the files that take their places. One that has gen's name takes its new one, in the user's folder. */
export function withSuccessors(
  moved: ReadonlyMap<string, string>,
  successions: ReadonlyMap<string, string> = new Map(),
): Map<string, string> {
  const all = new Map(moved);
  for (const [to, from] of successions) {
    const actual = moved.get(from);
    if (actual)
      all.set(
        to,
        posix.basename(actual) === posix.basename(from)
          ? posix.join(posix.dirname(actual), posix.basename(to))
          : actual,
      );
  }
  return all;
}

/** A file's versions as gen would have written them, had it put the files where the user has. */
export function relocated<T extends Versions>(versions: T, moved: ReadonlyMap<string, string>): T {
  if (moved.size === 0 || !isSource(versions.path)) return versions;
  const path = moved.get(versions.path) ?? versions.path;
  const moves = movesOf(moved, () => false);
  const [base, next] = [versions.base, versions.next].map(
    (text) => text && withImportsMoved(text, versions.path, path, moves),
  );
  return { ...versions, path, base, next, written: versions.base };
}
