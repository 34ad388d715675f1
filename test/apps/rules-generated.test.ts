// The tests and the OpenAPI document that gen writes for an app with rules.

import { beforeAll, expect, onTestFinished, test } from "vitest";
import { appWith } from "../support/app.js";

const POLICY = "src/domain/policies/post-policy.ts";

const COMMANDS = [
  "roles admin editor",
  "teams",
  "scaffold Tag name:key --allow read=anyone --allow create=user",
  `scaffold Post title published:bool featured:bool memo:optional tags:many user:references
    --allow read=anyone:published=true,owner,editor --allow update=owner,editor
    --allow delete=owner,admin --allow featured.write=editor --allow memo.read=owner`,
  "scaffold Comment post:references user:references body --allow read=post.read --allow delete=owner,post.owner",
  "scaffold Vote post:references:key round:int:key --protected",
  "scaffold Project name team:references --protected --unique team,name",
  "scaffold Task title project:references assignee:user:references --allow delete=team.admin",
  "scaffold Grant name state:enum=draft,open user:references --readonly --allow read=user:state=open,owner",
  "scaffold Message text --allow create=anyone --allow read=admin,member",
  "scaffold Step text next:step:references user:references --allow read=user",
  "controller Reports index old pub --allow admin --allow old=nobody --allow pub=anyone",
];

async function appOf(commands, options) {
  const app = await appWith([], { ...options, flags: "--auth" });
  for (const command of commands) await app.gen(["g", ...command.split(/\s+/)]);
  return app;
}

/** Edits a file until the test ends. */
function editing(path, from, to) {
  const text = app.read(path);
  onTestFinished(() => app.write(path, text));
  app.replace(path, from, to);
}

let app;
beforeAll(async () => {
  app = await appOf(COMMANDS, { render: "api" });
});

test("each resource's table of who may do what holds, and the app can be seeded", async () => {
  const tables = app.files().filter((path) => path.endsWith("/access.test.ts"));

  expect(tables).toHaveLength(10);
  await app.script("typecheck");
  await app.script("lint");
  await app.script("test access.test controllers grants steps");
  await app.script("seed");
  await app.gen("validate --strict");
});

test("the table has what the rules say", () => {
  const rows = app.read("test/resources/comments/access.test.ts").match(/^.* \| .*$/gm);

  expect(rows.map((row) => row.replaceAll(/[ |]+/g, " ").trim())).toEqual([
    "who read create update delete",
    "visitor 404 401 401 401",
    "another user 404 422 404 404",
    "owner 404 422 404 404",
    "owner of post 200 201 403 204",
    "role admin 404 422 404 404",
    "role editor 200 201 403 403",
    "who read create update delete",
    "visitor 200 401 401 401",
    "another user 200 201 403 403",
    "owner 200 201 200 204",
    "owner of post 200 201 403 204",
    "role admin 200 201 403 403",
    "role editor 200 201 403 403",
  ]);
});

test.each([
  ["a wider rule", POLICY, '["owner", "admin"]', '["user"]', "posts"],
  ["a condition the wrong way round", POLICY, "published: true", "published: false", "comments"],
  ["a lost rule of a field", POLICY, 'memo: { read: ["owner"] },', "", "posts"],
  ["a lower rank", "src/domain/policies/task-policy.ts", '"team.admin"', '"team"', "tasks"],
  [
    "a service that does not ask",
    "src/application/post-service.ts",
    "await this.access.allowChanges(post, changes, input);",
    "",
    "posts",
  ],
  [
    "a list that is not narrowed",
    "src/adapters/db/project-repository.ts",
    "paginate(this.rows()",
    'paginate(this.db.query.selectFrom("projects").select(columns)',
    "projects",
  ],
])("the table fails for %s", async (_, path, from, to, folder) => {
  editing(path, from, to);

  const { exitCode, all } = await app.attemptScript(`test ${folder}/access.test`);

  expect(exitCode).toBe(1);
  expect(all).toMatch(/^\+ +(another user|owner|role \w+|team member|visitor) +\|/m);
});

test("the OpenAPI document and its page say who may, by the policy as it is edited", async () => {
  editing(
    POLICY,
    'delete: ["owner", "admin"]',
    'delete: ["admin", function isOld() { return false; }]',
  );
  const site = await app.start();
  onTestFinished(() => site.stop());

  const { paths, components } = (await site.get("/openapi.json")).body;

  const summary = (route) => {
    const [method, path] = route.split(" ");
    const { description = "", security = [], responses } = paths[`/api${path}`][method];
    const need = security.some((one) => Object.keys(one).length === 0) ? "optional" : "required";
    const refusals = ["401", "403"].filter((status) => status in responses);
    const who = /Who may: (.*)\.$/.exec(description)?.[1];
    return [route, [who, security.length > 0 ? need : "none", ...refusals].join("; ")];
  };
  const expected = {
    "get /posts": "anyone:published=true, owner, editor; optional",
    "post /posts": "user; required; 401; 403",
    "delete /posts/{id}": "admin, the function isOld; required; 401; 403",
    "get /posts/{id}/comments": "post.read; optional",
    "post /posts/{id}/comments": "user; required; 401",
    "put /tags/{id}/posts/{otherId}": "owner, editor; required; 401; 403",
    "delete /tags/{id}": "nobody; required; 403",
    "post /messages": "anyone; optional",
    "get /messages": "admin, member; required; 401",
    "delete /projects/{id}": "team; required; 401",
    "delete /tasks/{id}": "team.admin; required; 401; 403",
    "get /reports": "admin; required; 401; 403",
    "get /reports/pub": "; none",
  };
  expect(Object.fromEntries(Object.keys(expected).map(summary))).toEqual(expected);
  const { Post, PostInput } = components.schemas;
  expect(Post.required).not.toContain("memo");
  expect(Post.properties.memo.description).toBe("Who may read it: owner");
  expect(PostInput.properties.featured.description).toContain("Who may write it: editor");
  expect(await (await fetch(`${site.url}/api-docs`)).text()).toContain("the function isOld");
});

test("without a database or an API, the services are tried, and a role's link is hidden", async () => {
  const plain = await appOf(
    [
      "roles admin",
      "controller Reports --allow admin",
      "scaffold Note user:references text --protected",
    ],
    { db: "none", render: "ssr" },
  );
  const site = await plain.start();
  const home = await (await fetch(site.url)).text().finally(() => site.stop());
  await plain.gen("g scaffold Post open:bool user:references --allow read=anyone:open=true,admin");

  expect(home).toContain('href="/notes"');
  expect(home).not.toContain('href="/reports"');
  await plain.script("typecheck");
  expect(await plain.script("test access.test controllers")).toContain("3 passed");
});
