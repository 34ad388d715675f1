// Code that the user moved to a declaration of their own is still reached from where it stood.

import { contains } from "../source-text.js";
import { descendants, lineage, type Node, type Source } from "./node.js";

/** The user's declarations that a node uses, directly or through one another. */
export function reachedFrom({ links }: Source, node: Node): Node[] {
  const reached = new Set([node]);
  for (const one of links ? reached : []) {
    for (const name of [one, ...descendants(one)]) {
      const declaration = links?.declarationOf(name);
      if (declaration && !contains(node, declaration)) reached.add(declaration);
    }
  }
  return [...reached].slice(1);
}

/**
 * The node and all around it that lies within `outer`, innermost first. From a declaration, the way
 * goes on at a use of it. Undefined if no way leads to `outer`.
 */
export function wayOut(
  source: Source,
  node: Node,
  outer: Node,
  passed = new Set<Node>(),
): Node[] | undefined {
  const around = lineage(node);
  const end = around.indexOf(outer);
  for (const [index, one] of around.slice(0, end === -1 ? undefined : 0).entries()) {
    if (passed.has(one)) break;
    passed.add(one);
    for (const use of source.links?.usesOf(one) ?? []) {
      const rest = wayOut(source, use, outer, passed);
      if (rest) return [...around.slice(0, index + 1), ...rest];
    }
  }
  return end === -1 ? undefined : around.slice(0, end);
}
