import { expect, test } from "vitest";
import { COMMANDS } from "../../src/library/commands.js";
import { ConflictError, GenError, plan, renderFolder, run } from "../../src/library/index.js";
import { projectWith, tempFolder, TestProject } from "../support/project.js";

const within = (app) => ({ cwd: app.root, env: { GEN_HOME: app.path("none") } });

test("a plan writes nothing until it is committed, and then what the command line would", async () => {
  const [app, other] = [await projectWith(), await projectWith(["Post title"])];
  const before = app.snapshot();

  const planned = await plan("generate scaffold", { name: "Post", fields: ["title"] }, within(app));
  expect(planned.files).toContainEqual(
    expect.objectContaining({
      path: "src/domain/entities/post.ts",
      after: expect.stringContaining("title"),
    }),
  );
  expect(app.snapshot()).toEqual(before);
  await planned.commit();

  expect(app.snapshot()).toEqual(other.snapshot());
});

test("a plan that the project has moved on from is refused", async () => {
  const app = await projectWith();
  const planned = await plan("generate scaffold", { name: "Post", fields: ["title"] }, within(app));
  await run("generate controller", { name: "About", actions: [] }, within(app));
  const before = app.snapshot();

  const error = await planned.commit().catch((thrown) => thrown);

  expect([error instanceof GenError, error.code, app.snapshot()]).toEqual([
    true,
    "file-changed",
    before,
  ]);
});

test.each([
  ["generate scaffold", { name: "Post", fields: ["title"], dryRun: true }, {}, /option "dryRun"/],
  ["generate scaffold", { name: "Post", fields: "title" }, {}, /"fields" has the wrong type/],
  ["generate scaffold", { fields: ["title"] }, {}, /"name" is missing/],
  ["generate auth", {}, { dry_run: true }, /no setting "dry_run"/],
  ["generate auth", {}, { onConflict: "keep" }, /"keep" is not a value of onConflict/],
  ["new", { name: "shop", preset: "large" }, {}, /"large" is not a preset/],
])("%s with %j and %j is refused, with nothing written", async (name, options, more, message) => {
  const here = new TestProject(tempFolder());

  const error = await run(name, options, { ...within(here), ...more }).catch((thrown) => thrown);

  expect([error instanceof GenError, here.files()]).toEqual([true, []]);
  expect(error.message).toMatch(message);
});

test("a conflict is thrown with both sides, as --json gives them", async () => {
  const app = await projectWith();
  expect((await run("generate controller", { name: "About" }, within(app))).ok).toBe(true);
  await app.gen("g scaffold Post title");
  app.replace("src/domain/entities/post.ts", "max(255)", "max(9)");
  const options = { name: "Post", fields: ["title:max=50"], change: true };

  const error = await run("generate attribute", options, within(app)).catch((thrown) => thrown);

  const { files } = await app.refused("g attribute Post title:max=50 --change");
  expect(error).toBeInstanceOf(ConflictError);
  expect(error.files).toMatchObject(files);
  expect(error.files[0].conflicts[0].new).toContain("50");
});

test("a folder is rendered with own helpers, excludes and a hook that sees each file on disk", async () => {
  const here = new TestProject(tempFolder());
  for (const name of ["{{twice name}}.txt", "b.txt", "c.skip"])
    here.write(`t/${name}`, "{{twice name}}");
  const seen = [];
  const options = {
    ...within(here),
    template: "t",
    dest: "out",
    data: { name: "a" },
    helpers: { twice: (text) => text + text },
    exclude: [/\.skip$/g],
    afterEach: (path, { path: relative }) => void seen.push([path, here.read(`out/${relative}`)]),
  };

  await renderFolder({ ...options, dryRun: true });
  await renderFolder(options);

  expect(seen).toEqual([
    [here.path("out/aa.txt"), "aa"],
    [here.path("out/b.txt"), "aa"],
  ]);
});

test("the library has every command of the command line", async () => {
  const app = await projectWith();
  const below = async (words) => {
    const { stdout } = await app.gen(`${words} --help`);
    const names = [
      ...(stdout.split("Commands:")[1]?.split("\n\n")[0] ?? "").matchAll(/^ {2}([a-z-]+)/gm),
    ]
      .map(([, name]) => name)
      .filter((name) => name !== "help");
    const deeper = await Promise.all(names.map((name) => below(`${words} ${name}`.trim())));
    return names.length > 0 ? deeper.flat() : [words];
  };

  // The MCP server is another way into the library. The other three serve a terminal.
  expect(["generate", "destroy", ...(await below(""))].sort()).toEqual(
    [...Object.keys(COMMANDS), "mcp", "config", "docs", "completion"].sort(),
  );
});
