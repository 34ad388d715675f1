/** A stretch of text, from `start` up to but not including `end`. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

/** New text for a range. */
export interface Edit extends Range {
  readonly text: string;
}

/** The text within `range`, with edits that do not overlap applied to it. */
export function applyEdits(
  text: string,
  edits: readonly Edit[],
  range: Range = { start: 0, end: text.length },
): string {
  let result = "";
  let done = range.start;
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    result += text.slice(done, edit.start) + edit.text;
    done = edit.end;
  }
  return result + text.slice(done, range.end);
}

/** Those that do not lie inside another. */
export function outermostOf(edits: readonly Edit[]): Edit[] {
  return edits.filter(
    (edit) => !edits.some((other) => other.start < edit.start && edit.end < other.end),
  );
}

export function contains(outer: Range, inner: Range): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

export function isSpace(char: string | undefined): boolean {
  return char === " " || char === "\n" || char === "\t" || char === "\r";
}

/** The words of a text with one space between them, so that wrapping makes no difference. */
export function collapseSpace(text: string): string {
  return text.replaceAll("\n", " ").replaceAll("\t", " ").split(" ").filter(Boolean).join(" ");
}

/** 0 within a line, 1 across a line break, 2 across one or more blank lines. */
export function breaksIn(space: string): number {
  return Math.min(space.split("\n").length - 1, 2);
}

/** The lines of a text. A final line break ends the last one, and starts no other. */
export function linesOf(text: string): string[] {
  const lines = text.split("\n");
  return lines.at(-1) === "" ? lines.slice(0, -1) : lines;
}

export function lineStart(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1;
}

export function lineEnd(text: string, offset: number): number {
  const end = text.indexOf("\n", offset);
  return end === -1 ? text.length : end;
}

/** The indentation of the line that holds `offset`. YAML's `- ` counts as indentation. */
export function indentAt(text: string, offset: number): string {
  const start = lineStart(text, offset);
  let end = start;
  while (end < offset && (isSpace(text[end]) || text.startsWith("- ", end))) end++;
  return text.slice(start, end).replaceAll("-", " ");
}

/** The leading space of each line that starts inside `range` and is not blank. */
export function indentsIn(text: string, range: Range): Range[] {
  const indents: Range[] = [];
  let start = lineEnd(text, range.start) + 1;
  for (; start <= range.end; start = lineEnd(text, start) + 1) {
    let end = start;
    while (end < range.end && (text[end] === " " || text[end] === "\t")) end++;
    if (text[end] !== "\n") indents.push({ start, end });
  }
  return indents;
}
