// How many queries relations take, and which indexes those use. LINKS=1000000 tries that many.

import { execa } from "execa";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { appWith, DATABASES } from "../support/app.js";

const LINKS = Number(process.env.LINKS ?? 40_000);
const SIDE = Math.round(Math.sqrt(LINKS * 10));

/** Sends each request to the app, and prints its queries with their plans. */
const PROBE = `
import { CompiledQuery, DefaultQueryExecutor } from "kysely";
import { SqlDatabase } from "./src/adapters/db/database.js";
import { createApp } from "./src/bootstrap/app.js";
import { loadConfig } from "./src/bootstrap/config.js";
import { createLogger } from "./src/bootstrap/logger.js";
import { wire } from "./src/bootstrap/wiring.js";

const config = loadConfig();
const db = new SqlDatabase(config.DATABASE_URL);
const app = createApp(wire(db), config, createLogger(config, { write() {} }));
const queries = [];
const execute = DefaultQueryExecutor.prototype.executeQuery;
DefaultQueryExecutor.prototype.executeQuery = function (query) {
  queries.push(query);
  return execute.call(this, query);
};
const results = [];
for (const [path, body] of JSON.parse(process.argv[3])) {
  queries.length = 0;
  const init = body && { method: "PATCH", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) };
  const { status } = await app.request(path, init);
  const [made, plans] = [[...queries], []];
  for (const { sql, parameters } of body ? [] : made)
    plans.push(...(await db.query.executeQuery(CompiledQuery.raw(process.argv[2] + sql, [...parameters]))).rows);
  results.push({ status, count: made.length, plans });
}
// SQLite keeps an explained statement open, so the database cannot be closed.
process.stdout.write(JSON.stringify(results), () => process.exit());
`;

const DIALECTS = {
  sqlite: {
    explain: "explain query plan ",
    analyze: ["analyze"],
    steps: (plans) =>
      plans.map(({ detail }) => detail).filter((line) => /^(SCAN|SEARCH) post_tags/.test(line)),
    isIndexed: (line) => /^SEARCH .*INDEX (?!.*ANY\()/.test(line) && !line.includes("AUTOMATIC"),
  },
  postgres: {
    explain: "explain ",
    analyze: ["vacuum analyze"],
    steps: (plans) =>
      plans.flatMap(Object.values).filter((line) => /Scan .*on post_tags/.test(line)),
    isIndexed: (line) => !line.includes("Seq Scan"),
  },
  mysql: {
    explain: "explain ",
    analyze: ["analyze table posts, tags, post_tags"],
    steps: (plans) => plans.filter(({ table }) => table === "post_tags").map(({ type }) => type),
    isIndexed: (type) => ["ref", "eq_ref", "range", "const"].includes(type),
  },
};

describe.each(DATABASES)(`with ${LINKS} links on %s`, (db) => {
  const { explain, analyze, steps, isIndexed } = DIALECTS[db];
  const counted = "id:int:key:auto";
  let app;
  beforeAll(async () => {
    const resources = [
      `Author ${counted} name`,
      `Tag ${counted} name:index`,
      `Post ${counted} title author:references tags:many`,
    ];
    app = await appWith(
      resources.map((one) => `${one} --no-timestamps`),
      { db, render: "api" },
    );
    await app.script("migrate up");
    const numbers = Array.from({ length: SIDE }, (_, n) => `(${n + 1}, 'n${n + 1}')`).join();
    for (const statement of [
      `insert into authors (id, name) values ${numbers}`,
      "insert into tags (id, name) select id, name from authors",
      "insert into posts (id, title, author_id) select id, name, id from authors",
      "insert into post_tags select p.id, t.id from posts p cross join tags t where (p.id + t.id) % 10 = 0",
      ...analyze,
    ])
      await app.sql(statement);
    app.write("probe.ts", PROBE);
  });

  async function probe(...requests) {
    const args = ["--import", "tsx", "probe.ts", explain, JSON.stringify(requests)];
    const results = JSON.parse((await execa("node", args, { cwd: app.root, env: app.env })).stdout);
    expect(results.map(({ status }) => status)).toEqual(requests.map(() => 200));
    return results;
  }

  test("the number of queries does not grow with the rows", async () => {
    const list = (size) => [
      `/api/posts?perPage=${size}&include=tags,author.posts._count.tags&sort=author.name&tags.id[gt]=0`,
    ];
    const linking = (id, size) => [
      `/api/posts/${id}`,
      { title: "t", tagIds: Array.from({ length: size }, (_, n) => n + 1) },
    ];

    const [few, many, one, hundreds] = await probe(
      list(1),
      list(100),
      linking(1, 1),
      linking(2, 300),
    );

    // The page, its total, and one for each of four steps.
    expect([few.count, many.count]).toEqual([6, 6]);
    expect(hundreds.count).toBe(one.count);
  });

  test("more links than a reply can list cannot be set at once", async () => {
    const count = "select count(*) as n from post_tags where post_id = 3";
    await app.sql(`insert into tags (id, name) select id + ${SIDE}, name from authors`);
    await app.sql("delete from post_tags where post_id = 3");
    await app.sql("insert into post_tags select 3, id from tags");
    const before = await app.sql(count);
    const api = await app.start();
    onTestFinished(() => api.stop());

    const { status, body } = await api.patch("/api/posts/3", { tagIds: [1] });

    expect([status, body.errors[0].field]).toEqual([422, "tagIds"]);
    expect(await app.sql(count)).toEqual(before);
  });

  test("both directions, a filter, an include and a count find the links by an index", async () => {
    const paths = [
      "posts/7/tags",
      "tags/7/posts",
      "posts?tags.name=n7",
      "posts/7?include=tags,_count.tags",
      "tags/7?include=posts,_count.posts",
    ];

    const results = await probe(...paths.map((path) => [`/api/${path}`]));

    for (const [place, { plans }] of results.entries()) {
      expect(steps(plans).length, paths[place]).toBeGreaterThan(1);
      expect(
        steps(plans).filter((step) => !isIndexed(step)),
        paths[place],
      ).toEqual([]);
    }
  });
});
