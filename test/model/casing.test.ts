import * as changeCase from "change-case";
import fc from "fast-check";
import { expect, test } from "vitest";
import { split } from "../../src/model/names/casing.js";

test("any text is split into the words that change-case finds", () => {
  const letters = fc.constantFrom(..."abzABZ09_- .$@[`{é\tÉß");
  fc.assert(
    fc.property(fc.oneof(fc.string(), fc.string({ unit: letters })), (text) => {
      expect(split(text)).toEqual(changeCase.split(text));
    }),
    { seed: 1, numRuns: 3000 },
  );
});
