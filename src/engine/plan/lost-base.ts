import { diffArrays } from "diff";
import { readBytes } from "../../disk/read.js";
import { decodeText, withLf } from "../../model/text/text.js";
import type { FileSpec, Renderer } from "../../templates/renderer.js";

/** The ways in which a file that has lost its base may have been rendered. */
export interface Candidates {
  /** The likeliest first. */
  readonly specs: readonly FileSpec[];
  /** After a git merge, how each branch had it. */
  readonly branches?: readonly FileSpec[];
}

/** A base for such a file: the candidate that is most like it, so that whatever differs counts as the user's edit. */
export async function rebuiltBase(
  root: string,
  { specs, branches = [] }: Candidates,
  renderer: Renderer,
): Promise<string | undefined> {
  const render = (all: readonly FileSpec[]): Promise<string[]> =>
    Promise.all(all.map(async (spec) => (await renderer.render(spec)).text));
  const texts = await render(specs);
  const [first] = specs;
  const bytes = first && specs.length > 1 ? readBytes(root, first.path) : undefined;
  if (!first || !bytes) return texts[0];

  const yours = withLf(decodeText(bytes, first.path).text);
  const [ours, theirs] = await render(branches);
  if (ours !== undefined && theirs !== undefined && isMixOf(yours, ours, theirs)) return yours;
  const distances = texts.map((text) => wordDistance(yours, text));
  return texts[distances.indexOf(Math.min(...distances))];
}

/**
 * Whether the text is only git's joining of two renders, however its conflicts were resolved: it has
 * no line of its own, and all that the two share, in their order.
 */
function isMixOf(text: string, ours: string, theirs: string): boolean {
  const [lines, one, other] = [text.split("\n"), ours.split("\n"), theirs.split("\n")];
  const spare = tally([...one, ...other]);
  if ([...tally(lines)].some(([line, count]) => count > (spare.get(line) ?? 0))) return false;
  const shared = diffArrays(one, other).flatMap(({ added, removed, value }) =>
    added || removed ? [] : value,
  );
  return lines.reduce((found, line) => found + Number(line === shared[found]), 0) === shared.length;
}

/** How many words one text has and the other lacks. Formatting makes no difference. */
function wordDistance(one: string, other: string): number {
  const [a, b] = [tally(one.match(/\w+/g) ?? []), tally(other.match(/\w+/g) ?? [])];
  const words = new Set([...a.keys(), ...b.keys()]);
  return [...words].reduce(
    (sum, word) => sum + Math.abs((a.get(word) ?? 0) - (b.get(word) ?? 0)),
    0,
  );
}

function tally(items: readonly string[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return counts;
}
