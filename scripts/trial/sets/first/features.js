// Features of several files, and scripts.

import assert from "node:assert/strict";
import { API, APP, CONFIG, NAVIGATION, ROUTER, SERVICE, WIRING } from "./paths.js";

export default [
  {
    name: "rss-feed",
    env: { APP_URL: "https://notes.example" },
    make(blog) {
      blog.write(
        "src/adapters/web/feed.ts",
        `import { Hono } from "hono";
        import { html } from "hono/html";
        import type { PostService } from "../../application/post-service.js";
        import type { Post } from "../../domain/entities/post.js";
        import { appName } from "./navigation.js";
        import { postPath } from "./pages/posts/link.js";

        export function feedRoutes({ postService }: { postService: PostService }, origin: string): Hono {
          const routes = new Hono();

          const item = (post: Post) => ({
            title: post.title,
            link: origin + postPath(post),
            description: post.body,
            pubDate: new Date(post.createdAt).toUTCString(),
          });

          routes.get("/feed.xml", async (c) => {
            const { data: posts } = await postService.list({ filter: { published: true } });
            const items = posts.map((post) => \`<item>\${elements(item(post))}</item>\`).join("");
            const channel = elements({ title: appName, link: origin });
            return c.body(\`<rss version="2.0"><channel>\${channel}\${items}</channel></rss>\`, 200, {
              "Content-Type": "application/rss+xml",
            });
          });

          return routes;
        }

        function elements(values: object): string {
          return Object.entries(values)
            .map(([name, value]) => \`<\${name}>\${html\`\${value}\`}</\${name}>\`)
            .join("");
        }`,
      );
      blog.import(
        ROUTER,
        'import { feedRoutes } from "../adapters/web/feed.js";',
        'import type { Config } from "./config.js";',
      );
      blog.replace(ROUTER, "(services: Services)", "(services: Services, config: Config)");
      blog.after(
        ROUTER,
        "homePage());",
        'router.route("/", feedRoutes(services, config.APP_URL));',
      );
      blog.replace(APP, "createRouter(services)", "createRouter(services, config)");
    },
    async probe(app) {
      const [{ id, title }, draft] = app.rows.posts;
      const feed = await app.page("/feed.xml");
      const link = `https://notes.example${app.names.pages}/${id}`;
      assert.ok(feed.includes(`<title>${title}</title><link>${link}</link>`), feed);
      assert.ok(!feed.includes(draft.title));
    },
  },
  {
    name: "dashboard",
    impossible: { "destroy-resource": "The dashboard ranks posts by their comments." },
    make(blog) {
      blog.write(
        "src/domain/ports/dashboard-queries.ts",
        `export interface Discussed {
          id: string;
          title: string;
          replies: number;
        }

        export interface DashboardQueries {
          mostDiscussed(): Promise<Discussed[]>;
        }`,
      );
      blog.write(
        "src/adapters/db/dashboard-queries.ts",
        `import type { DashboardQueries, Discussed } from "../../domain/ports/dashboard-queries.js";
        import type { SqlDatabase } from "./database.js";

        export class SqlDashboardQueries implements DashboardQueries {
          constructor(private readonly db: SqlDatabase) {}

          async mostDiscussed(): Promise<Discussed[]> {
            const rows = await this.db.query
              .selectFrom("posts")
              .innerJoin("comments", "comments.postId", "posts.id")
              .select(["posts.id", "posts.title", (eb) => eb.fn.count("comments.id").as("replies")])
              .groupBy("posts.id")
              .orderBy("replies", "desc")
              .limit(5)
              .execute();
            return rows.map((row) => ({ id: row.id, title: row.title, replies: Number(row.replies) }));
          }
        }`,
      );
      blog.write(
        "src/application/dashboard-service.ts",
        `import type { DashboardQueries } from "../domain/ports/dashboard-queries.js";

        export class DashboardService {
          constructor(private readonly ports: { dashboardQueries: DashboardQueries }) {}

          async overview() {
            return { discussed: await this.ports.dashboardQueries.mostDiscussed() };
          }
        }`,
      );
      blog.write(
        "src/adapters/web/pages/dashboard.tsx",
        `import { Hono } from "hono";
        import type { DashboardService } from "../../../application/dashboard-service.js";
        import { Layout } from "../components/layout.js";
        import { render } from "../render.js";

        export function dashboardPages({ dashboardService }: { dashboardService: DashboardService }): Hono {
          const pages = new Hono();
          pages.get("/", async (c) => {
            const { discussed } = await dashboardService.overview();
            return render(
              c,
              <Layout title="Dashboard">
                <h2>Most discussed</h2>
                <ol>{discussed.map(({ title, replies }) => <li>{title}: {replies}</li>)}</ol>
              </Layout>,
            );
          });
          return pages;
        }`,
      );
      blog.import(
        WIRING,
        'import { SqlDashboardQueries } from "../adapters/db/dashboard-queries.js";',
        'import { DashboardService } from "../application/dashboard-service.js";',
      );
      blog.after(
        WIRING,
        "new SqlPostRepository(db),",
        "dashboardQueries: new SqlDashboardQueries(db),",
      );
      blog.after(
        WIRING,
        "new PostService(ports),",
        "dashboardService: new DashboardService(ports),",
      );
      blog.import(ROUTER, 'import { dashboardPages } from "../adapters/web/pages/dashboard.js";');
      blog.after(
        ROUTER,
        "postPages(services));",
        'router.route("/dashboard", dashboardPages(services));',
      );
      blog.after(NAVIGATION, "}[] = [", '{ label: "Dashboard", path: "/dashboard" },');
    },
    async probe(app) {
      assert.match(await app.page("/"), /href="\/dashboard"/);
      assert.ok((await app.page("/dashboard")).includes(`<ol><li>${app.rows.posts[0].title}: 2<`));
    },
  },
  {
    name: "likes-in-a-table-of-their-own",
    make(blog) {
      blog.write(
        "migrations/00003_create_likes.sql",
        `
        -- migrate:up
        CREATE TABLE "likes" (
          "post_id" TEXT NOT NULL REFERENCES "posts" ("id") ON DELETE CASCADE,
          "created_at" TEXT NOT NULL
        );

        -- migrate:down
        DROP TABLE "likes";`,
      );
      blog.after(
        "src/adapters/db/tables.ts",
        "posts: Post;",
        "likes: { postId: string; createdAt: string };",
      );
      blog.write(
        "src/domain/ports/likes.ts",
        `export interface Likes {
          /** Gives how many the post has now. */
          add(postId: string): Promise<number>;
        }`,
      );
      blog.write(
        "src/adapters/db/likes.ts",
        `import type { Likes } from "../../domain/ports/likes.js";
        import { now } from "../../domain/records.js";
        import type { SqlDatabase } from "./database.js";

        export class SqlLikes implements Likes {
          constructor(private readonly db: SqlDatabase) {}

          async add(postId: string): Promise<number> {
            await this.db.query.insertInto("likes").values({ postId, createdAt: now() }).execute();
            const rows = await this.db.query.selectFrom("likes").select("postId").where("postId", "=", postId).execute();
            return rows.length;
          }
        }`,
      );
      blog.import(SERVICE, 'import type { Likes } from "../domain/ports/likes.js";');
      blog.after(SERVICE, "readonly postRepository: PostRepository;", "readonly likes: Likes;");
      blog.before(
        SERVICE,
        "/** Makes a change if",
        `async like(key: string): Promise<number> {
          const post = await this.get(key);
          return this.ports.likes.add(post.id);
        }
        `,
      );
      blog.import(WIRING, 'import { SqlLikes } from "../adapters/db/likes.js";');
      blog.after(WIRING, "new SqlPostRepository(db),", "likes: new SqlLikes(db),");
      blog.before(
        API,
        "documentResource(api,",
        `api.post("/:id/like", async (c) => {
          return c.json({ likes: await postService.like(c.req.param("id")) });
        });
        `,
      );
    },
    async probe(app) {
      const path = `${app.names.api}/${app.rows.posts[0].id}/like`;
      await app.send("POST", path);
      assert.deepEqual((await app.send("POST", path)).json, { likes: 2 });
    },
  },
  {
    name: "import-script",
    make(blog) {
      blog.write(
        "seeds/import-legacy.ts",
        `import { readFileSync } from "node:fs";
        import { SqlDatabase } from "../src/adapters/db/database.js";
        import { loadConfig } from "../src/bootstrap/config.js";
        import { wire } from "../src/bootstrap/wiring.js";

        /** An entry in the export of the old site. */
        interface LegacyEntry {
          title: string;
          content: string;
          draft: boolean;
        }

        const entries: LegacyEntry[] = JSON.parse(readFileSync("seeds/legacy.json", "utf8"));
        const db = new SqlDatabase(loadConfig().DATABASE_URL);
        const { postService } = wire(db);

        for (const entry of entries) {
          const post = await postService.create({
            title: entry.title,
            body: entry.content,
            published: !entry.draft,
            state: "closed",
          });
          console.log(\`Imported \${post.title}\`);
        }
        await db.close();`,
      );
      blog.write(
        "seeds/legacy.json",
        JSON.stringify([{ title: "From the old site", content: "It still holds.", draft: false }]),
      );
      blog.after(
        "package.json",
        '"seed": "tsx seeds/run.ts",',
        '"import": "tsx seeds/import-legacy.ts",',
      );
    },
    async probe(app) {
      assert.match(app.script("import"), /Imported From the old site/);
      const { data } = await app.json(`${app.names.api}?q=still+holds`);
      assert.equal(data[0]?.[app.names.title], "From the old site");
    },
  },
  {
    name: "close-old-posts-on-a-timer",
    env: { SWEEP_SECONDS: "0.2" },
    make(blog) {
      blog.before(
        SERVICE,
        "/** Makes a change if",
        `/** Ends the discussion on posts older than this. */
        async closeOlderThan(days: number): Promise<void> {
          const cutoff = new Date(Date.now() - days * 86_400_000).toISOString();
          const { data } = await this.list({
            filter: { state: "open" },
            range: { createdAt: { lt: cutoff } },
          });
          for (const post of data) await this.update(post.id, { state: "closed" });
        }
        `,
      );
      blog.after(
        CONFIG,
        '.default("info"),',
        "SWEEP_SECONDS: z.coerce.number().positive().default(3600),",
      );
      blog.before(
        "src/main.ts",
        "stopOnSignal(logger,",
        `const sweep = setInterval(() => {
          services.postService.closeOlderThan(365).catch((err) => logger.error({ err }, "sweep failed"));
        }, config.SWEEP_SECONDS * 1000);
        `,
      );
      blog.before("src/main.ts", "await server.close();", "clearInterval(sweep);");
    },
    async probe(app) {
      const { api, posts, open } = app.names;
      const [old, recent] = [await app.create(), await app.create()];
      const stateOf = async ({ id }) => (await app.json(`${api}/${id}`)).state;
      app.sql(`update ${posts} set created_at = '2001-01-01T00:00:00.000Z' where id = ?`, old.id);
      await app.eventually(async () => assert.equal(await stateOf(old), "closed"));
      assert.equal(await stateOf(recent), open);
    },
  },
  {
    name: "reading-time",
    impossible: { "change-fields": "It counts the words of the body, which may now be null." },
    make(blog) {
      blog.write(
        "src/domain/reading-time.ts",
        `import type { Post } from "./entities/post.js";

        const WORDS_A_MINUTE = 200;

        export function readingMinutes(post: Pick<Post, "body">): number {
          return Math.ceil(post.body.split(/\\s+/).length / WORDS_A_MINUTE);
        }`,
      );
      blog.write(
        "test/reading-time.test.ts",
        `import { expect, test } from "vitest";
        import { readingMinutes } from "../src/domain/reading-time.js";

        test("it rounds up to whole minutes", () => {
          expect(readingMinutes({ body: "word ".repeat(250) })).toBe(2);
        });`,
      );
      const detail = "src/adapters/web/pages/posts/detail.tsx";
      blog.import(detail, 'import { readingMinutes } from "../../../../domain/reading-time.js";');
      blog.before(
        detail,
        '<Row label="Created">',
        '<Row label="Reading time">{readingMinutes(post)} min</Row>',
      );
    },
    async probe(app) {
      const { id } = await app.create({ body: "word ".repeat(450) });
      assert.match(await app.page(`${app.names.pages}/${id}`), /Reading time<\/dt><dd>3 min/);
    },
  },
];
