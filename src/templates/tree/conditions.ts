// Finds values that read as false to their author, and that a template takes for true.

import { searchableText } from "../../model/text/text.js";
import { readTree, type Entry } from "./read-tree.js";

const SEEMS_FALSE = /^(no|n|off|false)$/i;
const TAG = /\{\{~?\s*([^{}]*)\}\}/g;
/** A call of a helper that does not judge its arguments, such as `(eq a "no")`. */
const OTHER_CALL = /\((?!\s*(?:and|or|not)\s)[^()]*\)/g;
const CONDITION =
  /^(?:(?:[#^]\s*|else\s+)(?:if|unless|with)|push|and|or|not)\s|^[#^][\w.@/-]+\s*~?$|\(\s*(?:and|or|not)\s/;

/** A warning for each such value in `data`. `template` is a file or a folder. */
export function textsTakenAsTrue(
  data: unknown,
  template: string,
  isExcluded: (path: string) => boolean = () => false,
): string[] {
  const doubtful = doubtfulIn(data, []);
  if (doubtful.length === 0) return [];
  const tested = new Set(readTree(template, isExcluded).flatMap(textsOf).flatMap(namesTestedIn));
  return doubtful
    .filter(({ keys }) => tested.has(keys.at(-1) ?? ""))
    .map(
      ({ keys, text }) =>
        `${keys.join(".")} is the text "${text}", which is true in a condition such as {{#if}}. For false, write false without quotes.`,
    );
}

function doubtfulIn(
  value: unknown,
  keys: readonly string[],
): { keys: readonly string[]; text: string }[] {
  if (typeof value === "string") return SEEMS_FALSE.test(value) ? [{ keys, text: value }] : [];
  if (typeof value !== "object" || value === null || keys.length > 64) return [];
  return Object.entries(value).flatMap(([key, inner]) => doubtfulIn(inner, [...keys, key]));
}

function textsOf(entry: Entry): string[] {
  if (entry.kind === "folder") return [entry.name, ...entry.entries.flatMap(textsOf)];
  return entry.kind === "file" ? [entry.name, searchableText(entry.bytes)] : [entry.name];
}

/** The last word of each path that stands in a condition. */
function namesTestedIn(text: string): string[] {
  return [...text.matchAll(TAG)].flatMap(([, tag = ""]) => {
    const code = tag.replaceAll(/"[^"]*"|'[^']*'/g, "").replaceAll(OTHER_CALL, "");
    return CONDITION.test(code)
      ? (code.match(/[\p{L}\p{N}_$-]+(?![\p{L}\p{N}_$./-])/gu) ?? [])
      : [];
  });
}
