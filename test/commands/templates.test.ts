import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { builtInNames } from "../../src/templates/built-in.js";
import { projectWith, tempFolder, TestProject } from "../support/project.js";

const NAME = "entity/entity.ts";
const OWN = `.gen/templates/${NAME}.hbs`;
const ORIGIN = `.gen/templates/.exported/${NAME}.base`;
const builtIn = readFileSync(`templates/${NAME}.hbs`, "utf8");

function machine() {
  const folder = new TestProject(tempFolder());
  return {
    folder,
    on: { env: { GEN_HOME: folder.path("home") }, executable: folder.path("bin/gen") },
  };
}

test("export-all --global and an edit show in any project, and which and reset agree on the layers", async () => {
  const [app, { folder, on }] = [await projectWith(), machine()];
  let count = 0;
  const winner = async () => {
    const name = `thing${count++}`;
    await app.gen(`g scaffold ${name} title`, on);
    const { source, path } = (await app.gen("templates which entity --json", on)).json;
    return [
      /^\/\/ (\w+) wrote/m.exec(app.read(`src/domain/entities/${name}.ts`))?.[1],
      source,
      path,
    ];
  };
  const user = `home/templates/${NAME}.hbs`;

  const { json } = await folder.gen("templates export-all --global --json", on);
  expect(json.files).toHaveLength(builtInNames().length);
  expect(folder.read(user)).toBe(builtIn);
  folder.replace(user, "import", "// user wrote\nimport");
  expect(await winner()).toEqual(["user", "user", folder.path(user)]);

  await app.gen("templates export entity.ts.hbs", on);
  app.replace(OWN, "import", "// project wrote\nimport");
  expect(await winner()).toEqual(["project", "project", app.path(OWN)]);

  folder.write(`bin/templates/${NAME}.hbs`, `// binary wrote\n${builtIn}`);
  expect(await winner()).toEqual([
    "binary",
    "binary-local",
    folder.path(`bin/templates/${NAME}.hbs`),
  ]);
  folder.remove("bin");

  expect((await app.gen("templates reset entity", on)).stdout).toContain(
    "The user one is now in use",
  );
  expect(await winner()).toEqual(["user", "user", folder.path(user)]);
  expect((await app.refused("templates reset entity", on)).hint).toContain("--global");
  await app.gen("templates reset entity --global", on);
  expect(await winner()).toEqual([undefined, "embedded", null]);
});

test("list groups by generator and marks overrides; show and diff give their text", async () => {
  const app = await projectWith();
  expect((await app.gen("templates show entity")).stdout).toBe(builtIn);
  await app.gen("templates export entity");
  expect((await app.gen("templates diff")).stdout).toContain("No override differs");
  app.replace(OWN, "A stored", "One stored");

  expect((await app.gen("templates list")).stdout).toMatch(
    /\nentity\n\* entity\/entity\.ts +project, edited\n {2}entity\/port\.ts\n/,
  );
  expect((await app.gen("templates list --json")).json.templates).toContainEqual({
    name: "entity/port.ts",
    source: "embedded",
    path: null,
  });
  expect((await app.gen("templates show entity --json")).json).toMatchObject({
    text: app.read(OWN),
    variables: expect.stringContaining("resource"),
  });
  expect((await app.gen("templates diff entity")).stdout).toMatch(
    /^-.*A stored.*\n\+.*One stored/m,
  );
});

test("export skips what exists, --force saves the old copy, and a dry run writes nothing", async () => {
  const [app, { folder, on }] = [await projectWith(), machine()];
  app.write(OWN, "mine");
  const before = app.snapshot();

  for (const flags of ["--force", "--global"])
    await app.gen(`templates export-all --dry-run ${flags}`, on);
  expect((await app.gen("templates export entity --json")).json.files).toMatchObject([
    { path: OWN, action: "skip" },
  ]);
  expect([app.snapshot(), folder.has("home")]).toEqual([before, false]);
  await app.gen("templates export entity --force");

  expect(app.read(OWN)).toBe(builtIn);
  expect(
    app
      .files()
      .filter((path) => path.startsWith(".gen/backup/"))
      .map((path) => app.read(path)),
  ).toEqual(["mine"]);
});

