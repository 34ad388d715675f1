import { expect, test } from "vitest";
import { generate } from "../../src/engine/files/generate.js";
import { openProject } from "../../src/engine/project.js";
import { Renderer } from "../../src/templates/renderer.js";
import { FEATURES as GENS_FEATURES } from "../../src/features/index.js";
import { FEATURES, HARD_NAMES } from "../support/hard-models.js";
import { projectWith, runGen } from "../support/project.js";

test.each([
  ["Metric value", "--plural metric_records"],
  ["Health value --plural health", "/health"],
  ["Article title --plural posts", "/posts, which"],
  ["SqliteFile name", "--plural file_records"],
  ["Tag id:int", "id is built in"],
  ["Tag name created_at:time", "createdAt is built in"],
  ["Tag deleted_at:time --soft-delete", "deletedAt is built in"],
  ["Tag post:references post_id:int", "both give Tag a postId"],
  ["Tag name Name:text", "both give Tag a name"],
  ["Tag a:int:key:auto b:key", "must be the only one"],
  ["Tag user:references", "Run `gen g auth` or `gen g scaffold User name:string` first"],
  ["Tag psot:references", "psot:post:references"],
  ["Tag price:decimal10 price:decimal2", "price:decimal:precision=10:scale=2"],
  ["Tag", "at least one field"],
  ["title:string", "name comes first"],
  ["../Tag name", "cannot name a resource"],
  ["posts title body", "gen g attribute Post"],
])("g scaffold %s is refused, with nothing written", async (words, advice) => {
  const app = await projectWith(["Post title"]);

  expect((await app.refused(`g scaffold ${words}`)).text).toContain(advice);
});

test.each([
  ["Box xmin:float", "xmin_value"],
  [`Box ${"x".repeat(64)}`, "63 characters"],
])("on Postgres, g scaffold %s is refused", async (words, advice) => {
  const app = await projectWith([], "--db postgres");

  expect((await app.refused(`g scaffold ${words}`)).text).toContain(advice);
});

test("the same resource twice, however it is spelled, changes nothing and says so", async () => {
  const app = await projectWith(["BlogPost title view_count:int"]);
  const before = app.snapshot();

  const { stdout } = await app.gen([
    "add",
    "s",
    "blog-posts",
    "--fields",
    "Title:String,viewCount:integer",
  ]);

  expect(stdout).toContain("Nothing changed");
  expect(app.snapshot()).toEqual(before);
});

test("a dry run changes no byte, and shows the plan that a real run commits", async () => {
  const app = await projectWith(["Post title"]);
  const before = app.snapshot();

  const dry = await app.gen("--dry-run g scaffold Comment post:references --diff --json");
  expect(app.snapshot()).toEqual(before);
  const real = await app.gen("g scaffold Comment post:references --diff --json");

  expect(dry.json.files).toEqual(real.json.files);
  expect(real.json.files.find(({ path }) => path === "src/bootstrap/router.ts")).toMatchObject({
    action: "update",
    diff: expect.stringContaining('\n+  router.route("/comments", commentPages(services));\n'),
  });
});

test("gen works from a subfolder, or through -w", async () => {
  const app = await projectWith();

  await runGen(app.path("src/domain"), "g scaffold Post title");
  await runGen(app.path(".."), "g scaffold Tag name -w blog/src");

  expect(app.files().filter((path) => path.endsWith(".sql"))).toEqual([
    "migrations/00001_create_posts.sql",
    "migrations/00002_create_tags.sql",
  ]);
  expect((await runGen(app.path(".."), "g scaffold Tag name --json")).json.error.code).toBe(
    "not-in-project",
  );
});

test("resources added one by one give the files of their final model", async () => {
  const app = await projectWith([...FEATURES, ...HARD_NAMES]);
  const renderer = new Renderer(new Map());

  const specs = generate(openProject(app.root, GENS_FEATURES).model);

  for (const spec of specs)
    expect(app.read(spec.path), spec.path).toBe((await renderer.render(spec)).text);
  expect(new Set(specs.map(({ path }) => path)).size).toBe(specs.length);
});

test("a file that cannot be written leaves everything as it was", async () => {
  const app = await projectWith();
  app.write("test/resources", "a file where a folder is needed");

  expect((await app.refused("g scaffold Post title")).message).toContain("test/resources");
});
