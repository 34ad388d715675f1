// Parameters and arguments are known by their index, so two sides that each shift them must agree on an order.

import type { Context, Versions } from "./context.js";
import type { Trio } from "./counterpart.js";
import { codeOf, sameCode, type Node } from "./node.js";
import type { Pairing } from "./pairing.js";

/** Holds the place of an argument that is left out. */
const HOLE = "undefined";

/** Whether both sides added to or removed from a list of positions. */
export function bothShift({ inYours, inNext }: Versions, { base, yours, next }: Trio): boolean {
  if (base.list?.order !== "position") return false;
  return shifts(inYours, base, yours) && shifts(inNext, base, next);
}

function shifts(pairing: Pairing, base: Node, other: Node): boolean {
  const [before, after] = [codeOf(base), codeOf(other)];
  return (
    before.length !== after.length ||
    before.some((item, index) => pairing.placeOf(item) !== after[index])
  );
}

/** What a side added before each item of base, and after the last. Undefined if it reordered them. */
export function additionsTo(pairing: Pairing, base: Node, other: Node): Node[][] | undefined {
  const items = codeOf(base);
  const gaps = [...items, undefined].map((): Node[] => []);
  let gap = 0;
  for (const item of codeOf(other)) {
    const index = items.findIndex((old) => pairing.placeOf(old) === item);
    if (index === -1) gaps[gap]?.push(item);
    else if (index < gap) return undefined;
    else gap = index + 1;
  }
  return gaps;
}

/**
 * Makes gen's additions and removals in a list that the user has added to, and gives the items that
 * are left to merge. Undefined, with nothing done, if no order is known to be right.
 */
export function mergePositions(context: Context, lists: Trio): Trio[] | undefined {
  const { versions, options, patch } = context;
  const mine = additionsTo(versions.inYours, lists.base, lists.yours);
  const theirs = additionsTo(versions.inNext, lists.base, lists.next);
  const items = codeOf(lists.base).flatMap((base) => {
    const yours = versions.inYours.placeOf(base);
    return yours ? { base, yours, next: versions.inNext.placeOf(base) } : [];
  });
  if (!mine || !theirs || items.length < codeOf(lists.base).length) return undefined;
  const removed = items.filter(({ next }) => !next);
  const leader = options.leaders?.get(lists.base);
  const meet = mine.some((added, gap) => added.length > 0 && theirs[gap]?.length);
  const isRival = (item: Node): boolean =>
    mine.flat().some((own) => sameCode(own, item) || (own.name && own.name.key === item.name?.key));
  if ((meet && !leader) || theirs.flat().some(isRival)) return undefined;
  if (removed.length > 0 && (theirs.flat().length > 0 || !leader)) return undefined;
  if (removed.some(({ base, yours }) => !sameCode(base, yours))) return undefined;

  for (const [gap, added] of theirs.entries()) {
    if (added.length === 0) continue;
    const previous = (leader === "yours" && mine[gap]?.at(-1)) || items[gap - 1]?.yours;
    patch.insert(lists.yours, {
      index: (previous?.index ?? -1) + 1,
      side: "previous",
      items: added,
    });
  }
  const last = items.findLastIndex(({ next }) => next);
  for (const [index, { yours, next }] of items.entries()) {
    if (next) continue;
    // gen may only have stopped passing it, so what the user passes after it keeps its index.
    const isFollowed = index > last && mine.slice(index + 1).some((added) => added.length > 0);
    if (isFollowed && lists.base.role === "arguments") patch.replace(yours, HOLE);
    else patch.remove(yours);
  }
  return items.flatMap(({ base, yours, next }) => (next ? { base, yours, next } : []));
}
