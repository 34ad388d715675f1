import fc from "fast-check";
import { expect, test } from "vitest";
import { GenError } from "../../src/model/errors.js";
import {
  applyStyles,
  createPainter,
  renderOutput,
  escapeText,
  inert,
  stylingFor,
} from "../../src/output/index.js";
import { defaultTheme } from "../../src/output/theme/load.js";

const shown = (markup, styling = "256") =>
  applyStyles(markup, createPainter(defaultTheme(), styling));
const PIECES = [
  "[",
  "]",
  "/",
  "\\",
  "|",
  "\n",
  "\u001B[31m",
  "\u009B",
  "[success]",
  "[/success]",
  "[muted]",
  "[/muted]",
  "[x]",
  "[/x]",
  "a",
  "漢",
];
const markup = fc.array(fc.constantFrom(...PIECES)).map((pieces) => pieces.join(""));

test("tags become the theme's colours, nest, and end with each line", () => {
  expect(shown("[success]a [removed]b[/removed] c\nd[/success]")).toBe(
    "\u001B[32ma \u001B[31mb\u001B[32m c\u001B[39m\n\u001B[32md\u001B[39m",
  );
  expect(shown("[success]a[/success]", "none")).toBe("a");
  expect(shown("[success]a[/success]", "tags")).toBe("[success]a[/success]");
});

test("brackets that are no tag stay as they are", () => {
  expect(shown("list[0] [x] \\[success] a\\b")).toBe("list[0] [x] [success] a\\b");
});

test.each([
  ["[sucess]a[/sucess]", 'there is no style "sucess"'],
  ["[success]a", "[success] is not closed"],
  ["[success][muted]a[/success][/muted]", "[muted] is not closed"],
  ["a[/success]", "[/success] closes nothing"],
])("%s is an error", (text, message) => {
  expect(() => shown(text)).toThrow(message);
});

test("a user's text stays text between tags, whatever it holds", () => {
  const property = fc.property(markup, (text) => {
    expect(shown(`[muted]${escapeText(text)}[/muted]`, "none")).toBe(inert(text));
    expect(shown(escapeText(text))).not.toMatch(/[^\P{Cc}\n]/u);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test("any markup gives text or a clear error", () => {
  const property = fc.property(markup, (text) => {
    try {
      return typeof shown(text) === "string";
    } catch (error) {
      return error instanceof GenError;
    }
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test.each([
  [true, {}, undefined, "256"],
  [true, { COLORTERM: "truecolor" }, undefined, "truecolor"],
  [true, { NO_COLOR: "1" }, undefined, "none"],
  [true, { NO_COLOR: "" }, undefined, "256"],
  [true, { TERM: "dumb" }, undefined, "none"],
  [true, { FORCE_COLOR: "0" }, undefined, "none"],
  [false, {}, undefined, "none"],
  [false, { FORCE_COLOR: "1" }, undefined, "256"],
  [false, { NO_COLOR: "1" }, true, "256"],
  [true, { FORCE_COLOR: "1" }, false, "none"],
])(
  "a terminal: %s, with %j and the flag %s, is styled as %s",
  (isTerminal, env, isWanted, styling) => {
    expect(stylingFor({ isTerminal }, env, isWanted)).toBe(styling);
  },
);

test("a program's own template gets tables and styles, and its data stays text", async () => {
  const template = "{{#table}}\n{{#each rows}}\n[info]{{this}}[/info] | x\n{{/each}}\n{{/table}}";
  const painter = createPainter(defaultTheme(), "256");

  expect(await renderOutput(template, { rows: ["[info]", "a"] }, painter)).toBe(
    "\u001B[36m[info]\u001B[39m  x\n\u001B[36ma\u001B[39m       x\n",
  );
});
