import { describe, expect, test } from "vitest";
import {
  API,
  APP,
  append,
  guard,
  GUARD,
  guardBelowHealth,
  guardOwnFile,
  HEALTH,
  moveApiToSubRouter,
  PAGES,
  ROUTER,
  wrapEachApi,
} from "../../support/guards.js";
import { projectWith, tempFolder, TestProject } from "../../support/project.js";

const made = new Map();

/** Copying an app is quicker than making it again. */
async function copyOf(resources = [], flags = "") {
  const key = `${resources} ${flags}`;
  if (!made.has(key)) made.set(key, (await projectWith(resources, flags)).snapshot());
  const app = new TestProject(tempFolder());
  for (const [path, text] of Object.entries<string>(made.get(key)))
    app.write(path, Buffer.from(text, "latin1"));
  return app;
}

const blog = (flags = "") => copyOf(["Post title", "Comment post:references body"], flags);
const notesOf = async (app, command) => (await app.gen(`${command} --json`)).json.warnings;
const onApi = (mounts) => mounts.replaceAll("router.", "api.");

/** Where some code starts in the router, which must have it once. */
function placeOf(app, code) {
  const parts = app.read(ROUTER).split(code);
  expect(parts, app.read(ROUTER)).toHaveLength(2);
  return parts[0].length;
}

