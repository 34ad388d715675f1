// The themes that come with gen. The default has every style that gen uses.

import { readWords, type Appearance, type Rule } from "./rules.js";

type Words = Readonly<Record<string, string>>;

const EVERY_STYLE = {
  success: "green",
  warning: "yellow",
  error: "bold red",
  info: "cyan",
  muted: "dim",
  strong: "bold",
  emphasis: "italic",
  strike: "strikethrough",
  heading: "bold info",
  subheading: "bold",
  command: "strong",
  path: "plain",

  create: "success",
  update: "info",
  merge: "magenta",
  delete: "removed",
  skip: "warning",
  conflict: "error",
  added: "green",
  removed: "red",
  hunk: "info",

  code: "warning",
  link: "underline info",
  quote: "italic",
  bullet: "info",
  keyword: "magenta",
  string: "green",
  number: "warning",
  comment: "muted",
  function: "bright-blue",
  type: "info",
  property: "info",
};

export type StyleName = keyof typeof EVERY_STYLE;

const THEMES: Record<string, { readonly both: Words; readonly light?: Words }> = {
  default: {
    both: EVERY_STYLE,
    // Yellow and cyan are hard to read on white.
    light: { warning: "130", info: "blue", function: "blue" },
  },
  mono: {
    both: {
      success: "plain",
      warning: "bold",
      error: "bold inverse",
      info: "plain",
      merge: "plain",
      added: "bold",
      removed: "dim",
      hunk: "underline",
      code: "bold",
      keyword: "bold",
      string: "plain",
      number: "plain",
      function: "plain",
    },
  },
  vivid: {
    both: {
      success: "bold 84",
      warning: "221",
      error: "bold 203",
      info: "81",
      merge: "bold 213",
      command: "bold info",
      added: "84",
      removed: "203",
      keyword: "213",
      string: "150",
      function: "111",
    },
    light: {
      success: "bold 28",
      warning: "166",
      error: "bold 160",
      info: "26",
      merge: "bold 127",
      added: "28",
      removed: "160",
      keyword: "127",
      string: "28",
      function: "25",
    },
  },
};

export const DEFAULT_THEME = "default";
export const BUILT_IN_THEMES = Object.keys(THEMES);

export function builtInRules(theme: string): Rule[] {
  const place = `the theme ${theme}`;
  const rules = (words: Words = {}, only?: Appearance): Rule[] =>
    Object.entries(words).map(([name, text]) => ({
      name,
      definition: readWords(text, place),
      only,
      place,
    }));
  return [...rules(THEMES[theme]?.both), ...rules(THEMES[theme]?.light, "light")];
}
