import { readFileSync } from "node:fs";
import { posix } from "node:path";
import { parseSync } from "oxc-parser";
import { expect, test } from "vitest";
import { filesBelow } from "../src/disk/read.js";
import { FEATURES } from "../src/features/index.js";

/** A folder may import from those after it. */
const LAYERS = [
  "cli",
  "mcp",
  "library",
  "input",
  "output",
  "commands",
  "validate",
  "features",
  "engine",
  "analysis",
  "dialects",
  "schema",
  "templates",
  "merge",
  "disk",
  "model",
];
const WITHOUT_IO = /^(engine\/files|dialects|schema|merge|model)\//;
const IO = /^(node:(fs|child_process|net|http|os|process)|fs-extra|execa)/;

const sources = filesBelow(".", "src").map((file) => [file, readFileSync(`src/${file}`, "utf8")]);

const imports = sources.flatMap(([file, source]) => {
  const { staticImports, staticExports, dynamicImports } = parseSync(file, source).module;
  return [
    ...staticImports.map(({ moduleRequest }) => moduleRequest.value),
    ...staticExports.flatMap(({ entries }) =>
      entries.flatMap(({ moduleRequest }) => moduleRequest?.value ?? []),
    ),
    ...dynamicImports.map(({ moduleRequest: { start, end } }) => source.slice(start + 1, end - 1)),
  ].map((specifier) => ({ file, folder: file.split("/")[0], specifier }));
});

const inner = imports
  .filter(({ specifier }) => specifier.startsWith("."))
  .map(({ file, folder, specifier }) => ({
    file,
    folder,
    target: posix.join(posix.dirname(file), specifier).replace(/\.js$/, ".ts"),
  }));

function filesNaming(word, folder) {
  return sources
    .filter(([file, source]) => !file.startsWith(folder) && word.test(source))
    .map(([file]) => file);
}

test("every folder of src has a place among the layers", () => {
  expect(LAYERS).toEqual(expect.arrayContaining(imports.map(({ folder }) => folder)));
});

test("imports point down the layers, never up", () => {
  const upwards = inner.filter(
    ({ folder, target }) => LAYERS.indexOf(target.split("/")[0]) < LAYERS.indexOf(folder),
  );

  expect(inner.length).toBeGreaterThan(100);
  expect(upwards).toEqual([]);
});

test("no file imports itself by way of others, even for a type", () => {
  const [done, circles] = [new Set(), []];
  const visit = (file, path) => {
    if (path.includes(file)) circles.push([...path.slice(path.indexOf(file)), file].join(" > "));
    else if (!done.has(file)) {
      for (const { target } of inner.filter((one) => one.file === file))
        visit(target, [...path, file]);
      done.add(file);
    }
  };
  for (const [file] of sources) visit(file, []);

  expect(circles).toEqual([]);
});

test("what turns a model into files does no I/O", () => {
  expect(
    imports.filter(({ file, specifier }) => WITHOUT_IO.test(file) && IO.test(specifier)),
  ).toEqual([]);
});

test("every feature has a folder of its name", () => {
  const folders = sources.flatMap(
    ([file]) => /^features\/([^/]+)\/index\.ts$/.exec(file)?.[1] ?? [],
  );

  expect(FEATURES.map(({ name }) => name).sort()).toEqual(folders.sort());
});

test.each([
  [/controller/i, "features/controller/", 5],
  [/mysql/i, "dialects/mysql/", 3],
])("%s is named by few files outside %s", (word, folder, most) => {
  expect(filesNaming(word, folder).slice(most)).toEqual([]);
  expect(filesNaming(word, "no folder").length).toBeGreaterThan(most);
});

test.each(["wiring", "router", "app"])(
  "the template of %s.ts has at most ten conditions",
  (name) => {
    const template = readFileSync(`templates/app/bootstrap/${name}.ts.hbs`, "utf8");

    expect(template.match(/\{\{~?(#if|#unless|else if)\b/g).length).toBeLessThanOrEqual(10);
  },
);
