import { onTestFinished, describe, expect, test } from "vitest";
import { appWith, DATABASES, testOn } from "../support/app.js";
import { mergeBranches } from "../support/branches.js";
import { editedBlog, expectEditsToWork } from "../support/edited-blog.js";
import { inGit } from "../support/git.js";

async function started(app) {
  const site = await app.start();
  onTestFinished(() => site.stop());
  return site;
}

describe.each(DATABASES)("on %s", (db) => {
  test("adding, renaming and removing fields keeps every edit and every row", async () => {
    const { app, post, comment } = await editedBlog(db);

    await app.gen("g attribute Post views:int status:enum=draft,live");
    await app.passesItsChecks();
    let site = await started(app);
    const old = `/api/posts/${post.id}?include=comments`;
    expect((await site.get(old)).body).toEqual({
      ...post,
      views: 0,
      status: "draft",
      comments: [comment],
    });
    expect((await site.get("/openapi.json")).text).toContain('"views"');
    await expectEditsToWork(site, "title");
    await site.stop();

    await app.gen("g attribute Post --rename title:headline");
    const { json } = await app.gen("d attribute Post body --json");
    expect(json.uses).toBeUndefined();
    await expect(app.start()).rejects.toThrow("can drop data");
    await app.script("migrate -- up");
    await app.script("typecheck");
    site = await started(app);
    const { title, body, ...rest } = post;
    expect((await site.get(old)).body).toEqual({
      ...rest,
      headline: title,
      views: 0,
      status: "draft",
      comments: [comment],
    });
    await expectEditsToWork(site, "headline");

    const { uses } = (await app.gen("d attribute Post published --json")).json;
    expect(uses.map(({ path }) => path).sort()).toEqual([
      "src/adapters/db/post-repository.ts",
      "src/application/post-service.ts",
    ]);
  });

  test("destroy deletes a migration that has not run, and undoes one that has", async () => {
    const app = await appWith(["Tag name"], { db });
    const { env } = app;
    await app.script("migrate -- up");
    await app.gen("g scaffold Note text");
    const before = app.snapshot();

    await app.gen("d scaffold Note --dry-run", { env });
    expect(app.snapshot()).toEqual(before);
    await app.gen("d scaffold Note", { env });
    const { stderr } = await app.gen("d scaffold Tag", { env });

    expect(stderr).toContain("00001_create_tags.sql has run");
    expect(app.migrations()).toEqual(["00001_create_tags", "00002_drop_tags"]);
    await app.script("migrate -- up");
    await expect(app.sql("select * from tags")).rejects.toThrow(
      /no such table|does(n't| not) exist/,
    );
  });

  test("after two branches are merged, the database of each migrates", async () => {
    const app = await appWith(["Post title"], { db });
    app.write(".gitignore", `${app.read(".gitignore")}*.db*\n`);
    const git = await inGit(app);
    const databases = [];
    for (const [branch, resource, field] of [
      ["right", "Category", "slug"],
      ["left", "Tag", "views:int"],
    ]) {
      await git(`switch --quiet --create ${branch} main`);
      await app.gen(`g scaffold ${resource} name`);
      await app.gen(`g attribute Post ${field}`);
      await git.commit();
      await app.useNewDatabase(db);
      await app.script("seed");
      databases.push(app.env.DATABASE_URL);
    }

    await mergeBranches(app, git, "right", (path) => git(`checkout --ours -- ${path}`));
    await app.gen("apply");

    await app.script("typecheck");
    for (const url of databases) {
      app.env.DATABASE_URL = url;
      const site = await started(app);
      const [seeded] = (await site.get("/api/posts")).body.data;
      expect(seeded).toMatchObject({ slug: expect.any(String), views: expect.any(Number) });
      for (const path of ["/api/tags", "/api/categories"]) await site.create(path, { name: "New" });
    }
  });
});

testOn("sqlite")(
  "an app in which only some resources have an API, and some fields no views, works",
  async () => {
    const resources = [
      "Author name",
      "Post title author:references",
      "Comment post:references body",
    ];
    const app = await appWith(resources, { render: "ssr" });
    await app.gen("g api Post");
    await app.gen("g attribute Post score:int secret:email editor:author:references --no-views");
    await app.gen("g attribute Comment post:references --change --no-views");
    await app.gen("g attribute Author alias");
    await app.gen("g attribute Author name --change --no-views");

    await app.passesItsChecks();
    await app.script("seed");
    const site = await started(app);
    const [post] = (await site.get("/api/posts")).body.data;
    expect((await site.get("/api/comments")).status).toBe(404);
    await site.patch(`/api/posts/${post.id}`, { score: 4711 });
    await site.submit(`/posts/${post.id}`, {
      title: "Edited",
      authorId: post.authorId,
      score: "1",
    });

    expect((await site.get(`/api/posts/${post.id}`)).body).toMatchObject({
      title: "Edited",
      score: 4711,
      secret: post.secret,
    });
    expect((await site.get(`/posts/${post.id}`)).text).not.toMatch(/Score|Secret|Editor/);
  },
);
