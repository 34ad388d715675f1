// A README, which people rewrite more freely than code.

import { expect, test } from "vitest";
import { merge } from "../../src/merge/merge.js";

/** `|` ends a paragraph, and `;` a line. */
const page = (text) => `${text.replaceAll("|", "\n\n").replaceAll(";", "\n")}\n`;
const BASE = "# App|At 3000.;Docs at 3000.|## Layout|Folders.;Rules.|## Deploy|```;# run;up;```";
const NEXT = BASE.replace("Docs at 3000.", "$&;GraphQL too.")
  .replace("## Layout", "## Accounts|Sign in.|$&")
  .replace("Rules.", "$&;Ports.");
const mergeWith = (yours, next = NEXT) =>
  merge({ path: "README.md", base: page(BASE), yours: page(yours), next: page(next) });

test.each([
  ["lines beside gen's new ones", /3000/g, "4000"],
  ["the title", "# App", "# Field Notes|Our journal."],
  ["a heading", "## Layout", "## Folders"],
  ["a section that is deleted", /## Layout.*?\|(?=##)/, ""],
  ["a section that is rewritten", /```.*/, "Push to main."],
  ["a comment in code", "# run", "# Accounts"],
  ["a section at the end", /$/, "|## Mine|Text."],
  ["the order of sections", /(\|## Layout.*)(\|## Deploy.*)/, "$2$1"],
  ["more space", "|## Deploy", "|;## Deploy"],
])("a change to %s stays, and so does gen's", async (_, from, to) => {
  expect(await mergeWith(BASE.replace(from, to))).toEqual({
    ok: true,
    text: page(NEXT.replace(from, to)),
  });
});

test("a page that is all the user's gets only gen's new section", async () => {
  expect(await mergeWith("# Ours|Ask Ann.|## Later|More.")).toEqual({
    ok: true,
    text: page("# Ours|Ask Ann.|## Accounts|Sign in.|## Later|More."),
  });
});

test.each([
  ["one line", BASE.replace("Rules.", "Mine."), BASE.replace("Rules.", "Theirs.")],
  ["a new section of one name", `${BASE}|## Accounts|Mine.`, NEXT],
  [
    "a section that gen removes",
    BASE.replace("Rules.", "Mine."),
    BASE.replace(/## Layout.*?\|(?=##)/, ""),
  ],
])("changes of both to %s conflict", async (_, yours, next) => {
  const { conflicts, marked } = await mergeWith(yours, next);

  expect(conflicts).toHaveLength(1);
  expect(marked).toMatch(/<{7} yours\n[^=]*Mine\./);
});
