// API routes and middleware.

import assert from "node:assert/strict";
import { APP, CONFIG, POST_API, ROUTER } from "./files.js";

export default [
  {
    name: "other-sites-may-read",
    make(blog) {
      blog.after(
        ROUTER,
        'import type { OpenAPIHono } from "@hono/zod-openapi";',
        'import { cors } from "hono/cors";',
      );
      blog.before(
        ROUTER,
        'router.route("/api/comments"',
        `// The widget on the shop's site lists our latest posts.
        router.use("/api/*", cors({ origin: "https://shop.example", allowMethods: ["GET"] }));`,
      );
    },
    async probe(app) {
      const { headers } = await app.get(app.names.api, { Origin: "https://shop.example" });
      assert.equal(headers.get("Access-Control-Allow-Origin"), "https://shop.example");
    },
  },
  {
    name: "read-only-switch",
    make(blog) {
      blog.write(
        "src/adapters/shared/read-only.ts",
        `import type { MiddlewareHandler } from "hono";
        import { UnavailableError } from "../../domain/errors.js";

        /** Refuses every change, for the time that it takes to move the database. */
        export const readOnly: MiddlewareHandler = (c, next) => {
          if (["GET", "HEAD", "OPTIONS"].includes(c.req.method)) return next();
          throw new UnavailableError("We are doing maintenance. Try again in a few minutes.");
        };`,
      );
      blog.after(CONFIG, '.default("info"),', "READ_ONLY: z.stringbool().default(false),");
      blog.before(
        APP,
        "import { requestLog }",
        'import { readOnly } from "../adapters/shared/read-only.js";',
      );
      blog.after(APP, "app.use(csrf(config.APP_URL));", "if (config.READ_ONLY) app.use(readOnly);");
      blog.append(
        "test/app.test.ts",
        `test("READ_ONLY stops changes, and not reading", async () => {
          const { request } = await testApp({ READ_ONLY: "true" });

          expect((await request("POST", "/api/posts", {})).status).toBe(503);
          expect((await request("GET", "/api/posts")).status).toBe(200);
        });`,
      );
    },
    async probe(app) {
      const { loadConfig } = await app.load(CONFIG);
      assert.equal(loadConfig({ READ_ONLY: "true" }).READ_ONLY, true);
      assert.match(app.read("test/app.test.ts"), /READ_ONLY stops changes/);
    },
  },
  {
    name: "documented-reopen-route",
    make(blog) {
      blog.replace(POST_API, "{ documentResource }", "{ documentResource, json, problems, ref }");
      blog.before(
        POST_API,
        "documentResource(api, {",
        `api.post("/:id/reopen", async (c) => {
          const post = await postService.update(c.req.param("id"), { state: "open" });
          return recordJson(c, postSchema, post);
        });

        api.openAPIRegistry.registerPath({
          method: "post",
          path: "/{id}/reopen",
          tags: ["Posts"],
          summary: "Allow discussion again",
          parameters: [{ in: "path", name: "id", required: true, schema: { type: "string" } }],
          responses: { 200: json("The record", ref("Post")), ...problems(404) },
        });
        `,
      );
    },
    async probe(app) {
      const { api, open, post } = app.names;
      const { id } = await app.create({ state: "closed" });
      assert.equal((await app.send("POST", `${api}/${id}/reopen`)).json.state, open);
      const { paths } = await app.json("/openapi.json");
      const { content } = paths[`${api}/{id}/reopen`].post.responses[200];
      assert.match(content["application/json"].schema.$ref, new RegExp(`/${post}$`, "i"));
    },
  },
  {
    name: "total-count-header",
    make(blog) {
      blog.replace(
        POST_API,
        "return c.json(await postService.list(readListQuery(c, postSchema)));",
        `const found = await postService.list(readListQuery(c, postSchema));
        // The admin panel's data provider pages by this header.
        c.header("X-Total-Count", String(found.total));
        return c.json(found);`,
      );
    },
    async probe(app) {
      const { headers, json } = await app.get(`${app.names.api}?perPage=1`);
      assert.equal(headers.get("X-Total-Count"), String(json.total));
    },
  },
  {
    name: "spreadsheet-export",
    make(blog) {
      blog.write(
        "src/adapters/api/csv.ts",
        `export function toCsv<T>(records: readonly T[], columns: readonly (keyof T & string)[]): string {
          const rows = [columns, ...records.map((record) => columns.map((name) => record[name]))];
          return rows.map((row) => row.map(quoted).join(",")).join("\\r\\n");
        }

        function quoted(value: unknown): string {
          return \`"\${String(value ?? "").replaceAll('"', '""')}"\`;
        }`,
      );
      blog.before(POST_API, "import { apiRouter,", 'import { toCsv } from "./csv.js";');
      blog.before(
        POST_API,
        'api.get("/:id", async',
        `api.get("/export.csv", async (c) => {
          const { data } = await postService.list(readListQuery(c, postSchema));
          const csv = toCsv(data, ["id", "title", "state", "rating"]);
          return c.body(csv, 200, { "Content-Type": "text/csv; charset=utf-8" });
        });
        `,
      );
    },
    async probe(app) {
      const [{ id, title }] = app.rows.posts;
      const [, row] = (await app.page(`${app.names.api}/export.csv?q=planting`)).split("\r\n");
      assert.equal(row, `"${id}","${title}","${app.names.open}","5"`);
    },
  },
  {
    name: "token-for-deleting",
    env: { ADMIN_TOKEN: "only-for-the-trial" },
    headers: { "X-Admin-Token": "only-for-the-trial" },
    make(blog) {
      blog.write(
        "src/adapters/api/admin-token.ts",
        `import type { MiddlewareHandler } from "hono";
        import { HTTPException } from "hono/http-exception";
        import { timingSafeEqual } from "hono/utils/buffer";

        export function requireAdminToken(token: string): MiddlewareHandler {
          return async (c, next) => {
            if (!(await timingSafeEqual(token, c.req.header("X-Admin-Token") ?? ""))) {
              throw new HTTPException(403, { message: "Only an admin can do this." });
            }
            await next();
          };
        }`,
      );
      blog.before(CONFIG, "LOG_LEVEL: z.enum(", "ADMIN_TOKEN: z.string().min(16).optional(),");
      blog.append(".env.example", "# Deleting through the API needs it, once set.\n# ADMIN_TOKEN=");
      blog.before(
        APP,
        "import { csrf }",
        'import { requireAdminToken } from "../adapters/api/admin-token.js";',
      );
      blog.before(
        APP,
        'app.route("/", createRouter(services));',
        'if (config.ADMIN_TOKEN) app.delete("/api/*", requireAdminToken(config.ADMIN_TOKEN));',
      );
    },
    async probe(app) {
      const path = `${app.names.api}/${(await app.create()).id}`;
      const wrong = { "X-Admin-Token": "another" };
      assert.equal((await app.send("DELETE", path, undefined, wrong)).status, 403);
      assert.equal((await app.send("DELETE", path)).status, 204);
    },
  },
  {
    name: "quieter-request-log",
    make(blog) {
      const path = "src/adapters/shared/request-log.ts";
      blog.after(
        path,
        "status, ms: Math.round(performance.now() - start),",
        'agent: c.req.header("User-Agent"),',
      );
      blog.before(
        path,
        'else logger.info(entry, "request");',
        'else if (c.req.path.startsWith("/health/")) logger.debug(entry, "request");',
      );
    },
    async probe(app) {
      await app.get("/health/live", { "User-Agent": "uptime-checker" });
      await app.get("/", { "User-Agent": "feed-reader" });
      await app.eventually(() => assert.match(app.log(), /"agent":"feed-reader"/));
      assert.doesNotMatch(app.log(), /uptime-checker/);
    },
  },
];
