// Looks for the hand-written modules that hold code which is missing from a generated file.

import { ts } from "ts-morph";
import { assertNoConflictMarkers, parseYours } from "../refusals.js";
import type { Versions } from "../tree/context.js";
import { standsAlone } from "../tree/moves.js";
import { descendants, isComment, type Node } from "../tree/node.js";
import type { Module, Project } from "../types.js";
import { bundleOf, importKey, type Bundle } from "./bundle.js";
import { isImport } from "./import-table.js";
import { parseFile, type Scripts } from "./parse.js";
import { topLevelOf } from "./scopes.js";

/** How many imports away from the generated file its code is looked for. */
const DEPTH = 3;
/** The share of a missing node's words that a module must have. */
const HOLDS = 0.5;

/** Undefined if no code is missing, in which case no file is opened, or if no module has any of it. */
export async function gather(
  versions: Scripts & Versions,
  project: Project,
): Promise<Bundle | undefined> {
  const { base, yours, inYours } = versions;
  const isLost = (node: Node): boolean =>
    !inYours.contentOf(node) && standsAlone(node) && !isComment(node);
  const lost = base.root.children
    .filter((item) => !isImport(item))
    .flatMap((item) => [item, ...descendants(item)])
    .filter(isLost);
  if (lost.length === 0) return undefined;

  const words = lost.map(wordsOf).filter((all) => all.length > 0);
  const holds = ({ text }: Module): boolean =>
    words.some((all) => all.filter((word) => text.includes(word)).length > all.length * HOLDS);
  const imports = new Map<string, string>();
  const modules = new Map<string, Module>();
  const seen = new Set([yours.file.fileName]);
  const take = async (module: Module, depth: number): Promise<boolean> => {
    if (module.base !== undefined || seen.has(module.path)) return modules.has(module.path);
    seen.add(module.path);
    const specifiers = depth < DEPTH ? specifiersIn(module.text) : [];
    const isNeeded = (await follow(module.path, specifiers, depth + 1)) || holds(module);
    if (isNeeded) modules.set(module.path, module);
    return isNeeded;
  };
  const follow = async (from: string, specifiers: string[], depth: number): Promise<boolean> => {
    let leadsOn = false;
    for (const specifier of specifiers) {
      const module = await project.open(from, specifier);
      if (!module) continue;
      imports.set(importKey(from, specifier), module.path);
      leadsOn = (await take(module, depth)) || leadsOn;
    }
    return leadsOn;
  };

  await follow(yours.file.fileName, ownSpecifiers(versions), 1);
  // What other files import need not be imported here.
  const declared = new Set(topLevelOf(yours.file).map(({ name }) => name.text));
  for (const { name } of topLevelOf(base.file)) {
    const isExported =
      ts.getCombinedModifierFlags(name.parent as ts.Declaration) & ts.ModifierFlags.Export;
    const isGone =
      !declared.has(name.text) &&
      lost.some(
        (node) => node.parent === base.root && node.start < name.end && name.end <= node.end,
      );
    if (isExported && isGone)
      for (const module of project.declaring(name.text)) await take(module, 1);
  }
  if (modules.size === 0) return undefined;

  for (const { path, text } of modules.values()) {
    assertNoConflictMarkers(path, text);
    parseYours({ path, yours: text }, () => parseFile(path, text));
  }
  return bundleOf(yours, [...modules.values()], imports);
}

/** The modules from which the user imports or exports a name that gen does not import. */
function ownSpecifiers({ base, yours }: Scripts): string[] {
  const importOf = (name: ts.Node): ts.ImportDeclaration | undefined =>
    ts.findAncestor(name, ts.isImportDeclaration);
  const gens = new Set(
    topLevelOf(base.file).flatMap(({ name }) => (importOf(name) ? name.text : [])),
  );
  const statements = [
    ...topLevelOf(yours.file).flatMap(({ name }) =>
      gens.has(name.text) ? [] : (importOf(name) ?? []),
    ),
    ...yours.file.statements.filter(ts.isExportDeclaration),
  ];
  const specifiers = statements.flatMap(({ moduleSpecifier: from }) =>
    from && ts.isStringLiteral(from) ? from.text : [],
  );
  return [...new Set(specifiers)];
}

function specifiersIn(text: string): string[] {
  return ts.preProcessFile(text).importedFiles.map(({ fileName }) => fileName);
}

function wordsOf(node: Node): string[] {
  return [...new Set(descendants(node).flatMap(({ label }) => label ?? []))];
}
