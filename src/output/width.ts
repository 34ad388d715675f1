// Text as a terminal measures it: CJK and emoji take two columns, and colour codes none.

import stringWidth from "fast-string-width";

const ELLIPSIS = "…";
// oxlint-disable-next-line no-control-regex -- A colour code starts with the escape character.
export const COLOR_CODE = /(\u001B\[[\d;]*m)/;

export function displayWidth(text: string): number {
  return /[^ -~]/.test(text) ? stringWidth(text) : text.length;
}

export function padEnd(text: string, width: number): string {
  return text + " ".repeat(Math.max(0, width - displayWidth(text)));
}

export function padStart(text: string, width: number): string {
  return " ".repeat(Math.max(0, width - displayWidth(text))) + text;
}

/** Cuts text to `width` columns, between whole characters. What `codes` matches, as its one group, all stays. */
export function truncate(text: string, width: number, codes = COLOR_CODE): string {
  const parts = text.split(codes);
  if (displayWidth(parts.filter((_, index) => index % 2 === 0).join("")) <= width) return text;
  const segmenter = new Intl.Segmenter();
  let [kept, room] = ["", width - 1];
  for (const [index, part] of parts.entries()) {
    if (index % 2 === 1) kept += part;
    else if (room >= 0) {
      for (const { segment } of segmenter.segment(part)) {
        room -= displayWidth(segment);
        kept += room >= 0 ? segment : ELLIPSIS;
        if (room < 0) break;
      }
    }
  }
  return kept;
}
