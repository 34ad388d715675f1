import { mergeLines } from "../lines.js";
import type { MergeInput, MergeResult } from "../types.js";
import { rebased, type LineFormat } from "./keyed-lines.js";

/** A setting is known by its variable, also where it is commented out. */
const SETTINGS: LineFormat = {
  keyOf: (line) => /^[#\s]*(?:export +)?(\w+) *=/.exec(line)?.[1],
  plain: (line) => line.trim(),
};

/** Merges a file of environment variables by variable. */
export function mergeEnv(input: MergeInput): MergeResult {
  const { base, next } = rebased(
    [entriesOf(input.base), entriesOf(input.yours), entriesOf(input.next)],
    SETTINGS,
  );
  const ending = input.yours === "" || input.yours.endsWith("\n") ? "\n" : "";
  return mergeLines({ ...input, base: base.join("\n") + ending, next: next.join("\n") + ending });
}

/** Its lines, of which those of one quoted value stay together. */
function entriesOf(text: string): string[] {
  const entries = text.matchAll(/(?!$)((?:[\w ]+= *(["'`])[^]*?\2)?[^\n]*)\n?/g);
  return Array.from(entries, ([, entry = ""]) => entry);
}
