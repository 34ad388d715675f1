// Finds what the user took out of its place, among all that is new in their files.

import { reachedFrom, wayOut } from "./links.js";
import { descendants, isComment, lineage, same, type Node, type Source } from "./node.js";
import { groupBy } from "./pair-items.js";
import { clearBest, leafCount, similarity } from "./similarity.js";

const MOVED_WITH_NAME = 0.6;
const MOVED_WITHOUT_NAME = 0.75;
/** For code in a declaration that is now used where that code stood. */
const USED_IN_ITS_PLACE_BONUS = 0.2;
/** Smaller nodes than this recur by chance. */
const MOVED_LEAVES = 3;

/** What is known so far. */
interface Pairs {
  placeOf(node: Node): Node | undefined;
  contentOf(node: Node): Node | undefined;
  originOf(other: Node): Node | undefined;
}

/** Gives each node of base that was moved, with what it became. The caller pairs it before it takes the next. */
export function* movesBetween(base: Source, yours: Source, pairs: Pairs): Generator<[Node, Node]> {
  const missing = descendants(base.root).filter((node) => !pairs.contentOf(node) && mayMove(node));
  if (missing.length === 0) return;
  const added = [yours.root, ...(yours.annexes ?? [])].flatMap((root) => descendants(root));
  // What stands in the place of a variable may be the value that it had.
  const isFree = (node: Node): boolean =>
    pairs.originOf(node)?.label !== undefined || !pairs.originOf(node);
  const groups = groupBy(added.filter(isFree), groupOf);

  // What was edited too much to be known by itself is known the second time, by its siblings.
  for (const node of [...missing, ...missing.filter(({ name }) => name?.firm)]) {
    if (pairs.contentOf(node)) continue;
    const candidates = groups.get(groupOf(node))?.filter(isFree) ?? [];
    const isSmall = leafCount(node, MOVED_LEAVES) < MOVED_LEAVES;
    const minimum = node.name ? MOVED_WITH_NAME : isSmall ? 1 : MOVED_WITHOUT_NAME;
    const found = clearBest(
      isSmall && !node.name ? candidates.filter((one) => isInlined(pairs, node, one)) : candidates,
      minimum,
      (candidate) => likelihood({ base, yours }, pairs, node, candidate),
    );
    if (found) yield [node, found];
  }
}

/** How sure it is that a node became a candidate. From about 1 on, it is certain. */
function likelihood(
  sources: Record<"base" | "yours", Source>,
  pairs: Pairs,
  node: Node,
  candidate: Node,
): number {
  const { yours } = sources;
  const around = lineage(node.parent).flatMap((outer) => pairs.contentOf(outer) ?? []);
  const [nearest = yours.root] = around;
  const way = wayOut(yours, candidate, nearest);
  const hasSibling =
    node.name?.firm === true &&
    !node.parent?.list?.lines &&
    candidate.parent?.children.some((one) => pairs.originOf(one)?.parent === node.parent);
  const score = similarity(node, candidate) + Number(hasSibling);
  if (isMember(node)) {
    const isSpread = way && yours.text.startsWith("...", way.at(-1)?.start) && isTaken(way);
    return isSpread ? score + 1 : extendsWith(yours, around, candidate) ? score : 0;
  }
  const statement = lineage(node).at(-2);
  const home = (statement && pairs.contentOf(statement)) ?? yours.root;
  const isAbroad = lineage(candidate).at(-1) !== yours.root;
  if (isAbroad && !belongsAbroad(sources, node, candidate, home)) return 0;
  const isUsedThere = way !== undefined && !lineage(candidate).includes(nearest);
  return score + (isUsedThere ? USED_IN_ITS_PLACE_BONUS : 0);
}

/** Something as small as `wire(db)` has moved only if it is unchanged, and still in its function. */
function isInlined(pairs: Pairs, node: Node, candidate: Node): boolean {
  const [block] = lineage(node.parent)
    .filter(({ list, role }) => list?.lines || role === "parameters")
    .flatMap((outer) => pairs.contentOf(outer.list?.lines ? outer : (outer.parent ?? outer)) ?? []);
  return same(node, candidate) && block !== undefined && lineage(candidate).includes(block);
}

/** In another file, a lookalike may be about another resource. It must be used from here, and use the same variables. */
export function belongsAbroad(
  { base, yours }: Record<"base" | "yours", Source>,
  node: Node,
  candidate: Node,
  home: Node,
): boolean {
  if (node.parent === base.root && node.name?.firm && !candidate.parent?.parent) return true;
  const variables = base.links?.variablesIn(node) ?? [];
  const isVariable = ({ label = "", index, parent }: Node): boolean =>
    variables.includes(label) && !(index === 0 && parent?.parent?.list?.fixedKeys);
  const usesThem = variables.length === 0 || descendants(candidate).some(isVariable);
  return usesThem && wayOut(yours, candidate, home) !== undefined;
}

/** Whether the first of a way is a member of what is spread at its end, and not of something inside that. */
function isTaken(way: readonly Node[]): boolean {
  return !way.slice(1, -1).some((outer) => isMember(outer) && outer.parent?.list?.separator);
}

/** Whether a member is in something that its statement now builds on, as in `common.extend({ … })`. */
function extendsWith(yours: Source, around: readonly Node[], candidate: Node): boolean {
  const statement = around.find(({ parent }) => parent?.list?.lines);
  const homes = statement ? [statement, ...reachedFrom(yours, statement)] : [];
  return lineage(candidate).some((outer) => homes.includes(outer));
}

/** A key means the same in another object only if that one becomes part of its own. */
function isMember({ parent }: Node): boolean {
  return parent?.list?.order === "none";
}

function mayMove(node: Node): boolean {
  if (!standsAlone(node) || isComment(node)) return false;
  if (isMember(node)) return node.name !== undefined && node.parent?.list?.divisible === true;
  return node.name !== undefined || leafCount(node, 1) > 0;
}

/** A list other than a chain is the inside of its parent, and goes nowhere without it. */
export function standsAlone(node: Node): boolean {
  return node.label === undefined && (!node.list || node.list.order === "chain");
}

function groupOf(node: Node): string {
  return `${node.kind} ${node.name?.key ?? ""}`;
}
