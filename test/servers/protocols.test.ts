import { once } from "node:events";
import { createRequire } from "node:module";
import { EventSource } from "eventsource";
import { beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { clientOf, PASSWORD } from "../support/accounts.js";
import { appWith } from "../support/app.js";
import { grpcOf } from "../support/grpc.js";
import { proxyTo } from "../support/proxy.js";
import { startRedis } from "../support/redis.js";

const PATIENT = { timeout: 60_000, interval: 50 };
/** It writes without a resource's service, and so publishes no event. */
const RENAME = `
  async rename(id$: string, name: "Old" | "New", suffix: string | null): Promise<void> {
    await this.ports.topicRepository.update(id$, { name: name + (suffix ?? "") });
  }
`;
let app, load;

beforeAll(async () => {
  const resources = [
    "Topic name",
    "Note title constructor:optional big:bigint user:references topic:references:optional --protected",
  ];
  app = await appWith(resources, { db: "postgres", flags: "--preset full" });
  await app.gen("g service Desk --entity Topic");
  app.replace("src/application/desk-service.ts", "Ports) {}\n", `Ports) {}\n${RENAME}`);
  await app.gen("g adapter grpc Desk");
  await app.gen("g tool middleware Stamp");
  load = createRequire(app.path("package.json"));
  await app.script("build");
});

async function startOn(redis, env = {}) {
  const site = await app.startBuild({ REDIS_URL: redis.url, GRPC_PORT: "0", ...env });
  onTestFinished(() => site.stop("SIGKILL"));
  const [, port] = await vi.waitUntil(() => /gRPC is on port (\d+)/.exec(site.output()), PATIENT);
  return { ...site, grpc: grpcOf(app, port) };
}

const readinessOf = (site, status) =>
  vi.waitUntil(async () => (await site.get("/health/ready")).status === status, PATIENT);

async function processOn(redis, env = {}) {
  const site = await startOn(redis, env);
  await readinessOf(site, 200);
  return site;
}

const signUp = async (site, email) =>
  (await site.post("/api/auth/signup", { email, password: PASSWORD })).body.accessToken;

/** Gives the names of the events that arrive over each protocol. */
async function listen(site, token) {
  const headers = { Authorization: `Bearer ${token}` };
  const heard = { sse: [], ws: [] };
  const socket = new (load("ws"))(`${site.url.replace("http", "ws")}/ws`, { headers });
  socket.on("message", (data) => heard.ws.push(JSON.parse(data).name));
  const source = new EventSource(`${site.url}/sse`, {
    fetch: (url, init) => fetch(url, { ...init, headers }),
  });
  for (const name of ["note.created", "topic.created"])
    source.addEventListener(name, ({ data }) => heard.sse.push(JSON.parse(data).name));
  onTestFinished(() => (source.close(), socket.terminate()));
  await Promise.all([once(socket, "open"), once(source, "open")]);
  return heard;
}

test("an app with every option passes its checks", () => app.passesItsChecks());

test("a row created over gRPC is read and announced through a second process, for its owner only", async () => {
  const redis = await startRedis();
  const [first, second, staging] = await Promise.all(
    [redis, redis, { url: `${redis.url}/1` }].map((one) => processOn(one)),
  );
  const tokens = [await signUp(first, "ada@example.com"), await signUp(first, "bo@example.com")];
  const [ada, bo] = tokens.map((token) => clientOf(second, token));
  const heard = await Promise.all(tokens.map((token) => listen(second, token)));
  const heardOnStaging = await listen(staging, tokens[0]);
  // The cache now holds the empty list.
  expect((await ada.get("/api/notes")).body.data).toEqual([]);

  const big = "9007199254740993";
  const { id } = await first.grpc.call("NoteService/CreateNote", { title: "Mine", big }, tokens[0]);
  // Events keep their order, so one that all hear shows that the first has been handed out.
  const topic = await first.grpc.call("TopicService/CreateTopic", { name: "Open" });

  const both = (names) => ({ sse: names, ws: names });
  await vi.waitFor(
    () => expect(heard).toEqual([both(["note.created", "topic.created"]), both(["topic.created"])]),
    PATIENT,
  );
  expect((await ada.get("/api/notes")).body.data).toMatchObject([{ id, title: "Mine", big }]);
  expect((await bo.get("/api/notes")).body.data).toEqual([]);
  const query = { query: "{ notes { data { id big topic { name } } } }" };
  expect((await ada.post("/graphql", query)).body).toEqual({
    data: { notes: { data: [{ id, big, topic: null }] } },
  });
  expect((await bo.post("/graphql", query)).body).toEqual({ data: { notes: { data: [] } } });
  const create = "mutation ($input: NoteInput!) { createNote(input: $input) { constructor } }";
  expect(
    (await bo.post("/graphql", { query: create, variables: { input: { title: "Plain", big } } }))
      .text,
  ).toBe('{"data":{"createNote":{"constructor":null}}}');

  // The app's own middleware also runs around a reply from the cache, which any write drops.
  const readTopic = async () => {
    const { body, headers } = await second.get(`/api/topics/${topic.id}`);
    return [body.name, headers.get("X-Cache"), headers.get("X-Handled-By")].join();
  };
  expect([await readTopic(), await readTopic()]).toEqual(["Open,MISS,stamp", "Open,HIT,stamp"]);
  await first.grpc.call("DeskService/Rename", { id_: topic.id, name: "New" });
  expect(await readTopic()).toBe("New,MISS,stamp");

  const codeOf = (...call) =>
    second.grpc.call(...call).catch(({ code }) => load("@grpc/grpc-js").status[code]);
  expect([
    await codeOf("NoteService/GetNote", { id }, tokens[1]),
    await codeOf("NoteService/GetNote", { id }),
    await codeOf("NoteService/CreateNote", {}, tokens[0]),
    await codeOf("TopicService/CreateTopic", { name: "x".repeat(2 ** 21) }),
  ]).toEqual(["NOT_FOUND", "UNAUTHENTICATED", "INVALID_ARGUMENT", "RESOURCE_EXHAUSTED"]);
  expect(await second.grpc.reflectedServices()).toEqual(
    expect.arrayContaining(["blog.v1.NoteService", "grpc.health.v1.Health"]),
  );
  expect(await second.grpc.misnamedMapsOf("grpc.health.v1.Health")).toEqual([]);
  expect(heardOnStaging).toEqual(both([]));
  expect(await second.stop()).toBe(0);
  expect(second.output()).not.toContain("did not finish");
});

test("processes share one rate limit, and outlast Redis", async () => {
  const redis = await startRedis();
  const env = { RATE_LIMIT_REQUESTS: "4", TRUST_PROXY: "1" };
  const [first, second] = await Promise.all([processOn(redis, env), processOn(redis, env)]);
  const statusAt = async (site, address) =>
    (await site.send("GET", "/api/topics", { headers: { "X-Forwarded-For": address } })).status;
  const statuses = [];
  for (const site of [first, second, first, second, first])
    statuses.push(await statusAt(site, "192.0.2.1"));
  expect(statuses).toEqual([200, 200, 200, 200, 429]);

  await redis.stop();
  await vi.waitFor(() => expect(first.output()).toContain("Redis does not answer"), PATIENT);
  expect(await statusAt(first, "192.0.2.2")).toBe(200);

  await redis.restart();
  const heard = await listen(first, await signUp(first, "cy@example.com"));
  let attempt = 0;
  await vi.waitUntil(async () => {
    const headers = {
      "Content-Type": "application/json",
      "X-Forwarded-For": `198.51.100.${attempt++ % 250}`,
    };
    await second.send("POST", "/api/topics", { headers, body: '{"name":"Back"}' });
    return heard.ws.length > 0;
  }, PATIENT);
});

test("gRPC is healthy from the start, and the app gives up on a Redis that falls silent", async () => {
  const redis = await proxyTo((await startRedis()).url);
  const site = await startOn(redis, { RATE_LIMIT_REQUESTS: "100000" });
  expect(await site.grpc.health()).toBe("SERVING");

  redis.silence();
  expect((await site.get("/api/topics")).status).toBe(200);
  await vi.waitFor(() => expect(site.output()).toContain("Redis does not answer"), PATIENT);
  expect([(await site.get("/health/ready")).status, await site.grpc.health()]).toEqual([
    200,
    "SERVING",
  ]);

  await redis.restore();
  const isCached = async () => (await site.get("/api/topics")).headers.get("X-Cache") === "HIT";
  await vi.waitUntil(isCached, PATIENT);
});

test("a rate limit's window that is too long for a timer stops the start", () =>
  expect(app.startBuild({ RATE_LIMIT_WINDOW_SECONDS: String(30 * 86_400) })).rejects.toThrow(
    "RATE_LIMIT_WINDOW_SECONDS: must be at most 24 days",
  ));
