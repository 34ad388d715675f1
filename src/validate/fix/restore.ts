// Puts lost lines back into the wiring or the router.
//
// It is a three-way merge: the new side is the file as gen last rendered it, and the base is that
// text less exactly what was lost. So the user's edits stay, and so does all else that they removed.

import { posix } from "node:path";
import type { Node, Program, Span } from "oxc-parser";
import type { Graph } from "../../analysis/imports/graph.js";
import { optionsFor, valueNames, walk, type Parser } from "../../analysis/imports/syntax.js";
import { withoutExtension } from "../../analysis/sources.js";
import { readBase } from "../../engine/base.js";
import { review } from "../../features/guards/review.js";
import { restoreLineEndings } from "../../merge/line-endings.js";
import { merge } from "../../merge/merge.js";
import { ROUTER_PATH } from "../../model/layout.js";
import type { Model } from "../../model/model.js";
import { withLf } from "../../model/text/text.js";
import type { Drafts } from "./drafts.js";

/** Restores in one file the import and the use of each module that it can, and gives those modules. */
export async function restoreUses(
  path: string,
  modules: readonly string[],
  { sources, parser }: Graph,
  model: Model,
  drafts: Drafts,
): Promise<string[]> {
  const refuse = (reason: string): [] => {
    drafts.warnings.push(`${path} was not mended: ${reason}.`);
    return [];
  };
  const next = readBase(drafts.root, path).base?.text;
  if (next === undefined) return refuse("its base is lost. Run `gen apply` to rebuild that first");
  const yours = drafts.textOf(path) ?? sources.get(path)?.text ?? "";
  const parse = (text: string): Program => parser.parseSync(path, text, optionsFor(path)).program;
  const [gens, users] = [parse(next), parse(yours)];
  const imported = new Set(importsOf(users).flatMap(({ names }) => names));
  const used = valueNames(parser, users);
  const present = new Set([...sources.keys(), ...drafts.destinations()]);

  const losses = modules.flatMap((module) => {
    const stem = withoutExtension(module);
    const own = importsOf(gens).find(
      ({ specifier }) => withoutExtension(posix.join(posix.dirname(path), specifier)) === stem,
    );
    if (!own) return [];
    const lacksImport = own.names.some((name) => !imported.has(name));
    // A file that the user deleted stays deleted, and an import of it would break the app.
    if (lacksImport && !present.has(module)) return [];
    const unused = own.names.filter((name) => !used.has(name));
    const spans = [...(lacksImport ? [own] : []), ...usesOf(parser, gens, unused)];
    if (spans.length > 0) return { module, spans };
    return refuse(
      `it still uses ${own.names.join(", ")} in a way of your own, so finish that by hand`,
    );
  });
  if (losses.length === 0) return [];

  const base = without(
    next,
    losses.flatMap(({ spans }) => spans),
  );
  const merged = await merge({ path, base, yours, next });
  if (!merged.ok) {
    return refuse(
      `the lost lines conflict with your edit at line ${merged.conflicts[0]?.line ?? 1}`,
    );
  }
  if (merged.text === yours) return refuse("gen finds no place in it for the lost lines");
  let { text } = merged;
  if (path === ROUTER_PATH) {
    const changed = new Map([[path, withLf(text)]]);
    const reviewed = await review({ root: drafts.root, before: model, after: model, changed });
    if (reviewed.doubts[0]) return refuse(`${reviewed.doubts[0].reason}, so mount it by hand`);
    drafts.warnings.push(...reviewed.notes);
    text = restoreLineEndings(yours, reviewed.router);
  }
  drafts.edit(path, yours, text, "merge");
  return losses.map(({ module }) => module);
}

function importsOf({ body }: Program): (Span & { specifier: string; names: string[] })[] {
  return body.flatMap((node) => {
    if (node.type !== "ImportDeclaration" || node.importKind === "type") return [];
    const names = node.specifiers.map(({ local }) => local.name);
    return { start: node.start, end: node.end, specifier: node.source.value, names };
  });
}

/** For each use of a name, the smallest statement or property around it. */
function usesOf(parser: Parser, program: Program, names: readonly string[]): Span[] {
  const holders = new Map<Node, Node | undefined>();
  const found = new Set<Node>();
  walk(parser, program, (node, parent) => {
    const isHolder = ["ExpressionStatement", "VariableDeclaration", "Property"].includes(node.type);
    const holder = isHolder ? node : parent && holders.get(parent);
    holders.set(node, holder);
    if (holder && node.type === "Identifier" && names.includes(node.name)) found.add(holder);
  });
  return [...found];
}

/** The text less some nodes, each with its comma and its line. */
function without(text: string, spans: readonly Span[]): string {
  let [kept, from] = ["", 0];
  for (const { start, end } of spans.toSorted((a, b) => a.start - b.start)) {
    if (start < from) continue;
    kept = (kept + text.slice(from, start)).replace(/[ \t]+$/, "");
    from = end;
    if (text[from] === ",") from++;
    if (text[from] === "\n" && (kept === "" || kept.endsWith("\n"))) from++;
  }
  return kept + text.slice(from);
}
