// API routes and middleware.

import assert from "node:assert/strict";
import { API, APP, CONFIG, ROUTER } from "./common.js";

export default [
  {
    name: "close-and-reopen-routes",
    make(blog) {
      blog.before(
        API,
        "documentResource(api, {",
        `api.post("/:id/close", async (c) => {
          return c.json(await postService.update(c.req.param("id"), { state: "closed" }));
        });

        api.post("/:id/reopen", async (c) => {
          return c.json(await postService.update(c.req.param("id"), { state: "open" }));
        });
        `,
      );
    },
    async probe(app) {
      const path = `${app.names.api}/${(await app.create()).id}`;
      assert.equal((await app.send("POST", `${path}/close`, {})).json.state, "closed");
      assert.equal((await app.send("POST", `${path}/reopen`, {})).json.state, app.names.open);
    },
  },
  {
    name: "total-in-a-header",
    make(blog) {
      blog.replace(
        API,
        "return c.json(await postService.list(readListQuery(c, postSchema)));",
        `const found = await postService.list(readListQuery(c, postSchema));
        c.header("X-Total-Count", String(found.total));
        return c.json(found);`,
      );
    },
    async probe(app) {
      const { headers, json } = await app.get(app.names.api);
      assert.equal(headers.get("X-Total-Count"), String(json.total));
    },
  },
  {
    name: "json-feed",
    make(blog) {
      blog.write(
        "src/adapters/api/feed.ts",
        `
        import { Hono } from "hono";
        import type { PostService } from "../../application/post-service.js";

        export function feedRoutes({ postService }: { postService: PostService }): Hono {
          const routes = new Hono();
          routes.get("/feed.json", async (c) => {
            const { data } = await postService.list({ filter: { published: true }, perPage: 20 });
            return c.json({
              version: "https://jsonfeed.org/version/1.1",
              title: "Blog",
              items: data.map((post) => ({ id: post.id, url: \`/posts/\${post.id}\`, title: post.title, content_text: post.body })),
            });
          });
          return routes;
        }`,
      );
      blog.before(
        ROUTER,
        "import { apiRouter }",
        'import { feedRoutes } from "../adapters/api/feed.js";',
      );
      blog.before(
        ROUTER,
        'router.route("/", homePage());',
        'router.route("/", feedRoutes(services));',
      );
    },
    async probe(app) {
      const { id } = await app.create({ title: "Medlars" });
      const [item] = (await app.json("/feed.json")).items;
      assert.deepEqual([item.title, item.url], ["Medlars", `${app.names.pages}/${id}`]);
    },
  },
  {
    name: "quick-draft-route",
    impossible: { "add-fields": "It makes a post, which would lack the new required fields." },
    make(blog) {
      blog.before(
        API,
        'api.get("/:id", async',
        `api.post("/quick", async (c) => {
          const title = c.req.query("name") ?? "Untitled";
          return c.json(await postService.create({ title, body: "To be written.", state: "open" }), 201);
        });
        `,
      );
    },
    async probe(app) {
      const { status, json } = await app.send("POST", `${app.names.api}/quick?name=Idea`, {});
      assert.deepEqual([status, json[app.names.title]], [201, "Idea"]);
    },
  },
  {
    name: "cors-for-the-front-end",
    make(blog) {
      blog.before(APP, "import { HTTPException }", 'import { cors } from "hono/cors";');
      blog.before(
        APP,
        "app.use(csrf(",
        'app.use("/api/*", cors({ origin: "https://app.example.com" }));',
      );
    },
    async probe(app) {
      const { headers } = await app.get(app.names.api, { Origin: "https://app.example.com" });
      assert.equal(headers.get("Access-Control-Allow-Origin"), "https://app.example.com");
    },
  },
  {
    name: "read-only-mode",
    make(blog) {
      blog.after(
        CONFIG,
        "HOST: z.string().optional(),",
        "READ_ONLY: z.stringbool().default(false),",
      );
      blog.append(".env.example", "# READ_ONLY=false");
      blog.after(
        APP,
        "app.use(recover);",
        `if (config.READ_ONLY) {
          app.on(["POST", "PUT", "PATCH", "DELETE"], "*", (c) => c.text("Back in a few minutes.", 503));
        }`,
      );
    },
    async probe(app) {
      const config = (await app.load(CONFIG)).loadConfig({
        READ_ONLY: "true",
        LOG_LEVEL: "silent",
      });
      const logger = (await app.load("src/bootstrap/logger.ts")).createLogger(config);
      const handler = (await app.load(APP)).createApp(await app.services(), config, logger);
      const reply = await handler.request(`${app.names.api}/none`, { method: "DELETE" });
      assert.equal(reply.status, 503);
    },
  },
  {
    name: "old-addresses-redirect",
    make(blog) {
      blog.before(
        ROUTER,
        "return router;",
        `// The addresses of the site that this one replaced.
        router.get("/blog", (c) => c.redirect("/posts", 301));
        router.get("/blog/:id", (c) => c.redirect(\`/posts/\${c.req.param("id")}\`, 301));
        `,
      );
    },
    async probe(app) {
      assert.equal((await app.get("/blog")).headers.get("Location"), app.names.pages);
      assert.equal((await app.get("/blog/7")).headers.get("Location"), `${app.names.pages}/7`);
    },
  },
  {
    name: "user-agent-in-the-log",
    make(blog) {
      blog.after(
        "src/adapters/shared/request-log.ts",
        "path: c.req.path,",
        'userAgent: c.req.header("User-Agent"),',
      );
    },
    async probe(app) {
      await app.get("/health/live", { "User-Agent": "uptime-check" });
      await app.eventually(() => assert.match(app.log(), /"userAgent":"uptime-check"/));
    },
  },
];
