// Own queries and repository methods.

import assert from "node:assert/strict";
import { POST_API, POST_PORT, POST_REPOSITORY, POST_SERVICE } from "./files.js";
import { backdate } from "./probes.js";

/** A read, from the port out to its route. */
function addQuery(blog, { port, repository, service, route }) {
  blog.after(POST_PORT, "findMany(keys: readonly Key[]): Promise<Post[]>;", port);
  blog.before(POST_REPOSITORY, "async insert(", `${repository}\n`);
  blog.before(POST_SERVICE, "async create(", `${service}\n`);
  blog.before(POST_API, 'api.get("/:id", async', `${route}\n`);
}

export default [
  {
    name: "title-suggestions",
    make(blog) {
      addQuery(blog, {
        port: 'findByTitlePrefix(prefix: string): Promise<Pick<Post, "id" | "title">[]>;',
        repository: `findByTitlePrefix(prefix: string): Promise<Pick<Post, "id" | "title">[]> {
          return this.db.query
            .selectFrom("posts")
            .select(["id", "title"])
            .where("published", "=", true)
            .where("title", "like", \`\${prefix}%\`)
            .orderBy("title")
            .limit(8)
            .execute();
        }`,
        service: `async suggest(typed: string): Promise<Pick<Post, "id" | "title">[]> {
          const prefix = typed.replaceAll(/[%_]/g, "").trim();
          return prefix ? this.ports.postRepository.findByTitlePrefix(prefix) : [];
        }`,
        route: `api.get("/suggestions", async (c) => {
          return c.json(await postService.suggest(c.req.query("q") ?? ""));
        });`,
      });
    },
    async probe(app) {
      const { id } = await app.create({ title: "Quince jelly" });
      await app.create({ title: "Quince paste", published: false });
      const found = await app.json(`${app.names.api}/suggestions?q=quin`);
      assert.deepEqual(found.map(Object.values), [[id, "Quince jelly"]]);
    },
  },
  {
    name: "count-by-state",
    make(blog) {
      addQuery(blog, {
        port: 'countByState(): Promise<Record<Post["state"], number>>;',
        repository: `async countByState(): Promise<Record<Post["state"], number>> {
          const rows = await this.db.query
            .selectFrom("posts")
            .select((eb) => ["state", eb.fn.countAll<number>().as("total")])
            .groupBy("state")
            .execute();
          const counts: Record<Post["state"], number> = { open: 0, closed: 0 };
          for (const { state, total } of rows) counts[state] = Number(total);
          return counts;
        }`,
        service: `countByState(): Promise<Record<Post["state"], number>> {
          return this.ports.postRepository.countByState();
        }`,
        route: 'api.get("/counts", async (c) => c.json(await postService.countByState()));',
      });
    },
    async probe(app) {
      const { api, open } = app.names;
      const total = async (state) => (await app.json(`${api}?state=${state}`)).total;
      const expected = { [open]: await total(open), closed: await total("closed") };
      assert.deepEqual(await app.json(`${api}/counts`), expected);
    },
  },
  {
    name: "months-in-raw-sql",
    impossible: { "rename-resource": "Raw SQL names the table." },
    make(blog) {
      blog.before(POST_REPOSITORY, "import { postSchema,", 'import { sql } from "kysely";');
      addQuery(blog, {
        port: "countByMonth(): Promise<{ month: string; total: number }[]>;",
        repository: `async countByMonth(): Promise<{ month: string; total: number }[]> {
    const { rows } = await sql<{ month: string; total: number }>\`
      select strftime('%Y-%m', created_at) as month, count(*) as total
      from posts
      where published
      group by month
      order by month desc
    \`.execute(this.db.query);
    return rows.map(({ month, total }) => ({ month, total: Number(total) }));
  }`,
        service: `archive(): Promise<{ month: string; total: number }[]> {
          return this.ports.postRepository.countByMonth();
        }`,
        route: 'api.get("/archive", async (c) => c.json(await postService.archive()));',
      });
    },
    async probe(app) {
      backdate(app, (await app.create()).id, "2018-07-14T10:00:00.000Z");
      const months = await app.json(`${app.names.api}/archive`);
      assert.deepEqual(months.at(-1), { month: "2018-07", total: 1 });
    },
  },
  {
    name: "most-discussed",
    impossible: { "destroy-resource": "The query ranks posts by their comments." },
    make(blog) {
      addQuery(blog, {
        port: "findMostDiscussed(limit: number): Promise<Post[]>;",
        repository: `findMostDiscussed(limit: number): Promise<Post[]> {
          return this.rows()
            .where("published", "=", true)
            .orderBy(
              (eb) =>
                eb
                  .selectFrom("comments")
                  .select((inner) => inner.fn.countAll().as("total"))
                  .whereRef("comments.postId", "=", "posts.id"),
              "desc",
            )
            .limit(limit)
            .execute();
        }`,
        service: `mostDiscussed(limit = 5): Promise<Post[]> {
          return this.ports.postRepository.findMostDiscussed(limit);
        }`,
        route: 'api.get("/popular", async (c) => c.json(await postService.mostDiscussed()));',
      });
    },
    async probe(app) {
      const [first, second] = await app.json(`${app.names.api}/popular`);
      assert.deepEqual([first.id, second.id], [app.rows.posts[0].id, app.rows.posts[2].id]);
    },
  },
  {
    name: "search-ignores-the-state",
    make(blog) {
      blog.replace(POST_REPOSITORY, '"summary", "state"]', '"summary"]');
    },
    async probe(app) {
      assert.equal((await app.json(`${app.names.api}?q=closed`)).total, 0);
      for (const word of ["mending", "pears"]) {
        assert.equal((await app.json(`${app.names.api}?q=${word}`)).total, 1);
      }
    },
  },
  {
    name: "index-for-the-front-page",
    make(blog) {
      blog.write(
        "migrations/00003_index_published_posts.sql",
        `
        -- migrate:up
        CREATE INDEX "posts_newest_published" ON "posts" ("published", "created_at" DESC);

        -- migrate:down
        DROP INDEX "posts_newest_published";
        `,
      );
    },
    probe(app) {
      const indexes = app.sql(
        "select sql from sqlite_schema where type = 'index' and tbl_name = ?",
        app.names.posts,
      );
      assert.ok(indexes.some(({ sql }) => /"published", "created_at" DESC/i.test(sql)));
    },
  },
];
