import { contains } from "../source-text.js";
import type { Context } from "./context.js";
import { soleCallOf, type Counterpart } from "./counterpart.js";
import { reachedFrom, wayOut } from "./links.js";
import {
  codeOf,
  descendants,
  isComment,
  isTrailingComment,
  lineage,
  same,
  type Node,
} from "./node.js";

/**
 * Takes an item that gen removed out of yours. If the user has edited it, that is a conflict, unless
 * it belongs to something that they destroy.
 */
export function removeItem(context: Context, item: Node, mine: Counterpart, list: Node): void {
  const { patch, options } = context;
  const { node, chained } = mine;
  if (isComment(item) && !same(item, node)) return;
  const home = node.parent ?? list;
  const target = home === list || chained ? node : withItsShell(context, node, list);
  const original = (chained ? soleCallOf(item) : undefined) ?? item;
  const notes = usersNotesOn(context, target);
  if (target !== node || !same(original, node) || notes.length > 0) {
    if (
      [item, node].some((one) => options.isDestroyed?.(one)) &&
      isAllAbout(context, item, node, target)
    )
      drop(context, target);
    else if (!context.conflict(target, undefined)) return;
  }
  for (const gone of [target, ...notes]) patch.remove(gone);

  // With every call gone, a statement that only made the calls goes too.
  if (!chained || home.parent?.name?.firm !== false) return;
  const [, ...calls] = codeOf(home);
  if (calls.every((call) => patch.removes(call))) patch.remove(home.parent);
}

/** An edit goes with what it was made to, and so do the user's declarations that served only that. */
function drop(context: Context, target: Node): void {
  const { yours } = context.versions;
  const { patch } = context;
  context.drop(target);
  patch.remove(target);
  const isGone = (use: Node): boolean => lineage(use).some((outer) => patch.removes(outer));
  for (const declaration of reachedFrom(yours, target)) {
    const isExported = yours.text.startsWith("export ", declaration.start);
    if (isExported || !yours.links?.usesOf(declaration).every(isGone)) continue;
    for (const gone of [declaration, ...usersNotesOn(context, declaration)]) patch.remove(gone);
  }
}

/** Taking the only thing out of something that the user built would leave an empty shell. */
function withItsShell({ versions }: Context, node: Node, list: Node): Node {
  const way = wayOut(versions.yours, node, list);
  const isLoose = ({ parent }: Node, index: number): boolean => {
    const isNeeded = index > 0 && way?.[index]?.name?.firm === true && parent !== list;
    if (parent === list) return true;
    return parent?.kind === list.kind && codeOf(parent).length > 1 && !isNeeded;
  };
  return (way ?? [node]).find(isLoose) ?? node;
}

/** Whether a node can go whole: it holds none of gen's other code, and no other branch. */
function isAllAbout({ versions, options }: Context, item: Node, node: Node, target: Node): boolean {
  const way = wayOut(versions.yours, node, target) ?? [];
  const isGensOther = (inner: Node): boolean => {
    const origin = versions.inYours.originOf(inner);
    return origin !== undefined && !contains(item, origin) && !!versions.inNext.placeOf(origin);
  };
  return (
    target.parent?.list !== undefined &&
    ![...way.slice(1), target].some((outer) => outer !== node && options.hasBranches?.(outer)) &&
    ![target, ...way].some((outer) => descendants(outer).some(isGensOther))
  );
}

/** The user's comments that would describe something else once the item is gone. */
function usersNotesOn({ versions }: Context, item: Node): Node[] {
  const siblings = isComment(item) ? [] : (item.parent?.children ?? []);
  const [above, beside] = [siblings[item.index - 1], siblings[item.index + 1]];
  return [
    ...(above && isComment(above) && above.label?.startsWith("/**") ? [above] : []),
    ...(beside && isTrailingComment(versions.yours, beside) ? [beside] : []),
  ].filter((note) => versions.inYours.originOf(note)?.print !== note.print);
}
