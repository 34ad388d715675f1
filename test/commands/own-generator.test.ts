import { expect, test } from "vitest";
import { writeManualsGenerator } from "../support/own-generators.js";
import { projectWith, tempFolder, TestProject } from "../support/project.js";

const FOLDER = ".gen/generators/report";
const REPORT = "src/application/sales-report.ts";

/** A project with the generator that the manual builds, file for file. */
async function withReports(resources = []) {
  const app = await projectWith(resources);
  await app.gen("g generator report");
  writeManualsGenerator(app, "report");
  return app;
}

test("a new generator runs as it is, and both it and what it made can be destroyed", async () => {
  const app = await projectWith();
  const before = app.snapshot();

  await app.gen("g generator report");
  await app.gen(["g", "report", "Sales", "total:decimal", "--summary", 'It\'s "all" */']);
  expect(app.read(REPORT)).toContain(`summary: 'It\\'s "all" */'`);
  expect((await app.refused("d generator report")).hint).toContain("gen d report Sales");
  await app.gen("d report sales");
  await app.gen("d generator report");

  expect(app.snapshot()).toEqual(before);
});

test("the manual's generator has help, fields, a dry run and a destroy", async () => {
  const app = await withReports();
  const before = app.snapshot();

  expect((await app.gen("g")).stdout).toMatch(/report +A report as CSV/);
  expect((await app.gen("g report --help")).stdout).toMatch(
    /<name> \[field\.\.\.\][^]*--separator <value>[^]*default: ","[^]*--no-heading/,
  );
  await app.gen("g report Sales region total:decimal --dry-run");
  expect(app.snapshot()).toEqual(before);
  await app.gen("g report Sales region total:decimal --separator ;");
  const { salesReport } = await import(app.path(REPORT));
  expect(salesReport([{ region: "North", total: "1.50" }])).toBe(
    '"Region";"Total"\n"North";"1.50"',
  );
  expect((await app.gen("g report sales region total:decimal --separator ;")).stdout).toContain(
    "Nothing changed",
  );
  await app.gen("d report Sales region total:decimal --separator ;");

  expect(app.snapshot()).toEqual(before);
});

test("other values, and a changed template, are merged into an edited file", async () => {
  const app = await withReports();
  await app.gen("g report Sales region");
  app.write(REPORT, `${app.read(REPORT)}\nexport const mine = 1;\n`);
  expect((await app.refused("d report Sales")).files).toMatchObject([
    { path: REPORT, action: "conflict" },
  ]);

  await app.gen("g report Sales region total:int");
  app.write(`${FOLDER}/docs/{{kebab name}}.md.hbs`, "# {{name}}");
  await app.gen("upgrade");

  expect(app.read(REPORT)).toMatch(/"total"[^]*mine = 1/);
  expect(app.read("docs/sales.md")).toBe("# Sales\n");
});

test("a run that has a resource's name follows that resource", async () => {
  const app = await projectWith(["Post title"]);
  app.write(".gen/generators/list/generator.yaml", "arguments:\n  name: A resource");
  app.write(
    ".gen/generators/list/{{resource.fileName}}.txt",
    "{{#each resource.fields}}{{property}};{{/each}}",
  );
  await app.gen("g list posts");

  await app.gen("g attribute Post views:int");

  expect(app.read("post.txt")).toBe("title;views;");
  expect((await app.refused("g list Pots")).text).toMatch(/none named Pots\nDid you mean Post\?/);
});

test("a teammate without someone's own generator keeps its files, and can destroy them", async () => {
  const [app, home] = [await projectWith(), new TestProject(tempFolder())];
  const [before, theirs] = [app.snapshot(), { env: { GEN_HOME: home.root } }];
  await app.gen("g generator report --global", theirs);
  await app.gen("g report Sales total", theirs);
  const made = app.snapshot();

  expect((await app.gen("upgrade")).stderr).toContain("is not here");
  await app.gen("apply");
  expect(app.snapshot()).toEqual(made);
  await app.gen("d report Sales");

  expect(app.snapshot()).toEqual(before);
});

test("a lost base is rebuilt for a generator's files too, and an edit stays", async () => {
  const app = await withReports();
  await app.gen("g report Sales region");
  app.write(REPORT, `// Mine.\n${app.read(REPORT)}`);
  app.remove(".gen/base");

  await app.gen("apply");
  await app.gen("g report Sales region total");

  expect(app.read(REPORT)).toMatch(/Mine[^]*"total"/);
});

test("a generator without arguments runs once, and one with a built-in's name wins", async () => {
  const app = await projectWith();
  app.write(".gen/generators/api/generator.yaml", "description: Ours");
  app.write(".gen/generators/api/.editorconfig", "root = true\n");

  await app.gen("g api");
  expect(app.has(".editorconfig")).toBe(true);
  await app.gen("d api");

  expect(app.has(".editorconfig")).toBe(false);
});

test.each([
  [{}, "g report", /argument 'name'/],
  [{}, "g report Sales a:strng", /not a field type/],
  [{}, "g report Sales a:references", /needs the resource A/],
  [{}, "g report Sales --separator x", /not a value of separator/],
  [{}, "g reprot Sales", /Did you mean report\?/],
  [{}, "d report Sales", /There is no report Sales/],
  [{}, "g generator scaffold", /built-in/],
  [{}, "d generator report", /conflict/],
  [
    { "generator.yaml": "\nargumnts: {}" },
    "g report Sales",
    /generator\.yaml:2: .*\nDid you mean arguments\?/,
  ],
  [{ "generator.yaml": "options:\n  force: x" }, "g report", /--force, which is one of gen's own/],
  [{ "src/main.ts": "" }, "g report Sales", /would both write src\/main\.ts/],
  [{ ".gen.yaml": "" }, "g report Sales", /would both write/],
  [{ "{{name}}": "" }, "g report ../up", /not a plain path/],
  [{ "a.ts.hbs": "\nconst {{name}} = ;" }, "g report Sales", /a\.ts\.hbs:2:1: .*does not parse/],
  [{ "a.png": Buffer.from([0]) }, "g report Sales", /not a text file/],
])("with %j, %s is refused", async (files, command, error) => {
  const app = await withReports();
  for (const [path, content] of Object.entries(files)) app.write(`${FOLDER}/${path}`, content);

  expect((await app.refused(command)).text).toMatch(error);
});
