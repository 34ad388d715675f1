// What may have been meant by a field whose type gen does not know.

import { nearest } from "../nearest.js";
import { ownWordFor } from "../other-words.js";

export interface Words {
  readonly types: readonly string[];
  /** The modifiers, without and with a value. */
  readonly flags: readonly string[];
  readonly settings: readonly string[];
}

/** Guesses at the start of the spec, up to its modifiers. They need not be valid. */
export function typeGuesses(name: string, word: string, words: Words): string[] {
  const { types, flags, settings } = words;
  const pieces = word
    .trim()
    .split(/[\s,]+/)
    .filter(Boolean);
  if (/[\s,]/.test(word) && types.includes(pieces[0]?.toLowerCase() ?? ""))
    return [[name, ...pieces].join(":")];

  // Rails' `decimal{10,2}` and SQL's `varchar(40)`, as typed or as a shell expands them.
  const [, sized = "", size, scale] =
    /^([a-z]+)[{(]?(\d+)(?:[,.-]\s*(\d+))?[})]?$/i.exec(word) ?? [];
  const bounded = ownWordFor(sized, ["decimal", "string", "text"]);
  if (bounded === "decimal") return [`${name}:decimal:precision=${size}:scale=${scale ?? 2}`];
  if (bounded) return [`${name}:${bounded}:max=${size}`];

  const known = foreignType(word, types);
  if (known) return [`${name}:${known}`];
  const near = nearest(word.split("=")[0]?.trim() ?? "", [...types, ...flags, ...settings]);
  const swapped = types.includes(name.toLowerCase()) ? [`${word}:${name}`] : [];
  return [...swapped, ...(near ? [`${name}:${respelled(word, near, settings)}`] : [])];
}

/** As in Go's `*time.Time` and `sql.NullString`, Prisma's `Int?` and Django's `CharField`. */
function foreignType(word: string, types: readonly string[]): string | undefined {
  if (/^\[\]|\[\]$|^(map\[|(array|list)[<[])/i.test(word)) return "json";
  const [, before, bare = "", after] =
    /^(\*|sql\.Null)?(?:\w+\.)*(\w+?)(?:Field)?(\?)?$/.exec(word) ?? [];
  const type = ownWordFor(bare, types);
  return type === "enum" ? undefined : type && (before || after ? `${type}:optional` : type);
}

/** The part of a spec with another word before its value. */
export function respelled(part: string, word: string, settings: readonly string[]): string {
  const value = /[=(](.*?)\)?$/.exec(part)?.[1];
  return settings.includes(word) || word === "enum" ? `${word}=${value || "…"}` : word;
}
