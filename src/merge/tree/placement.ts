import { breaksIn, contains } from "../source-text.js";
import type { Context } from "./context.js";
import { counterpartOf, soleCallOf, type Counterpart, type Trio } from "./counterpart.js";
import type { Insertion } from "./layout.js";
import { wayOut } from "./links.js";
import { codeOf, isComment, isTrailingComment, lineage, spaceBefore } from "./node.js";
import type { Node, Source } from "./node.js";
import { similarity } from "./similarity.js";

type Side = Insertion["side"];

/** An item of next, and where yours has it. */
interface Neighbour extends Counterpart {
  readonly item: Node;
}

type Neighbours = Readonly<Record<Side, readonly Neighbour[]>>;

export interface Spot {
  readonly list: Node;
  readonly insertion: Insertion;
  /** False if the user's edits leave no way to tell that this is the right place. */
  readonly certain: boolean;
}

/** Chooses where adjacent items of next go in yours: beside a neighbour that they have in next. */
export function placeRun(
  context: Context,
  lists: Trio,
  present: ReadonlyMap<Node, Counterpart>,
  items: readonly Node[],
): Spot {
  const { next } = context.versions;
  const start = items[0]?.index ?? 0;
  const found = (item: Node): Neighbour[] => {
    const counterpart = isTrailingComment(next, item) ? undefined : present.get(item);
    return counterpart ? [{ ...counterpart, item }] : [];
  };
  const neighbours = {
    previous: lists.next.children.slice(0, start).flatMap(found).toReversed(),
    following: lists.next.children.slice(start).flatMap(found),
  };
  const followed = follow(context, lists, neighbours, items);
  if (followed) return followed;

  const list = lists.yours;
  const previous = neighbours.previous.find(({ host }) => host);
  const following = neighbours.following.find(({ host }) => host);
  if (list.list?.order === "chain") return inChain(context, lists, items, previous);
  const side = sideOf(context, items, previous, following);
  const host = (side === "previous" ? previous : following)?.host;
  const spot = host
    ? besideHost(context, host, side, items)
    : withoutNeighbours(context, lists, items);
  const index = Math.max(spot.insertion.index, pastSkipped(context, lists, start));
  return { ...spot, insertion: { ...spot.insertion, index } };
}

function besideHost(context: Context, host: Node, side: Side, items: readonly Node[]): Spot {
  const list = host.parent ?? host;
  const index = inSortedOrder(
    context,
    list,
    indexBeside(context.versions.yours, host, side),
    side,
    items,
  );
  return { list, insertion: { index, side, items }, certain: true };
}

/** Goes where the items that gen replaces are, or else at the end. */
function withoutNeighbours({ versions }: Context, lists: Trio, items: readonly Node[]): Spot {
  const list = lists.yours;
  const replaced = codeOf(lists.base).flatMap(
    (item) => counterpartOf(versions, item, list)?.host ?? [],
  );
  const last = list.children.at(-1);
  const staysLast =
    last && (last.name?.key === "return" || versions.yours.text.startsWith("...", last.start));
  const index = replaced[0]?.index ?? (staysLast ? last.index : list.children.length);
  // With none of gen's statements or markup left, the user has rewritten this part.
  const rewritten = codeOf(lists.base).length > 0 && replaced.length === 0;
  const certain = !rewritten || list.list?.separator !== undefined || list.list?.order === "none";
  return { list, insertion: { index, side: "following", items }, certain };
}

/** The index just after or before an item and the comments that belong to it. */
export function indexBeside(source: Source, item: Node, side: Side): number {
  const list = item.parent ?? item;
  let index = item.index;
  if (side === "previous") {
    while (isTrailingComment(source, list.children[index + 1])) index++;
    return index + 1;
  }
  for (let above = list.children[index - 1]; above; above = list.children[index - 1]) {
    const attached = breaksIn(spaceBefore(source, list, index)) < 2;
    if (!isComment(above) || isTrailingComment(source, above) || !attached) break;
    index--;
  }
  return index;
}

/** What follows all the imports in next follows them all in yours, however they are ordered. */
function pastSkipped(
  { versions, options: { skips } }: Context,
  lists: Trio,
  start: number,
): number {
  if (!skips || lists.next.children.slice(start).some(skips)) return 0;
  const { children } = lists.yours;
  const firstCode = children.find((item) => !skips(item) && !isComment(item));
  const last = children.slice(0, firstCode?.index).findLast(skips);
  return last ? indexBeside(versions.yours, last, "previous") : 0;
}

