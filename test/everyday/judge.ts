// Tells a right merge from a wrong one, without the merge's own code.

import { expect } from "vitest";
import { formatted } from "../merge/formatting.js";

export interface Texts {
  readonly base: string;
  readonly yours: string;
  readonly merged: string;
  /** What the user would have had by making the edit after gen's change. */
  readonly ideal: string;
  readonly next: string;
}

const IMPORT = /^import [^;]*? from ".*";\n/gm;
const cache = new Map<string, Promise<string>>();

/**
 * The merge must have the ideal's lines, each at its depth, once both are formatted alike. Only
 * where both sides add at one place may the order differ, so the lines of each side keep theirs.
 */
export async function expectRightMerge(
  path: string,
  texts: Texts,
  isDropped = false,
): Promise<void> {
  const [base, yours, merged, ideal, next] = await Promise.all(
    [texts.base, texts.yours, texts.merged, texts.ideal, texts.next].map((text) =>
      normalised(path, text),
    ),
  );
  const [found, wanted, mine] = [merged, ideal, yours].map(linesOf);
  expect(found.toSorted(), `the lines of\n${texts.merged}`).toEqual(wanted.toSorted());

  const kept = unique(mine, found);
  expect(unique(found, kept), "the order of your lines").toEqual(kept);
  const added = unique(wanted, found).filter((line) => !mine.includes(line));
  expect(unique(found, added), "the order of gen's lines").toEqual(added);

  const generated = new Set(wordsOf(base));
  const written = wordsOf(yours).filter((word) => !generated.has(word) && !isDropped);
  expect(wordsOf(merged), "what you wrote").toEqual(expect.arrayContaining(written));

  const used = wordsOf(
    merged.replaceAll(IMPORT, "").replaceAll(/\/\/.*|\/\*[^]*?\*\/|"[^"]*"/g, ""),
  );
  const needed = new Set([yours, next].flatMap(importsOf).filter((name) => used.includes(name)));
  expect(importsOf(merged).toSorted(), "the imports").toEqual([...needed].toSorted());
  expect(texts.merged.includes("\r"), "the line endings").toBe(texts.yours.includes("\r"));
}

/** At this width every property, element and argument has a line, indented by its depth. */
function normalised(path: string, text: string): Promise<string> | string {
  if (!/\.(tsx?|json)$/.test(path)) return text;
  const result = cache.get(text) ?? formatted(path, text, { printWidth: 1 });
  cache.set(text, result);
  return result;
}

function linesOf(text: string): string[] {
  return text.replaceAll(IMPORT, "").split("\n").filter(Boolean);
}

/** The lines that occur once in each list, in the order of the first. */
function unique(lines: string[], others: string[]): string[] {
  const once = (all: string[], line: string) =>
    all.includes(line) && all.indexOf(line) === all.lastIndexOf(line);
  return lines.filter((line) => once(lines, line) && once(others, line));
}

function wordsOf(text: string): string[] {
  return [...new Set(text.match(/\w+/g))];
}

function importsOf(text: string): string[] {
  const clauses = (text.match(IMPORT) ?? []).map((line) => line.split(" from ")[0]);
  return clauses.flatMap(wordsOf).filter((word) => !["import", "type", "as"].includes(word));
}
