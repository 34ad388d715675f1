import { diffIndices } from "node-diff3";
import { addItems } from "./additions.js";
import type { Context } from "./context.js";
import {
  changedParts,
  counterpartOf,
  soleCallOf,
  type Counterpart,
  type Trio,
} from "./counterpart.js";
import { replacementOf, staysDeleted, survivorsOf } from "./deletions.js";
import { codeOf, isComment, same, sameCode, type Node } from "./node.js";
import type { Pairing } from "./pairing.js";
import { removeItem } from "./removals.js";
import { hasNewName, onlyRenamed } from "./renamed.js";

type MergeNode = (context: Context, base: Node, yours: Node, next: Node) => void;

/** Applies gen's removals, changes, moves and additions to a list of yours. */
export function mergeList(context: Context, lists: Trio, mergeNode: MergeNode): void {
  const { versions, options, patch } = context;
  const moved = movedByGen(context, lists);
  /** The items of next that yours already has, and those that it has to be given. */
  const present = new Map<Node, Counterpart>();
  const missing = new Set(lists.next.children.filter((item) => !versions.inNext.originOf(item)));
  const restored = new Set<Node>();

  for (const item of lists.base.children) {
    const mine = counterpartOf(versions, item, lists.yours);
    const theirs = versions.inNext.placeOf(item);
    if (mine && theirs) present.set(theirs, mine);
    if (options.skips?.(item)) continue;

    if (mine && theirs) {
      if (!same(item, theirs)) changeItem(context, item, mine, theirs, mergeNode);
      if (!moved.has(item) || mine.node.parent !== lists.yours) continue;
      patch.move(mine.node, theirs);
      present.delete(theirs);
      missing.add(theirs);
    } else if (mine) removeItem(context, item, mine, lists.yours);
    else if (!theirs) checkReplacements(context, lists, item, missing);
    else {
      const parts =
        changedParts(versions, item, theirs) ??
        (staysDeleted(context, lists, item, theirs) ? survivorsOf(versions, item) : undefined);
      if (!parts) restored.add(theirs);
      for (const part of parts ?? []) mergeNode(context, part.base, part.yours, part.next);
    }
  }
  addItems(context, lists, { present, missing, restored });

  // `post => …` needs parentheses to take another parameter.
  if (isBare(lists.yours) && !isBare(lists.next) && codeOf(lists.next).length !== 1) {
    patch.wrap(lists.yours, "(", ")");
  }
}

function isBare({ list, start }: Node): boolean {
  return list?.order === "position" && list.inner.start === start;
}

function changeItem(
  context: Context,
  item: Node,
  mine: Counterpart,
  theirs: Node,
  mergeNode: MergeNode,
): void {
  const [call, newCall] = [soleCallOf(item), soleCallOf(theirs)];
  const place = context.versions.inYours.placeOf(item) ?? mine.node;
  const renamed = item.name?.firm === true && item.name.key !== mine.node.name?.key;
  const order = item.parent?.list?.order;
  // Only where gen renames the very key does it matter that the user chose another.
  const { renames } = context.versions;
  const isKey = order !== "chain" && !item.parent?.list?.fixedKeys && !item.parent?.list?.lines;
  const isRenamedAround =
    onlyRenamed(item, theirs, renames) && !(isKey && hasNewName(item, theirs, renames));
  const isAnother = renamed && order !== "position" && !same(place, theirs) && !isRenamedAround;

  if (mine.chained && call && newCall && sameReceiver(call, newCall)) {
    mergeNode(context, call, mine.node, newCall);
  } else if (isAnother || keepsOldRule(item, place, theirs)) context.overrule(place, theirs);
  else mergeNode(context, item, place, theirs);
}

/** `.number().int()` is the user's way to write `.int32()`, and not gen's change to `.number()` made already. */
function keepsOldRule(link: Node, mine: Node, theirs: Node): boolean {
  if (link.parent?.list?.order !== "chain" || !same(mine, theirs)) return false;
  const later = mine.parent?.children.slice(mine.index + 1) ?? [];
  return later.some(({ name }) => name && link.name?.key.startsWith(name.key));
}

function sameReceiver(call: Node, other: Node): boolean {
  return call.parent?.children[0]?.print === other.parent?.children[0]?.print;
}

/** Both sides removed an item. It is a conflict if each put something else in its place. */
function checkReplacements(context: Context, lists: Trio, item: Node, missing: Set<Node>): void {
  if (isComment(item)) return;
  const mine = replacementOf(context.versions.inYours, item, lists.yours);
  const theirs = replacementOf(context.versions.inNext, item, lists.next);
  if (!mine || !theirs || codeOf(lists.next).some((added) => sameCode(mine, added))) return;
  if (context.options.skips?.(mine) || (mine.name && mine.name.key === theirs.name?.key)) return;
  if (context.conflict(mine, theirs)) context.patch.remove(mine);
  else missing.delete(theirs);
}

/**
 * The items that gen put in another order. If the user chose an order too, theirs stands. An item
 * that only sorts elsewhere under its new name stays, so that renaming it back restores the file.
 */
function movedByGen(context: Context, lists: Trio): Set<Node> {
  const { inYours, inNext, renames } = context.versions;
  const items = lists.base.children.filter((item) => {
    const theirs = inNext.placeOf(item);
    if (!theirs || !inYours.placeOf(item) || context.options.skips?.(item)) return false;
    const isRenamed = item.name
      ? hasNewName(item, theirs, renames)
      : !same(item, theirs) && onlyRenamed(item, theirs, renames);
    return !isRenamed;
  });
  const [mine, theirs] = [orderIn(inYours, items), orderIn(inNext, items)];
  const original = items.map((item) => item.index);
  if (theirs.join() === original.join() || theirs.join() === mine.join()) return new Set();
  if (mine.join() !== original.join()) {
    if (lists.base.list?.order === "none") return new Set();
    return new Set(context.conflict(lists.yours, lists.next) ? items : []);
  }
  const moved = new Set(diffIndices(original, theirs).flatMap((hunk) => hunk.buffer1Content));
  return new Set(items.filter((item) => moved.has(item.index)));
}

/** The indexes that items have in base, in the order of another version. */
function orderIn(pairing: Pairing, items: readonly Node[]): number[] {
  const position = (item: Node): number => pairing.placeOf(item)?.index ?? 0;
  return items.toSorted((a, b) => position(a) - position(b)).map((item) => item.index);
}
