// The type errors that a change brings.

import { ts } from "ts-morph";
import { collapseSpace, lineEnd, lineStart } from "../../merge/source-text.js";
import { readsAs } from "../../merge/tree/renamed.js";
import type { Rename } from "../../merge/types.js";
import { nodesIn, type Program } from "./compiler.js";

/** A type error that the app did not have before. */
export interface Break {
  readonly path: string;
  readonly line: number;
  readonly message: string;
}

interface Fault extends Break {
  readonly code: number;
  /** The text of its line. */
  readonly text: string;
}

/** `earlier` gives the app as it was, for these files by their old paths. It is asked only if there are errors. */
export function breaksIn(
  program: Program,
  paths: readonly string[],
  {
    earlier,
    oldPathOf,
    spellings,
  }: {
    earlier(paths: string[]): Program;
    oldPathOf(path: string): string;
    spellings: readonly Rename[];
  },
): Break[] {
  const faults = paths.flatMap((path) => faultsIn(program, path));
  const faulty = [...new Set(faults.map(({ path }) => oldPathOf(path)))];
  if (faulty.length === 0) return [];
  const before = earlier(faulty);
  const known = faulty.flatMap((path) => faultsIn(before, path));
  // A type in a message may have changed, and a line may have been merged.
  const likenesses = [["text", "message"], ["text"], ["message"]] as const;
  return likenesses
    .reduce(
      (left, keys) =>
        left.filter((fault) => {
          const index = known.findIndex(
            (old) =>
              old.path === oldPathOf(fault.path) &&
              old.code === fault.code &&
              keys.every((key) => readsAs(old[key], fault[key], spellings)),
          );
          return index === -1 || known.splice(index, 1).length === 0;
        }),
      faults,
    )
    .map(({ path, line, message }) => ({ path, line, message }));
}

function faultsIn(program: Program, path: string): Fault[] {
  const file = program.fileAt(path);
  if (!file) return [];
  return program.errorsIn(file).map(({ start = 0, code, messageText }) => ({
    path,
    code,
    line: file.getLineAndCharacterOfPosition(start).line + 1,
    message: sentencesOf(messageText),
    text: collapseSpace(file.text.slice(lineStart(file.text, start), lineEnd(file.text, start))),
  }));
}

/** The first says what fails, and the last why. A record's type is spelled out at length, and nobody meant to pass `Untrusted`. */
function sentencesOf(chain: string | ts.DiagnosticMessageChain): string {
  const [first = "", ...causes] = ts.flattenDiagnosticMessageText(chain, "\n").split(/\n */);
  const whole = [first, ...causes.slice(-1).filter((cause) => !cause.includes("[brand]"))].join(
    " ",
  );
  return whole.replaceAll(/\{ (?:[^{}]|\{[^{}]*\}){60,}\}/g, "{ … }");
}

/** Those of `paths` that are among `targets`, or import one at any distance. An import that leads nowhere may have led to one. */
export function reaching(
  program: Program,
  paths: readonly string[],
  targets: ReadonlySet<string>,
): string[] {
  const importers = new Map<string, string[]>();
  const reached = new Set(targets);
  const seen = new Set(paths);
  for (const path of seen) {
    const file = program.fileAt(path);
    for (const specifier of file ? nodesIn(file, isSpecifier) : []) {
      const module = program.checker.getSymbolAtLocation(specifier)?.declarations?.[0];
      const target = module && program.pathOf(module);
      if (!module) reached.add(path);
      if (target === undefined) continue;
      importers.set(target, [...(importers.get(target) ?? []), path]);
      seen.add(target);
    }
  }
  for (const path of reached)
    for (const importer of importers.get(path) ?? []) reached.add(importer);
  return paths.filter((path) => reached.has(path));
}

export function isSpecifier(node: ts.Node): node is ts.StringLiteralLike {
  if (!ts.isStringLiteralLike(node)) return false;
  const { parent } = node;
  if (ts.isCallExpression(parent)) return parent.expression.kind === ts.SyntaxKind.ImportKeyword;
  return (
    ts.isImportDeclaration(parent) ||
    ts.isExportDeclaration(parent) ||
    ts.isImportTypeNode(parent.parent)
  );
}
