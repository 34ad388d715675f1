import { expect, test } from "vitest";
import { projectWith } from "../support/project.js";

const [POLICY, ROUTES] = ["src/domain/policies/post-policy.ts", "src/adapters/api/post-routes.ts"];

async function blog() {
  const app = await projectWith([], "--auth");
  for (const command of [
    "roles admin editor",
    "teams",
    "scaffold Tag name --allow read=anyone",
    "scaffold Post title published:bool tags:many user:references --allow read=anyone:published=true,owner --allow update=owner,editor",
    "scaffold Comment post:references user:references body --allow read=post.read --allow delete=admin",
    "scaffold Page title",
  ])
    await app.gen(`g ${command}`);
  return app;
}

async function whoMay(app) {
  const { routes } = (await app.gen("routes --json")).json;
  return Object.fromEntries(routes.map(({ method, path, who }) => [`${method} ${path}`, who]));
}

test("gen routes says who may use each route, also after edits by hand", async () => {
  const app = await blog();

  expect(await whoMay(app)).toMatchObject({
    "GET /api/posts": "anyone:published=true, owner",
    "POST /api/posts": "user",
    "GET /posts/:id/edit": "owner, editor",
    "DELETE /api/posts/:id": "owner",
    "GET /api/posts/:id/comments": "post.read",
    "GET /api/posts/:id/tags": "anyone:published=true, owner",
    "PUT /api/tags/:id/posts/:otherId": "owner, editor",
    "POST /comments/:id/delete": "admin",
    "POST /api/tags": "nobody",
    "DELETE /api/pages/:id": "anyone",
    "POST /auth/login": "anyone",
    "GET /api/auth/me": "user",
    "GET /auth/users": "admin",
    "GET /api/teams/:id/members": "team",
    "POST /api/teams/:id/invitations": "team.admin",
  });
  expect((await app.gen("routes")).stdout).toMatch(/PATCH +\/api\/posts\/:id +owner, editor +src/);

  app.replace(POLICY, 'delete: ["owner"]', "delete: [...STAFF, isRecent, () => false]");
  app.write(
    POLICY,
    `const STAFF = ["admin"] as const;\nfunction isRecent() {}\n${app.read(POLICY)}`,
  );
  app.replace(
    ROUTES,
    '  api.get("/:id", ',
    `  api.get("/feed", requireUser, async (c) => c.json(await postService.list()));
  api.post("/:id/publish", async (c) => c.json(await postService.publish()));
  api.get("/:id", `,
  );
  app.replace(
    "src/bootstrap/router.ts",
    '  router.route("/api/pages"',
    '  router.use("/api/pages/*", basicAuth(login));\n  router.route("/api/pages"',
  );

  expect(await whoMay(app)).toMatchObject({
    "DELETE /api/posts/:id": "admin, the function isRecent, a function",
    "GET /api/posts/feed": "user and (anyone:published=true, owner)",
    "POST /api/posts/:id/publish": "as postService.publish allows",
    "DELETE /api/pages/:id": "your basicAuth",
  });

  app.write(".gen.yaml", "resources: [");
  expect(await whoMay(app)).toMatchObject({ "GET /api/posts": "unknown" });
});

test("gen validate warns of a resource that anyone can write, until a rule says so", async () => {
  const app = await projectWith(["Page title", "Country name --readonly"], "--auth");
  await app.gen("g scaffold Note user:references body --protected");
  await app.gen("validate --strict");
  await app.gen("g attribute Note --allow read=user");

  const { exitCode, json } = await app.attempt("validate --strict --json");

  const line = app.read(".gen.yaml").split("\n").indexOf("  Page:") + 1;
  expect(exitCode).toBe(1);
  expect(json.violations).toMatchObject([
    { rule: "access", severity: "warning", path: ".gen.yaml", line },
  ]);
  const [, fix] = /`gen (g attribute .*?)`/.exec(json.violations[0].remedy);
  for (const command of [fix, "g attribute Page --allow write=anyone"]) {
    await app.gen(command);
    await app.gen("validate --strict");
  }
});

test("a rule that takes gen's requireUser away leaves the user's own guards", async () => {
  const app = await projectWith(["Post title user:references --protected"], "--auth");
  app.replace(
    ROUTES,
    '  api.get("/:id", ',
    `  api.use("/export", requireUser);
  api.get("/export", (c) => c.text("all"));
  api.get("/drafts", requireUser, (c) => c.text("drafts"));
  api.get("/:id", `,
  );
  const router = "src/bootstrap/router.ts";
  app.replace(
    router,
    '  router.route("/posts"',
    '  router.use("/posts/*", basicAuth(login));\n  router.route("/posts"',
  );

  const { json } = await app.gen("g attribute Post --allow read=anyone --json");

  expect(json.warnings.filter((note) => /your \w+ at/.test(note))).toEqual([]);
  expect(app.read(ROUTES)).toContain("import { requireUser }");
  expect(await whoMay(app)).toMatchObject({
    "GET /api/posts": "anyone",
    "GET /api/posts/export": "user",
    "GET /api/posts/drafts": "user",
    "GET /posts": "your basicAuth",
  });
  await app.gen("rename Post Article");
  expect(await whoMay(app)).toMatchObject({ "GET /articles": "your basicAuth" });
});
