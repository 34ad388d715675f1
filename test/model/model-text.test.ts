import fc from "fast-check";
import { expect, test } from "vitest";
import { Document, parse } from "yaml";
import { HEADER, modelText, nodeOf, print } from "../../src/model/file/model-text.js";
import { FEATURES } from "../support/hard-models.js";
import { projectWith } from "../support/project.js";

const pieces = [..."aZ1:, =.-#'\"[{&*!|>%@_/\\\né", "true", "Null", "on", "1e3", "title"];
const text = fc.string({ unit: fc.constantFrom(...pieces), maxLength: 5 });
const key = fc.oneof(fc.constantFrom("name", "Post", "true", "null", "no", "a-b"), text);
const { data } = fc.letrec((tie) => ({
  data: fc.dictionary(key, tie("value"), { maxKeys: 4, noNullPrototype: true }),
  value: fc.oneof(
    { maxDepth: 3 },
    text,
    fc.integer(),
    fc.boolean(),
    fc.array(fc.oneof(key, fc.nat()), { maxLength: 3 }),
    tie("data"),
  ),
}));

function byLibrary(all) {
  const document = new Document();
  document.contents = nodeOf(document, all);
  return HEADER + print(document);
}

test("any data that gen writes is read back the same, and looks as the library prints it", () => {
  fc.assert(
    fc.property(data, (more) => {
      const all = { version: 1, ...more };

      expect(parse(modelText(all))).toEqual(all);
      // Text of several lines can be indented in more ways than one.
      if (!JSON.stringify(all).includes("\\n")) expect(modelText(all)).toBe(byLibrary(all));
    }),
    { seed: 1, numRuns: 2000 },
  );
});

test("each text at the edge of needing quotes is written as the library writes it", () => {
  const ascii = Array.from({ length: 95 }, (_, index) => String.fromCharCode(32 + index));
  const marks = ["", ...ascii.filter((char) => !/[b-zA-Z1-9]/.test(char)), "\t", "é"];
  const texts = [
    ...marks.flatMap((one) => marks.flatMap((other) => [`a${one}${other}`, `a${one}${other}b`])),
    ...marks.map((mark) => `${mark}a`),
    ..."true True TRUE false False null Null NULL yes no on off y n NaN e1 x0".split(" "),
    ...[100, 101, 1024, 1025].map((length) => "a".repeat(length)),
  ];

  for (const one of texts) {
    const all = { value: one, list: [one, one], keys: { [one]: 1 } };
    expect(modelText(all)).toBe(byLibrary(all));
  }
});

test("a model that nobody has edited changes just as one with a comment does", async () => {
  const [plain, commented] = [await projectWith(), await projectWith()];
  commented.write(".gen.yaml", `# ours\n${commented.read(".gen.yaml")}`);
  const commands = [
    ...FEATURES.slice(0, 5).map((resource) => ["g", "scaffold", ...resource]),
    ["g", "port", "Clock", "now(): Date"],
    "g attribute Post --rename title:headline",
    "g controller About index team",
    "d scaffold Thing",
  ];

  for (const command of commands) {
    await plain.gen(command);
    await commented.gen(command);
    expect(commented.read(".gen.yaml")).toBe(`# ours\n${plain.read(".gen.yaml")}`);
  }
  expect(commented.sources()).toEqual(plain.sources());
});