/** Which neighbour the items belong with: by comments, then blank lines, then resemblance. */
function sideOf(
  { versions: { next }, options }: Context,
  items: readonly Node[],
  previous: Neighbour | undefined,
  following: Neighbour | undefined,
): Side {
  const [first, last] = [items[0], items.at(-1)];
  if (!previous || !following || !first?.parent || !last)
    return previous ? "previous" : "following";
  if (options.placement === "previous" || options.placement === "following")
    return options.placement;
  if (isTrailingComment(next, first)) return "previous";
  if (isComment(last) && !isTrailingComment(next, last)) return "following";

  const above = breaksIn(spaceBefore(next, first.parent, first.index));
  const below = breaksIn(spaceBefore(next, first.parent, last.index + 1));
  if (above !== below) return above < below ? "previous" : "following";
  if (isComment(previous.item)) return "previous";
  // gen adds a field after the others, so it is not part of what the user made of the timestamps.
  const isParted = previous.node.parent !== following.node.parent;
  if (isParted && !first.parent.list?.lines) return "previous";
  const closer = similarity(last, following.item) > similarity(first, previous.item);
  return closer ? "following" : "previous";
}

/** Goes after a neighbour that the user moved into another block, element or chain. */
function follow(
  context: Context,
  lists: Trio,
  neighbours: Neighbours,
  items: readonly Node[],
): Spot | undefined {
  const { placement = "closest", isConditional } = context.options;
  const [previous, following] = [neighbours.previous, neighbours.following].map((side) =>
    side.find(({ item }) => !isComment(item)),
  );
  const side = sideOf(context, items, previous, following);
  const guide = side === "previous" ? previous : following;
  const list = guide?.node.parent;
  if (!guide || !list?.list || list === lists.yours || placement === "stay") return undefined;

  const calls = items.flatMap((item) => soleCallOf(item) ?? []);
  if (guide.chained ? calls.length < items.length : list.kind !== lists.yours.kind)
    return undefined;
  const witnesses =
    previous && following
      ? [previous, following]
      : [...neighbours.previous, ...neighbours.following];
  const isThere = ({ node }: Neighbour): boolean => isComment(node) || node.parent === list;
  const group = neighbours[side].filter(({ item }) => !isComment(item)).slice(0, 2);
  const { yours } = context.versions;
  const hasLeft = !contains(lists.yours, list);
  const groupLeft = hasLeft && group.length === 2 && group.every(isThere);
  const together = groupLeft || witnesses.every(isThere);
  const way = wayOut(yours, list, lists.yours) ?? lineage(list);
  const conditional = way.some((outer) => !contains(outer, lists.yours) && isConditional?.(outer));
  // A key works as well where it was, and other objects may take in the one that it would go to.
  const isShared = way.some((outer) => (yours.links?.usesOf(outer).length ?? 0) > 1);
  // Other files import a declaration from where gen puts it.
  if (!list.parent || (isShared && list.list.order === "none")) return undefined;
  if (placement === "closest" ? !together || conditional : conditional && !together)
    return undefined;

  const index = indexBeside(yours, guide.node, side);
  return { list, insertion: { index, side, items: guide.chained ? calls : items }, certain: true };
}

/** In a chain, the order of two additions at one place matters, and is seldom known. */
function inChain(
  { versions }: Context,
  lists: Trio,
  items: readonly Node[],
  previous: Neighbour | undefined,
): Spot {
  const list = lists.yours;
  const start = previous?.host ? indexBeside(versions.yours, previous.host, "previous") : 1;
  const rest = list.children.slice(start);
  const known = rest.findIndex((link) => !isComment(link) && versions.inYours.originOf(link));
  const usersLinks = rest
    .slice(0, known === -1 ? undefined : known)
    .filter((link) => !isComment(link));
  const index = (usersLinks.at(-1)?.index ?? start - 1) + 1;

  const links = codeOf(lists.base).slice(1);
  const recognised =
    links.some((link) => versions.inYours.contentOf(link)?.parent === list) ||
    items.every((item) => list.list?.wraps?.(item));
  const ordered = usersLinks.length === 0 || items.every((item) => list.list?.goesLast?.(item));
  return { list, insertion: { index, side: "previous", items }, certain: recognised && ordered };
}

/** Steps over the user's own additions for as long as that keeps a sorted list sorted. */
function inSortedOrder(
  { versions }: Context,
  list: Node,
  start: number,
  side: Side,
  items: readonly Node[],
): number {
  const key = items[0]?.name?.key;
  if (key === undefined || list.list?.order !== "none") return start;
  const [step, offset] = side === "previous" ? [1, 0] : [-1, -1];
  let index = start;
  for (;;) {
    const [passed, ahead] = [list.children[index + offset - step], list.children[index + offset]];
    if (!passed?.name || !ahead?.name || versions.inYours.originOf(ahead)) return index;
    const inOrder = (a: string, b: string): boolean => a < b === (side === "previous");
    if (!inOrder(passed.name.key, ahead.name.key) || !inOrder(ahead.name.key, key)) return index;
    index = indexBeside(versions.yours, ahead, side);
  }
}
