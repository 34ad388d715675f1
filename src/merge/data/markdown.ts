// Markdown is merged by section and line, and its tables by row. One longer cell pads every row of a table again.

import { mergeLines } from "../lines.js";
import { applyEdits, type Edit } from "../source-text.js";
import type { MergeInput, MergeResult } from "../types.js";
import { rebased, type LineFormat } from "./keyed-lines.js";
import { inYourSections } from "./sections.js";

const ROWS: LineFormat = {
  keyOf: (row, index) => (index < 2 ? `|${index}` : cellsOf(row)[1]),
  plain: (row) => cellsOf(row).join("|"),
};

export async function mergeMarkdown(given: MergeInput): Promise<MergeResult> {
  const input = { ...given, ...inYourSections(given) };
  const [mine, theirs] = [tablesIn(input.yours), tablesIn(input.next)];
  const [inBase, inNext]: [Edit[], Edit[]] = [[], []];
  for (const old of tablesIn(input.base)) {
    const [yours, next] = [takeTwin(old, mine), takeTwin(old, theirs)];
    if (!yours || !next || old.text === yours.text || old.text === next.text) continue;
    const rows = rebased([rowsOf(old), rowsOf(yours), rowsOf(next)], ROWS);
    const [before, after] = [rows.base.join("\n"), rows.next.join("\n")];
    // Padding would spread a conflict over the whole table.
    const isPadded = before === yours.text && before === (await padded(before));
    inBase.push({ ...old, text: before });
    inNext.push({ ...next, text: isPadded ? await padded(after) : after });
  }
  const [base, next] = [applyEdits(input.base, inBase), applyEdits(input.next, inNext)];
  return mergeLines({ ...input, base, next }, { prose: true });
}

function tablesIn(text: string): Edit[] {
  return Array.from(text.matchAll(/^\|.*\n\|[-:| ]+$(\n\|.*)*/gm), ({ 0: table, index }) => ({
    start: index,
    end: index + table.length,
    text: table,
  }));
}

/** Takes out of `others` the table in which most rows start as one of this table's does. */
function takeTwin(table: Edit, others: Edit[]): Edit | undefined {
  const startsOf = (one: Edit): unknown[] =>
    rowsOf(one)
      .toSpliced(1, 1)
      .map((row) => cellsOf(row)[1]);
  const starts = new Set(startsOf(table));
  const shared = others.map((one) => startsOf(one).filter((start) => starts.has(start)).length);
  const most = Math.max(0, ...shared);
  return most > 0 ? others.splice(shared.indexOf(most), 1)[0] : undefined;
}

function rowsOf({ text }: Edit): string[] {
  return text.split("\n");
}

/** The first is what stands before the opening bar. */
function cellsOf(row: string): string[] {
  return row.split(/(?<!\\)\|/).map((cell) => cell.trim().replace(/^(:?)-+(:?)$/, "$1-$2"));
}

async function padded(table: string): Promise<string> {
  const { format } = await import("oxfmt");
  return (await format("table.md", table)).code.trimEnd();
}
