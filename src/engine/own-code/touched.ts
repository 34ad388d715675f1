// The code that is the user's: the files that they wrote, and their edits to gen's.

import { sourcesAfter } from "../../analysis/sources.js";
import type { Model, Rename } from "../../model/model.js";
import { tidied, withLf } from "../../model/text/text.js";
import { readBase } from "../base.js";
import type { FileChange } from "../plan/types.js";

export interface Touched {
  readonly path: string;
  /** Once the plan is committed. */
  readonly text: string;
  /** What gen has written of it. Undefined for a file of the user's own. */
  readonly generated: string | undefined;
}

/** A plan's changes to files, with gen's own new text of each that it renders. */
export interface Changes {
  readonly root: string;
  readonly files: readonly FileChange[];
  readonly rendered: ReadonlyMap<string, string>;
}

/** `matters` spares the files that cannot be of interest the comparison with their bases. */
export function touchedFiles(
  { root, files, rendered }: Changes,
  matters: (text: string) => boolean = () => true,
): Touched[] {
  const skipped = new Set(files.filter(({ action }) => action === "skip").map(({ path }) => path));
  return [...sourcesAfter(root, files)].flatMap(([path, text]) => {
    if (!matters(text)) return [];
    const generated =
      (skipped.has(path) ? undefined : rendered.get(path)) ?? readBase(root, path).base?.text;
    const isGens =
      generated !== undefined && (text === generated || tidied(withLf(text)) === tidied(generated));
    return isGens ? [] : { path, text, generated };
  });
}

export function wordsIn(text: string): string[] {
  return text.match(/[\p{ID_Continue}$]+/gu) ?? [];
}

/** The words that one text has more often than another. */
export function wordsBeyond(text: string, other = ""): Set<string> {
  const counts = new Map<string, number>();
  for (const word of wordsIn(text)) counts.set(word, (counts.get(word) ?? 0) + 1);
  for (const word of wordsIn(other)) counts.set(word, (counts.get(word) ?? 0) - 1);
  return new Set([...counts].filter(([, count]) => count > 0).map(([word]) => word));
}

export interface Change {
  readonly root: string;
  readonly before: Model;
  readonly after: Model;
  readonly renames: readonly Rename[];
  /** gen's own new text of each file that the plan renders. */
  readonly rendered: ReadonlyMap<string, string>;
  /** For a file that takes the place of another, that one's path. */
  readonly moves: ReadonlyMap<string, string>;
  /** The same by gen's own paths, which the user may have changed. */
  readonly successions: ReadonlyMap<string, string>;
  /** The templates have changed too, so the models do not tell all. */
  readonly isUpgrade: boolean;
}
