// A block of code, highlighted.

import type { Tokens } from "marked";
import { inert } from "../terminal.js";
import type { StyleName } from "../theme/built-in.js";
import { displayWidth } from "../width.js";
import { highlighter } from "./languages.js";
import { spaces, span, textOf, type Line, type Page, type Span } from "./page.js";
import { cut } from "./wrap.js";

type Node = ReturnType<typeof highlighter.highlight>["children"][number];

const INDENT = 2;
const TAB = 4;
const CONTINUED = span("↪ ", "muted");
/** Some grammars take quadratic time, so larger code is left plain. */
const MOST_HIGHLIGHTED = { block: 50_000, line: 1000 };

const SCOPES: Partial<Record<StyleName, string>> = {
  keyword: "keyword name selector-tag section doctag bullet",
  string: "string regexp link code",
  number: "number literal symbol",
  comment: "comment meta quote",
  function: "title",
  type: "type built_in class_ selector-class selector-id",
  property: "attr attribute property variable template-variable",
  added: "addition",
  removed: "deletion",
};
const STYLE_OF_SCOPE = new Map(
  // Object.entries forgets the type of the keys.
  Object.entries(SCOPES).flatMap(([style, scopes]) =>
    scopes.split(" ").map((scope) => [scope, style as StyleName] as const),
  ),
);

export function codeBlock({ text, lang = "" }: Tokens.Code, page: Page): Line[] {
  const source = inert(text).split("\n").map(withoutTabs);
  // The language is the first word of `ts title="a.ts"`, `ts{1,3}` and `{.ts}`.
  const language = /[\w+#-]+/.exec(lang)?.[0].toLowerCase() ?? "";
  return highlighted(source, language)
    .flatMap((line) => (page.hasEdge ? folded(line, page.width - INDENT) : [line]))
    .map((line) => [spaces(INDENT), ...line]);
}

/** What does not fit goes on below, as far in as the line itself. */
function folded(line: Line, width: number): Line[] {
  const depth = Math.min(textOf(line).search(/\S|$/), Math.floor(width / 3));
  const pieces = cut(line, width, width - depth - CONTINUED.text.length);
  return pieces.map((piece, index) => (index === 0 ? piece : [spaces(depth), CONTINUED, ...piece]));
}

function highlighted(source: readonly string[], language: string): Line[] {
  const text = source.join("\n");
  const isSmall =
    text.length <= MOST_HIGHLIGHTED.block &&
    source.every((line) => line.length <= MOST_HIGHLIGHTED.line);
  if (!isSmall || !highlighter.registered(language))
    return source.map((line) => [span(line, "code")]);

  const { children } = highlighter.highlight(language, text, { prefix: "" });
  const lines: Span[][] = [[]];
  for (const { text: run, styles } of children.flatMap((node) => spansOf(node, []))) {
    for (const [index, part] of run.split("\n").entries()) {
      if (index > 0) lines.push([]);
      lines.at(-1)?.push({ text: part, styles });
    }
  }
  return lines;
}

/** The innermost scope that has a style wins. Code inside a string starts afresh. */
function spansOf(node: Node, outer: readonly StyleName[]): Span[] {
  if (node.type === "text") return [{ text: node.value, styles: outer }];
  if (node.type !== "element") return [];
  const scopes = [node.properties.className].flat().map(String);
  const style = scopes.map((scope) => STYLE_OF_SCOPE.get(scope)).findLast(Boolean);
  const styles = style ? [style] : scopes.includes("subst") ? [] : outer;
  return node.children.flatMap((child) => spansOf(child, styles));
}

function withoutTabs(line: string): string {
  return line.replaceAll(
    /([^\t]*)(\t|$)/g,
    (_, text: string, tab: string) => text + (tab && " ".repeat(TAB - (displayWidth(text) % TAB))),
  );
}
