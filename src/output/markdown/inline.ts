// The text inside a block: emphasis, code and links.

import { decodeHTMLStrict } from "entities/decode";
import type { MarkedToken, Token, Tokens } from "marked";
import { inert } from "../terminal.js";
import type { StyleName } from "../theme/built-in.js";
import { textOfHtml } from "./html.js";
import { span, textOf, withStyle, type Page, type Span } from "./page.js";
import { known } from "./parse.js";

export function inline(tokens: readonly Token[], page: Page): Span[] {
  return known(tokens).flatMap((token) => spansOf(token, page));
}

function spansOf(token: MarkedToken, page: Page): Span[] {
  switch (token.type) {
    case "text":
      return token.tokens ? inline(token.tokens, page) : [plain(decoded(token.text), page)];
    case "escape":
      return [plain(token.text, page)];
    case "strong":
      return inline(token.tokens, withStyle(page, "strong"));
    case "em":
      return inline(token.tokens, withStyle(page, "emphasis"));
    case "del":
      return marked("~~", "strike", page, (inner) => inline(token.tokens, inner));
    case "codespan":
      return marked("`", "code", page, (inner) => [
        { ...plain(token.text, inner), isPhrase: true },
      ]);
    case "br":
      return [span("\n")];
    case "link":
      return link(token, page);
    case "image": {
      const alt = textOf(inline(token.tokens, page)) || decoded(token.href);
      return [plain(`[image: ${alt}]`, withStyle(page, "muted"))];
    }
    case "html":
      return textOfHtml(token.text)
        .split(/(\n)/)
        .map((part) => (part === "\n" ? span(part) : plain(decoded(part), page)));
    default:
      // A task's box, which its list draws.
      return [];
  }
}

/** A style whose loss would change the meaning. Where it does not show, its marks stay. */
function marked(
  mark: string,
  style: StyleName,
  page: Page,
  inside: (page: Page) => Span[],
): Span[] {
  const marks = page.shows(style) ? [] : [plain(mark, page)];
  return [...marks, ...inside(withStyle(page, style)), ...marks];
}

/** A terminal cannot follow a link, so the reader gets its address, or a command to type. */
function link({ href, text, tokens }: Tokens.Link, page: Page): Span[] {
  const isBare = [text, `mailto:${text}`, `http://${text}`].includes(href);
  if (isBare) return [plain(text, withStyle(page, "link"))];
  if (href === "" || href.startsWith("#")) return inline(tokens, withStyle(page, "emphasis"));
  const address = decoded(href);
  const target = page.commandFor(address) ?? address;
  return [
    ...inline(tokens, withStyle(page, "link")),
    plain(" ", page),
    { ...plain(`(${target})`, withStyle(page, "muted")), isPhrase: true },
  ];
}

/** An entity can stand for a control character, so its text is made inert only after this. */
function decoded(text: string): string {
  return text.includes("&") ? decodeHTMLStrict(text) : text;
}

function plain(text: string, { styles }: Page): Span {
  return { text: inert(text).replaceAll(/[\t\n]/g, " "), styles };
}
