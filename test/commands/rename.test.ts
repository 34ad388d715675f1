// `gen rename`, as far as it needs no packages. test/apps/rename.test.ts has the rest.

import { expect, test } from "vitest";
import { projectWith } from "../support/project.js";

const ROUTES = "src/adapters/api/post-routes.ts";
const NEW_ROUTES = "src/adapters/api/story-routes.ts";

test("references, owners and comments in the model follow a resource", async () => {
  const app = await projectWith([
    "Post title",
    "Comment post:references quotedPost:post:references:optional pick:post:references:optional",
  ]);
  app.replace(".gen.yaml", "  Post:\n", "  # What we publish.\n  Post:\n");

  await app.gen("rename posts Story");

  expect(app.read(".gen.yaml")).toContain("  # What we publish.\n  Story:\n");
  expect(app.read(".gen.yaml")).toMatch(
    / story: references\n +quotedStory: story:references.*\n +pick: story:references/,
  );
  expect((await app.gen("rename Post Story")).stdout).toContain("Nothing changed");
  expect((await app.gen("apply")).stdout).toContain("Nothing changed");
});

test("the parts that name a resource follow it, as if it had always had its new name", async () => {
  const commands = (name) => [
    `g scaffold ${name} title`,
    ["g", "port", "Search", `find(query: ${name}Input): Promise<${name}[]>`],
    `g service Reports --entity ${name} --from-port Search`,
    "g adapter external Elastic --port Search",
    `g adapter cache Recent --entity ${name}`,
    `g adapter queue Inbox --service ${name}`,
    "g adapter http Reporting --service Reports",
    `g worker Audit --events ${name.toLowerCase()}.created`,
    `g tool mapper Row --entity ${name}`,
    `g controller Feed --service ${name}`,
  ];
  const [app, fresh] = [await projectWith(), await projectWith()];
  for (const command of commands("Post")) await app.gen(command);
  for (const command of commands("Story")) await fresh.gen(command);

  await app.gen("rename Post Story");

  const codeOf = (one) =>
    Object.entries(one.sources()).filter(([path]) => /^(src|test|seeds)\//.test(path));
  expect(Object.fromEntries(codeOf(app))).toEqual(Object.fromEntries(codeOf(fresh)));
});

test("the report names the routes and JSON keys that change", async () => {
  const app = await projectWith(["Post title state:enum=open,done", "Comment post:references"]);
  await app.gen("g service Reports --entity Post");
  await app.gen("g adapter http Reporting --service Reports");
  const notesOf = async (words) => (await app.gen(`rename ${words} --json`)).json.warnings.join();

  expect(await notesOf("Post.title headline")).toContain("Post's title to headline.");
  expect(await notesOf("Post.state.open pending")).toContain(`Post's state "open" to "pending".`);
  expect(await notesOf("Comment Remark")).toContain(
    "/api/posts/:id/comments to /api/posts/:id/remarks",
  );
  const notes = await notesOf("Post Story");
  expect(notes).toContain(
    "/posts to /stories, /api/posts to /api/stories, /api/reporting/list-posts to /api/reporting/list-stories.",
  );
  expect(notes).toContain("Remark's postId to storyId, Remark's post to story.");
});

test("the app's own addresses follow in links, forms and tests, and nobody else's do", async () => {
  const app = await projectWith(["Post title state:enum=open,done", "Comment post:references"]);
  const files = {
    "src/adapters/web/own.tsx": `export const links = [{ path: "/posts|stories?state=open|pending&sort=id,-title|headline" }];
export const Own = ({ id, host }) => (
  <form action="/comments">
    <input name="postId|storyId" />
    <a href={id ? \`/posts|stories/\${id}/edit\` : "/comments/new?postId|storyId=1"}>{fetch(host + "/posts")}</a>
    <a href="/posts/feed?title=a" title="posts" />
    <a href="/posts-archive" />
    <form action="/search"><input name="title" /></form>
  </form>
);
export const routes = (router) => router.get("/posts/feed", (c) => c.redirect("/posts|stories"));\n`,
    "src/adapters/external/feed.ts": 'export const feed = { path: "/posts" };\n',
    "test/own.test.ts": `const { request } = await testApp();
await request("GET", \`/api/posts|stories/\${id}/comments|remarks?post=1\`);
expect(page).toContain('href="/posts|stories?title|headline=a"');\n`,
  };
  const spelled = (text, side) => text.replaceAll(/(\w+)\|(\w+)/g, side);
  for (const [path, text] of Object.entries(files)) app.write(path, spelled(text, "$1"));

  for (const words of [
    "Post.title headline",
    "Post.state.open pending",
    "Post Story",
    "Comment Remark",
  ])
    await app.gen(`rename ${words}`);

  for (const [path, text] of Object.entries(files))
    expect(app.read(path)).toBe(spelled(text, "$2").replaceAll('"/comments', '"/remarks'));
});

test("apply --rename does the same, with no edit to the model", async () => {
  const app = await projectWith(["Post title", "Comment post:references"]);

  await app.gen("apply --rename Post.title:headline");
  await app.gen("apply --rename Post:Story");

  expect(app.read("src/domain/entities/story.ts")).toContain("headline");
  app.replace(".gen.yaml", "  Story:", "  Article:");
  expect((await app.refused("apply --rename Story:Article")).hint).toContain(
    "gen rename Story Article",
  );
});

test("without packages, imports follow and gen says that it could not check", async () => {
  const app = await projectWith(["Post title"]);
  const own =
    'import { type Post } from "#domain/entities/post.js";\r\nimport { postApi } from "./adapters/api/post-routes.js";\r\nexport { postApi };\r\n';
  app.write("src/own.ts", `\uFEFF${own}`);
  app.write("docs/queries.sql", "select 1;\nselect * from posts;\n");

  expect((await app.refused("rename Post Story --check")).code).toBe("cannot-check");
  const { json } = await app.gen("rename Post Story --json");

  expect(json.warnings.join()).toContain("could not check");
  expect(json.breaks).toBeUndefined();
  expect(app.read("src/own.ts")).toContain(
    'entities/story.js";\r\nimport { storyApi } from "./adapters/api/story-routes.js";\r\nexport { storyApi as postApi };',
  );
  expect(app.read("src/own.ts").charAt(0)).toBe("\uFEFF");
  expect(json.uses).toContainEqual(expect.objectContaining({ path: "docs/queries.sql", line: 2 }));
});

test("a file that was deleted stays so", async () => {
  const app = await projectWith(["Post title"]);
  app.remove("test/resources/posts/pages.test.ts");

  await app.gen("rename Post Story");
  await app.gen("g attribute Story views:int");

  expect(app.files().filter((path) => /^test.*pages/.test(path))).toEqual([]);
});

test("--skip moves an edited file as it is, and apply takes the change up later", async () => {
  const app = await projectWith(["Post title"]);
  app.replace(
    ROUTES,
    'tag: "Posts"',
    'tag: "Blog" + String(1), // Ours.\n    // Still ours.\n    ...{}',
  );
  app.replace(ROUTES, "export function postApi", "export function blogRoutes");
  app.replace(ROUTES, /$/, "export const storySchema = 1;\n");
  expect((await app.refused("rename Post Story")).code).toBe("conflict");

  const { json } = await app.gen("rename Post Story --skip --json");

  expect(app.has(ROUTES)).toBe(false);
  expect(app.read(NEW_ROUTES)).toMatch(/story-service\.js[^]*function blogRoutes[^]*Still ours/);
  expect(json.warnings.join()).toContain(`as ${NEW_ROUTES}. gen's change to it is pending`);
  expect((await app.gen("status --json")).json.changes).toContainEqual({
    path: NEW_ROUTES,
    state: "pending",
  });
  await app.gen("apply --force");
  expect(app.read(NEW_ROUTES)).toMatch(/function storyApi[^]*"\/api\/stories"/);
});

test.each([
  ["rename Post Comment", "name-taken"],
  ["rename Post Post", "invalid-rename"],
  ["rename Psot Story", "unknown-resource"],
  ["rename Post.titel headline", "unknown-field"],
  ["rename Post.title headline --plural Headlines", "usage"],
  ["rename User Member", "in-use"],
])("%s is refused", async (command, code) => {
  const app = await projectWith(["Post title", "Comment body"]);
  await app.gen("g auth");

  expect((await app.refused(command)).code).toBe(code);
});
