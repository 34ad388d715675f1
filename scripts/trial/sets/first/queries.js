// The repository, and queries written by hand.

import assert from "node:assert/strict";
import { API, PORT, REPOSITORY, ROUTER, SERVICE, WIRING } from "./paths.js";

export default [
  {
    name: "search-leaves-out-state",
    make(blog) {
      blog.replace(REPOSITORY, '"summary", "state"]', '"summary"]');
    },
    async probe(app) {
      assert.equal((await app.json(`${app.names.api}?q=closed`)).total, 0);
      assert.equal((await app.json(`${app.names.api}?q=mending`)).total, 1);
    },
  },
  {
    name: "latest-on-the-home-page",
    make(blog) {
      blog.before(PORT, "insert(post: Post)", "latestPublished(limit: number): Promise<Post[]>;");
      blog.before(
        REPOSITORY,
        "async insert(",
        `latestPublished(limit: number): Promise<Post[]> {
          return this.rows().where("published", "=", true).orderBy("createdAt", "desc").limit(limit).execute();
        }
        `,
      );
      blog.before(
        SERVICE,
        "async get(",
        `latest(): Promise<Post[]> {
          return this.ports.postRepository.latestPublished(5);
        }
        `,
      );
      const home = "src/adapters/web/home.tsx";
      blog.import(
        home,
        'import type { PostService } from "../../application/post-service.js";',
        'import type { Post } from "../../domain/entities/post.js";',
        'import { PostLink } from "./pages/posts/link.js";',
      );
      blog.replace(home, "homePage()", "homePage({ postService }: { postService: PostService })");
      blog.replace(
        home,
        "(c) => render(c, <Home />)",
        "async (c) => render(c, <Home posts={await postService.latest()} />)",
      );
      blog.replace(home, "function Home()", "function Home({ posts }: { posts: Post[] })");
      blog.before(
        home,
        "</Layout>",
        `<section>
          <h2>Latest</h2>
          <ul>{posts.map((post) => <li><PostLink to={post} /></li>)}</ul>
        </section>`,
      );
      blog.replace(ROUTER, "homePage()", "homePage(services)");
    },
    async probe(app) {
      const { id } = await app.create({ title: "Fresh today" });
      await app.create({ title: "Not yet out", published: false });
      const home = await app.page("/");
      assert.ok(home.includes(`<a href="${app.names.pages}/${id}">Fresh today</a>`));
      assert.doesNotMatch(home, /Not yet out/);
    },
  },
  {
    name: "counts-by-state",
    make(blog) {
      blog.after(
        PORT,
        "delete(key: Key): Promise<boolean>;",
        'countByState(state: Post["state"]): Promise<number>;',
      );
      blog.before(
        REPOSITORY,
        "/** Every read starts here. */",
        `async countByState(state: Post["state"]): Promise<number> {
          const { count } = await this.db.query
            .selectFrom("posts")
            .select((eb) => eb.fn.countAll<number>().as("count"))
            .where("state", "=", state)
            .executeTakeFirstOrThrow();
          return Number(count);
        }
        `,
      );
      blog.before(
        SERVICE,
        "/** Makes a change if",
        `async stats() {
          const active = await this.ports.postRepository.countByState("open");
          const finished = await this.ports.postRepository.countByState("closed");
          return { active, finished, total: active + finished };
        }
        `,
      );
      blog.before(
        API,
        'api.get("/:id", async',
        `// Before /:id, which would match it.
        api.get("/stats", async (c) => c.json(await postService.stats()));
        `,
      );
    },
    async probe(app) {
      const { api, open } = app.names;
      const { total } = await app.json(api);
      const { total: active } = await app.json(`${api}?state=${open}`);
      assert.deepEqual(await app.json(`${api}/stats`), { active, finished: total - active, total });
    },
  },
  {
    name: "monthly-report-in-sql",
    make(blog) {
      blog.write(
        "src/domain/ports/reports.ts",
        `export interface MonthlyRow {
          month: string;
          written: number;
          averageRating: number | null;
        }

        export interface Reports {
          monthly(): Promise<MonthlyRow[]>;
        }`,
      );
      blog.write(
        "src/adapters/db/reports.ts",
        `import { sql } from "kysely";
        import type { MonthlyRow, Reports } from "../../domain/ports/reports.js";
        import type { SqlDatabase } from "./database.js";

        export class SqlReports implements Reports {
          constructor(private readonly db: SqlDatabase) {}

          async monthly(): Promise<MonthlyRow[]> {
            const { rows } = await sql<MonthlyRow>\`
              select substr(created_at, 1, 7) as month, count(*) as written, avg(rating) as average_rating
              from posts
              where published
              group by month
              order by month desc
            \`.execute(this.db.query);
            return rows;
          }
        }`,
      );
      blog.import(WIRING, 'import { SqlReports } from "../adapters/db/reports.js";');
      blog.after(WIRING, "new PostService(ports),", "reports: new SqlReports(db),");
      blog.after(
        ROUTER,
        "postApi(services));",
        'router.get("/api/reports/monthly", async (c) => c.json(await services.reports.monthly()));',
      );
    },
    async probe(app) {
      const months = await app.json("/api/reports/monthly");
      const { total } = await app.json(`${app.names.api}?published=true`);
      assert.equal(
        months.reduce((sum, { written }) => sum + written, 0),
        total,
      );
      assert.ok(months[0].averageRating > 1);
    },
  },
  {
    name: "index-by-migration",
    make(blog) {
      blog.write(
        "migrations/00003_index_published_posts.sql",
        `
        -- migrate:up
        CREATE INDEX "published_by_date" ON "posts" ("published", "created_at");

        -- migrate:down
        DROP INDEX "published_by_date";`,
      );
    },
    async probe(app) {
      const found = app.sql("select tbl_name from sqlite_schema where name = 'published_by_date'");
      assert.equal(found[0]?.tbl_name, app.names.posts);
    },
  },
];
