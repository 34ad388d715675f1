// Gives files their proper names, and corrects every import that this would break.

import { existsSync, lstatSync, statSync } from "node:fs";
import { join, posix } from "node:path";
import { fileOf, readGraph, type Graph, type Source } from "../../analysis/imports/graph.js";
import { isSource, topSources, withoutExtension } from "../../analysis/sources.js";
import { filesBelow, readBytes } from "../../disk/read.js";
import { foldersOf } from "../../engine/commit/paths.js";
import type { Drafts } from "./drafts.js";
import { respelled } from "./specifiers.js";

/** The new path of each file, by its old one. */
type Moves = Map<string, string>;

/** Files that name source files outside any import. */
const SETTINGS = ["package.json", "tsconfig.json", "Dockerfile", "compose.yaml"];

/** Makes those of the moves that are safe, and gives them. Each of the others leaves a note. */
export async function renameFiles(wanted: Moves, drafts: Drafts): Promise<Moves> {
  const { root } = drafts;
  if (wanted.size === 0) return wanted;
  // Scripts and settings that the rules pass over can import these files too.
  const graph = await readGraph(root, topSources(root));
  const moves = new Map(wanted);
  const refuse = (path: string, reason: string): void => {
    drafts.warnings.push(`${path} was not renamed: ${reason}.`);
    moves.delete(path);
  };
  for (const [from, to] of wanted) {
    const reason = obstacleTo(from, to, wanted, graph);
    if (reason) refuse(from, reason);
  }

  const all = (): Moves => new Map([...moves, ...companionsOf(root, moves, graph)]);
  for (let stuck = firstStuck(graph, all()); stuck; stuck = firstStuck(graph, all())) {
    const { target, reason } = stuck;
    // A file that only goes along with its folder holds back that whole folder.
    const folder = foldersOf(target).find((one) =>
      [...moves.keys()].some((path) => path.startsWith(`${one}/`)),
    );
    const held = moves.has(target)
      ? [target]
      : [...moves.keys()].filter((path) => path.startsWith(`${folder}/`));
    for (const path of held) refuse(path, reason);
  }

  const made = all();
  for (const [from, to] of made) drafts.move(from, to);
  for (const source of graph.sources.values()) {
    const text = editsOf(graph, source, made).reduceRight(
      (edited, { start, end, specifier }) =>
        edited.slice(0, start + 1) + specifier + edited.slice(end - 1),
      source.text,
    );
    // The file that a link leads to is edited under its own path.
    if (text !== source.text && !source.isLinked) drafts.edit(source.path, source.text, text);
  }
  return made;
}

function obstacleTo(from: string, to: string, wanted: Moves, graph: Graph): string | undefined {
  const { root } = graph.resolver;
  if (graph.sources.get(from)?.isLinked) return "it is reached through a symbolic link";
  if (ignoresCase(root, from, to)) {
    return "only letter case changes, which this disk ignores. Rename it with `git mv`";
  }
  const rival = [...wanted].some(([other, place]) => other !== from && place === to);
  if (rival || lstatSync(join(root, to), { throwIfNoEntry: false })) return `${to} is taken`;
  const setting = SETTINGS.find((path) => readBytes(root, path)?.includes(withoutExtension(from)));
  if (setting) return `${setting} names it`;

  const name = posix.basename(withoutExtension(from));
  const unread = graph.problems.find(({ path }) => {
    const text = graph.sources.get(path)?.text;
    return path === from || !text || text.includes(name);
  });
  return unread && `${unread.path} cannot be read or parsed, so its imports cannot be corrected`;
}

/** Whether the file, or a folder above it, already answers to its new name. */
function ignoresCase(root: string, from: string, to: string): boolean {
  const old = [from, ...foldersOf(from)];
  return [to, ...foldersOf(to)].some((path) => {
    const twin = old.find((one) => one !== path && one.toLowerCase() === path.toLowerCase());
    if (!twin || !existsSync(join(root, path))) return false;
    const [one, other] = [twin, path].map((name) => statSync(join(root, name), { bigint: true }));
    return one?.ino === other?.ino;
  });
}

/** The other files of a folder whose source files all go to one new folder: data, snapshots. */
function companionsOf(root: string, moves: Moves, { sources }: Graph): Moves {
  const folders: Moves = new Map();
  for (const [from, to] of moves) {
    const [old, next] = [foldersOf(from), foldersOf(to)];
    if (old.length !== next.length) continue;
    for (const [index, folder] of old.entries()) {
      const renamed = next[index] ?? folder;
      if (renamed !== folder) folders.set(folder, renamed);
    }
  }
  const companions: Moves = new Map();
  // The innermost folder decides, so it comes last.
  for (const [folder, to] of [...folders].sort(([a], [b]) => a.length - b.length)) {
    const inside = [...sources.keys()].filter((path) => path.startsWith(`${folder}/`));
    if (!inside.every((path) => moves.get(path)?.startsWith(`${to}/`))) continue;
    for (const name of filesBelow(root, folder).filter((path) => !isSource(path))) {
      if (!existsSync(join(root, to, name))) companions.set(`${folder}/${name}`, `${to}/${name}`);
    }
  }
  return companions;
}

interface Edit {
  readonly start: number;
  readonly end: number;
  readonly target: string;
  /** Undefined if no specifier of the same style would do. */
  readonly specifier: string | undefined;
}

function editsOf({ resolver }: Graph, { path, imports }: Source, moves: Moves): Edit[] {
  const importer = { from: path, to: moves.get(path) ?? path };
  return imports.flatMap((one) => {
    const [target, old] = [fileOf(one), one.specifier];
    if (!target || old === undefined) return [];
    const keepsFolder = posix.dirname(importer.to) === posix.dirname(path);
    if (!moves.has(target) && keepsFolder) return [];
    const specifier = respelled(
      old,
      importer,
      { from: target, to: moves.get(target) ?? target },
      resolver,
    );
    return specifier === old ? [] : { start: one.start, end: one.end, target, specifier };
  });
}

function firstStuck(graph: Graph, moves: Moves): { target: string; reason: string } | undefined {
  for (const source of graph.sources.values()) {
    const stuck = editsOf(graph, source, moves).find(({ specifier }) => specifier === undefined);
    if (stuck) {
      const alias = source.text.slice(stuck.start, stuck.end);
      return {
        target: stuck.target,
        reason: `the alias ${alias} in ${source.path} would have to change with it`,
      };
    }
  }
  return undefined;
}
