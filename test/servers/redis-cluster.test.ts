import { once } from "node:events";
import { EventSource } from "eventsource";
import { beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { appWith } from "../support/app.js";
import { startCluster, startRedis } from "../support/redis.js";

const PATIENT = { timeout: 60_000, interval: 100 };
let app;

beforeAll(async () => {
  const flags = "--cache redis --middleware cache,ratelimit --protocols sse";
  app = await appWith(["Post title"], { render: "api", flags });
  await app.gen("g worker Audit --type event");
  await app.gen("g worker Tick --interval 200ms");
  await app.script("build");
});

async function processOn(url, env = {}) {
  const site = await app.startBuild({ REDIS_URL: url, RATE_LIMIT_REQUESTS: "100000", ...env });
  onTestFinished(() => site.stop("SIGKILL"));
  return site;
}

const until = (condition) => vi.waitUntil(condition, PATIENT);
const readinessOf = (site, status) =>
  until(async () => (await site.get("/health/ready")).status === status);
const runsOf = (worker, ...sites) =>
  sites.flatMap((site) => site.output().match(new RegExp(`"msg":"${worker}"`, "g")) ?? []).length;

/** Resolves once a post that is made at `writer` is heard at `listener`, audited, and in its list. */
async function actAsOne(writer, listener) {
  const source = new EventSource(`${listener.url}/sse`);
  onTestFinished(() => source.close());
  let isHeard = false;
  source.addEventListener("post.created", () => (isHeard = true));
  await once(source, "open");
  const [audits, ticks] = ["audit", "tick"].map((worker) => runsOf(worker, writer, listener));
  await until(async () => {
    await writer.create("/api/posts", { title: "Heard" });
    return isHeard && runsOf("audit", writer, listener) > audits;
  });
  await until(() => runsOf("tick", writer, listener) > ticks + 1);

  const list = () => listener.get("/api/posts?sort=-createdAt");
  await until(async () => (await list()).headers.get("X-Cache") === "HIT");
  const post = await writer.create("/api/posts", { title: "Newest" });
  expect((await list()).body.data[0]).toEqual(post);
}

test("on a cluster, processes share jobs, a schedule, the cache and events, also after it was away", async () => {
  const { url, nodes } = await startCluster(3);
  const [first, second] = await Promise.all([1, 2].map(() => processOn(`${url}?cluster=true`)));
  for (const site of [first, second]) await readinessOf(site, 200);
  await actAsOne(first, second);
  expect(first.output() + second.output()).not.toMatch(/"level":(40|50|"warn"|"error")/);

  await Promise.all(nodes.map((node) => node.stop()));
  await readinessOf(first, 503);
  await first.create("/api/posts", { title: "Stored all the same" });
  const late = await processOn(`${url}?cluster=true`);
  await Promise.all(nodes.map((node) => node.restart()));

  for (const site of [first, second, late]) await readinessOf(site, 200);
  expect(await second.stop()).toBe(0);
  await actAsOne(late, first);
  expect([await first.stop(), await late.stop()]).toEqual([0, 0]);
});

test("processes share a rate limit whichever node holds the count", async () => {
  const { url, nodes } = await startCluster(3);
  const env = { RATE_LIMIT_REQUESTS: "2", TRUST_PROXY: "1" };
  const both = await Promise.all([1, 2].map(() => processOn(`${url}?cluster=true`, env)));
  for (const site of both) await readinessOf(site, 200);

  for (let client = 1; client <= 9; client++) {
    const headers = { "X-Forwarded-For": `192.0.2.${client}` };
    const statuses = [];
    for (const site of [...both, both[0]])
      statuses.push((await site.send("GET", "/robots.txt", { headers })).status);
    expect(statuses).toEqual([200, 200, 429]);
  }
  for (const node of nodes) expect(await node.ask("keys", "blog:rate:*")).not.toBe("");
});

test("work goes on when the node that REDIS_URL names is lost, and an empty one takes over", async () => {
  const { nodes } = await startCluster(3, 1);
  const answers = await Promise.all(nodes.map((node) => node.ask("exists", "{blog}")));
  const [holder, heir] = [nodes[answers.indexOf("0")], nodes[3]];
  // Without the password it copies nothing.
  await heir.ask("cluster", "replicate", await holder.ask("cluster", "myid"));
  const site = await processOn(`${holder.url}?cluster=true`);
  await readinessOf(site, 200);
  await until(() => runsOf("tick", site) > 1);

  await holder.stop();
  // Each check takes its time, in which the workers give up their connections.
  for (let check = 0; check < 6; check++) await readinessOf(site, 503);
  await heir.ask("cluster", "failover", "takeover");

  await readinessOf(site, 200);
  await actAsOne(site, site);
});

test("a URL that is wrong about the cluster is told what to say, and the app is not ready", async () => {
  // To a client, a cluster of one node is what a proxy in front of a cluster is.
  const [{ url }, single] = await Promise.all([startCluster(1), startRedis()]);
  const [unaware, mistaken, proxied] = await Promise.all(
    [url, `${single.url}?cluster=true`, `${url}?cluster=proxy`].map((one) => processOn(one)),
  );

  await until(() => unaware.output().includes("End REDIS_URL with ?cluster=true"));
  await until(() => mistaken.output().includes("Take cluster=true out of REDIS_URL"));
  for (const site of [unaware, mistaken])
    expect((await site.get("/health/ready")).status).toBe(503);
  await readinessOf(proxied, 200);
  await until(() => runsOf("tick", proxied) > 0);
  expect(proxied.output()).not.toContain("REDIS_URL");
  await expect(processOn(`${url}/1?cluster=true`)).rejects.toThrow("only the database 0");
});
