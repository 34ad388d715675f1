// Migrations that come and go behind gen's back, and drops that have not run yet.

import { expect, test } from "vitest";
import { inGit } from "../support/git.js";
import { projectWith } from "../support/project.js";

async function committedBlog() {
  const app = await projectWith(["Post title body:text:optional", "Comment post:references"]);
  return { app, git: await inGit(app) };
}

test.each([
  ["d attribute Post body", "g attribute Post body:text:optional"],
  ["d scaffold Comment", "g scaffold Comment post:references"],
])("after %s, %s deletes the drop that has not run", async (destroy, generate) => {
  const { app } = await committedBlog();
  const before = app.snapshot();
  await app.gen(destroy);

  const { stderr } = await app.gen(generate);

  expect(stderr).toContain("the data stays");
  expect(app.snapshot()).toEqual(before);
});

test("a line taken out of .gen.yaml and put back leaves no drop", async () => {
  const { app, git } = await committedBlog();
  const model = app.read(".gen.yaml");
  app.replace(".gen.yaml", "      body: text:optional\n", "");
  await app.gen("apply");
  app.write(".gen.yaml", model);

  await app.gen("apply");

  expect(await git("status --porcelain")).toBe("");
});

test("a field that comes back as something else is warned of the drop, unless git has that", async () => {
  const { app, git } = await committedBlog();
  await app.gen("d attribute Post body");
  expect((await app.gen("g attribute Post body:int --dry-run")).stderr).toMatch(
    /remove_body_from_posts\.sql comes first/,
  );

  await git.commit();

  expect((await app.gen("g attribute Post body:text:optional")).stderr).toBe("");
  expect(app.migrations()).toHaveLength(4);
});

test("a migration that outlives `git checkout .` is taken up by the same command, and stops any other", async () => {
  const { app, git } = await committedBlog();
  await app.gen("g attribute Post views:int");
  const after = app.snapshot();
  await git("checkout -- .");

  expect((await app.refused("g scaffold Tag name")).message).toMatch(
    /add_views_to_posts\.sql makes a change/,
  );
  expect((await app.refused("apply")).hint).toContain("--drop Post.views");
  await app.gen("g attribute Post views:int");

  expect(app.snapshot()).toEqual(after);
});

test.each([
  ["d attribute Post body", "g attribute Post body:text:optional"],
  ["g scaffold Tag name", "d scaffold Tag"],
])("after %s and deleting its migration, %s writes none", async (first, second) => {
  const { app } = await committedBlog();
  await app.gen(first);
  app.remove(`migrations/${app.migrations().at(-1)}.sql`);

  await app.gen(second);

  expect(app.migrations()).toHaveLength(2);
  expect((await app.gen("status --json")).json.applied).toBe(true);
});

test("apply writes a deleted migration again", async () => {
  const { app, git } = await committedBlog();
  app.remove("migrations/00002_create_comments.sql");
  expect((await app.gen("status")).stdout).toContain("00002_create_comments is gone");
  expect((await app.refused("g scaffold Tag name")).hint).toContain("gen apply");

  await app.gen("apply");

  expect(await git("status --porcelain")).toBe("");
});

test("migrations that were squashed into one are not written again", async () => {
  const { app } = await committedBlog();
  const paths = app.migrations().map((id) => `migrations/${id}.sql`);
  app.write("migrations/00003_schema.sql", paths.map((path) => app.read(path)).join(""));
  for (const path of paths) app.remove(path);

  await app.gen("g attribute Post views:int");

  expect(app.migrations()).toEqual(["00003_schema", "00004_add_views_to_posts"]);
});

test("a column that the user's own migration adds gets no second one", async () => {
  const { app } = await committedBlog();
  app.write(
    "migrations/00003_slug.sql",
    "-- migrate:up\nalter table posts\n  add slug text;\n-- migrate:down\n",
  );

  const { stderr } = await app.gen("g attribute Post slug:optional views:int");

  expect(stderr).toContain("00003_slug.sql adds posts.slug already");
  expect(app.migrations().at(-1)).toBe("00004_add_views_to_posts");
});

test("with no record left, a renamed resource's columns are not added again", async () => {
  const app = await projectWith(["Comment body:text"], "--render api");
  app.replace(".gen.yaml", "Comment:", "Remark:");
  await app.gen("apply --rename Comment:Remark");
  const migrations = app.migrations();
  app.remove(".gen/base");

  await app.gen("apply");

  expect(app.migrations()).toEqual(migrations);
});

test("a file in place of the migrations' folder is named", async () => {
  const app = await projectWith([], "--render api");
  app.write("migrations/.gitkeep", "");
  app.remove("migrations");
  app.write("migrations", "");

  expect(await app.refused("g scaffold Post title")).toMatchObject({
    code: "read-failed",
    message: expect.stringContaining("migrations: a file stands where a folder should"),
  });
});
