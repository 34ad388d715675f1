// The rule `file-names`: names below src are in kebab-case, and generated files keep theirs.

import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Graph } from "../../analysis/imports/graph.js";
import { ownExports } from "../../analysis/imports/syntax.js";
import { isSource, isTest } from "../../analysis/sources.js";
import { filesWithBase, readBase } from "../../engine/base.js";
import { LAYOUT, partFinder, type Layout } from "../../model/layout.js";
import { kebabCase } from "../../model/names/casing.js";
import { DEVICE_NAME } from "../../model/names/reserved-words.js";
import { FIX_COMMAND, type Finding } from "../finding.js";

/** Words with hyphens between. `con_` is how gen avoids a name that Windows reserves. */
const WORDS = /^[\p{Ll}\p{Lo}\p{M}\p{N}]+(-[\p{Ll}\p{Lo}\p{M}\p{N}]+)*_?$/u;
const TEST_FOLDER = /^__[a-z]+__$/;

export function checkFileNames(root: string, graph: Graph, layout: Layout): Finding[] {
  const generated = new Set(filesWithBase(root).filter(isChecked));
  const own = [...graph.sources.keys()].filter((path) => isChecked(path) && !generated.has(path));
  const absent = [...generated].filter((path) => !graph.sources.has(path));
  const renamed = renamedFiles(root, graph, absent, own, layout);

  return own.flatMap((path): Finding | [] => {
    const original = renamed.get(path);
    const to = original ?? conventionalPath(path);
    if (to === path) return [];
    const message = original
      ? `${path} is gen's ${original} under another name, so gen takes it for deleted and no longer updates it`
      : `${path} is not named in kebab-case`;
    const finding = { rule: "file-names", severity: "warning", path, line: 1, message } as const;
    if (graph.sources.has(to))
      return { ...finding, remedy: `Give it another name: ${to} is taken.` };
    // The same file answers to both names where the disk ignores case.
    const remedy = existsSync(join(root, to))
      ? `Run \`git mv\` to rename it to ${to}, and correct the imports of it.`
      : `Run \`${FIX_COMMAND}\` to rename it to ${to}, with the imports of it.`;
    return { ...finding, remedy, fix: { kind: "rename", to } };
  });
}

function isChecked(path: string): boolean {
  return path.startsWith(`${LAYOUT.src}/`) && isSource(path);
}

/** A name is words, or several of those with dots between, as in `post-service.test.ts`. */
function conventionalPath(path: string): string {
  const conventional = (part: string, index: number): string => {
    if (WORDS.test(part) || TEST_FOLDER.test(part)) return part;
    const words = kebabCase(part) || part;
    return index === 0 && DEVICE_NAME.test(words) ? `${words}_` : words;
  };
  return path
    .split("/")
    .map((name) => name.split(".").map(conventional).join("."))
    .join("/");
}

/**
 * For each of the user's files that is a generated one under another name, that one's path. It is
 * known by standing in the same part of the app, and by being alone in exporting most of its names.
 */
function renamedFiles(
  root: string,
  { sources, parser }: Graph,
  absent: readonly string[],
  own: readonly string[],
  layout: Layout,
): Map<string, string> {
  const partOf = partFinder(layout);
  const exportsOf = (path: string, text = ""): string[] => ownExports(parser, path, text);
  const exported = new Map<string, string[]>();

  const pairs = absent.flatMap((original): [string, string][] => {
    const names = exportsOf(original, readBase(root, original).base?.text);
    const [match, other] = own.filter((path) => {
      if (isTest(path) || partOf(path)?.path !== partOf(original)?.path) return false;
      const theirs = exported.get(path) ?? exportsOf(path, sources.get(path)?.text);
      exported.set(path, theirs);
      return names.filter((name) => theirs.includes(name)).length > names.length / 2;
    });
    return match && !other ? [[match, original]] : [];
  });
  // A file that has taken in two of gen's is neither of them.
  return new Map(pairs.filter(([path]) => pairs.filter(([one]) => one === path).length === 1));
}