test("the user's templates can be a link to a team's folder", async () => {
  const { folder, on } = machine();
  for (const name of ["home", "team"]) mkdirSync(folder.path(name));
  symlinkSync(folder.path("team"), folder.path("home/templates"), "junction");

  await folder.gen("templates export entity --global", on);

  expect(folder.read(`team/${NAME}.hbs`)).toBe(builtIn);
});

test.each([
  [
    "which routes",
    /could be any of.*\nUse one of: api\/routes\.ts, app\/health\/routes\.ts, .*pages\/routes\.tsx/,
  ],
  ["show entty", /Did you mean entity\/entity\.ts/],
  ["export nothing-like-it", /gen templates list/],
  ["reset ../../package.json", /There is no template/],
  ["reset entity", /no project override/],
  ["validate entity", /not overridden/],
])("templates %s is refused", async (command, error) => {
  expect((await (await projectWith()).refused(`templates ${command}`)).text).toMatch(error);
});

test("outside a project, export needs --global", async () => {
  expect((await new TestProject(tempFolder()).refused("templates export-all")).hint).toContain(
    "--global",
  );
});

test("every built-in passes templates validate, and as an override gives the same app", async () => {
  const [app, plain] = [await projectWith(), await projectWith(["Post title"])];
  await app.gen("templates export-all");
  app.remove(".gen/templates/.exported");

  const { json } = await app.gen("templates validate --json");
  await app.gen("g scaffold Post title");
  await app.gen("upgrade");

  expect(json.templates.map(({ problems }) => problems)).toEqual(builtInNames().map(() => []));
  expect(app.sources()).toEqual(plain.sources());
});

test.each([
  ["  {{resource.clasName}}", ':2:5: there is no variable "clasName". Did you mean className?'],
  ["{{shout resource.label}}", ':2:3: there is no helper "shout"'],
  ["{{> missing}}", ':2:5: there is no partial "missing"'],
  ["{{#each}", ":2:"],
  ["  const = {{resource.label}};", ":2:3: it gives a src/domain/entities/"],
])(
  "%s gets a ✗ with its line and column, and stops a generator with the same words",
  async (line, problem) => {
    const app = await projectWith();
    app.write(OWN, `// first\n${line}\n`);

    const { stdout, exitCode } = await app.attempt("templates validate");

    expect([exitCode, stdout]).toEqual([
      1,
      expect.stringContaining(`✗ ${NAME} (project)\n  error: ${app.path(OWN)}${problem}`),
    ]);
    expect((await app.refused("g scaffold Post title")).message).toContain(app.path(OWN) + problem);
  },
);

test("validate finds a typo in a branch that no sample takes, and a fault in a partial", async () => {
  const app = await projectWith();
  app.write(OWN, '{{#if (eq resource.label "Rare")}}\n{{resource.lable}}\n{{/if}}');
  app.write(".gen/templates/entity/port.ts.hbs", "{{> note}}");
  app.write(".gen/templates/partials/note.hbs", "// {{resource.typo}}");

  const { json } = await app.attempt("templates validate --json");

  expect(json).toMatchObject({
    ok: false,
    templates: [
      { problems: [{ line: 2, message: expect.stringContaining("lable") }] },
      { problems: [] },
      { name: "partials/note", problems: [{ line: 1, column: 6 }] },
    ],
  });
});

test("an override that no generator would use is a warning; a file anywhere can be checked", async () => {
  const app = await projectWith();
  app.write(".gen/templates/entity/entiy.ts.hbs", "");
  app.write(".gen/templates/entity/port.ts", "");
  app.write("drafts/entity.ts.hbs", "{{nope}}");

  expect((await app.gen("templates validate")).stdout).toMatch(
    /✓.*\n.*matches no built-in.*\n.*entity\/entity\.ts\.hbs[^]*does not end in \.hbs/,
  );
  expect((await app.attempt("templates validate drafts --json")).json.templates).toMatchObject([
    { name: NAME, source: "given", problems: [{ severity: "error" }] },
  ]);
});

