// What gen renames is renamed in all of the user's version, whichever side wins the code around it.

import { ts } from "ts-morph";
import type { Versions } from "../tree/context.js";
import { descendants, isComment, lineage, same, type Node } from "../tree/node.js";
import { readsAs } from "../tree/renamed.js";
import { leafOf, type Bundle } from "./bundle.js";
import { carriedTokens, type Token } from "./carried-tokens.js";
import { importsOf, isImport } from "./import-table.js";
import { renameableIn } from "./members.js";
import type { Scripts } from "./parse.js";
import { respelt } from "./renames.js";
import { topLevelOf } from "./scopes.js";

type Trees = Scripts & Versions & { readonly yours: Bundle };

/**
 * The new text of gen's own words, and of the user's uses of a variable or import that gen renames,
 * as `post` becomes `article`. Only scopes decide, so a field's uses, which take types to find, stay.
 */
export function renamedNodes(versions: Trees): Map<Node, string> {
  const { yours, next, inYours, renames } = versions;
  const renamed = new Map<Node, string>();
  if (renames.length === 0) return renamed;

  const tokens = renamedTokens(versions);
  for (const { from, to } of tokens) {
    const mine = inYours.contentOf(from);
    if (mine && same(mine, from)) renamed.set(mine, next.text.slice(to.start, to.end));
  }
  for (const entry of carriedTokens(versions, tokens))
    if (!renamed.has(entry[0])) renamed.set(...entry);

  const names = renamedTopLevel(versions);
  for (const { file } of yours.parts) {
    renameImports(versions, file, names, renamed);
    for (const { name, references } of renameableIn(file)) {
      const declaration = leafOf(yours, name);
      const to = declaration && renamed.get(declaration);
      for (const use of to === undefined ? [] : references) {
        const leaf = leafOf(yours, use);
        if (!leaf || renamed.has(leaf) || to === undefined) continue;
        const { start, text } = respelt(use, to);
        renamed.set(lineage(leaf).find((node) => node.start <= start) ?? leaf, text);
      }
    }
  }
  return renamed;
}

function renamedTokens({ base, next, inNext, renames }: Trees): Token[] {
  return base.root.children
    .filter((item) => !isImport(item))
    .flatMap((item) => descendants(item))
    .flatMap((from) => {
      const to = inNext.contentOf(from);
      if (from.label === undefined || to?.label === undefined || same(from, to)) return [];
      const isWord = !isComment(from) && !next.text.slice(to.start, to.end).includes("\n");
      return isWord && readsAs(from.label, to.label, renames) ? { from, to } : [];
    });
}

/** The new name of each thing that gen declares or imports at the top level, and renames. */
export function renamedTopLevel({ base, next, renames }: Scripts & Versions): Map<string, string> {
  const [before = [], after = []] = [base, next].map(({ file }) =>
    topLevelOf(file).map(({ name }) => name.text),
  );
  return successors(before, after, renames);
}

function successors(
  before: string[],
  after: string[],
  renames: Versions["renames"],
): Map<string, string> {
  const arrived = after.filter((name) => !before.includes(name));
  return new Map(
    before.flatMap((old) => {
      const to = !after.includes(old) && arrived.find((other) => readsAs(old, other, renames));
      return to ? [[old, to]] : [];
    }),
  );
}

/** Imports are renamed where they stand, so that renaming back restores them. */
function renameImports(
  versions: Trees,
  file: ts.SourceFile,
  names: ReadonlyMap<string, string>,
  renamed: Map<Node, string>,
): void {
  const { base, yours, next, renames } = versions;
  const [before = [], after = []] = [base, next].map(importsOf);
  const modules = successors(
    before.map(({ module }) => module),
    after.map(({ module }) => module),
    renames,
  );
  const set = (syntax: ts.Node, text: string | undefined): void => {
    const leaf = leafOf(yours, syntax);
    if (leaf && text !== undefined) renamed.set(leaf, text);
  };
  const imported = new Set(before.flatMap((one) => one.names.map(({ local }) => local)));

  for (const statement of file.statements) {
    if (
      ts.isExportDeclaration(statement) &&
      statement.exportClause &&
      ts.isNamedExports(statement.exportClause)
    ) {
      // Other files know a declaration that has moved by gen's name for it.
      for (const { name, propertyName = name } of statement.exportClause.elements)
        if (!imported.has(propertyName.text)) set(propertyName, names.get(propertyName.text));
    }
    if (!ts.isImportDeclaration(statement)) continue;
    const { importClause, moduleSpecifier } = statement;
    const named = importClause?.namedBindings;
    for (const { name, propertyName = name } of named && ts.isNamedImports(named)
      ? named.elements
      : [])
      set(propertyName, names.get(propertyName.text));
    const written = moduleSpecifier.getText();
    const path = movedPath(written.slice(1, -1), modules);
    set(moduleSpecifier, path && written.charAt(0) + path + written.charAt(0));

    // One that is still as gen wrote it takes gen's order and line breaks.
    const old = before.find(({ syntax }) => syntax.getText() === statement.getText());
    const locals = old?.names.map(({ local }) => names.get(local) ?? local).toSorted();
    const theirs = after.find(
      (one) =>
        one.names
          .map(({ local }) => local)
          .toSorted()
          .join() === locals?.join(),
    );
    const node = lineage(leafOf(yours, moduleSpecifier)).find(isImport);
    if (node && old && theirs?.module === (path ?? old.module) && !same(old.node, theirs.node))
      renamed.set(node, next.text.slice(theirs.node.start, theirs.node.end));
  }
}

/** The new specifier of a module that gen moves, from whatever folder or alias it is imported. */
function movedPath(specifier: string, modules: ReadonlyMap<string, string>): string | undefined {
  const tailOf = (path: string): string => path.replace(/^(?:(?:\.\.?|[#@~])\/)+|^#/, "");
  const tail = tailOf(specifier);
  for (const [from, to] of modules) {
    const [old, next] = [tailOf(from), tailOf(to)];
    if (`/${tail}`.endsWith(`/${old}`)) return specifier.slice(0, -old.length) + next;
    const folder = old.slice(0, -tail.length);
    if (old.endsWith(`/${tail}`) && next.startsWith(folder))
      return specifier.slice(0, -tail.length) + next.slice(folder.length);
  }
  return undefined;
}
