// A comment that opens a file, such as a licence, belongs above all code, whoever wrote that.

import type { MergeInput, MergeResult } from "./types.js";

const COMMENTED = /\.([cm]?[jt]sx?|css)$/;
/** What only counts on a file's first line. */
const FIRST_LINE = /^(?:(?:#!|@charset ).*\n)?/;
/** The comments at the start of a text, up to the last blank line among them. */
const HEADING = /^(?:(?:(?:\/\/.*|\/\*(?:[^*]|\*(?!\/))*\*\/)\n)+\n+)*/;

/** Runs a merge without the heading that gen adds, and then puts that on top. */
export async function withNewHeading(
  input: MergeInput,
  merge: (input: MergeInput) => Promise<MergeResult>,
): Promise<MergeResult> {
  if (!COMMENTED.test(input.path)) return merge(input);
  const [base, next] = [partsOf(input.base), partsOf(input.next)];
  const added = next.heading.slice(0, next.heading.length - base.heading.length);
  const isNew = added + base.heading === next.heading && !input.yours.includes(added.trim());
  if (!isNew || (base.heading !== "" && !added.endsWith("\n\n"))) return merge(input);

  const result = await merge({ ...input, next: next.firstLine + base.heading + next.rest });
  const headed = (text: string): string => {
    const { firstLine, heading, rest } = partsOf(text);
    // A heading of the user's own stays the first.
    return firstLine + (base.heading === "" ? heading + added : added + heading) + rest;
  };
  if (result.ok) return { ...result, text: headed(result.text) };
  return { ...result, forced: headed(result.forced), marked: headed(result.marked) };
}

function partsOf(text: string): Record<"firstLine" | "heading" | "rest", string> {
  const [firstLine = ""] = FIRST_LINE.exec(text) ?? [];
  const [heading = ""] = HEADING.exec(text.slice(firstLine.length)) ?? [];
  return { firstLine, heading, rest: text.slice(firstLine.length + heading.length) };
}
