import { split } from "../../model/names/casing.js";
import { descendants, isComment, same, type Node } from "./node.js";

type Counts = ReadonlyMap<string, number>;

/** How much a word says about the node that holds it. */
export type Weight = (word: string) => number;

const wordCache = new WeakMap<Node, Counts>();

/** From 0 to 1: the share of their words that two nodes have in common. */
export function similarity(a: Node, b: Node, weight: Weight = () => 1): number {
  if (same(a, b)) return 1;
  const [ours, others] = [wordsOf(a), wordsOf(b)];
  const total = sum(ours, weight) + sum(others, weight);
  return total === 0 ? 0 : (2 * shared(ours, others, weight)) / total;
}

/** Words that all the items of a list use, like `router`, say little about any one of them. */
export function rarityAmong(items: readonly Node[]): Weight {
  const holders = tally(items.flatMap((item) => [...wordsOf(item).keys()]));
  return (word) => 1 / (holders.get(word) ?? 1);
}

/** From 0 to 1: the share of a node's leaves that `other` holds at the same depth. */
export function overlap(node: Node, other: Node): number {
  const leaves = tally(leavesByDepth(node, 0));
  const total = sum(leaves, () => 1);
  return total === 0 ? 0 : shared(leaves, tally(leavesByDepth(other, 0)), () => 1) / total;
}

/** The number of leaves in a node, counted no further than `limit`. */
export function leafCount(node: Node, limit: number): number {
  let count = node.label === undefined ? 0 : 1;
  for (const child of node.children) if (count < limit) count += leafCount(child, limit - count);
  return count;
}

/** The candidate with the highest score, if it reaches `minimum` and no other is as good. */
export function clearBest(
  candidates: readonly Node[],
  minimum: number,
  score: (candidate: Node) => number,
): Node | undefined {
  const [first, second] = candidates
    .map((node) => ({ node, value: score(node) }))
    .toSorted((a, b) => b.value - a.value);
  return first && first.value >= minimum && first.value !== second?.value ? first.node : undefined;
}

function wordsOf(node: Node): Counts {
  let words = wordCache.get(node);
  if (!words) {
    const leaves = [node, ...descendants(node).filter((inner) => !isComment(inner))];
    words = tally(leaves.flatMap(({ label }) => (label ? split(label) : [])).map(lowerCase));
    wordCache.set(node, words);
  }
  return words;
}

function lowerCase(word: string): string {
  return word.toLowerCase();
}

function leavesByDepth(node: Node, depth: number, found: string[] = []): string[] {
  if (node.label !== undefined) found.push(`${depth} ${node.label}`);
  for (const child of node.children) leavesByDepth(child, depth + 1, found);
  return found;
}

function tally(words: readonly string[]): Counts {
  const counts = new Map<string, number>();
  for (const word of words) counts.set(word, (counts.get(word) ?? 0) + 1);
  return counts;
}

function sum(words: Counts, weight: Weight): number {
  let total = 0;
  for (const [word, count] of words) total += count * weight(word);
  return total;
}

function shared(ours: Counts, others: Counts, weight: Weight): number {
  let total = 0;
  for (const [word, count] of ours) total += Math.min(count, others.get(word) ?? 0) * weight(word);
  return total;
}
