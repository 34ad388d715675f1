// Fields as free text: piped in, copied, typed at a prompt or written in an editor.

import { GenError } from "../model/errors.js";
import { namesType } from "../model/fields/modifiers.js";
import { withCommas } from "../model/limits.js";

/** A word, with the spaces and commas before it. One that starts with a quote ends with it. */
const WORD = /([\s,]*)(?:"([^"]*)"(?![^\s,])|'([^']*)'(?![^\s,])|([^\s,]+))/g;

/** Each further word reads its spec again, so JSON that is piped in by mistake would take minutes. */
const LONGEST_SPEC = 10_000;

/**
 * The specs in a text. Line breaks, spaces or commas stand between them, and # starts a comment.
 * A default, and an enum's values, go on until the line ends or a field with a type begins.
 */
export function fieldsIn(text: string): string[] {
  return text.split(/\r\n?|\n/).flatMap(fieldsInLine);
}

/** The reverse of `fieldsIn`. */
export function fieldsAsText(specs: readonly string[]): string {
  const lineOf = (spec: string): string => {
    if (fieldsIn(spec)[0] === spec) return spec;
    return spec.includes("'") ? `"${spec}"` : `'${spec}'`;
  };
  return specs.map(lineOf).join("\n");
}

function fieldsInLine(line: string): string[] {
  const specs: string[] = [];
  let open = "";
  for (const [, gap = "", double, single, word = ""] of line.matchAll(WORD)) {
    if (word === "#" || (word.startsWith("#") && !/:default=/i.test(open))) break;
    const quoted = double ?? single;
    const written =
      quoted === undefined ? word : double === undefined ? `'${quoted}'` : `"${quoted}"`;
    const joint = jointBetween(open, gap, quoted ?? word);
    if (joint === undefined) specs.push(quoted ?? word);
    else specs[specs.length - 1] = `${open}${joint}${written}`;
    open = joint === undefined && quoted !== undefined ? "" : (specs.at(-1) ?? "");
    if (open.length > LONGEST_SPEC) throw tooLong(open);
  }
  return specs.map(withoutValueQuotes);
}

/** What joins a word to the spec before it. Undefined if the word starts a field. */
function jointBetween(open: string, gap: string, word: string): string | undefined {
  // As in `title: string`.
  if (/^[^:]+:$/.test(open)) return "";
  const count = (pattern: RegExp): number => open.match(pattern)?.length ?? 0;
  const isUnclosed =
    /(?:=|:enum=[^:]*,)(?:"[^"]*|'[^']*)$/.test(open) || count(/[[{]/g) > count(/[\]}]/g);
  if (isUnclosed) return gap;
  if (namesType(word)) return undefined;
  if (/:default=/i.test(open)) return gap;
  return /:enum=[^:]*$|:many:(.*:)?column=[^:,]*$/i.test(open) && gap.includes(",")
    ? ","
    : undefined;
}

/** `default="a b"` means what it does in a shell. In JSON the quotes are part of the value. */
function withoutValueQuotes(spec: string): string {
  const quoted = /:json:/i.test(spec) ? /=(')(.*?)\1(?=:|$)/g : /=(["'])(.*?)\1(?=:|$)/g;
  const ofOneValue = /(?<=:enum=(?:[^:]*,)?)(["'])([^"':]*)\1(?=[,:]|$)/gi;
  return spec.replaceAll(ofOneValue, "$2").replaceAll(quoted, "=$2");
}

function tooLong(spec: string): GenError {
  return new GenError(
    "too-large",
    `The field ${spec.slice(0, 30)}… has more than ${withCommas(LONGEST_SPEC)} characters`,
    "Give fields as in `title:string body:text`, and close each quote and bracket.",
  );
}
