import { expect, test } from "vitest";
import { table } from "../../src/output/index.js";
import { displayWidth, truncate } from "../../src/output/width.js";

const red = (text) => `\u001B[31m${text}\u001B[39m`;
const ROWS = [
  ["GET", "/漢字/かな", "one"],
  [red("POST"), "/👩‍👩‍👧/e\u0301", "two"],
  ["DELETE", "/plain", red("a description that is long")],
];

test("columns align by the room that text takes on a terminal", () => {
  expect(table(ROWS)).toEqual([
    "GET     /漢字/かな  one",
    `${red("POST")}    /👩‍👩‍👧/e\u0301       two`,
    `DELETE  /plain      ${red("a description that is long")}`,
  ]);
});

test("in a narrow terminal the widest column is cut first, and keeps its colour", () => {
  expect(table(ROWS, { width: 32 })[2]).toBe(`DELETE  /plain      ${red("a descripti…")}`);
});

test("no line is ever wider than the terminal", () => {
  for (let width = 1; width < 50; width++)
    expect(Math.max(...table(ROWS, { width }).map(displayWidth))).toBeLessThanOrEqual(width);
});

test("text is never cut inside a character", () => {
  expect([2, 3, 4, 5, 6].map((width) => truncate("𠮷👩‍👩‍👧漢", width))).toEqual([
    "…",
    "𠮷…",
    "𠮷…",
    "𠮷👩‍👩‍👧…",
    "𠮷👩‍👩‍👧漢",
  ]);
});
