import { expect, onTestFinished, test } from "vitest";
import { clientOf, PASSWORD } from "../support/accounts.js";
import { followTutorial } from "../support/tutorial.js";

async function started(page, name, edit?) {
  const app = await followTutorial(page, name);
  edit?.(app);
  await app.useNewDatabase("sqlite");
  await app.passesItsChecks();
  const site = await app.start();
  onTestFinished(() => site.stop());
  return site;
}

async function signUp(site, username) {
  const given = { email: `${username}@example.com`, password: PASSWORD, username };
  const withCookie = clientOf(site);
  const token = (await withCookie.post("/api/auth/signup", given)).body.accessToken;
  const client = token ? clientOf(site, token) : withCookie;
  return { ...client, id: (await client.get("/api/auth/me")).body.id };
}

/** A query of the user's own that names no action, as 0.1.0 had them. */
function addClearing(app) {
  app.replace(
    "src/domain/ports/post-repository.ts",
    "  findMany(",
    "  clear(): Promise<unknown>;\n$&",
  );
  app.replace(
    "src/adapters/db/post-repository.ts",
    "  findMany(",
    '  clear(): Promise<unknown> {\n    return this.db.query.deleteFrom("posts").where(this.reachable()).execute();\n  }\n\n$&',
  );
  app.replace(
    "src/application/post-service.ts",
    "  async get(",
    "  async clear(): Promise<void> {\n    await this.ports.postRepository.clear();\n  }\n\n$&",
  );
  app.replace(
    "src/adapters/api/post-routes.ts",
    '  api.get("/:id"',
    '  api.delete("/", (c) => postService.clear().then(() => c.body(null, 204)));\n\n$&',
  );
}

const titles = async (client, path) =>
  (await client.get(`/api/${path}`)).body.data.map(({ title }) => title);

test("a rule that is written by hand narrows lists, totals and children", async () => {
  const site = await started("access.md", "blog", addClearing);
  const [ann, bo, visitor] = [await signUp(site, "ann"), await signUp(site, "bo"), clientOf(site)];
  const posts = {
    Draft: {},
    Due: { published: true, publishAt: "2001-01-01T00:00:00Z", notes: "secret" },
    Later: { published: true, publishAt: "2999-01-01T00:00:00Z", reviewerIds: [bo.id] },
  };
  const ids = {};
  for (const [title, more] of Object.entries(posts)) {
    ids[title] = (await ann.post("/api/posts", { title, ...more })).body.id;
    await ann.post("/api/comments", { postId: ids[title], body: title });
  }

  expect((await bo.send("DELETE", "/api/posts")).status).toBe(204);
  expect(await titles(visitor, "posts")).toEqual(["Due"]);
  expect(await titles(bo, "posts")).toEqual(["Later", "Due"]);
  expect((await bo.get("/api/posts?perPage=1")).body.total).toBe(2);
  expect((await bo.get("/api/comments")).body.data.map(({ body }) => body)).toEqual([
    "Later",
    "Due",
  ]);
  expect((await visitor.get(`/api/posts/${ids.Later}`)).status).toBe(404);
  expect((await bo.send("PATCH", `/api/posts/${ids.Later}`, { title: "Mine" })).status).toBe(403);
  expect((await bo.post("/api/comments", { postId: ids.Later, body: "Fine" })).status).toBe(201);
  expect((await bo.post("/api/comments", { postId: ids.Draft, body: "Fine" })).status).toBe(422);
  expect((await bo.get(`/api/posts/${ids.Due}`)).body).not.toHaveProperty("notes");
  expect([await titles(bo, "posts?q=secret"), await titles(ann, "posts?q=secret")]).toEqual([
    [],
    ["Due"],
  ]);
  expect((await ann.post("/api/posts", { title: "Look", featured: true })).status).toBe(403);
});

test("the blogging site has profiles, articles, comments, favourites, follows and a feed", async () => {
  const site = await started("tutorial-conduit.md", "conduit");
  const [ann, bo, visitor] = [await signUp(site, "ann"), await signUp(site, "bo"), clientOf(site)];
  const write = async (author, title, tagIds = []) =>
    (await author.post("/api/articles", { title, description: "d", body: "b", tagIds })).body;
  for (const name of ["dragons", "cats"]) await bo.post("/api/tags", { name });
  const [dragons, feed] = [await write(ann, "On dragons", ["dragons"]), await write(bo, "Feed")];
  const statusesOf = async (method, path, body?) => {
    const statuses = [];
    for (const client of [visitor, bo, ann])
      statuses.push((await client.send(method, `/api/${path}`, body)).status);
    return statuses;
  };

  await bo.send("PUT", `/api/users/me/favorites/${dragons.id}`);
  await bo.send("PUT", `/api/users/me/following/${ann.id}`);
  const comment = (await ann.post(`/api/articles/${feed.slug}/comments`, { body: "Nice" })).body;

  expect((await visitor.get("/api/users/ann")).body).toEqual({
    id: ann.id,
    username: "ann",
    bio: null,
    fullName: null,
    avatarUrl: null,
  });
  expect(
    (await visitor.get("/api/articles/on-dragons?include=author,tags,_count.favoritedBy")).body,
  ).toMatchObject({
    author: { username: "ann" },
    tags: [{ name: "dragons" }],
    _count: { favoritedBy: 1 },
  });
  for (const query of ["tags.name=dragons", "author.username=ann", "favoritedBy.username=bo"])
    expect(await titles(visitor, `articles?${query}`), query).toEqual(["On dragons"]);
  expect((await visitor.get("/api/articles?author.email=ann@example.com")).status).toBe(422);
  expect((await visitor.get("/api/tags?sort=-_count.articles")).body.data[0].name).toBe("dragons");
  expect([
    await titles(bo, "articles/feed?include=author"),
    await titles(ann, "articles/feed"),
  ]).toEqual([["On dragons"], []]);
  expect((await visitor.get("/api/articles/feed")).status).toBe(401);
  expect(await statusesOf("PATCH", "articles/on-dragons", { body: "new" })).toEqual([
    401, 403, 200,
  ]);
  expect(await statusesOf("PATCH", `comments/${comment.id}`, { body: "new" })).toEqual([
    403, 403, 403,
  ]);
  expect(await statusesOf("DELETE", `comments/${comment.id}`)).toEqual([401, 403, 204]);
});
