// The helpers that templates can call, beside Handlebars' own. The manual's table is made of these rows.

import { isFolder, LAYOUT, relativePath, type Layout } from "../model/layout.js";
import {
  camelCase,
  capitalCase,
  constantCase,
  kebabCase,
  noCase,
  pascalCase,
  snakeCase,
} from "../model/names/casing.js";
import { inflectLastWord } from "../model/names/names.js";
import { suggest } from "../model/nearest.js";
import { formatDate } from "./format-date.js";
import { textOf, type Surround } from "./variables.js";

export interface Helper {
  /** A use, with what it gives. */
  readonly example: readonly [string, string];
  readonly note?: string;
  /** The fewest arguments that it takes. */
  readonly needs: number;
  /** The most, where that is more. */
  readonly takes?: number;
  run(args: readonly unknown[], surround: Surround): unknown;
}

function onText(
  use: string,
  result: string,
  change: (text: string) => string,
  note?: string,
): Helper {
  return { example: [use, result], note, needs: 1, run: ([text]) => change(textOf(text)) };
}

function comparison(use: string, result: boolean, holds: (a: never, b: never) => boolean): Helper {
  // Numbers and texts both compare with the operators, which no one type says.
  return {
    example: [use, String(result)],
    needs: 2,
    run: ([a, b]) => holds(a as never, b as never),
  };
}

const plainDigits = { mergeAmbiguousCharacters: true };

