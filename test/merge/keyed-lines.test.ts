// Files of settings and Markdown's tables, in which gen's order and padding change between releases.

import { expect, test } from "vitest";
import { merge } from "../../src/merge/merge.js";
import { formatted } from "./formatting.js";

const lines = (text) => `${text.replaceAll(";", "\n")}\n`;
const mergeEnv = (...texts) => {
  const [base, yours, next] = texts.map(lines);
  return merge({ path: ".env.example", base, yours, next });
};

const OLD = "# Top;;# A=1;# B=2;# C=3;;# On D;# D=4;;# On E;# E=5";
const NEW = "# Top;;# A=1;# C=3;# N=0;# B=9;;# On E;# E=5;;# On F;# F=6;;# More on D;# D=4";
const MERGED = "# Top;;# A=1;# B=9;# C=3;# N=0;;# More on D;# D=4;;# On E;# E=5;;# On F;# F=6";

test.each([
  ["a new setting", "# A=1", "# A=1;# MINE="],
  ["a new paragraph", ";;# On E", ";;# Mine;MINE=1;;# On E"],
  ["a value", "# C=3", "C=30"],
  ["a second value", "# A=1", "# A=1;A=10"],
  ["a value of several lines", "# C=3", 'C="one;two;;X=three"'],
  ["a comment", "# On E", "# Ask Ann for E"],
  ["a deletion", "# A=1;", ""],
])("%s survives gen's new order of the settings", async (_, from, to) => {
  expect(await mergeEnv(OLD, OLD.replace(from, to), NEW)).toEqual({
    ok: true,
    text: lines(MERGED.replace(from, to)),
  });
});

test("settings that stayed in an old order take gen's later changes", async () => {
  const later = (text) => text.replace(";;# On E;# E=5", "").replace("C=3", "C=4");

  expect(await mergeEnv(NEW, MERGED, later(NEW))).toEqual({ ok: true, text: lines(later(MERGED)) });
});

test("a setting that both changed conflicts, wherever gen moved it", async () => {
  expect(await mergeEnv(OLD, OLD.replace("# B=2", "B=7"), NEW)).toMatchObject({
    conflicts: [{ line: 4, yours: "B=7", next: "# B=9" }],
    forced: lines(MERGED),
  });
});

const table = (rows) =>
  `# App\n\n| Name | Default |\n| --- | --: |\n${lines(rows).replaceAll(/(.+)=(.+)/g, "| $1 | $2 |")}\nThe end.\n`;
const padded = (rows) => formatted("README.md", table(rows));
const mergeTable = async (yours) =>
  merge({
    path: "README.md",
    base: await padded("A=1;B=2;C=3"),
    yours,
    next: await padded("C=3;N=a longer cell;B=9;A=1"),
  });

test.each([
  ["M=0;A=1;B=2;C=3", "M=0;A=1;B=9;C=3;N=a longer cell"],
  ["A=1;B=2;設定=x \\| y;C=3", "A=1;B=9;設定=x \\| y;C=3;N=a longer cell"],
  ["A=1;B=2;C=3;M=the longest of all", "A=1;B=9;C=3;M=the longest of all;N=a longer cell"],
  ["A=one;B=2", "N=a longer cell;A=one;B=9"],
  ["A=1;A=2;B=2;C=3", "A=1;A=2;B=9;C=3;N=a longer cell"],
])("the rows %s survive gen's new order and padding, and stay formatted", async (yours, merged) => {
  expect(await mergeTable(await padded(yours))).toEqual({ ok: true, text: await padded(merged) });
});

test("rows without padding keep their spelling", async () => {
  const { text } = await mergeTable(table("A=1;B=2;C=3;M=0"));

  expect(text).toContain("| C | 3 |\n| M | 0 |\n");
  expect(await formatted("README.md", text)).toBe(await padded("A=1;B=9;C=3;M=0;N=a longer cell"));
});

test("a row that both changed conflicts, and no other", async () => {
  const { conflicts } = await mergeTable(await padded("A=1;B=7;C=3"));

  expect(conflicts).toEqual([
    { line: 6, yours: expect.stringMatching(/^\| B +\| +7 \|$/), next: expect.any(String) },
  ]);
});
