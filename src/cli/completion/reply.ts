// An answer in the form that each script of `gen completion` reads: one line that says which paths
// the shell is to add (files, folders or none), then a line for each candidate.

import { splitLine } from "../../model/text/typed-line.js";
import type { Candidate, Place } from "./candidates.js";
import { complete, type Completion } from "./complete.js";

/** zsh and fish send words. bash splits words at `:` and `=` too, so it sends the line. */
export async function replyTo(
  shell: string,
  args: readonly string[],
  place: Place,
): Promise<string> {
  const lines =
    shell === "bash"
      ? await forBash(args[0] ?? "", args[1] ?? "", place)
      : (shell === "zsh" ? forZsh : forFish)(await complete(args, place), args.at(-1) ?? "");
  return `${lines.join("\n")}\n`;
}

/**
 * `replaced` is the end of the line that bash will replace: all after the last of COMP_WORDBREAKS,
 * or after an open quote. bash inserts a candidate as it is, so it is quoted here.
 */
async function forBash(line: string, replaced: string, place: Place): Promise<string[]> {
  const { words, quote } = splitLine(line);
  // A word after `>` or `<` is the shell's own.
  if (/[<>] *[^\s<>]*$/.test(line) && !quote) return ["files"];
  const kept = splitLine(line.slice(0, line.length - replaced.length)).words.at(-1) ?? "";
  const completion = await complete(words.slice(1), place);
  return linesOf(completion, ({ value }) => quoted(value.slice(kept.length), quote));
}

function quoted(text: string, quote: string | undefined): string {
  if (quote === "'") return text.replaceAll("'", "'\\''");
  if (quote === '"') return text.replaceAll(/[$`"\\]/g, "\\$&").replaceAll("!", '"\\!"');
  return text.replaceAll(/[^\p{L}\p{M}\p{N}_.,:=/+@%-]/gu, "\\$&");
}

/** The script sets aside all up to the last `:`, `=` or `,`. A `+` marks a word that goes on. */
function forZsh(completion: Completion, current: string): string[] {
  const kept = current.replace(/[^:=,]*$/, "").length;
  const escaped = (text: string): string => text.replaceAll(/[\\:]/g, "\\$&");
  return linesOf(completion, ({ value, description }) => {
    const mark = /[:=.]$/.test(value) ? "+" : " ";
    return mark + escaped(value.slice(kept)) + (description ? `:${escaped(description)}` : "");
  });
}

function forFish(completion: Completion): string[] {
  return linesOf(completion, ({ value, description }) =>
    description ? `${value}\t${description}` : value,
  );
}

function linesOf({ candidates, paths }: Completion, line: (one: Candidate) => string): string[] {
  return [paths ?? "none", ...candidates.map(line)];
}
