// The flags that take a list of known words, such as `--auth session,jwt`.

import { NEW_OPTIONS } from "../features/index.js";
import { kebabCase } from "../model/names/casing.js";
import { distance } from "../model/nearest.js";

export const WORD_LISTS: ReadonlyMap<string, readonly string[]> = new Map(
  NEW_OPTIONS.filter((option) => option.kind === "choices").map(({ name, values, none }) => [
    `--${kebabCase(name)}`,
    [...Object.keys(values), none].filter((word) => word !== "none"),
  ]),
);

/** Whether a word after a flag's value is one more for its list, and not the name of the app. */
export function isListWord(word: string, flag: string): boolean {
  const letters = (text: string): string => Array.from(text.toLowerCase()).sort().join("");
  // A short word may be one letter from another by chance, as test is from rest.
  const isMeant = (known: string): boolean =>
    letters(known) === letters(word) || (known.length > 5 && distance(word, known) === 1);
  return word.includes(",") || (WORD_LISTS.get(flag) ?? []).some(isMeant);
}

/** For such a flag that is given more than once. */
export function withCommaBetween(list: string, earlier: unknown): string {
  return typeof earlier === "string" ? `${earlier},${list}` : list;
}
