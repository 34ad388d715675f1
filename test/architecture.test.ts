import { readFileSync } from "node:fs";
import { posix } from "node:path";
import { parseSync } from "oxc-parser";
import { expect, test } from "vitest";
import { filesBelow } from "../src/disk/read.js";

/** A folder may import from those after it. */
const LAYERS = [
  "cli",
  "mcp",
  "library",
  "input",
  "output",
  "commands",
  "validate",
  "engine",
  "analysis",
  "generators",
  "dialects",
  "schema",
  "templates",
  "merge",
  "disk",
  "model",
];
const WITHOUT_IO = ["generators", "dialects", "schema", "merge", "model"];
const IO = /^(node:(fs|child_process|net|http|os|process)|fs-extra|execa)/;

const imports = filesBelow(".", "src").flatMap((file) => {
  const source = readFileSync(`src/${file}`, "utf8");
  const { staticImports, staticExports, dynamicImports } = parseSync(file, source).module;
  return [
    ...staticImports.map(({ moduleRequest }) => moduleRequest.value),
    ...staticExports.flatMap(({ entries }) =>
      entries.flatMap(({ moduleRequest }) => moduleRequest?.value ?? []),
    ),
    ...dynamicImports.map(({ moduleRequest: { start, end } }) => source.slice(start + 1, end - 1)),
  ].map((specifier) => ({ file, folder: file.split("/")[0], specifier }));
});

test("every folder of src has a place among the layers", () => {
  expect(LAYERS).toEqual(expect.arrayContaining(imports.map(({ folder }) => folder)));
});

test("imports point down the layers, never up", () => {
  const inner = imports.filter(({ specifier }) => specifier.startsWith("."));
  const upwards = inner.filter(({ file, folder, specifier }) => {
    const [target] = posix.join(posix.dirname(file), specifier).split("/");
    return LAYERS.indexOf(target) < LAYERS.indexOf(folder);
  });

  expect(inner.length).toBeGreaterThan(100);
  expect(upwards).toEqual([]);
});

test("the model, merging, schemas and generators do no I/O", () => {
  expect(
    imports.filter(({ folder, specifier }) => WITHOUT_IO.includes(folder) && IO.test(specifier)),
  ).toEqual([]);
});
