// The user's version of a file, with the hand-written modules to which they have moved some of it.

import type { ts } from "ts-morph";
import { applyEdits, type Edit } from "../source-text.js";
import { descendants, type Node } from "../tree/node.js";
import type { Module } from "../types.js";
import { parseFile, type Script } from "./parse.js";
import { SyntaxReader } from "./reader.js";

export interface Part extends Module {
  /** Parsed as if it began at `start`, so that an offset means the same in every part. */
  readonly file: ts.SourceFile;
  readonly root: Node;
  readonly start: number;
}

/** `file` and `root` are those of the generated file, and `text` is that of all the parts. */
export interface Bundle extends Script {
  /** The generated file comes first. */
  readonly parts: readonly Part[];
  /** The path that a specifier in a part stands for, by `importKey`. */
  readonly imports: ReadonlyMap<string, string>;
}

export function importKey(from: string, specifier: string): string {
  return `${from}\0${specifier}`;
}

/** Throws a `ParseError`. */
export function bundleOf(
  main: Script,
  modules: readonly Module[] = [],
  imports: ReadonlyMap<string, string> = new Map(),
): Bundle {
  const { file, root } = main;
  const parts: Part[] = [{ path: file.fileName, text: file.text, file, root, start: 0 }];
  const verbatim = main.verbatim.filter(({ end }) => end <= file.end);
  let { text } = file;
  for (const module of modules) {
    const start = text.length + 1;
    const padded = parseFile(module.path, `${" ".repeat(start - 1)}\n${module.text}`);
    const reader = new SyntaxReader(padded);
    parts.push({ ...module, file: padded, root: reader.readFile(start), start });
    verbatim.push(...reader.verbatim);
    text += `\n${module.text}`;
  }
  const annexes = parts.slice(1).map((part) => part.root);
  return { file, root, indent: main.indent, text, verbatim, annexes, parts, imports };
}

/** The text of each part, with edits made to it. */
export function editedParts({ text, parts }: Bundle, edits: readonly Edit[]): string[] {
  return parts.map(({ start, file: { end } }) =>
    applyEdits(
      text,
      edits.filter((edit) => start <= edit.start && edit.end <= end),
      { start, end },
    ),
  );
}

const leaves = new WeakMap<Node, Map<number, Node>>();

/** The leaf that an identifier is in the tree. */
export function leafOf({ root, annexes = [] }: Script, name: ts.Node): Node | undefined {
  const home = annexes.findLast(({ start }) => start < name.end) ?? root;
  const byEnd =
    leaves.get(home) ??
    new Map(
      descendants(home).flatMap((node) => (node.label === undefined ? [] : [[node.end, node]])),
    );
  leaves.set(home, byEnd);
  return byEnd.get(name.end);
}

/** Every node of every part. */
export function nodesOf({ parts }: Bundle): Node[] {
  return parts.flatMap(({ root }) => descendants(root));
}
