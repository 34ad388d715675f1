import { describe, expect, test } from "vitest";
import { readRoutes } from "../../../src/analysis/routes/read-routes.js";
import { encodeText } from "../../../src/model/text/text.js";
import { folderWith, type Files } from "../../engine/commit/disk.js";

const hono = 'import { createRoute, OpenAPIHono } from "@hono/zod-openapi";';

/** A router whose `top` is on line 1, and whose `body` starts on line 2. */
function router(body: string, top = ""): string {
  return `${hono} ${top} export function createRouter(services: Services) {
    const router = new OpenAPIHono(); ${body}
    return router;
  }`;
}

const read = (files: Files) => readRoutes(folderWith(files), "src/router.ts");

/** The routes as `GET /path`, and then the warnings. */
async function list(body: string, top = "", files: Files = {}): Promise<string[]> {
  const { routes, warnings } = await read({ "src/router.ts": router(body, top), ...files });
  return [...routes.map(({ method, path }) => `${method} ${path}`), ...warnings];
}

test("mounted and hand-made routes are listed in order, with file and line", async () => {
  const result = await read({
    "src/router.ts": router(
      `router.route("/api/posts", postApi(services));
      router.get("/ping", (c) => c.text("pong"));`,
      'import { postApi } from "./api/post.js";',
    ),
    "src/api/create.ts": `${hono} export const createApi = () => new OpenAPIHono({ defaultHook });`,
    "src/api/post.tsx": `import { createApi } from "./create.js";
      export function postApi({ postService }: Services): OpenAPIHono {
        const api = createApi();
        api.get("/", async (c) => c.html(<p>{c.get("user")}</p>))
          .patch("/:id", update);
        // api.delete("/:id", remove);
        return api;
      }`,
  });
  expect(result).toEqual({
    routes: [
      { method: "GET", path: "/api/posts", file: "src/api/post.tsx", line: 4 },
      { method: "PATCH", path: "/api/posts/:id", file: "src/api/post.tsx", line: 5 },
      { method: "GET", path: "/ping", file: "src/router.ts", line: 3 },
    ],
    warnings: [],
  });
});

test.each([
  [
    "every verb",
    'router.put("/", h).delete("/", h).options("/", h).all("/*", h);',
    ["PUT /", "DELETE /", "OPTIONS /", "ALL /*"],
  ],
  [
    "lists given to on()",
    'router.on(["get", "PURGE"], ["/a", "/b"], h);',
    ["GET /a", "PURGE /a", "GET /b", "PURGE /b"],
  ],
  [
    "a chain that names its path once",
    'router.get("/a", h).post(h).put((c) => c, h);',
    ["GET /a", "POST /a", "PUT /a"],
  ],
  [
    "a base path",
    'router.basePath("/v1").get("/a", h); router.get("/b/", h);',
    ["GET /v1/a", "GET /b/"],
  ],
  [
    "nested mounts",
    'const a = new OpenAPIHono().basePath("/a").get("/", h); router.route("/x/", new OpenAPIHono().route("/", a));',
    ["GET /x/a"],
  ],
  [
    "one app mounted twice",
    'const a = new OpenAPIHono().get("/", h); router.route("/1", a).route("/2", a);',
    ["GET /1", "GET /2"],
  ],
  [
    "paths built from constants",
    'const at = { v: "/v1" } as const; router.get(`${at.v}/a` + "/b", h);',
    ["GET /v1/a/b"],
  ],
  [
    "a helper that is handed the app",
    'add({ app: router }); function add({ app }, at = "/a") { app.get(at, h); }',
    ["GET /a"],
  ],
  [
    "routes under a condition",
    'if (dev) router.get("/a", h); dev && router.get("/b", h);',
    ["GET /a", "GET /b"],
  ],
  [
    "an inline OpenAPI route",
    'router.openapi(createRoute({ method: "get", path: "/{id}/{x}" }), h);',
    ["GET /:id/:x"],
  ],
  [
    "an OpenAPI route in a const",
    'const base = { path: "/a" }; const r = createRoute({ ...base, method: "put" }); router.openapi(r, h);',
    ["PUT /a"],
  ],
  [
    "the OpenAPI document and a foreign handler",
    'router.doc31("/doc", {}).mount("/old", h);',
    ["GET /doc", "ALL /old/*"],
  ],
])("gen reads %s", async (_, body, routes) => {
  expect(await list(body)).toEqual(routes);
});

test.each([
  ["middleware", 'router.use("/a", (c) => c.get("user")).notFound(h).onError(h);'],
  ["a map's get", 'const map = new Map(); map.get("/a"); services.cache.get("/a");'],
  ["a schema's OpenAPI name", 'z.object({}).openapi("Post", { description: "x" });'],
  ["an app that is never mounted", 'new OpenAPIHono().get("/a", h);'],
  [
    "a route added after its app was mounted",
    'const a = new OpenAPIHono(); router.route("/", a); a.get("/late", h);',
  ],
  ["a variable that shadows the router", '{ const router = new Map(); router.get("/a"); }'],
])("%s is not a route", async (_, body) => {
  expect(await list(body)).toEqual([]);
});

