import type { Context, Versions } from "./context.js";
import type { Trio } from "./counterpart.js";
import { reachedFrom } from "./links.js";
import { codeOf, descendants, isComment, sameCode, type Node } from "./node.js";
import type { Pairing } from "./pairing.js";
import { hasNewName, onlyRenamed } from "./renamed.js";

/**
 * Whether an item that the user deleted can stay deleted though gen changed it. A statement, control
 * or column can. Anything else can if gen only renamed something in it, or changed it as it changed
 * the items around it, such as every sample. Nothing can if it may live on where it was not found.
 */
export function staysDeleted(context: Context, lists: Trio, item: Node, theirs: Node): boolean {
  if (sameCode(item, theirs)) return true;
  const { versions } = context;
  const { renames } = versions;
  const rules = lists.base.list;
  const isRenamed = onlyRenamed(item, theirs, renames);
  const isTopLevel = lists.base === versions.base.root;
  if (isTopLevel && item.name?.firm) {
    const name = descendants(item).find(({ kind }) => kind === "name");
    return isRenamed && !descendants(versions.yours.root).some((one) => one.print === name?.print);
  }
  const replacement = !rules?.fixedKeys && replacementOf(versions.inYours, item, lists.yours);
  // A test of the user's own does not take the place of one of gen's.
  const isUnrelated = isTopLevel && item.name && replacement && replacement.name;
  if (replacement && !isUnrelated) {
    if (areSamples(lists.base, lists.next)) return true;
    const isNamedAnew = item.name?.firm && hasNewName(item, theirs, renames);
    return isRenamed && (!isNamedAnew || !declaresField(item) || isCarried(context, replacement));
  }
  const isOptional = rules?.lines ? !item.name?.firm : item.name?.firm && rules?.movable;
  if (isRenamed || isOptional || areSamples(lists.base, lists.next)) return true;

  const changed = changedMembers(versions.inNext, item);
  const elsewhere = lists.base.children
    .filter((other) => other.kind === item.kind && versions.inYours.contentOf(other))
    .flatMap((other) => changedMembers(versions.inNext, other));
  if (changed.length > 0 && changed.every((key) => elsewhere.includes(key))) return true;
  return hasNewName(item, theirs, renames) && isValue(item) && isValue(theirs);
}

/** Whether an item is a control, a column or a rule, whose name no type check would find. */
function declaresField(item: Node): boolean {
  const rules = item.parent?.list;
  if (item.label !== undefined || rules?.lines) return false;
  return (
    rules?.movable === true || (rules?.separator === "," && !!rules.divisible && !isValue(item))
  );
}

/** Whether what the user wrote in an item's place has one of its strings, which is renamed there. */
function isCarried({ versions, options }: Context, replacement: Node): boolean {
  return [replacement, ...reachedFrom(versions.yours, replacement)]
    .flatMap((one) => descendants(one))
    .some((leaf) => options.renamed?.has(leaf) && leaf.kind !== "name");
}

/** Whether gen changed the fields of each of several records, and added none. The user's own records stand. */
export function areSamples(base: Node, next: Node): boolean {
  const [before = [], after = []] = [base, next].map((node) =>
    codeOf(node.list ? node : (node.children[0] ?? node)),
  );
  const isRecord = ({ children: [members, ...rest] }: Node): boolean =>
    members?.list?.divisible === true && rest.length === 0;
  return (
    before.length > 1 &&
    before.length === after.length &&
    before.every((one, index) => isRecord(one) && one.print !== after[index]?.print)
  );
}

/** The parts of a deleted item that the user kept in another place. */
export function survivorsOf(versions: Versions, item: Node): Trio[] {
  return item.children.flatMap((base) => {
    const [yours, next] = [versions.inYours.contentOf(base), versions.inNext.placeOf(base)];
    if (!next) return [];
    return yours ? [{ base, yours, next }] : survivorsOf(versions, base);
  });
}

/** Whether an item is a key with a plain value, like `title: "Getting started"`. */
export function isValue({ children }: Node): boolean {
  return children.length === 2 && children.every(({ label }) => label !== undefined);
}

/** The new item that stands where an item of base stood. */
export function replacementOf(pairing: Pairing, item: Node, list: Node): Node | undefined {
  const previous = item.parent?.children
    .slice(0, item.index)
    .findLast((other) => !isComment(other) && pairing.placeOf(other));
  const index = (previous && pairing.placeOf(previous)?.index) ?? -1;
  const first = list.children.slice(index + 1).find((other) => !isComment(other));
  return first && !pairing.originOf(first) ? first : undefined;
}

/** The keys that gen added, removed or changed in an item that is a plain record. */
function changedMembers(inNext: Pairing, item: Node): string[] {
  const [before, after] = [item, inNext.contentOf(item)].map((record) => {
    const members = record?.children.length === 1 ? record.children[0] : undefined;
    return members?.list?.order === "none" && codeOf(members);
  });
  if (!before || !after) return [];
  const only = (ours: Node[], others: Node[]): Node[] =>
    ours.filter((member) => !others.some((other) => sameCode(member, other)));
  return [...only(before, after), ...only(after, before)].map(
    ({ name, print }) => name?.key ?? print,
  );
}