export const HELPERS: Record<string, Helper> = {
  camel: onText('camel "blog_post"', "blogPost", (text) => camelCase(text, plainDigits)),
  lowerCamel: onText(
    'lowerCamel "BlogPost"',
    "blogPost",
    (text) => camelCase(text, plainDigits),
    "The same as `camel`",
  ),
  pascal: onText('pascal "blog_post"', "BlogPost", (text) => pascalCase(text, plainDigits)),
  snake: onText('snake "BlogPost"', "blog_post", (text) => snakeCase(text)),
  screamingSnake: onText('screamingSnake "BlogPost"', "BLOG_POST", (text) => constantCase(text)),
  kebab: onText('kebab "BlogPost"', "blog-post", (text) => kebabCase(text)),
  screamingKebab: onText('screamingKebab "BlogPost"', "BLOG-POST", (text) =>
    noCase(text, { delimiter: "-" }).toUpperCase(),
  ),
  upper: onText('upper "Blog post"', "BLOG POST", (text) => text.toUpperCase()),
  lower: onText('lower "Blog post"', "blog post", (text) => text.toLowerCase()),
  title: onText('title "blog_post"', "Blog Post", (text) => capitalCase(text)),
  plural: onText('plural "SalesPerson"', "SalesPeople", (text) => inflectLastWord(text, "plural")),
  singular: onText('singular "line_items"', "line_item", (text) =>
    inflectLastWord(text, "singular"),
  ),
  join: {
    example: ['join colours " or "', "red or blue"],
    note: "With `, ` if no separator is given",
    needs: 1,
    takes: 2,
    run([items, separator = ", "]) {
      if (!Array.isArray(items)) throw new Error("its first argument must be a list");
      return items.join(textOf(separator));
    },
  },
  default: {
    example: ['default nickname "none"', "none"],
    note: "The second, if the first is missing, null or empty text",
    needs: 2,
    run: ([value, fallback]) =>
      value === undefined || value === null || value === "" ? fallback : value,
  },
  hasContent: {
    example: ["hasContent nickname", "false"],
    note: "False for what is missing, null, blank text, or an empty list or mapping",
    needs: 1,
    run: ([value]) =>
      typeof value === "object" && value && !(value instanceof Date)
        ? Object.keys(value).length > 0
        : textOf(value).trim() !== "",
  },
  truncate: {
    example: ['truncate "Hello, world" 6', "Hello…"],
    note: "At most that many characters. A third argument replaces the `…`",
    needs: 2,
    takes: 3,
    run([value, length, ending = "…"]) {
      const [all, end, most] = [characters(value), characters(ending), count(length)];
      return (
        all.length <= most
          ? all
          : [...all.slice(0, Math.max(0, most - end.length)), ...end].slice(0, most)
      ).join("");
    },
  },
  formatDate: {
    example: ['formatDate "2026-03-01" "D MMMM YYYY"', "1 March 2026"],
    note: "In UTC; `YYYY-MM-DD` by default. Also `YY`, `MMM`, `M`, `HH`, `mm`, `ss`, and `[text]`",
    needs: 1,
    takes: 2,
    run: ([date, pattern = "YYYY-MM-DD"]) => formatDate(date, textOf(pattern)),
  },
  indent: {
    example: ['indent "a" 2', "  a"],
    note: "Each line that is not empty; by 2 spaces if no number is given",
    needs: 1,
    takes: 2,
    run: ([text, width = 2]) => textOf(text).replaceAll(/^(?=.)/gm, " ".repeat(count(width))),
  },
  json: {
    example: ["json colours", '["red","blue"]'],
    note: "A second argument indents it",
    needs: 1,
    takes: 2,
    run: ([value, width = 0]) => JSON.stringify(value, null, count(width)),
  },
  ts: {
    example: ['ts "it\'s"', '"it\'s"'],
    note: "Any value as a TypeScript literal",
    needs: 1,
    run: ([value]) => JSON.stringify(value),
  },
  sql: {
    example: ['sql "it\'s"', "'it''s'"],
    note: "Text, a number, a boolean or null as a SQL literal",
    needs: 1,
    run([value = null]) {
      if (typeof value === "number" || typeof value === "boolean" || value === null)
        return String(value).toUpperCase();
      return quoted(typeof value === "string" ? value : JSON.stringify(value), "'");
    },
  },
  sqlName: onText(
    'sqlName "order"',
    '"order"',
    (text) => quoted(text, '"'),
    "The name of a table or column",
  ),
  eq: comparison("eq 1 1", true, (a, b) => a === b),
  ne: comparison("ne 1 1", false, (a, b) => a !== b),
  lt: comparison("lt 1 2", true, (a, b) => a < b),
  lte: comparison("lte 2 2", true, (a, b) => a <= b),
  gt: comparison("gt 1 2", false, (a, b) => a > b),
  gte: comparison("gte 2 2", true, (a, b) => a >= b),
  and: {
    example: ["and true false", "false"],
    needs: 2,
    takes: Infinity,
    run: (values) => values.every(isTrue),
  },
  or: {
    example: ["or true false", "true"],
    needs: 2,
    takes: Infinity,
    run: (values) => values.some(isTrue),
  },
  not: { example: ["not colours", "false"], needs: 1, run: ([value]) => !isTrue(value) },
  from: {
    example: ['from "domain"', "../domain"],
    note: "The relative path from the file being written to a folder of the app's layout",
    needs: 1,
    run([typed], { path, everywhere }) {
      const { app }: { app?: { folders?: Layout } } = everywhere;
      const folder = textOf(typed);
      if (isFolder(folder)) return relativePath(path, (app?.folders ?? LAYOUT)[folder]);
      throw new Error(`"${folder}" is not a folder. ${suggest(folder, Object.keys(LAYOUT))}`);
    },
  },
};

/** Output templates have these besides, from `src/output/`. */
export const OUTPUT_HELPERS = [
  "table",
  "padStart",
  "padEnd",
  "colorDiff",
  "oneLine",
  "trimEnd",
] as const;

/** As `{{#if}}` judges. */
function isTrue(value: unknown): boolean {
  return Array.isArray(value) ? value.length > 0 : Boolean(value);
}

/** As a reader counts them: an accented letter or an emoji is one. */
function characters(value: unknown): string[] {
  return Array.from(new Intl.Segmenter().segment(textOf(value)), ({ segment }) => segment);
}

function count(value: unknown): number {
  const number = Number(value);
  if (Number.isInteger(number) && number >= 0) return number;
  throw new Error(`${JSON.stringify(value)} is not a whole number`);
}

function quoted(text: string, quote: string): string {
  return quote + text.replaceAll(quote, quote + quote) + quote;
}
