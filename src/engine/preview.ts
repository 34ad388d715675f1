// A plan speaks as if it were committed. Until it is, nobody may be told that something was done.

import type { Plan } from "./plan/types.js";

/** Each phrase by which a note tells of a change, and what it is while that is only planned. */
const PHRASES: readonly (readonly [done: RegExp, planned: string])[] = [
  [/^Took /, "Would take "],
  [/^Kept /, "Would keep "],
  [/^Replaced /, "Would replace "],
  [/^Rebuilt /, "Would rebuild "],
  [/ was (brought|skipped)\b/g, " would be $1"],
  [/ is (saved|deleted|pending)\b/g, " would be $1"],
  [/ is now\b/g, " would be"],
  [/ is public now\b/g, " would be public"],
  [/ has no owner now\b/g, " would have no owner"],
];

export function asPreview(note: string): string {
  return PHRASES.reduce((text, [done, planned]) => text.replace(done, planned), note);
}

/** A summary says what was done, unless there was nothing to do. */
export function previewSummary(summary: string, { writes }: Plan): string {
  return writes.length > 0 ? "Dry run: nothing was written." : summary;
}