/** As if it had been exported when the built-in still had another comment. */
async function withOldExport(app, prefix = ".gen/templates", on?, place = app) {
  await app.gen(`templates export entity ${on ? "--global" : ""}`, on);
  for (const path of [OWN, ORIGIN])
    place.replace(path.replace(".gen/templates", prefix), "A stored", "An old");
}

test("an export that was never edited follows the built-in", async () => {
  const app = await projectWith();
  await withOldExport(app);
  app.write(OWN, app.read(OWN).replaceAll("\n", "\r\n"));

  await app.gen("g scaffold Post title");
  expect(app.read("src/domain/entities/post.ts")).toContain("A stored post");
  await app.gen("upgrade");

  expect(app.read(OWN).replaceAll("\r", "")).toBe(builtIn);
});

test.each(["project", "user"])(
  "an edited %s export is outdated, until upgrade merges the built-in's change into it",
  async (layer) => {
    const [app, { folder, on }] = [await projectWith(), machine()];
    const [place, prefix] = layer === "user" ? [folder, "home/templates"] : [app, ".gen/templates"];
    await withOldExport(app, prefix, layer === "user" ? on : undefined, place);
    place.replace(`${prefix}/${NAME}.hbs`, "import { z }", "// Ours.\nimport { z }");
    await app.gen("g scaffold Post title", on);
    const state = async () => (await app.gen("templates which entity --json", on)).json.state;
    expect(await state()).toBe("outdated");
    expect((await app.gen("templates validate", on)).stdout).toContain("gen upgrade");
    await app.gen("upgrade --dry-run", on);
    expect(await state()).toBe("outdated");

    await app.gen("upgrade", on);

    expect(await state()).toBe("edited");
    expect(app.read("src/domain/entities/post.ts")).toMatch(/^\/\/ Ours\.[^]*A stored post/);
  },
);

test("where the built-in and the export changed one line, upgrade is a conflict", async () => {
  const app = await projectWith(["Post title"]);
  await withOldExport(app);
  app.replace(OWN, "An old", "Our");

  expect((await app.refused("upgrade")).files).toMatchObject([{ path: OWN, action: "conflict" }]);
  await app.gen("upgrade --skip");

  expect(app.read("src/domain/entities/post.ts")).toContain("Our post");
  expect((await app.gen("templates which entity --json")).json.state).toBe("outdated");
});

test.each([
  ["Copyright {{year}} {{author}}\n", "// Copyright YEAR Ann */ Lee\n"],
  ["// Copyright {{year}} {{author}}", "// Copyright YEAR Ann */ Lee\n"],
  ["/*\n * Copyright {{year}} Ann\n */\n", "/*\n * Copyright YEAR Ann\n */\n"],
])("the header %j stands on every source file, edited ones too", async (header, top) => {
  const app = new TestProject(tempFolder());
  await app.gen("new . --no-install --no-git", { env: { GIT_AUTHOR_NAME: "Ann */ Lee" } });
  app.replace("src/bootstrap/router.ts", "return router;", "// Mine.\n  return router;");
  app.write(".gen/templates/partials/header.hbs", header);

  await app.gen("upgrade");
  await app.gen("g scaffold Post title");

  const year = /year: (\d+)/.exec(app.read(".gen.yaml"))[1];
  const without = (pattern, start) =>
    app.files().filter((path) => pattern.test(path) && !app.read(path).startsWith(start));
  expect(without(/\.tsx?$/, top.replace("YEAR", year))).toEqual([]);
  expect(without(/\.css$/, `/*\n * Copyright ${year} Ann`)).toEqual([]);
  expect(without(/\.sql$/, `-- Copyright ${year} Ann`)).toEqual([]);
  expect(app.read("src/bootstrap/router.ts")).toContain("// Mine.");
});

test("a dry run claims no backup", async () => {
  const app = await projectWith();
  app.write(".gen/templates/partials/header.hbs", "Mine");
  app.write("a.bin", Buffer.from([0, 1]));
  app.write("b.bin", Buffer.from([0, 2]));

  for (const command of [
    "templates reset header",
    "templates export header --force",
    "render --template a.bin --dest b.bin --force",
  ]) {
    const { json } = await app.gen(`${command} --dry-run --json`);
    expect(json.warnings).toEqual([expect.stringContaining("Your version would be saved as")]);
  }
});
