// The JSON API, and what stands in front of it.

import assert from "node:assert/strict";
import { API, APP, CONFIG, ROUTER } from "./paths.js";

const KEY = "a-key-for-the-trial";

export default [
  {
    name: "no-put-route",
    make(blog) {
      blog.cut(API, /api\.put\("\/:id"[^]*?\n {2}\}\);/);
    },
    async probe(app) {
      const path = `${app.names.api}/${(await app.create()).id}`;
      assert.equal((await app.send("PUT", path, app.record())).status, 404);
      assert.equal((await app.send("PATCH", path, { rating: 2 })).status, 200);
    },
  },
  {
    name: "headers-on-the-list",
    make(blog) {
      blog.replace(
        API,
        "return c.json(await postService.list(readListQuery(c, postSchema)));",
        `const found = await postService.list(readListQuery(c, postSchema));
        c.header("X-Total-Count", String(found.total));
        c.header("Cache-Control", "public, max-age=30");
        return c.json(found);`,
      );
    },
    async probe(app) {
      const { headers, json } = await app.get(app.names.api);
      assert.equal(headers.get("X-Total-Count"), String(json.total));
      assert.match(headers.get("Cache-Control"), /max-age=30/);
    },
  },
  {
    name: "key-for-api-writes",
    env: { WRITE_KEY: KEY },
    headers: { "X-Write-Key": KEY },
    make(blog) {
      blog.write(
        "src/adapters/api/write-key.ts",
        `import type { MiddlewareHandler } from "hono";
        import { HTTPException } from "hono/http-exception";

        /** Anyone may read. Without a key in the settings, anyone may write too. */
        export function writeKey(key: string | undefined): MiddlewareHandler {
          return (c, next) => {
            if (!key || c.req.method === "GET" || c.req.header("X-Write-Key") === key) return next();
            throw new HTTPException(401, { message: "Send the key in X-Write-Key." });
          };
        }`,
      );
      blog.after(CONFIG, '.default("info"),', "WRITE_KEY: z.string().min(16).optional(),");
      blog.import(APP, 'import { writeKey } from "../adapters/api/write-key.js";');
      blog.after(APP, "app.use(recover);", 'app.use("/api/*", writeKey(config.WRITE_KEY));');
      blog.after(".env.example", "# DATABASE_URL=file:data/app.db", "# WRITE_KEY=");
      blog.after("README.md", /^\| `LOG_LEVEL`.*/m, "| `WRITE_KEY` | None. Guards API writes |");
    },
    async probe(app) {
      const wrong = { "X-Write-Key": "another" };
      assert.equal((await app.send("POST", app.names.api, app.record(), wrong)).status, 401);
      assert.equal((await app.get(app.names.api, wrong)).status, 200);
      for (const path of [".env.example", "README.md"]) assert.match(app.read(path), /WRITE_KEY/);
    },
  },
  {
    name: "suggestions-route",
    make(blog) {
      blog.write(
        "src/adapters/api/suggest-routes.ts",
        `import type { PostService } from "../../application/post-service.js";
        import { apiRouter } from "./json.js";

        /** For the search box's autocomplete. */
        export function suggestApi({ postService }: { postService: PostService }) {
          const api = apiRouter();

          api.get("/", async (c) => {
            const { data } = await postService.list({
              q: c.req.query("q") ?? "",
              filter: { published: true },
              sort: ["title"],
              perPage: 8,
            });
            return c.json(data.map(({ id, title }) => ({ id, title })));
          });

          return api;
        }`,
      );
      blog.import(ROUTER, 'import { suggestApi } from "../adapters/api/suggest-routes.js";');
      blog.after(
        ROUTER,
        "postApi(services));",
        'router.route("/api/suggest", suggestApi(services));',
      );
    },
    async probe(app) {
      for (const title of ["Quince paste", "Quince jelly"]) await app.create({ title });
      const found = await app.json("/api/suggest?q=quince");
      const titles = found.map((one) => one.title ?? one[app.names.title]);
      assert.deepEqual(titles, ["Quince jelly", "Quince paste"]);
    },
  },
  {
    name: "csv-export",
    make(blog) {
      blog.write(
        "src/adapters/api/csv.ts",
        `export function toCsv<T>(records: T[], columns: (keyof T & string)[]): string {
          const cell = (value: unknown) => \`"\${String(value ?? "").replaceAll('"', '""')}"\`;
          const lines = records.map((record) => columns.map((name) => cell(record[name])).join(","));
          return [columns.join(","), ...lines].join("\\n");
        }`,
      );
      blog.import(API, 'import { toCsv } from "./csv.js";');
      blog.before(
        API,
        'api.post("/", async',
        `api.get("/export.csv", async (c) => {
          const { data } = await postService.list({ perPage: 100 });
          const csv = toCsv(data, ["id", "title", "state", "rating", "createdAt"]);
          return c.body(csv, 200, { "Content-Type": "text/csv" });
        });
        `,
      );
    },
    async probe(app) {
      const { id, title } = app.rows.posts[0];
      const csv = await app.page(`${app.names.api}/export.csv`);
      assert.ok(csv.includes(`"${id}","${title}","${app.names.open}","5"`), csv);
    },
  },
  {
    name: "cors-and-images",
    make(blog) {
      blog.after(APP, 'from "hono/body-limit";', 'import { cors } from "hono/cors";');
      blog.before(
        APP,
        "app.use(csrf(",
        'app.use("/api/*", cors({ origin: "https://reader.example", allowMethods: ["GET"] }));',
      );
      blog.replace(APP, '"data:"]', '"data:", "https://images.example"]');
    },
    async probe(app) {
      const { headers } = await app.get(app.names.api, { Origin: "https://reader.example" });
      assert.equal(headers.get("Access-Control-Allow-Origin"), "https://reader.example");
      assert.match(headers.get("Content-Security-Policy"), /images\.example/);
    },
  },
];
