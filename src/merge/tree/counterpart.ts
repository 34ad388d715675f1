import type { Versions } from "./context.js";
import { wayOut } from "./links.js";
import { codeOf, same, type Node } from "./node.js";

/** One node in the three versions. */
export interface Trio {
  readonly base: Node;
  readonly yours: Node;
  readonly next: Node;
}

/** Where an item is in yours. */
export interface Counterpart {
  /** The item itself, in whatever list it is now. */
  readonly node: Node;
  /** The item of the original list that is it, holds it, or uses the declaration that holds it. */
  readonly host: Node | undefined;
  /** It was a call of its own, and `node` is that call as one link of a longer chain. */
  readonly chained: boolean;
}

/** Finds an item of base in yours, given the list that it would be in had the user not moved it. */
export function counterpartOf(versions: Versions, item: Node, list: Node): Counterpart | undefined {
  const { inYours } = versions;
  const place = inYours.placeOf(item);
  const own = inYours.contentOf(item) ?? place;
  const call = soleCallOf(item);
  const link = call && inYours.contentOf(call);
  const chained = link?.parent !== undefined && (!own || codeOf(link.parent).length > 2);
  const node = chained ? link : own;
  return node && { node, chained, host: place ?? hostIn(versions, list, node) };
}

/** The item of a list of yours that is the node, or leads to it. */
export function hostIn({ yours }: Versions, list: Node, node: Node): Node | undefined {
  return wayOut(yours, node, list)?.at(-1);
}

/**
 * The user made another kind of thing of a node, such as an arrow of a function. That need not
 * matter, if each part that gen changed is still found, in it or wherever the user moved it.
 */
export function changedParts(versions: Versions, base: Node, next: Node): Trio[] | undefined {
  if (same(base, next)) return [];
  if (versions.inNext.contentOf(base) !== next) return undefined;
  const yours = versions.inYours.contentOf(base);
  if (yours) return [{ base, yours, next }];
  const sameShape =
    base.children.length === next.children.length && base.glue.join() === next.glue.join();
  if (base.label !== undefined || !sameShape) return undefined;
  const parts = base.children.map((part) => {
    const theirs = next.children[part.index];
    return theirs && changedParts(versions, part, theirs);
  });
  return parts.every((part) => part !== undefined) ? parts.flat() : undefined;
}

/** `.route("/posts", …)`, if the item is the statement `router.route("/posts", …)`. */
export function soleCallOf(item: Node): Node | undefined {
  const [chain, ...rest] = item.children;
  const isCall = item.name?.firm === false && chain?.list?.order === "chain" && rest.length === 0;
  return isCall && chain.children.length === 2 ? chain.children[1] : undefined;
}
