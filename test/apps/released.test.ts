// Projects that released gens made, as `npm run record-release` kept them. They never change.

import { mkdtempSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, inject, onTestFinished, test } from "vitest";
import { clientOf } from "../support/accounts.js";
import { TestApp } from "../support/app.js";

const PROJECTS = join(import.meta.dirname, "../release/projects");

function restored(file) {
  const { files, database, ...rest } = JSON.parse(readFileSync(join(PROJECTS, file), "utf8"));
  const app = new TestApp(join(mkdtempSync(join(inject("appsFolder"), "app ")), "blog"));
  for (const [path, text] of Object.entries(files)) app.write(path, text);
  app.write(database.path, Buffer.from(database.base64, "base64"));
  return { app, files, ...rest };
}

function expectEditsKept(app) {
  expect(app.read(".gen.yaml")).toContain("  # What we publish.\n  Post:");
  expect(app.read("src/domain/entities/post.ts")).toContain("export const POSTS_A_DAY = 3;");
  expect(app.read("src/bootstrap/router.ts")).toContain('export const OWNER = "us";');
  expect(app.read("src/domain/entities/post.ts")).toContain("// Ours: Post.");
  expect(app.has("src/application/post-report.ts")).toBe(true);
}

test.each(readdirSync(PROJECTS))("the project of %s opens, and grows at once", async (file) => {
  const { app } = restored(file);

  const { json } = await app.gen("status --json");
  await app.gen("g scaffold Tag name");

  expect(json).toMatchObject({
    applied: true,
    changes: [
      { path: "src/bootstrap/router.ts", state: "edited" },
      { path: "src/domain/entities/post.ts", state: "edited" },
    ],
  });
  expect(app.read("src/domain/entities/tag.ts")).toContain("// Ours: Tag.");
  expectEditsKept(app);
});

test.each(readdirSync(PROJECTS))(
  "the project of %s upgrades with its edits, rows and accounts",
  async (file) => {
    const { app, files, account, replies } = restored(file);
    app.replace("README.md", "| `LOG_LEVEL`", "| `OURS` | None |\n| `LOG_LEVEL`");

    await app.gen("upgrade");
    await app.gen("g attribute Post views:int");
    await app.gen("g scaffold Tag name post:references");
    await app.gen("d port Clock");

    expectEditsKept(app);
    expect(app.read("README.md")).toContain("| `OURS` | None |\n| `LOG_LEVEL`");
    for (const path of Object.keys(files).filter((one) => one.startsWith("migrations/")))
      expect(app.read(path)).toBe(files[path]);
    await app.script("typecheck");
    await app.gen("validate");
    const site = await app.start();
    onTestFinished(() => site.stop());
    const [browser, program] = [clientOf(site), clientOf(site, account.key)];
    const { email, password } = account;
    expect((await browser.post("/api/auth/login", { email, password })).status).toBe(200);
    for (const [path, reply] of Object.entries(replies)) {
      expect((await browser.get(path)).body, path).toMatchObject(reply);
      expect((await program.get(path)).body, path).toMatchObject(reply);
    }
    const [post] = (await browser.get("/api/posts")).body.data;
    expect(post.views).toBe(0);
    await site.create("/api/tags", { name: "New", postId: post.id });
  },
);

test("edited overrides of 0.1.0's wiring and router stay through an upgrade, and the app runs", async () => {
  const { app } = restored("0.1.0.json");
  const edits = {
    wiring: ["    transactions: db,\n", '    motto: "Ours",\n'],
    router: ["healthRoutes(services));\n", '  router.get("/ping", (c) => c.text("pong"));\n'],
  };
  for (const [name, [line, more]] of Object.entries(edits)) {
    const text = readFileSync(join(PROJECTS, `../overrides/0.1.0-${name}.txt`), "utf8");
    app.write(`.gen/templates/.exported/app/bootstrap/${name}.ts.base`, text);
    app.write(`.gen/templates/app/bootstrap/${name}.ts.hbs`, text.replace(line, line + more));
  }

  const { stderr } = await app.gen("upgrade");
  await app.gen("g scaffold Tag name");
  await app.gen("g controller About");
  await app.gen("g protocol graphql sse");
  await app.gen("g middleware cache ratelimit");
  await app.gen("g cache redis");
  await app.gen("g worker Mail");

  expect(stderr).toContain("gen templates diff app/bootstrap/wiring.ts");
  expect(app.read("src/bootstrap/wiring.ts")).toContain('motto: "Ours"');
  await app.script("typecheck");
  const site = await app.start();
  onTestFinished(() => site.stop());
  expect(await (await fetch(`${site.url}/ping`)).text()).toBe("pong");
  expect((await fetch(`${site.url}/about`)).status).toBe(200);
  await site.create("/api/tags", { name: "New" });
});
