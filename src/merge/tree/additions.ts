import type { Context } from "./context.js";
import { hostIn, soleCallOf, type Counterpart, type Trio } from "./counterpart.js";
import { descendants, isComment, lineage, same, sameCode, type Node } from "./node.js";
import { groupBy } from "./pair-items.js";
import { placeRun } from "./placement.js";

/** The items of a list in next, by what yours has of them. */
export interface Inventory {
  /** In yours already. */
  readonly present: Map<Node, Counterpart>;
  /** New, or moved by gen. */
  readonly missing: Set<Node>;
  /** Deleted by the user and changed by gen. */
  readonly restored: ReadonlySet<Node>;
}

/** Gives yours the items that it lacks, except those that the user has added as well. */
export function addItems(context: Context, lists: Trio, inventory: Inventory): void {
  const { present, missing, restored } = inventory;
  for (const item of missing) if (context.options.skips?.(item)) missing.delete(item);
  if (missing.size > 0) matchUsersAdditions(context, lists, inventory);

  const wanted = lists.next.children.filter((item) => missing.has(item) || restored.has(item));
  for (const run of runsOf(wanted)) {
    const { list, insertion, certain } = placeRun(context, lists, present, run);
    if (!certain && !run.every(isComment)) return context.overrule(lists.yours, lists.next);
    const start = list.children[insertion.index]?.start ?? list.list?.inner.end ?? list.end;
    const refused = run.filter(
      (item) => restored.has(item) && !context.conflict({ start, end: start }, item),
    );
    const items = insertion.items.filter(
      (item) => !lineage(item).some((one) => refused.includes(one)),
    );
    if (items.length > 0) context.patch.insert(list, { ...insertion, items });
  }
}

function matchUsersAdditions(context: Context, lists: Trio, inventory: Inventory): void {
  const { inYours, inNext } = context.versions;
  const { present, missing } = inventory;
  const homes = new Set([
    lists.yours,
    ...[...present.values()].flatMap(({ node }) => node.parent ?? []),
  ]);
  const unclaimed = new Set(
    [...homes].flatMap((home) => descendants(home)).filter((node) => !inYours.originOf(node)),
  );
  const byKey = groupBy([...unclaimed], keyOf);
  const inNextByKey = groupBy(lists.next.children, keyOf);
  const candidates = (item: Node | undefined): Node[] =>
    (item && byKey.get(keyOf(item)))?.filter((node) => unclaimed.has(node)) ?? [];
  const claim = (item: Node, node: Node): void => {
    unclaimed.delete(node);
    missing.delete(item);
    const chained = node.kind !== item.kind && node.parent !== lists.yours;
    present.set(item, { node, host: hostIn(context.versions, lists.yours, node), chained });
  };

  for (const run of runsOf([...missing].filter((item) => !inNext.originOf(item)))) {
    const inList = (node: Node): boolean =>
      node.parent?.kind === lists.yours.kind && homes.has(node.parent);
    const repeated = run.every((item) => isComment(item) || candidates(item).some(inList));
    for (const item of run) {
      const call = soleCallOf(item);
      const nested = call && candidates(call).find((node) => sameCode(call, node));
      const siblings = candidates(item).filter(inList);
      const twin = siblings.find((node) => (item.name ? sameCode : same)(item, node));
      const rival = item.name && inNextByKey.get(keyOf(item))?.length === 1 && siblings[0];
      // Equal statements or markup far apart may be chance, as two `<hr />` are.
      const meant =
        item.name ||
        repeated ||
        lists.base.list?.order === "none" ||
        (twin && sharePlace(context, item, twin));

      if (twin && meant) claim(item, twin);
      else if (nested) claim(item, nested);
      else if (rival) {
        context.overrule(rival, item);
        claim(item, rival);
      }
    }
  }
}

function keyOf(node: Node): string {
  return node.name?.key ?? node.print;
}

/** Whether two additions follow the same item of base. */
function sharePlace({ versions }: Context, theirs: Node, mine: Node): boolean {
  const [a, b] = [
    { node: theirs, pairing: versions.inNext },
    { node: mine, pairing: versions.inYours },
  ].map(({ node, pairing }) => {
    const before = node.parent?.children.slice(0, node.index) ?? [];
    return before.map((item) => pairing.originOf(item)).findLast(Boolean);
  });
  return a === b;
}

/** Splits items of one list, in order, where they are not side by side. */
function runsOf(items: readonly Node[]): Node[][] {
  const runs: Node[][] = [];
  for (const item of items) {
    const run = runs.at(-1);
    if (run?.at(-1)?.index === item.index - 1) run.push(item);
    else runs.push([item]);
  }
  return runs;
}
