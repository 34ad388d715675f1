// What the property test of access does not reach: several processes, workers, and rules written by hand.

import { once } from "node:events";
import { createRequire } from "node:module";
import { beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { clientOf, PASSWORD } from "../support/accounts.js";
import { appWith } from "../support/app.js";
import { startRedis } from "../support/redis.js";

const PATIENT = { timeout: 60_000, interval: 50 };
let app;

beforeAll(async () => {
  const flags = "--auth jwt --protocols graphql,websocket --middleware cache,coalesce";
  app = await appWith([], { db: "postgres", render: "api", flags });
  for (const command of [
    "roles admin",
    "teams",
    "scaffold Tag name",
    "scaffold Task title level:int:default=1 budget:int scan:bytes:optional team:references --allow budget.read=team.admin --allow scan.read=team.admin --allow level.read=team --allow level.write=admin --allow delete=admin",
    "scaffold Post title tags:many user:references --allow read=owner,anyone:title=Notice",
    "adapter cache Post",
    "worker Audit --type event --workers 1 --events task.created,task.updated,task.deleted",
  ])
    await app.gen(`g ${command}`);
  app.replace("src/domain/policies/post-policy.ts", 'title: "Notice"', '"tags.name": "public"');
  app.replace("src/adapters/workers/audit-worker.ts", "{ event: event.name }", "{ event }");
  await app.script("build");
});

async function start(env = {}) {
  const site = await app.startBuild(env);
  onTestFinished(() => site.stop("SIGKILL"));
  return site;
}

async function signUp(site, name) {
  const input = { email: `${name}@example.com`, password: PASSWORD };
  const token = (await site.post("/api/auth/signup", input)).body.accessToken;
  const client = clientOf(site, token);
  return { ...client, token, id: (await client.get("/api/auth/me")).body.id };
}

/** Gives a function that has `writer` make a tag, which all hear of, and gives the events before it. */
async function listen(site, writer, token?) {
  const Socket = createRequire(app.path("package.json"))("ws");
  const headers = token ? { Authorization: `Bearer ${token}` } : {};
  const socket = new Socket(`${site.url.replace("http", "ws")}/ws`, { headers });
  const heard = [];
  socket.on("message", (data) => heard.push(JSON.parse(data)));
  onTestFinished(() => socket.terminate());
  await once(socket, "open");
  return async () => {
    const { id } = (await writer.post("/api/tags", { name: "last" })).body;
    await vi.waitUntil(() => heard.at(-1)?.record.id === id, PATIENT);
    return heard.splice(0).filter(({ name }) => !name.startsWith("tag."));
  };
}

async function teamOf(owner, member) {
  const { id } = (await owner.post("/api/teams", { name: "Acme" })).body;
  await app.sql(
    `insert into auth_members (id, team_id, user_id, role, created_at, updated_at) values (gen_random_uuid(), '${id}', '${member.id}', 'member', now(), now())`,
  );
  return id;
}

test("another process's events and cached replies follow a membership that SQL has ended", async () => {
  const env = { REDIS_URL: (await startRedis()).url };
  const [first, second] = await Promise.all([start(env), start(env)]);
  const [ada, bo] = [await signUp(first, "ada"), await signUp(second, "bo")];
  const teamId = await teamOf(ada, bo);
  const [boHears, visitorHears] = [await listen(second, ada, bo.token), await listen(second, ada)];
  const readTasks = async () => {
    const { body, headers } = await bo.get("/api/tasks");
    return [body.total, headers.get("X-Cache")].join();
  };

  const input = { title: "Plan", budget: 5, teamId };
  const { budget: _, scan: _scan, ...shown } = (await ada.post("/api/tasks", input)).body;
  expect(await boHears()).toEqual([{ name: "task.created", record: shown }]);
  expect([await readTasks(), await readTasks()]).toEqual(["1,MISS", "1,HIT"]);

  await app.sql(`delete from auth_members where user_id = '${bo.id}'`);
  expect(await readTasks()).toBe("0,MISS");
  await ada.post("/api/tasks", input);
  expect([await boHears(), await visitorHears()]).toEqual([[], []]);
});

test("GraphQL hides and refuses what REST does, and a worker gets the whole record", async () => {
  const site = await start();
  const [cy, di] = [await signUp(site, "cy"), await signUp(site, "di")];
  // Nobody here may set the level, but its default changes nothing.
  const whole = { title: "Plan", level: 1, budget: 5, scan: "AQID", teamId: await teamOf(cy, di) };
  const { id } = (await di.post("/api/tasks", whole)).body;
  const ask = async (user, query) => (await user.post("/graphql", { query })).body;
  const [read, remove] = [
    `{ task(id: "${id}") { budget scan } }`,
    `mutation { deleteTask(id: "${id}") }`,
  ];

  expect(await ask(cy, read)).toEqual({ data: { task: { budget: 5, scan: "AQID" } } });
  expect(await ask(di, read)).toEqual({ data: { task: { budget: null, scan: null } } });
  expect((await ask(di, remove)).errors[0].extensions).toEqual({ code: "FORBIDDEN", status: 403 });

  await di.send("PATCH", `/api/tasks/${id}`, { title: "Plan" });
  await app.sql(`update users set role = 'admin' where id = '${di.id}'`);
  await ask(di, remove);
  const lines = () =>
    site
      .output()
      .split("\n")
      .filter((line) => line.includes('"event":{'));
  await vi.waitUntil(() => lines().length === 3, PATIENT);
  expect(lines().map((line) => JSON.parse(line).event.record)).toMatchObject([whole, whole, whole]);
});

test("a rule through links, written by hand, holds in a cache and in events", async () => {
  const site = await start();
  const ed = await signUp(site, "ed");
  const tag = await site.create("/api/tags", { name: "public" });
  const { id } = (await ed.post("/api/posts", { title: "Hello", tagIds: [tag.id] })).body;
  const visitorHears = await listen(site, ed);
  const statuses = [];
  const read = async () => statuses.push((await site.get(`/api/posts/${id}`)).status);
  const retitle = (title) => ed.send("PATCH", `/api/posts/${id}`, { title });

  await retitle("Open");
  expect(await visitorHears()).toMatchObject([{ record: { title: "Open" } }]);
  for (const name of ["private", "public"]) {
    await read();
    await site.patch(`/api/tags/${tag.id}`, { name });
  }
  await read();
  await ed.send("DELETE", `/api/posts/${id}/tags/${tag.id}`);
  await read();
  await retitle("Closed");

  expect(statuses).toEqual([200, 404, 200, 404]);
  expect(await visitorHears()).toEqual([]);
});

/** It runs inside an app, where it can count queries. */
const IN_APP = `
import { expect, test, vi } from "vitest";
import { signedInApp, signUp } from "./support/auth.js";

test("events", async () => {
  const { anonymous, db, services, user } = await signedInApp();
  const bo = await signUp(anonymous, "bo@example.com");
  const { live } = anonymous.services;
  const listen = (id) => {
    const heard = [];
    const request = new Map([["caller", id && { user: { id } }], ["isStillSignedIn", async () => true]]);
    live.join(request, { send: (name) => heard.push(name), heartbeat() {}, backlog: () => 0, close() {} });
    return heard;
  };
  const [own, others, visitors] = [listen(user.id), listen(bo.user.id), listen()];
  const note = await services.noteService.create({ title: "Mine" });
  const queries = vi.spyOn(db, "query", "get");
  const costOfStep = async () => {
    const [before, count] = [queries.mock.calls.length, own.length];
    await services.stepService.create({ noteId: note.id, body: "One" });
    await vi.waitUntil(() => own.length > count && own.at(-1) === "step.created");
    return queries.mock.calls.length - before;
  };

  const cost = await costOfStep();
  for (let count = 0; count < 50; count++) listen(crypto.randomUUID());
  expect(await costOfStep()).toBe(cost);

  const topic = await services.topicService.create({ name: "Shared" });
  await services.userService.link(user.id, "topics", topic.id);
  await services.live.publish({ name: "note.archived", count: 2 });
  await services.live.publish({ name: "note.pinned", record: { id: note.id } });
  await services.live.publish({ name: "topic.swept" });
  await vi.waitUntil(() => others.includes("topic.swept"));

  expect(own).toEqual(["note.created", "step.created", "step.created", "topic.created", "userTopic.created", "note.archived", "note.pinned", "topic.swept"]);
  expect([others, visitors]).toEqual([["topic.created", "topic.swept"], []]);
});
`;

test("under --protected, events keep their audiences, and other listeners cost no query", async () => {
  const resources = [
    "Topic name --protected",
    "Note title user:references --protected",
    "Step note:references body --protected",
  ];
  const plain = await appWith(resources, { render: "api", flags: "--auth --protocols sse" });
  await plain.gen("g attribute User topics:many");
  plain.write("test/events.test.ts", IN_APP);

  expect(await plain.script("test -- test/events.test.ts")).toContain("1 passed");
});
