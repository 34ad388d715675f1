import { expect, onTestFinished, test } from "vitest";
import { appWith } from "../support/app.js";
import { guardBelowHealth, moveApiToSubRouter } from "../support/guards.js";

const RESOURCES = ["Post title", "Comment post:references body"];
const headers = { Authorization: "Bearer secret" };

/** Starts the app, and gives the status of each path without the token and with it. */
async function statusesOf(app, paths) {
  const server = await app.start();
  onTestFinished(() => server.stop());
  const pairs = paths.map(async (path) => {
    const replies = [await server.get(path), await server.send("GET", path, { headers })];
    return [path, replies.map(({ status }) => status)];
  });
  return Object.fromEntries(await Promise.all(pairs));
}

test("a new scaffold joins the API on the user's guarded sub-router", async () => {
  const app = await appWith(RESOURCES);
  moveApiToSubRouter(app);

  await app.gen("g scaffold Album name");
  await app.gen("g scaffold Tag name");

  expect(await statusesOf(app, ["/api/albums", "/api/posts", "/api/tags", "/tags"])).toEqual({
    "/api/albums": [401, 200],
    "/api/posts": [401, 200],
    "/api/tags": [401, 200],
    "/tags": [200, 200],
  });
});

test("new protocols and a controller go behind the guard below the health routes", async () => {
  const app = await appWith(RESOURCES);
  guardBelowHealth(app);

  await app.gen("g protocol graphql websocket");
  await app.gen("g controller About");

  const query = "/graphql?query={posts{total}}";
  expect(await statusesOf(app, [query, "/ws", "/about", "/health/live"])).toEqual({
    [query]: [401, 200],
    "/ws": [401, 426],
    "/about": [401, 200],
    "/health/live": [200, 200],
  });
});
