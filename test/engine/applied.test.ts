import { expect, test } from "vitest";
import { parseApplied } from "../../src/engine/applied.js";

const WHOLE = { format: 1, gen: "0.0.1", templates: "", pending: [], migrations: [], model: {} };
const parse = (record) => parseApplied(Buffer.from(JSON.stringify(record)));

test("a record in a later format is refused whatever its shape, and not rebuilt", () => {
  expect(() => parse({ format: 2, gen: "9.0.0" })).toThrow("last written by gen 9.0.0");
});

test.each([{ model: null }, { pending: [1] }, { outputs: { note: "a.ts" } }, { outputs: null }])(
  "a record with %j counts as damaged, so that `gen apply` can rebuild it",
  (entries) => {
    expect(parse(WHOLE)).toEqual([WHOLE]);
    expect(parse({ ...WHOLE, ...entries })).toEqual([]);
  },
);
