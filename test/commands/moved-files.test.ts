import { expect, test } from "vitest";
import { projectWith, tempFolder, TestProject } from "../support/project.js";

const ENTITY = "src/domain/entities/post.ts";

async function withEntityAt(path) {
  const app = await projectWith(["Post title"]);
  app.write(path, app.read(ENTITY));
  app.remove(ENTITY);
  return app;
}

test("a file that was renamed within its folder gets the change", async () => {
  const app = await withEntityAt("src/domain/entities/article.ts");

  await app.gen("g attribute Post views:int");

  expect(app.read("src/domain/entities/article.ts")).toContain("views");
  expect(app.has(ENTITY)).toBe(false);
});

test("a file that was moved to another folder gets the change, and new code imports it there", async () => {
  const app = await withEntityAt("src/domain/blog/post.ts");

  await app.gen("g attribute Post views:int");
  await app.gen("g scaffold Review post:references");

  expect(app.read("src/domain/blog/post.ts")).toMatch(/"\.\.\/entities\/review\.js"[^]*views/);
  expect(app.read("src/domain/entities/review.ts")).toContain('"../blog/post.js"');
  expect(app.has(ENTITY)).toBe(false);
});

test("a test that was moved is known by its words", async () => {
  const app = await projectWith(["Post title"]);
  const [from, to] = ["test/resources/posts/api.test.ts", "test/http/posts/routes.test.ts"];
  app.write(to, app.read(from));
  app.remove(from);

  await app.gen("rename Post.title headline");

  expect(app.read(to)).toContain("headline");
});

test("apply --restore writes a deleted file again, and replaces none", async () => {
  const app = await projectWith(["Post title"]);
  const before = app.snapshot();
  expect((await app.refused(`apply --restore ${ENTITY}`)).code).toBe("not-deleted");
  app.remove(ENTITY);

  await app.gen(`apply --restore ${ENTITY}`);

  expect(app.snapshot()).toEqual(before);
});

test("renaming a resource changes the user's imports of its files", async () => {
  const app = await projectWith(["Post title"]);
  app.write("src/mine.ts", 'export type { Post } from "./domain/entities/post.js";\n');
  app.replace(".gen.yaml", "Post:", "Article:");

  await app.gen("apply --rename Post:Article");

  expect(app.read("src/mine.ts")).toBe(
    'export type { Article as Post } from "./domain/entities/article.js";\n',
  );
});

test("a new app adds its lines to a .gitignore that is there", async () => {
  const app = new TestProject(tempFolder());
  app.write(".gitignore", "*.log\n");

  await app.gen("new . --no-install --no-git");

  expect(app.read(".gitignore")).toMatch(/^\*\.log\n[^]*^\/\.env$/m);
});
