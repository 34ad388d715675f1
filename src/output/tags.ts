// Style tags, such as [success]…[/success], and how users' text is kept apart from them.

import { GenError } from "../model/errors.js";
import { nearest } from "../model/nearest.js";
import type { Painter } from "./paint.js";
import { inert } from "./terminal.js";

/**
 * In escaped text, each character that means something in markup has a stand-in one column wide.
 * They are noncharacters, which Unicode sets aside for such use inside a program.
 */
const STAND_INS: Record<string, string> = { "[": "\uFDD0", "\\": "\uFDD1", "|": "\uFDD2" };
const ORIGINALS: Record<string, string> = { "\uFDD0": "[", "\uFDD1": "\\", "\uFDD2": "|" };
/** A line break of the user's, and not of the template. */
const OWN_BREAK = "\uFDD3\n";

export const TAG = /(\[\/?[a-z][\w-]*\])/;

export class TagError extends GenError {
  constructor(
    /** As it is written. */
    readonly tag: string,
    message: string,
    hint: string,
  ) {
    super("invalid-style-tag", message, hint);
  }
}

/** Text that `applyStyles` gives back as it is, with any control characters made visible. */
export function escapeText(text: string): string {
  return inert(text)
    .replaceAll(/[\uFDD0-\uFDD3]/g, "\uFFFD")
    .replaceAll(/[[\\|]/g, (char) => STAND_INS[char] ?? char)
    .replaceAll("\n", OWN_BREAK);
}

/** Markup in which the user's line breaks show as `\n`. */
export function onOneLine(markup: string): string {
  return markup.replaceAll(OWN_BREAK, "\uFDD1n");
}

export function trimEnd(markup: string): string {
  let end = markup.length;
  while (/[\s\uFDD3]/.test(markup.charAt(end - 1))) end--;
  return markup.slice(0, end);
}

/** Markup with `\[` and `\|` as the plain characters that they stand for. */
export function withEscapes(markup: string): string {
  return markup.replaceAll(/\\([[|])/g, (all, char: string) => STAND_INS[char] ?? all);
}

/** Paints what stands between tags. A word in brackets that is no style and is never closed is text. */
export function applyStyles(markup: string, { theme, paint }: Painter): string {
  const parts = withEscapes(inert(markup)).split(TAG);
  const closings = new Set(parts.filter((part, index) => index % 2 === 1 && part[1] === "/"));
  const outer: { name: string; text: string }[] = [];
  let text = "";
  for (const [index, part] of parts.entries()) {
    const name = index % 2 === 1 ? part.replaceAll(/[[/\]]/g, "") : undefined;
    if (name === undefined || !(theme.has(name) || closings.has(`[/${name}]`))) text += plain(part);
    else if (!theme.has(name)) throw unknownStyle(part, name, [...theme.keys()]);
    else if (part[1] !== "/") {
      outer.push({ name, text });
      text = "";
    } else {
      const open = outer.pop();
      if (open?.name !== name) throw open ? notClosed(open.name) : notOpen(name);
      text = open.text + paint(name, text);
    }
  }
  if (outer[0]) throw notClosed(outer[0].name);
  return text;
}

function plain(markup: string): string {
  return markup.replaceAll(/[\uFDD0-\uFDD3]/g, (char) => ORIGINALS[char] ?? "");
}

export function unknownStyle(tag: string, name: string, known: readonly string[]): TagError {
  const meant = nearest(name, known);
  const hint = meant ? `Did you mean ${meant}?` : "Add it to your theme.";
  return new TagError(tag, `there is no style "${name}"`, hint);
}

function notClosed(name: string): TagError {
  const hint = `End it with [/${name}], or write \\[ for a bracket.`;
  return new TagError(`[${name}]`, `[${name}] is not closed`, hint);
}

function notOpen(name: string): TagError {
  return new TagError(`[/${name}]`, `[/${name}] closes nothing`, `Start it with [${name}].`);
}