describe("a new mount goes where its kind is, behind their guard", () => {
  test.each([
    ["a sub-router", moveApiToSubRouter, 'api.route("/albums", albumApi(services));'],
    [
      "a sub-router with the whole paths",
      (app) =>
        guard(
          app,
          ROUTER,
          API,
          (all) =>
            `  const api = apiRouter();\n  api.use("/api/*", ${GUARD});\n${onApi(all)}  router.route("/", api);\n`,
        ),
      'api.route("/api/albums", albumApi(services));',
    ],
    [
      "a guard with a path",
      (app) => guard(app, ROUTER, API, `  router.use("/api/*", ${GUARD});\n$&`),
      'router.route("/api/albums", albumApi(services));',
    ],
    [
      "a guard for writes",
      (app) => guard(app, ROUTER, API, `  router.on(["POST", "DELETE"], "/api/*", ${GUARD});\n$&`),
      'router.route("/api/albums", albumApi(services));',
    ],
    [
      "a chain",
      (app) =>
        guard(
          app,
          ROUTER,
          API,
          `  router.route(\n    "/v1",\n    apiRouter()\n      .use(${GUARD})\n      .route("/comments", commentApi(services))\n      .route("/posts", postApi(services)),\n  );\n`,
        ),
      '      .route("/albums", albumApi(services))\n',
    ],
    [
      "a function that makes a router",
      (app) => {
        const [mounts] = API.exec(app.read(ROUTER));
        guard(app, ROUTER, API, '  router.route("/", secured(services));\n');
        append(
          app,
          `function secured(services: Services) {\n  const api = apiRouter();\n  api.use("/api/*", ${GUARD});\n${onApi(mounts)}  return api;\n}`,
        );
      },
      'api.route("/api/albums", albumApi(services));',
    ],
    [
      "a function that mounts",
      (app) =>
        guard(
          app,
          ROUTER,
          API,
          (all) =>
            `  const mount = (path: string, routes: OpenAPIHono) => router.use(\`\${path}/*\`, ${GUARD}).route(path, routes);\n${all.replaceAll("router.route", "mount")}`,
        ),
      'mount("/api/albums", albumApi(services));',
    ],
    [
      "pages on a sub-router",
      (app) =>
        guard(
          app,
          ROUTER,
          PAGES,
          (all) =>
            `  const admin = apiRouter().use(${GUARD});\n${all.replaceAll("router.", "admin.")}  router.route("/admin", admin);\n`,
        ),
      'admin.route("/albums", albumPages(services));',
    ],
  ])("%s, and destroy takes it out again", async (_, edit, mount) => {
    const app = await blog();
    edit(app);
    const edited = app.read(ROUTER);

    expect(await notesOf(app, "g scaffold Album name")).toEqual([]);

    expect(placeOf(app, mount)).toBeGreaterThan(placeOf(app, GUARD));
    expect(app.read(ROUTER).match(/album(Api|Pages)\(/g)).toHaveLength(2);
    await app.gen("d scaffold Album");
    expect(app.read(ROUTER)).toBe(edited);
  });

  test("a wrapper around each mount, in a file with CRLF", async () => {
    const app = await blog();
    wrapEachApi(app);
    app.write(ROUTER, app.read(ROUTER).replaceAll("\n", "\r\n"));
    const edited = app.read(ROUTER);

    await app.gen("g scaffold Tag name");

    expect(app.read(ROUTER)).toContain(
      '  router.route("/api/tags", guarded(tagApi(services)));\r\n',
    );
    expect(app.read(ROUTER)).not.toMatch(/[^\r]\n/);
    await app.gen("d scaffold Tag");
    expect(app.read(ROUTER)).toBe(edited);
  });

  test("an http adapter, and the accounts' API", async () => {
    const app = await blog();
    moveApiToSubRouter(app);

    await app.gen("g service Stats --entity Post");
    await app.gen("g adapter http Stats --service Stats");
    await app.gen("g auth");

    for (const mount of ['api.route("/stats", statsApi', "authApi("])
      expect(placeOf(app, mount)).toBeGreaterThan(placeOf(app, GUARD));
  });

  test("GraphQL and then a scaffold, in an app under a path from its settings", async () => {
    const app = await blog();
    app.replace(APP, 'app.route("/", ', "app.route(config.BASE_PATH, ");
    guardBelowHealth(app);

    expect(await notesOf(app, "g protocol graphql")).toEqual([]);
    expect(await notesOf(app, "g scaffold Album name")).toEqual([]);

    for (const mount of ["graphqlRoutes(", "albumApi("])
      expect(placeOf(app, mount)).toBeGreaterThan(placeOf(app, GUARD));
  });

  test("the first scaffold, where the guard came before it", async () => {
    const app = await copyOf();
    guard(app, ROUTER, "  return router;", `  router.use(${GUARD});\n$&`);

    await app.gen("g scaffold Tag name");

    for (const mount of ["tagApi(", "tagPages("])
      expect(placeOf(app, mount)).toBeGreaterThan(placeOf(app, GUARD));
  });

  test("a controller under a path that the user has closed", async () => {
    const app = await blog();
    guard(app, ROUTER, PAGES, `  router.use("/admin/*", ${GUARD});\n$&`);

    await app.gen("g controller About");
    await app.gen("g controller Reports --route /admin/reports");

    expect(placeOf(app, "aboutController(")).toBeLessThan(placeOf(app, GUARD));
    expect(placeOf(app, "reportsController(")).toBeGreaterThan(placeOf(app, GUARD));
  });

  test("a mount that `validate --fix` puts back", async () => {
    const app = await blog();
    moveApiToSubRouter(app);
    const edited = app.read(ROUTER);
    app.replace(ROUTER, /.*commentApi\(.*\n/, "");

    await app.gen("validate --fix");

    expect(app.read(ROUTER)).toBe(edited);
  });

  test("but a way to sign in stays with the others, in front of the guard", async () => {
    const app = await blog("--auth session");
    const [pages] = / {2}router.route\("\/auth", .*\n/.exec(app.read(ROUTER));
    app.replace(ROUTER, pages, "");
    guard(app, ROUTER, API, `${pages}  router.use(${GUARD});\n$&`);

    await app.gen("g oauth google");

    expect(placeOf(app, "authProviderRoutes(")).toBeLessThan(placeOf(app, GUARD));
  });
});

describe("what counts as a guard", () => {
  const imports = [
    'import { except } from "hono/combine";',
    'import { compress } from "hono/compress";',
    'import { createMiddleware } from "hono/factory";',
    'import { logger } from "hono/logger";',
    'import { pinoLogger } from "hono-pino";',
    'import { clerk, verify } from "some-package";',
    'import { onlyStaff, timed } from "./mine.js";',
  ];
  const mine = `
    function assertStaff(c) { if (!c.req.header("X-Staff")) throw new Error("No"); }
    export const onlyStaff = () => (c, next) => { assertStaff(c); return next(); };
    export async function timed(c, next) {
      if (c.req.path === "/") return next();
      const start = Date.now();
      try { await next(); } finally { console.log(Date.now() - start); }
    }`;

  test.each([
    ["clerk()", true],
    ["onlyStaff()", true],
    ["services.gate", true],
    [`logger(), ${GUARD}`, true],
    [`...[logger(), ${GUARD}]`, true],
    [`except("/public/*", ${GUARD})`, true],
    ['(c, next) => (c.req.header("Key") ? next() : c.text("No", 401))', true],
    [
      'createMiddleware(async (c, next) => { await verify(c.req.header("Key")); await next(); })',
      true,
    ],
    ['async (c, next) => { if (!c.get("user")) return c.redirect("/"); await next(); }', true],
    ["logger(), compress()", false],
    ["pinoLogger()", false],
    ["timed", false],
    ['createMiddleware(async (c, next) => { c.header("A", "b"); await next(); })', false],
  ])("%s: %s", async (code, isGuard) => {
    const app = await copyOf(["Post title"], "--render api");
    app.write("src/bootstrap/mine.ts", mine);
    app.write(ROUTER, `${imports.join("\n")}\n${app.read(ROUTER)}`);
    guardBelowHealth(app, code);

    const notes = await notesOf(app, "g protocol sse grpc");

    expect(notes).toEqual(isGuard ? [expect.stringMatching(/^gRPC can reach Post/)] : []);
    expect(placeOf(app, "sseRoutes(") > placeOf(app, "router.use(")).toBe(isGuard);
  });

  test("none of gen's own middleware does, even in a file that was edited", async () => {
    const app = await copyOf(["Post title --protected"], "--preset full --db sqlite");
    await app.gen("g tool middleware Audit");
    for (const path of app.files().filter((one) => /^src\/(adapters|bootstrap).*\.tsx?$/.test(one)))
      app.write(path, `// Mine.\n${app.read(path)}`);

    const notes = await notesOf(app, "g scaffold Comment post:references body --protected");

    expect(notes).toEqual([expect.stringContaining("Comment has no owner")]);
  });

  test("a middleware that gen began does, once the user has it refuse", async () => {
    const app = await blog();
    await app.gen("g tool middleware Staff");
    app.replace(
      "src/adapters/shared/middleware/staff-middleware.ts",
      "await next();",
      'if (!c.req.header("X-Staff")) return c.text("No", 403);\n    $&',
    );

    expect(await notesOf(app, "g protocol grpc")).toEqual([
      expect.stringContaining("your staffMiddleware at src/bootstrap/router.ts"),
    ]);
  });
});

describe("where the place is not certain, it is a conflict that names the guard", () => {
  const forEachPath = (app) =>
    guard(
      app,
      APP,
      "  app.use(recover);\n",
      `$&  app.use("/api/posts/*", ${GUARD});\n  app.use("/api/comments/*", ${GUARD});\n`,
    );
  const forSome = (app) =>
    guard(app, ROUTER, '  router.route("/api/posts"', `  router.use("/api/*", ${GUARD});\n$&`);

  test.each([
    ["only some of its kind are behind it", forSome],
    ["each of its kind has it by its path, in app.ts", forEachPath],
    [
      "each of its kind has it in its own file",
      (app) => ["comment", "post"].forEach((name) => guardOwnFile(app, name)),
    ],
    [
      "its path is computed",
      (app) => guard(app, ROUTER, API, `  router.use(process.env.CLOSED ?? "*", ${GUARD});\n$&`),
    ],
    [
      "its kind are mounted in a loop",
      (app) =>
        guard(
          app,
          ROUTER,
          API,
          `  const api = apiRouter().use(${GUARD});\n  for (const [path, make] of Object.entries({ comments: commentApi, posts: postApi }))\n    api.route(path, make(services));\n  router.route("/v1", api);\n`,
        ),
    ],
    [
      "its kind have moved to another file",
      (app) => {
        const imports = app
          .read(ROUTER)
          .match(/^import .*(Api|apiRouter) }.*\n/gm)
          .join("");
        const [mounts] = API.exec(app.read(ROUTER));
        app.write(
          "src/bootstrap/api.ts",
          `${imports}export function secured(services) {\n  const api = apiRouter();\n${onApi(mounts)}  return api;\n}\n`,
        );
        guard(app, "src/bootstrap/api.ts", "apiRouter();", `$&\n  api.use("/api/*", ${GUARD});`);
        app.replace(ROUTER, API, '  router.route("/v1", secured(services));\n');
        app.replace(ROUTER, /^import .*Api }.*\n/gm, "");
        app.write(ROUTER, `import { secured } from "./api.js";\n${app.read(ROUTER)}`);
      },
    ],
  ])("%s", async (_, edit) => {
    const app = await blog();
    edit(app);

    const { code, files } = await app.refused("g scaffold Album name");

    expect(code).toBe("conflict");
    expect(files).toMatchObject([
      {
        path: ROUTER,
        reason: expect.stringMatching(
          /whether \/api\/albums belongs behind your bearerAuth at src\/\S+:\d+/,
        ),
        conflicts: expect.arrayContaining([
          expect.objectContaining({ new: 'router.route("/api/albums", albumApi(services));' }),
        ]),
      },
    ]);
    expect(files[0].reason).not.toContain("secret");
  });

  test("a wrapper from a package, unless every mount has the same", async () => {
    const app = await blog();
    app.write(ROUTER, `import { protect } from "some-package";\n${app.read(ROUTER)}`);
    app.replace(ROUTER, /(comment|post)Api\(services\)/g, 'protect($&, "$1")');

    const { files } = await app.refused("g scaffold Album name");

    expect(files[0].reason).toContain("your protect at src/bootstrap/router.ts");
  });

  test("behind the guard, another route would take its requests", async () => {
    const app = await copyOf();
    guard(
      app,
      ROUTER,
      "  return router;",
      `  router.get("/:page", (c) => c.text("Mine"));\n  router.use(${GUARD});\n$&`,
    );

    const { files } = await app.refused("g scaffold Tag name");

    expect(files[0].reason).toMatch(/^gen cannot tell whether \/tags belongs behind/);
  });

  test("--force takes the closed side where there is one, and says so", async () => {
    const app = await blog();
    forSome(app);

    const notes = await notesOf(app, "g scaffold Album name --force");

    expect(placeOf(app, "albumApi(")).toBeGreaterThan(placeOf(app, GUARD));
    expect(notes).toContainEqual(
      expect.stringContaining("/api/albums goes behind your bearerAuth"),
    );
  });

  test("--force and --markers warn of a mount that stays open", async () => {
    for (const flag of ["--force", "--markers"]) {
      const app = await blog();
      forEachPath(app);

      const { json } = await app.attempt(`g scaffold Album name ${flag} --json`);

      expect(json.warnings).toContainEqual(expect.stringContaining("/api/albums may be open"));
      expect(app.read(ROUTER).includes("<<<<<<< yours")).toBe(flag === "--markers");
    }
  });

  test("after --skip, `gen apply` mounts it once the user has guarded it", async () => {
    const app = await blog();
    forEachPath(app);
    await app.gen("g scaffold Album name --skip");
    expect(app.read(ROUTER)).not.toContain("album");
    await app.refused("apply");

    guard(app, APP, "  app.use(recover);\n", `$&  app.use("/api/albums/*", ${GUARD});\n`);
    await app.gen("apply");

    expect(app.read(ROUTER)).toContain("albumApi(services)");
  });

  test.each([
    ["name", (text) => text.replace("Post:", "Article:"), "apply --rename Post:Article"],
    ["plural", (text) => text.replace("Post:", "Post:\n    plural: Articles"), "apply"],
  ])("a new %s takes a resource off the path of its guard", async (_, edit, command) => {
    const app = await copyOf(["Post title"]);
    guard(app, APP, "  app.use(recover);\n", `$&  app.use("/api/posts/*", ${GUARD});\n`);
    app.write(".gen.yaml", edit(app.read(".gen.yaml")));

    const { files } = await app.refused(command);

    expect(files[0].reason).toContain("/api/articles would no longer be behind your bearerAuth");
  });
});

describe("a guard that is not for a new mount causes no conflict", () => {
  test.each([
    [
      "one for a single resource",
      (app) => guard(app, ROUTER, API, `  router.use("/api/posts/*", ${GUARD});\n$&`),
    ],
    ["one in a single resource's file", (app) => guardOwnFile(app, "post")],
    [
      "one for the user's own routes",
      (app) =>
        guard(
          app,
          ROUTER,
          "  return router;",
          `  router.use(${GUARD});\n  router.get("/mine", (c) => c.text("Mine"));\n$&`,
        ),
    ],
    [
      "one in front of the whole app",
      (app) => guard(app, APP, "  app.use(recover);\n", `$&  app.use(${GUARD});\n`),
    ],
    [
      "one above the health routes",
      (app) => guard(app, ROUTER, HEALTH, `  router.use(${GUARD});\n$&`),
    ],
  ])("%s", async (_, edit) => {
    const app = await blog();
    edit(app);

    expect(await notesOf(app, "g scaffold Album name")).toEqual([]);
    expect(await notesOf(app, "g controller About")).toEqual([]);
  });

  test("a route or a middleware that answers whatever is left stays the last", async () => {
    const app = await copyOf();
    app.write(ROUTER, `import { spa } from "some-package";\n${app.read(ROUTER)}`);
    app.replace(
      ROUTER,
      "  return router;",
      '  router.get("*", spa());\n  router.use((c) => c.notFound());\n$&',
    );

    expect(await notesOf(app, "g scaffold Tag name")).toEqual([]);
    expect(placeOf(app, "tagPages(")).toBeLessThan(placeOf(app, "spa("));
  });

  test("a file that does not parse is named, and stops nothing", async () => {
    const app = await blog();
    app.replace("src/adapters/api/post-routes.ts", "return api;", "return api(;");

    expect(await notesOf(app, "g scaffold Album name")).toEqual([
      expect.stringContaining("post-routes.ts has a syntax error"),
    ]);
  });
});

describe("a new way to guarded records gets a note that names the guard", () => {
  const past = (start, guard = "bearerAuth") =>
    expect.stringMatching(
      new RegExp(`^${start} without passing your ${guard} at src/\\S+:\\d+\\.`),
    );

  test("each protocol, where the guard is for the API's path", async () => {
    const app = await blog();
    moveApiToSubRouter(app);

    expect(await notesOf(app, "g protocol graphql grpc websocket sse")).toEqual(
      ["GraphQL", "gRPC", "/ws", "/sse"].map((name) => past(`${name} can reach Comment and Post`)),
    );
    expect(await notesOf(app, "g attribute Post views:int:optional")).toEqual([]);
    expect(await notesOf(app, "g scaffold Tag name")).toContainEqual(past("gRPC can reach Tag"));
  });

  test("a protocol behind a guard that goes by the path", async () => {
    const app = await blog();
    guardBelowHealth(
      app,
      '(c, next) => (c.req.path.startsWith("/api") ? c.text("No", 401) : next())',
    );

    expect(await notesOf(app, "g protocol graphql")).toEqual([
      past("GraphQL may reach Comment and Post", "middleware"),
    ]);
  });

  test("nested routes and include, from an open parent to a guarded child and back", async () => {
    const app = await blog();
    guardOwnFile(app, "comment");
    await app.gen("g scaffold Topic name");

    expect(await notesOf(app, "g attribute Comment topic:references:optional")).toEqual([
      past("/api/topics, through its comments, can reach Comment"),
    ]);
    expect(await notesOf(app, "g scaffold Vote comment:references")).toEqual([
      past("/api/votes, through its comment, can reach Comment"),
    ]);
  });

  test("a parent's page, which lists its children", async () => {
    const app = await copyOf(["Post title", "Note body"]);
    guard(app, ROUTER, HEALTH, `$&  router.use("/notes/*", ${GUARD});\n`);

    expect(await notesOf(app, "g attribute Note post:references:optional")).toEqual([
      past("/posts, through its notes, can reach Note"),
    ]);
  });

  test("a guard on one route counts for the ways that do what it does", async () => {
    const app = await blog();
    guard(app, "src/adapters/api/post-routes.ts", 'api.delete("/:id", ', `$&${GUARD}, `);

    expect(await notesOf(app, "g protocol sse graphql")).toEqual([past("GraphQL can reach Post")]);
  });

  test("a check inside a handler", async () => {
    const app = await blog();
    app.replace(
      "src/adapters/api/post-routes.ts",
      'api.get("/", async (c) => {\n',
      '$&    if (!c.req.header("Key")) return c.text("No", 401);\n',
    );

    expect(await notesOf(app, "g protocol graphql")).toEqual([
      past("GraphQL can reach Post", "check"),
    ]);
  });

  test("adapters of a service that has the entity", async () => {
    const app = await blog();
    guardOwnFile(app, "post");
    await app.gen("g service Stats --entity Post");

    for (const kind of ["http", "grpc"]) {
      expect(await notesOf(app, `g adapter ${kind} Stats --service Stats`)).toContainEqual(
        past(`The ${kind} adapter Stats can reach StatsService`),
      );
    }
  });

  test("an API for a resource whose pages are guarded", async () => {
    const app = await copyOf(["Post title"], "--render ssr");
    guard(app, ROUTER, HEALTH, `$&  router.use("/posts/*", ${GUARD});\n`);

    expect(await notesOf(app, "g api Post")).toEqual([past("/api/posts can reach Post")]);
  });

  test("a new action, where each of the others has its own guard", async () => {
    const app = await copyOf();
    await app.gen("g controller Reports sales");
    guard(app, "src/adapters/web/reports-controller.tsx", '"/sales", ', `$&${GUARD}, `);

    expect(await notesOf(app, "g controller Reports costs")).toEqual([
      expect.stringContaining("GET /reports/costs has no guard like your bearerAuth"),
    ]);
  });

  test("a second resource, where the first has a guard of its own", async () => {
    const app = await copyOf(["Post title"]);
    guardOwnFile(app, "post");

    expect(await notesOf(app, "g scaffold Tag name")).toEqual([
      expect.stringContaining("/api/tags has no guard like your bearerAuth"),
    ]);
  });

  test("a cache in front of the guard", async () => {
    const app = await blog();
    guardBelowHealth(app);

    expect(await notesOf(app, "g middleware cache")).toEqual([
      expect.stringContaining("A reply that cacheReplies reuses skips your bearerAuth"),
    ]);
  });
});
