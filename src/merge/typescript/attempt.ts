// One try at a merge: the code, then its names and imports, then a check of each file.

import { posix } from "node:path";
import { ts } from "ts-morph";
import { lineAt } from "../../model/text/text.js";
import { tryParse } from "../refusals.js";
import { applyEdits } from "../source-text.js";
import type { MergeOptions } from "../tree/context.js";
import { mergeTree } from "../tree/merge-tree.js";
import type { Node } from "../tree/node.js";
import type { Conflict } from "../types.js";
import { toUsersNames } from "./aliases.js";
import type { Part } from "./bundle.js";
import { conflictsFromFlaws } from "./flaws.js";
import { renamedTopLevel } from "./gens-renames.js";
import { describesImport, isImport } from "./import-table.js";
import { mergeImports } from "./imports.js";
import { outlineOf, parseFile, type Script } from "./parse.js";
import { kindOf } from "./reader.js";
import { changesTo } from "./shared.js";
import { toWhole } from "./unpacked.js";
import type { Prepared } from "./versions.js";

const { SyntaxKind } = ts;

const CONDITIONAL_KINDS = new Set([
  kindOf(SyntaxKind.IfStatement),
  kindOf(SyntaxKind.SwitchStatement),
  kindOf(SyntaxKind.CatchClause),
  kindOf(SyntaxKind.ForOfStatement),
  kindOf(SyntaxKind.ConditionalExpression),
  kindOf(SyntaxKind.BinaryExpression) + kindOf(SyntaxKind.AmpersandAmpersandToken),
]);

const BRANCHES = new Set(["elseStatement", "whenFalse", "caseBlock"]);

export interface AttemptOptions extends MergeOptions {
  /** The declarations of each module that must not change, by its path. */
  readonly shared?: ReadonlyMap<string, readonly string[]>;
}

/** What becomes of one part. */
export interface Merged {
  readonly path: string;
  /** Undefined if it would not parse. */
  readonly text?: string;
  readonly conflicts: readonly Conflict[];
  readonly dropped: readonly Conflict[];
}

export interface Attempt {
  readonly parts: readonly Merged[];
  /** Every part parses, and has no flaw that neither side has. */
  readonly sound: boolean;
}

export function attempt(versions: Prepared, options: AttemptOptions): Attempt {
  const { yours, next, inNext } = versions;
  const skips = (item: Node): boolean =>
    isImport(item) || (item.parent === next.root && describesImport(item) && describesNew(item));
  const describesNew = (comment: Node): boolean => {
    const described = next.root.children.slice(comment.index).find(isImport);
    return described !== undefined && !inNext.originOf(described);
  };
  const draft = mergeTree(versions, {
    ...options,
    skips,
    isConditional: ({ kind }) => CONDITIONAL_KINDS.has(kind),
    hasBranches: ({ children }) => children.some(({ role }) => BRANCHES.has(role)),
  });

  const results = [draft.text, ...draft.annexes].flatMap((text, index) => {
    const part = yours.parts[index];
    if (!part) return [];
    const [first, last] = [lineAt(yours.text, part.start), lineAt(yours.text, part.file.end)];
    const within = (all: readonly Conflict[]): Conflict[] =>
      all.flatMap((one) =>
        first <= one.line && one.line <= last ? { ...one, line: one.line - first + 1 } : [],
      );
    const merged = {
      path: part.path,
      conflicts: within(draft.conflicts),
      dropped: within(draft.dropped),
    };
    return { ...merged, ...finish(versions, part, text, options) };
  });
  return {
    parts: results.map(({ flaws, ...part }) =>
      draft.conflicts.length > 0 ? part : { ...part, conflicts: flaws },
    ),
    sound: results.every(({ text, flaws }) => text !== undefined && flaws.length === 0),
  };
}

/** Gives the merged code of a part the user's names and the imports that it needs, and checks it. */
export function finish(
  versions: Prepared,
  { path, start, text: unmerged }: Part,
  text: string,
  { shared }: AttemptOptions = {},
): { text?: string; flaws: Conflict[] } {
  const { base, next, original, aliases, wholes, renames } = versions;
  const isModule = start > 0;
  const before = original.parts.find((part) => part.path === path)?.text ?? "";
  if (isModule && text === unmerged) return { text: before, flaws: [] };
  const parsed = (code: string, known?: ts.SourceFile): ts.SourceFile | undefined =>
    code === known?.text ? known : tryParse(code, () => parseFile(path, code));

  let code = parsed(text);
  for (const editsTo of [
    (file: ts.SourceFile) => toUsersNames(file, aliases, renames),
    (file: ts.SourceFile) => toWhole(file, isModule ? [] : wholes, renames),
  ])
    code &&= parsed(applyEdits(code.text, editsTo(code)), code);
  const old = parsed(before, original.file);
  if (!code || !old) return { flaws: [] };
  const gens = isModule
    ? { base: seenFrom(path, base), next: seenFrom(path, next) }
    : { base, next };
  const settled = new Set(renamedTopLevel(versions).values());
  const complete = mergeImports({ ...gens, yours: outlineOf(code) }, old, { isModule, settled });
  const merged = parsed(complete, code);
  if (!merged) return { flaws: [] };
  const flaws = conflictsFromFlaws(merged, { base: base.file, yours: old, next: next.file });
  return { text: complete, flaws: [...flaws, ...changesTo(shared?.get(path) ?? [], old, merged)] };
}

/** A script with its imports as a file in another folder would write them. */
function seenFrom(path: string, { file }: Script): Script {
  const edits = file.statements.filter(ts.isImportDeclaration).flatMap(({ moduleSpecifier }) => {
    const specifier = moduleSpecifier.getText().slice(1, -1);
    if (!specifier.startsWith(".")) return [];
    const target = posix.join("/", posix.dirname(file.fileName), specifier);
    const text = posix
      .relative(posix.join("/", posix.dirname(path)), target)
      .replace(/^(?!\.\.\/)/, "./");
    return { start: moduleSpecifier.getStart() + 1, end: moduleSpecifier.end - 1, text };
  });
  return outlineOf(parseFile(file.fileName, applyEdits(file.text, edits)));
}
