import { mergeLines } from "../lines.js";
import { indentAt, type Range } from "../source-text.js";
import type { Conflict } from "../types.js";
import { Context, type MergeOptions, type Versions } from "./context.js";
import { changedParts } from "./counterpart.js";
import { areSamples, isValue } from "./deletions.js";
import { mergeList } from "./merge-list.js";
import { lineage, partOf, same, sameCode, textAt, type Node } from "./node.js";
import { bothShift, mergePositions } from "./positions.js";
import { hasNewName, onlyRenamed } from "./renamed.js";

/** A merged text, with the winner's side taken at each conflict. Nobody has parsed it yet. */
export interface Draft {
  readonly text: string;
  /** The merged text of each annex. */
  readonly annexes: readonly string[];
  readonly conflicts: readonly Conflict[];
  /** The edits that went with something destroyed. */
  readonly dropped: readonly Conflict[];
}

/** Applies the change from base to next to yours. */
export function mergeTree(versions: Versions, options: MergeOptions = {}): Draft {
  const context = new Context(versions, options);
  mergeNode(context, versions.base.root, versions.yours.root, versions.next.root);
  const conflicts = context.conflicts.toSorted((a, b) => a.line - b.line);
  const { patch, dropped } = context;
  const annexes = versions.yours.annexes?.map((root) => patch.kept(root)) ?? [];
  return { text: patch.render(), annexes, conflicts, dropped };
}

/** Merges what stands in one place in the three versions. */
function mergeNode(context: Context, base: Node, yours: Node, next: Node): void {
  if (same(base, next) || same(yours, next)) return;
  const mine = context.versions.inYours.contentOf(base);
  const theirs = context.versions.inNext.contentOf(base);

  if (mine && theirs === next) mergeContent(context, base, mine, next);
  else if (same(base, yours)) context.replace(yours, next);
  else if (mine === yours && theirs) {
    // gen wrapped the node, and the user edited it.
    const before = context.nextTextAt({ start: next.start, end: theirs.start }, yours.start);
    const after = context.nextTextAt({ start: theirs.end, end: next.end }, yours.start);
    context.patch.wrap(yours, before, after);
    if (!same(base, theirs)) mergeContent(context, base, yours, theirs);
  } else {
    const parts = changedParts(context.versions, base, next);
    if (!parts) return clash(context, base, yours, next);
    for (const part of parts) mergeContent(context, part.base, part.yours, part.next);
  }
}

/** Merges three nodes of one kind. */
function mergeContent(context: Context, base: Node, yours: Node, next: Node): void {
  if (same(yours, next)) return;
  // Where the user has not changed a byte, gen's line breaks are the best guess at theirs.
  if (isUntouched(context, base, yours) && !isRenamedElsewhere(context, base, yours, next))
    context.replace(yours, next);
  else if (base.label !== undefined) mergeLeaf(context, base, yours, next);
  else if (!base.list) mergeParts(context, base, yours, next);
  else if (bothShift(context.versions, { base, yours, next })) {
    const items = mergePositions(context, { base, yours, next });
    if (!items) clash(context, base, yours, next);
    for (const item of items ?? []) mergeNode(context, item.base, item.yours, item.next);
  } else mergeList(context, { base, yours, next }, mergeNode);
}

function isUntouched({ versions }: Context, base: Node, yours: Node): boolean {
  if (!same(base, yours)) return false;
  const { text } = versions.yours;
  const expected = textAt(versions.base, base, indentAt(text, yours.start));
  return expected === text.slice(yours.start, yours.end);
}

/** Where code has moved, its line breaks are the user's, and renaming it back must restore them. */
function isRenamedElsewhere({ versions }: Context, base: Node, yours: Node, next: Node): boolean {
  const { inYours, renames } = versions;
  const hasMoved = lineage(base).some(
    (outer) => inYours.placeOf(outer) !== inYours.contentOf(outer),
  );
  return yours.label === undefined && hasMoved && onlyRenamed(base, next, renames);
}

/** A value of several lines, such as SQL in a template literal, is merged by line. */
function mergeLeaf(context: Context, base: Node, yours: Node, next: Node): void {
  if (same(base, yours)) return context.replace(yours, next);
  const { versions } = context;
  const indent = indentAt(versions.yours.text, yours.start);
  const result = mergeLines({
    base: textAt(versions.base, base, indent),
    yours: textAt(versions.yours, yours, indent),
    next: textAt(versions.next, next, indent),
  });
  if (result.ok) context.patch.replace(yours, result.text);
  else clash(context, base, yours, next);
}

/** Merges the parts that all three have, and as one piece each stretch between two of them. */
function mergeParts(context: Context, base: Node, yours: Node, next: Node): void {
  const shared = base.children.flatMap((part) => {
    const [mine, theirs] = [partOf(yours, part.role), partOf(next, part.role)];
    return mine && theirs ? [{ base: part, yours: mine, next: theirs }] : [];
  });
  const edits: { mine: Range; theirs: Range }[] = [];
  for (let index = 0; index <= shared.length; index++) {
    const [from, to] = [shared[index - 1], shared[index]];
    const old = stretch(base, from?.base, to?.base);
    const mine = stretch(yours, from?.yours, to?.yours);
    const theirs = stretch(next, from?.next, to?.next);
    if (theirs.print === old.print || theirs.print === mine.print) continue;
    if (mine.print !== old.print) return clash(context, base, yours, next);
    edits.push({ mine, theirs });
  }
  for (const { mine, theirs } of edits) {
    context.patch.edit(yours, { ...mine, text: context.nextTextAt(theirs, mine.start) });
  }
  for (const part of shared) mergeNode(context, part.base, part.yours, part.next);
}

/** What lies between two parts of a node, or between a part and the node's edge. */
function stretch(node: Node, from?: Node, to?: Node): Range & { print: string } {
  const [first, last] = [from ? from.index + 1 : 0, to?.index ?? node.children.length];
  const parts = node.children.slice(first, last).map((part) => part.print);
  const print = [...node.glue.slice(first, last + 1), ...parts].join(" ");
  return { start: from?.end ?? node.start, end: to?.start ?? node.end, print };
}

/** Both sides changed a node. The user's stands if they disagree only about comments or wording. */
function clash(context: Context, base: Node, yours: Node, next: Node): void {
  if (sameCode(base, next) || sameCode(yours, next)) return;
  if (areSamples(base, next) || isStillValid(base, yours, next)) return;
  if (!followsRename(context.versions, base, next)) context.overrule(yours, next);
}

/** Whether gen gave a sample a fraction, where the user's own number does as well. */
function isStillValid(base: Node, yours: Node, next: Node): boolean {
  const [old, mine, theirs] = [base, yours, next].map(({ label }) => Number(label));
  const isSample = base.parent !== undefined && isValue(base.parent) && yours.kind === next.kind;
  return isSample && Number.isInteger(old) && Number.isFinite(mine) && Number(theirs) % 1 > 0;
}

/** Whether gen changed a node only because of a rename: its words, or the field's sample value. */
function followsRename({ renames }: Versions, base: Node, next: Node): boolean {
  if (onlyRenamed(base, next, renames)) return true;
  if (base.label === undefined) return false;
  const [entry, newEntry] = [base.parent, next.parent];
  if (!entry || !newEntry || base.kind !== next.kind) return false;
  return isValue(entry) && hasNewName(entry, newEntry, renames);
}
