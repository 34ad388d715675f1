import { ownWordFor } from "./other-words.js";

/** The candidate that `word` most likely misspells, or that is gen's word for it. */
export function nearest(
  word: string,
  candidates: Iterable<string>,
  mostEdits = Math.max(2, Math.floor(word.length / 2)),
): string | undefined {
  const all = [...candidates];
  const own = ownWordFor(word, all);
  if (own) return own;
  let best: string | undefined;
  let least = mostEdits + 1;
  for (const candidate of all) {
    const edits = distance(word.toLowerCase(), candidate.toLowerCase());
    if (edits < least && edits < candidate.length) [best, least] = [candidate, edits];
  }
  return best;
}

/** A hint that names the nearest candidate, or lists them all. */
export function suggest(word: string, candidates: readonly string[]): string {
  const best = nearest(word, candidates);
  return best ? `Did you mean ${best}?` : `Use one of: ${candidates.join(", ")}.`;
}

/** A hint that lists what there is, after any that `word` seems to misspell. */
export function listExisting(word: string, existing: readonly string[]): string {
  const best = nearest(word, existing);
  const all =
    existing.length > 0 ? `This app has: ${existing.join(", ")}.` : "This app has none yet.";
  return best ? `Did you mean ${best}? ${all}` : all;
}

/** The candidate that `word` stands for beyond much doubt: by one slip of the hand, or as another tool's word. */
export function slipOf(word: string, candidates: Iterable<string>): string | undefined {
  return nearest(word, candidates, 1);
}

/** The fewest letters to add, remove, replace or swap with their neighbour. */
export function distance(from: string, to: string): number {
  let earlier: number[] = [];
  let row = Array.from({ length: to.length + 1 }, (_, index) => index);
  for (let i = 0; i < from.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < to.length; j++) {
      const replaced = (row[j] ?? 0) + (from[i] === to[j] ? 0 : 1);
      const isSwap = from[i] === to[j - 1] && from[i - 1] === to[j];
      const swapped = isSwap ? (earlier[j - 1] ?? 0) + 1 : Infinity;
      next.push(Math.min(replaced, swapped, (row[j + 1] ?? 0) + 1, (next[j] ?? 0) + 1));
    }
    [earlier, row] = [row, next];
  }
  return row[to.length] ?? 0;
}
