// change-case, for the thousands of names that a run spells. Its own way to split words has
// patterns over all of Unicode, which take milliseconds to compile.

import * as changeCase from "change-case";

const ASCII_WORD = /[A-Z]+(?=[A-Z][a-z])|[A-Z]*[a-z\d]+|[A-Z]+/g;

export function split(text: string): string[] {
  return /[^ -~]/.test(text) ? changeCase.split(text) : (text.match(ASCII_WORD) ?? []);
}

type Casing = (text: string, options?: changeCase.PascalCaseOptions) => string;

/** A name is the same on every machine, so no locale has a say. */
const OPTIONS = { split, locale: false } as const;

function quick(casing: Casing): Casing {
  return (text, options) => casing(text, options ? { ...OPTIONS, ...options } : OPTIONS);
}

export const camelCase = quick(changeCase.camelCase);
export const capitalCase = quick(changeCase.capitalCase);
export const constantCase = quick(changeCase.constantCase);
export const kebabCase = quick(changeCase.kebabCase);
export const noCase = quick(changeCase.noCase);
export const pascalCase = quick(changeCase.pascalCase);
export const sentenceCase = quick(changeCase.sentenceCase);
export const snakeCase = quick(changeCase.snakeCase);
