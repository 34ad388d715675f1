// What goes wrong with YAML that was typed in a word processor, or copied from a web page. The
// parser would name a consequence, or read something that was not meant.

import { isPair, visit, type Document, type Scalar } from "yaml";
import { quotedInEnum, quotedInSpec, quotesProblem } from "./quotes.js";

export interface Slip {
  readonly offset: number;
  readonly problem: string;
}

/** They look like a space, or like nothing, and YAML takes them for letters. */
const ODD = "[\\u00A0\\u2000-\\u200B\\u202F\\u205F\\u3000]";
const ODD_SPACE = new RegExp(ODD);
/** In the indentation, after a list's dash, or beside a key's colon. */
const IN_STRUCTURE = new RegExp(`^[ \\t]*(?:- +)*(?:-?${ODD}|[\\w-]+(?::${ODD}|${ODD}+:))`, "gm");
const AT_AN_END = new RegExp(`^${ODD}|${ODD}$`);

/** Text for people, where any quotes may be meant. */
const PROSE = ["description", "prompt"];

export function oddSpaceIn(text: string): string | undefined {
  const code = ODD_SPACE.exec(text)?.[0].charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
  const kind = code === "00A0" || code === "202F" ? "a non-breaking space" : "an unusual space";
  return code && `${kind} (U+${code})`;
}

/** The slip that keeps a document from meaning what it seems to say. */
export function slipIn(text: string, document: Document): Slip | undefined {
  const [error] = document.errors;
  if (!error && !ODD_SPACE.test(text)) return undefined;
  // In quotes, in a block of text, and in a value that began on an earlier line, anything goes.
  const texts: Scalar[] = [];
  visit(document, { Scalar: (_, node) => void texts.push(node) });
  const isText = (start: number, end: number): boolean =>
    texts.some(({ type, range }) => {
      const [from = 0, to = 0] = range ?? [];
      return end < to && (type === "PLAIN" ? !error && from < start : from < end);
    });
  const first = (pattern: RegExp, problem: (found: string) => string): Slip[] => {
    const match = [...text.matchAll(pattern)].find(
      ({ 0: found, index }) => !isText(index, index + found.length - 1),
    );
    return match ? [{ offset: match.index, problem: problem(match[0]) }] : [];
  };

  const slips = first(
    IN_STRUCTURE,
    (found) => `${oddSpaceIn(found)} stands where YAML needs a plain space`,
  );
  if (error) {
    slips.push(...first(/^```/gm, () => "the ``` of a Markdown code block is no part of YAML"));
    // Tabs are allowed inside brackets, so they are to blame only if the parser says so.
    if (document.errors.some(({ code }) => code === "TAB_AS_INDENT"))
      slips.push(
        ...first(
          /^ *\t(?=[ \t]*[^\s#])/gm,
          () => "this line is indented with a tab, and YAML allows only spaces",
        ),
      );
  }
  return slips.toSorted((a, b) => a.offset - b.offset)[0];
}

/** Each value that stands in quotes which YAML does not know. Straight ones around it say that they are meant. */
export function quotedValues(document: Document): (Slip & { readonly quoted: string })[] {
  return valuesIn(document).flatMap(({ type, source = "", range }) => {
    const quoted = (type === "PLAIN" ? quotedInSpec : quotedInEnum)(source);
    return quoted ? { offset: range?.[0] ?? 0, problem: quotesProblem(quoted), quoted } : [];
  });
}

/** Each value that begins or ends in a space which YAML keeps. */
export function paddedValues(document: Document): Slip[] {
  return valuesIn(document).flatMap(({ type, source = "", range }) => {
    const space = type === "PLAIN" && oddSpaceIn(AT_AN_END.exec(source)?.[0] ?? "");
    return space
      ? { offset: range?.[0] ?? 0, problem: `${space} is part of the value ${source.trim()}` }
      : [];
  });
}

function valuesIn(document: Document): Scalar[] {
  const found: Scalar[] = [];
  visit(document, {
    Scalar(_, node, path) {
      const parent = path.at(-1);
      if (!isPair(parent) || !PROSE.includes(String(parent.key))) found.push(node);
    },
  });
  return found;
}