describe("imports", () => {
  const api = `import { Hono as App } from "hono";
    export const api = new App();
    api.get("/a", h);
    export default function () { return api; }`;

  test.each([
    ["a renamed const", 'import { api as x } from "./api.js";', "x"],
    ["a default function", 'import x from "./api.js";', "x()"],
    ["a namespace", 'import * as x from "./api.js";', "x.api"],
    ["re-exports", 'import { x } from "./all/index.js";', "x"],
  ])("a mount is followed through %s", async (_, top, mounted) => {
    const files = {
      "src/api.ts": api,
      "src/all/index.ts": 'export * from "./index.js"; export * from "./named.js";',
      "src/all/named.ts": 'export { api as x } from "../api.js";',
    };
    expect(await list(`router.route("/", ${mounted});`, top, files)).toEqual(["GET /a"]);
  });

  test("a module imported for its effects can add routes", async () => {
    const top = 'import "./more.js"; import { api } from "./api.js";';
    const files = {
      "src/api.ts": api,
      "src/more.ts": 'import { api } from "./api.js"; api.get("/b", h);',
    };
    expect(await list('router.route("/", api);', top, files)).toEqual(["GET /a", "GET /b"]);
  });

  test("cycles of imports and of calls end", async () => {
    const files = {
      "src/a.ts":
        'import { b } from "./b.js"; export function a(app) { app.get("/a", h); b(app); }',
      "src/b.ts":
        'import { a } from "./a.js"; export function b(app) { app.get("/b", h); a(app); }',
    };
    expect(await list("a(router);", 'import { a } from "./a.js";', files)).toEqual([
      "GET /a",
      "GET /b",
    ]);
  });
});

test.each([
  ["a computed path", "router.get(services.path, h);"],
  ["a computed method", 'router[services.verb]("/a", h);'],
  ["a computed base path", 'router.basePath(services.base).get("/a", h);'],
  ["a computed OpenAPI route", "router.openapi(services.route, h);"],
  ["a path that is reassigned", 'let at = "/a"; if (dev) at = "/b"; router.get(at, h);'],
  ["a list of paths that grows", 'const at = ["/a"]; at.push("/b"); router.on("GET", at, h);'],
  ["a path from a loop", "for (const at of paths) router.get(at, h);"],
  ["a path from a callback", "paths.forEach((at) => router.get(at, h));"],
  ["a mount from a package", 'router.route("/a", admin());'],
  ["a mount from a missing file", 'router.route("/a", gone());'],
  ["a mount at a computed path", "router.route(services.path, new OpenAPIHono());"],
  ["an app handed to a package", "admin({ app: router });"],
  ["an app handed to a class", "class Admin {} new Admin(router);"],
  ["an app that is chosen at run time", '(dev ? router : other).get("/a", h);'],
])("%s gives a warning with its line, and the rest is listed", async (_, body) => {
  const top = 'import { admin } from "admin"; import { gone } from "./gone.js";';
  const [route, ...warnings] = await list(`${body}\nrouter.get("/ok", h);`, top);
  expect(route).toBe("GET /ok");
  expect(new Set(warnings.map((warning) => warning.split(" ")[0]))).toEqual(
    new Set(["src/router.ts:2:"]),
  );
});

test("a router that cannot be followed gives a warning", async () => {
  const result = await read({ "src/router.ts": "export const createRouter = () => build();" });
  expect(result).toEqual({ routes: [], warnings: [expect.stringMatching(/^src\/router.ts:1: /)] });
});

test.each(["utf-8", "utf-8-bom", "utf-16le", "utf-16be"] as const)(
  "a file in %s with CRLF gives the right lines",
  async (encoding) => {
    const text = router(`// ${"é😀".repeat(40)}\nrouter.get("/é", h);\n\n`).replaceAll(
      "\n",
      "\r\n",
    );
    const { routes } = await read({ "src/router.ts": encodeText({ text, encoding }) });
    expect(routes).toMatchObject([{ path: "/é", line: 3 }]);
  },
);

test("a file that does not parse is an error with its line", async () => {
  const files = { "src/a.ts": `// ${"é😀".repeat(40)}\nconst = 1;\n\n\n` };
  await expect(list("a(router);", 'import { a } from "./a.js";', files)).rejects.toMatchObject({
    code: "syntax-error",
    message: expect.stringMatching(/^src\/a.ts:2: /),
  });
});

test.each([
  ["unreadable-file", {}],
  ["router-not-found", { "src/router.ts": "export const routes = 1;" }],
])("a project without createRouter is the error %s", async (code, files) => {
  await expect(read(files)).rejects.toMatchObject({ code });
});
