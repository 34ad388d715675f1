import type { Rename } from "../types.js";
import { reachedFrom } from "./links.js";
import { belongsAbroad, movesBetween, standsAlone } from "./moves.js";
import { descendants, partOf, same, type Node, type Source } from "./node.js";
import { pairItems, type Author } from "./pair-items.js";
import { clearBest, leafCount, overlap } from "./similarity.js";

/** How much of a node must be found inside another, for that one to count as its wrapper. */
const WRAPPED = 0.5;
/** How much better an inner node must fit than a wrapper of the same kind. */
const WRAPPED_MARGIN = 0.25;

/** What each node of base became in another version of the file. */
export class Pairing {
  private readonly places = new Map<Node, Node>();
  private readonly contents = new Map<Node, Node>();
  private readonly origins = new Map<Node, Node>();

  constructor(
    private readonly base: Source,
    private readonly other: Source,
    private readonly author: Author,
    private readonly renames: readonly Rename[] = [],
  ) {
    this.places.set(base.root, other.root);
    if (base.root.kind === other.root.kind) this.pairContent(base.root, other.root);
    if (author === "gen") return;
    for (const [node, moved] of movesBetween(base, other, this)) this.pairContent(node, moved);
  }

  /** What now stands where the node stood. */
  placeOf(node: Node): Node | undefined {
    return this.places.get(node);
  }

  /** The node itself, perhaps edited: in its place, wrapped in something there, or moved away. */
  contentOf(node: Node): Node | undefined {
    return this.contents.get(node);
  }

  /** The node of base whose place or content this is. Without one, it is new. */
  originOf(other: Node): Node | undefined {
    return this.origins.get(other);
  }

  private pairPlace(node: Node, other: Node): void {
    this.places.set(node, other);
    this.origins.set(other, node);
    const content = this.contentWithin(node, other);
    if (content) this.pairContent(node, content);
  }

  private pairContent(node: Node, other: Node): void {
    this.contents.set(node, other);
    this.origins.set(other, node);
    const identical = same(node, other);
    const items =
      node.list && !identical ? pairItems(node, other, this.author, this.renames) : undefined;
    for (const child of node.children) {
      const match = identical
        ? other.children[child.index]
        : (items?.get(child) ?? (items ? undefined : other.children.find(hasRoleOf(child))));
      if (match && !this.origins.has(match)) this.pairPlace(child, match);
    }
  }

  /** Finds a node in what took its place: that very thing, something that it wraps, or something that it uses. */
  private contentWithin(node: Node, other: Node): Node | undefined {
    const direct = node.kind === other.kind ? other : undefined;
    if (same(node, other) || !standsAlone(node)) return direct;
    // An element that kept its tag has not become a new one inside it that has another.
    const keptTag =
      direct !== undefined && tagOf(node) !== undefined && tagOf(node) === tagOf(direct);
    const isAlike = (inner: Node): boolean =>
      inner.kind === node.kind &&
      inner.name?.key === node.name?.key &&
      (!keptTag || tagOf(inner) === tagOf(node));
    const sources = { base: this.base, yours: this.other };
    const keptName = direct?.name !== undefined && direct.name.key === node.name?.key;
    const used = (keptName ? [] : reachedFrom(this.other, other))
      .flatMap((declaration) => descendants(declaration))
      .filter((inner) => isAlike(inner) && !this.origins.has(inner))
      .filter((inner) => belongsAbroad(sources, node, inner, other));
    const candidates = [...descendants(other).filter(isAlike), ...used];
    if (candidates.length === 0 || leafCount(node, 2) < 2) return direct;
    const minimum = Math.max(WRAPPED, direct ? overlap(node, direct) + WRAPPED_MARGIN : 0);
    return clearBest(candidates, minimum, (inner) => overlap(node, inner)) ?? direct;
  }
}

function tagOf(node: Node): string | undefined {
  return partOf(node, "tag")?.print;
}

function hasRoleOf(part: Node): (other: Node) => boolean {
  return (other) => other.role === part.role;
}
