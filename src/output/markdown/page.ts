// What a document is laid out as. Text is measured and wrapped in this form, and painted last.

import type { StyleName } from "../theme/built-in.js";
import { displayWidth } from "../width.js";

export interface Span {
  /** Inert, and without tabs. Until it is wrapped, a line feed in it is a forced break. */
  readonly text: string;
  /** The outermost first. */
  readonly styles: readonly StyleName[];
  /** Whether its words belong on one line, as those of a command do. */
  readonly isPhrase?: boolean;
}

export type Line = readonly Span[];

/** The room that a block has, and what holds around it. */
export interface Page {
  /** Columns for tables and code. */
  readonly width: number;
  /** Columns for prose, which is hard to read in long lines. */
  readonly measure: number;
  /** A pipe or file has no edge, so code and long words stay whole there. */
  readonly hasEdge: boolean;
  /** Whether a style shows. If it does not, marks such as backticks stand in for it. */
  shows(style: StyleName): boolean;
  /** The command that shows what a link points to, if there is one. */
  commandFor(href: string): string | undefined;
  readonly styles: readonly StyleName[];
  /** How many lists are around. */
  readonly depth: number;
}

const LEAST_WIDTH = 8;

export function span(text: string, ...styles: readonly StyleName[]): Span {
  return { text, styles };
}

export function spaces(count: number): Span {
  return span(" ".repeat(Math.max(0, count)));
}

export function textOf(line: Line): string {
  return line.map(({ text }) => text).join("");
}

export function widthOf(line: Line): number {
  return displayWidth(textOf(line));
}

export function widest(lines: readonly Line[]): number {
  return lines.reduce((most, line) => Math.max(most, widthOf(line)), 0);
}

export function narrowed(page: Page, columns: number): Page {
  const less = (width: number): number => Math.max(LEAST_WIDTH, width - columns);
  return { ...page, width: less(page.width), measure: less(page.measure) };
}

export function withStyle(page: Page, style: StyleName): Page {
  return page.styles.includes(style) ? page : { ...page, styles: [...page.styles, style] };
}

/** Blocks with a line between each two, an empty one unless another is given. */
export function separated(blocks: readonly (readonly Line[])[], between: Line = []): Line[] {
  return blocks.flatMap((lines, index) => (index === 0 ? lines : [between, ...lines]));
}

/** Lines with a marker before the first, and the others aligned with it. */
export function hanging(marker: Line, [first = [], ...rest]: readonly Line[]): Line[] {
  const indent = spaces(widthOf(marker));
  return [[...marker, ...first], ...rest.map((line) => [indent, ...line])];
}
