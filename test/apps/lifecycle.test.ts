import { setTimeout } from "node:timers/promises";
import { describe, expect, onTestFinished, test } from "vitest";
import { appWith, DATABASES, testOn } from "../support/app.js";
import { BLOG } from "../support/hard-models.js";

async function started(starting) {
  const server = await starting;
  onTestFinished(() => server.stop());
  return server;
}

const migration = (up, down = "select 1;") => `-- migrate:up\n${up}\n-- migrate:down\n${down}\n`;

describe.each(DATABASES)("on %s", (db) => {
  test("rows survive a restart, and the build serves them without gen's files", async () => {
    const app = await appWith(BLOG, { db });
    const first = await started(app.start());
    const post = await first.create("/api/posts", { title: "Kept" });
    await first.stop();
    await app.script("build");
    for (const path of [".gen", ".gen.yaml", ".env", "src"]) app.remove(path);

    const second = await started(app.startBuild({ NODE_ENV: "production", HOST: "127.0.0.1" }));

    expect((await second.get(`/api/posts/${post.id}`)).body).toEqual(post);
    expect((await second.get("/posts")).text).toContain("Kept");
    for (const path of ["/app.css", "/pico.css", "/api-docs", "/health/ready"]) {
      expect((await second.get(path)).status).toBe(200);
    }
  });

  test("tests and a second seed leave the app's database alone", async () => {
    const app = await appWith(BLOG, { db });
    await app.script("seed");
    const rows = await app.sql("select * from comments order by id");

    await app.script("seed");
    await app.script("test -- comments");

    expect(rows).toHaveLength(3);
    expect(await app.sql("select * from comments order by id")).toEqual(rows);
  });

  test("the migration runner", async () => {
    const app = await appWith(BLOG, { db });
    await app.script("build");
    const migrate = async (command) => (await app.script(`migrate -- ${command}`)).trim();

    // Processes that start together apply each migration once.
    const servers = await Promise.all([1, 2, 3].map(() => started(app.startBuild())));
    expect(
      servers
        .map((server) => server.output())
        .join()
        .match(/migrated \w+/g)
        .sort(),
    ).toEqual(["migrated 00001_create_posts", "migrated 00002_create_comments"]);
    await servers[0].create(
      `/api/posts/${(await servers[0].create("/api/posts", { title: "A" })).id}/comments`,
      { body: "B" },
    );
    await Promise.all(servers.map((server) => server.stop()));

    // A late one runs, as its editor saved it. An empty one waits.
    const late = migration("create table late (n int);", "drop table late;").replaceAll(
      "\n",
      "\r\n",
    );
    app.write("migrations/00001_late.sql", Buffer.from(`\uFEFF${late}`, "utf16le"));
    app.write("migrations/00003_empty.sql", migration("-- later", ""));
    expect(await migrate("up")).toBe("applied  00001_late");
    expect(await migrate("version")).toBe("00001_late");
    expect(await migrate("down")).toBe("reverted 00001_late");

    // One that fails leaves nothing.
    app.write(
      "migrations/00003_empty.sql",
      migration("create table half (n int); select * from nowhere;"),
    );
    await expect(app.startBuild()).rejects.toThrow(/00003_empty was rolled back: .*nowhere/);
    await expect(app.sql("select * from half")).rejects.toThrow(/half/);

    // One that would lose an index that it does not name is rolled back.
    await app.sql("alter table late add column extra int; create index by_hand on late (extra);");
    app.write(
      "migrations/00003_empty.sql",
      migration("create table next (n int); drop table late; alter table next rename to late;"),
    );
    await expect(app.startBuild()).rejects.toThrow(
      /the column extra of late, the index by_hand of late/,
    );

    // A destructive one needs the command, unless the database is new.
    app.write("migrations/00003_empty.sql", `-- destructive\n${migration("drop table late;")}`);
    await expect(app.startBuild()).rejects.toThrow("run `node dist/bootstrap/migrate.js up`");
    app.replace("migrations/00001_create_posts.sql", "255", "256");
    expect((await migrate("status")).split("\n")).toEqual([
      "edited   00001_create_posts",
      "applied  00001_late",
      "applied  00002_create_comments",
      "pending  00003_empty (destructive)",
    ]);
    await migrate("up");
    const server = await started(app.startBuild());
    expect(server.output()).toContain("00001_create_posts was edited after it ran");
    expect((await server.get("/api/comments")).body.total).toBe(1);
    await app.useNewDatabase(db);
    expect((await started(app.startBuild())).output()).toContain("migrated 00003_empty");
  });
});

testOn("sqlite")("stopping finishes the requests that are open", async () => {
  const app = await appWith([]);
  // Windows cannot deliver a signal to a child, so the app raises it itself.
  const slow = `router.get("/slow", async (c) => {
    process.emit("SIGTERM");
    await new Promise((resolve) => setTimeout(resolve, 300));
    return c.text("finished");
  });`;
  app.replace("src/bootstrap/router.ts", "return router;", `${slow}\nreturn router;`);
  const server = await started(app.start());

  expect((await server.get("/slow")).text).toBe("finished");

  await setTimeout(200);
  await expect(server.get("/health/live")).rejects.toThrow("fetch failed");
  expect(await server.ended).toBe(0);
});

testOn("postgres")(
  "settings come from .env, and a wrong or missing one stops the start with its name",
  async () => {
    const app = await appWith([], { db: "postgres" });
    app.write(".env", "\uFEFFLOG_LEVEL=loud\r\n");

    await expect(app.start()).rejects.toThrow(/LOG_LEVEL: /);
    await expect(
      app.start({ LOG_LEVEL: "info", NODE_ENV: "production", DATABASE_URL: "" }),
    ).rejects.toThrow(/DATABASE_URL: must be set in production/);
    await expect(
      app.start({ LOG_LEVEL: "info", DATABASE_URL: `${app.env.DATABASE_URL}_missing` }),
    ).rejects.toThrow(/does not exist\. Create it/);
  },
);

testOn("sqlite")("the default order and a parent's children are read from an index", async () => {
  const app = await appWith(BLOG);
  await app.script("migrate -- up");

  for (const where of ["", "where post_id = 'x'"]) {
    const plan = await app.sql(
      `explain query plan select * from comments ${where} order by created_at desc, id desc limit 25`,
    );
    expect(plan.map(({ detail }) => detail)).toEqual([
      expect.stringContaining("USING INDEX comments__"),
    ]);
  }
});
