import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { GenError } from "../../src/model/errors.js";
import { encodeText } from "../../src/model/text/text.js";
import { appearanceOf, createPainter, loadTheme } from "../../src/output/index.js";
import { BUILT_IN_THEMES } from "../../src/output/theme/built-in.js";
import { defaultTheme } from "../../src/output/theme/load.js";
import { tempFolder } from "../support/project.js";

function themeOf(extension, content, appearance?, folder = tempFolder()) {
  writeFileSync(join(folder, `mine.${extension}`), content);
  return loadTheme("mine", { folders: [folder], appearance });
}

const SAME = {
  yaml: `brand: "bold #f80 on blue"\nsuccess: brand\nmuted: { color: 245, italic: true }\nlight:\n  brand: bright-red\n`,
  css: `/* Ours */
.brand { font-weight: 700; color: rgb(255, 136, 0); background: blue }
.success { composes: brand }
.muted { color: 245; font-style: italic }
@media (prefers-color-scheme: light) { .brand { color: bright-red } }`,
};

test.each(["yaml", "css"])(
  "a theme in %s has aliases and variants, and lies over the default",
  async (kind) => {
    const [dark, light] = [
      await themeOf(kind, SAME[kind]),
      await themeOf(kind, SAME[kind], "light"),
    ];

    expect(dark.get("create")).toEqual({ bold: true, color: [255, 136, 0], background: 4 });
    expect(light.get("create")).toEqual({ bold: true, color: 9, background: 4 });
    expect(dark.get("muted")).toEqual({ color: 245, italic: true });
    expect(dark.get("error")).toEqual(defaultTheme().get("error"));
  },
);

test.each(["utf-8-bom", "utf-16le"])(
  "a theme saved as %s with CRLF reads like a clean one",
  async (encoding) => {
    for (const [kind, text] of Object.entries(SAME)) {
      const saved = encodeText({ text: text.replaceAll("\n", " \r\n"), encoding });
      expect(await themeOf(kind, saved)).toEqual(await themeOf(kind, text));
    }
  },
);

test("a colour that the terminal lacks becomes the nearest that it has", async () => {
  const theme = await themeOf("yaml", 'success: "#ff8800"\nerror: bright-white on bright-red');

  expect(createPainter(theme, "truecolor").paint("success", "a")).toBe(
    "\u001B[38;2;255;136;0ma\u001B[39m",
  );
  expect(createPainter(theme, "256").paint("success", "a")).toBe("\u001B[38;5;208ma\u001B[39m");
  expect(createPainter(theme, "256").paint("error", "a")).toBe(
    "\u001B[101m\u001B[97ma\u001B[39m\u001B[49m",
  );
});

test.each([
  ["yaml", "error: red\nsuccess: gren", 2, 'no style or colour "gren"', "Did you mean green?"],
  ["yaml", "error: red\nsucess: green", 2, 'no style "sucess"', "Did you mean success?"],
  ["yaml", "error: red\n\nsuccess: create", 3, "circle: success → create → success", "a colour"],
  ["yaml", "light:\n  error: one\n  one: error", 3, "circle", "a colour"],
  ["yaml", "error: red\nsuccess: #0f0", 2, "needs words", "needs quotes"],
  ["yaml", "success:\n  colour: green", 2, 'no "colour"', "Did you mean color?"],
  ["yaml", "success: on 300", 1, '"300" is not a colour', "#rrggbb"],
  ["yaml", "error: red\nerror: blue", 2, "stands twice", "bold green"],
  ["yaml", "- red", 1, "not a mapping", "bold green"],
  ["css", ".error {\n  color: red;\n  composes: nothing;\n}", 3, '"nothing"', "gen docs output"],
  ["css", ".one { composes: two }\n.two { composes: one }", 2, "circle", "a colour"],
  ["css", ".error {\n  colr: red }", 2, "no colr", "Did you mean color?"],
  ["css", "\n.error { font-style: wavy }", 2, "cannot show", "gen docs output"],
  ["css", "\np > .error { color: red }", 2, "single classes", ".success"],
  ["css", "\n@import 'other.css';", 2, "cannot stand here", "@media"],
  ["css", "\n.error { color: red", 2, "Unclosed block", ".success"],
])("in %s, %j is an error with its line", async (kind, text, line, message, hint) => {
  const error = await themeOf(kind, text).catch((thrown) => thrown);

  expect(error.message).toContain(`mine.${kind}:${line}: `);
  expect(error.message).toContain(message);
  expect(error.hint).toContain(hint);
});

test("any text gives a theme or a clear error", async () => {
  const folders = { yaml: tempFolder(), css: tempFolder() };
  const pieces = [
    "success",
    "create",
    "light",
    "x",
    ": ",
    "\n",
    "  ",
    "{",
    "}",
    ".",
    ";",
    "red",
    " on ",
    "#",
    "&a ",
    "*a",
    "color",
    "composes",
    "@media",
    "[",
    '"',
    "__proto__",
  ];
  const property = fc.asyncProperty(
    fc.constantFrom("yaml", "css"),
    fc.array(fc.constantFrom(...pieces)),
    (kind, words) =>
      themeOf(kind, words.join(""), "dark", folders[kind]).then(
        (theme) => theme.has("success"),
        (error) => error instanceof GenError && /mine\.\w+:\d+: /.test(error.message),
      ),
  );
  await expect(fc.assert(property, { seed: 1, numRuns: 500 })).resolves.toBeUndefined();
});

test.each(BUILT_IN_THEMES)("the theme %s has exactly the default's styles", async (name) => {
  for (const appearance of ["light", "dark"])
    expect([...(await loadTheme(name, { appearance })).keys()]).toEqual([...defaultTheme().keys()]);
});

test("COLORFGBG tells a light background", () => {
  const values = ["0;15", "0;default;7", "15;0", "7;8", "", undefined];
  expect(values.map((COLORFGBG) => appearanceOf({ COLORFGBG }))).toEqual([
    "light",
    "light",
    "dark",
    "dark",
    "dark",
    "dark",
  ]);
});
