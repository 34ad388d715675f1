import { diffIndices } from "node-diff3";
import { withLf } from "../model/text/text.js";
import { restoreLineEndings } from "./line-endings.js";
import { linesOf } from "./source-text.js";

/**
 * Git-style markers around each run of lines in which two LF texts differ. Taking one side of
 * every run gives that side's text back, so it parses if that text does.
 */
export function markDifferences(yours: string, next: string): string {
  const lines = linesOf(yours);
  const runs = diffIndices(lines, linesOf(next));
  const last = runs.at(-1)?.buffer1;
  const endsInMarker = last !== undefined && last[0] + last[1] === lines.length;
  for (const {
    buffer1: range,
    buffer1Content: mine,
    buffer2Content: theirs,
  } of runs.toReversed()) {
    const marked = ["<<<<<<< yours", ...mine, "=======", ...theirs, ">>>>>>> gen"];
    lines.splice(range[0], range[1], marked.join("\n"));
  }
  return lines.join("\n") + (endsInMarker || yours.endsWith("\n") ? "\n" : "");
}

/**
 * Marks every difference, in the user's line endings, for a file that has no base to merge from.
 * `next` is empty if gen would delete the file.
 */
export function markWholeFile(yours: string, next: string): string {
  return restoreLineEndings(yours, markDifferences(withLf(yours), withLf(next)));
}

/** An LF text with gen's side taken at each of its markers. */
export function gensSideOf(marked: string): string {
  return marked.replaceAll(/^<<<<<<< yours\n[^]*?^=======\n([^]*?)^>>>>>>> gen\n/gm, "$1");
}
