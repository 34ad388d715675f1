import { diffIndices } from "node-diff3";
import { withLf, withLineEndingsOf } from "../model/text/text.js";

/**
 * Gives LF text the line endings of `original`. It was made by editing `plain`, which has the same
 * lines as `original`, however each ends. Each line that is still there keeps its own ending.
 */
export function restoreLineEndings(
  original: string,
  edited: string,
  plain = withLf(original),
): string {
  if (withLineEndingsOf(original, plain) === original) return withLineEndingsOf(original, edited);

  const lines = linesWithEndings(original);
  const changes = diffIndices(linesWithEndings(plain), linesWithEndings(edited));
  for (const { buffer1: range, buffer2Content: added } of changes.toReversed()) {
    lines.splice(range[0], range[1], withLineEndingsOf(original, added.join("")));
  }
  return lines.join("");
}

/** LF text in which each line that `model` has too ends in the same spaces as there. */
export function withTrailingSpacesOf(model: string, text: string): string {
  const exact = new Set(model.split("\n"));
  const known = new Map([...exact].map((line) => [line.trimEnd(), line]));
  const lines = text.split("\n");
  return lines
    .map((line) => (exact.has(line) ? line : (known.get(line.trimEnd()) ?? line)))
    .join("\n");
}

function linesWithEndings(text: string): string[] {
  return text.split("\n").map((line, index, all) => (index < all.length - 1 ? `${line}\n` : line));
}
