import { diff3Merge, diffIndices } from "node-diff3";
import { conflicted } from "./results.js";
import { linesOf } from "./source-text.js";
import type { Conflict, MergeInput, MergeResult } from "./types.js";

/**
 * Merges by line, as git does. Whether the file ends in a newline is merged apart. In an
 * `unordered` file, lines that both sides add at one place all stand. In `prose`, a line does not
 * depend on its neighbours, so changes that only touch are both made.
 */
export function mergeLines(
  input: Omit<MergeInput, "path">,
  { unordered = false, prose = false } = {},
): MergeResult {
  const { base, yours, next } = input;
  const kept: string[] = [];
  const forced: string[] = [];
  const conflicts: Conflict[] = [];
  for (const { ok, conflict } of diff3Merge(linesOf(yours), linesOf(base), linesOf(next))) {
    let both: string[] | undefined;
    if (conflict && unordered && conflict.o.length === 0) both = union(conflict.a, conflict.b);
    if (conflict && prose) both = withBoth(conflict.o, conflict.a, conflict.b);
    kept.push(...(ok ?? both ?? conflict?.a ?? []));
    forced.push(...(ok ?? both ?? conflict?.b ?? []));
    if (conflict && !both) {
      const { a, aIndex, b } = conflict;
      conflicts.push({ line: aIndex + 1, yours: a.join("\n"), next: b.join("\n") });
    }
  }
  const ending = endingOf(endingOf(yours) === endingOf(base) ? next : yours);
  const textOf = (lines: string[]): string => (lines.length > 0 ? lines.join("\n") + ending : "");
  if (conflicts.length === 0) return { ok: true, text: textOf(forced) };
  return conflicted(input, conflicts, { yours: textOf(kept), next: textOf(forced) });
}

/** The result when the merged text would not parse: the only safe text to force is gen's own. */
export function unmergeable(input: MergeInput, known: readonly Conflict[] = []): MergeResult {
  if (known.length > 0) return conflicted(input, known, input);
  const byLine = mergeLines(input);
  const whole = { line: 1, yours: input.yours, next: input.next };
  return conflicted(input, byLine.ok ? [whole] : byLine.conflicts, input);
}

/** The lines of both sides, unless they give one variable two values. */
function union(mine: readonly string[], theirs: readonly string[]): string[] | undefined {
  const added = theirs.filter((line) => line === "" || !mine.includes(line));
  const variables = new Set(
    mine.filter((line) => line.includes("=")).map((line) => line.split("=")[0]),
  );
  return added.some((line) => variables.has(line.split("=")[0])) ? undefined : [...mine, ...added];
}

/** The changes of both sides, unless they change one line or add at one place. */
function withBoth(old: string[], mine: string[], theirs: string[]): string[] | undefined {
  const hunks = [...diffIndices(old, mine), ...diffIndices(old, theirs)]
    .map(({ buffer1: [start, length], buffer2Content: lines }) => ({
      start,
      end: start + length,
      lines,
    }))
    .sort((a, b) => a.start - b.start || a.end - b.end);
  const merged: string[] = [];
  let last = { start: -1, end: 0 };
  for (const hunk of hunks) {
    if (hunk.start < last.end || (hunk.start === last.start && hunk.end === last.end))
      return undefined;
    merged.push(...old.slice(last.end, hunk.start), ...hunk.lines);
    last = hunk;
  }
  return [...merged, ...old.slice(last.end)];
}

function endingOf(text: string): string {
  return text === "" || text.endsWith("\n") ? "\n" : "";
}
