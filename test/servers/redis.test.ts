import { createRequire } from "node:module";
import { beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { appWith } from "../support/app.js";
import { startRedis } from "../support/redis.js";

const PATIENT = { timeout: 120_000, interval: 100 };
let app;

beforeAll(async () => {
  app = await appWith(["Post title"], { db: "none", render: "api" });
  for (const command of [
    "worker Crunch --workers 10 --queue-size 2000",
    "worker Audit --type event",
    "worker Tick --interval 50ms",
    "service Feed",
  ])
    await app.gen(`g ${command}`);
  const workers = "src/adapters/workers";
  const pause = (ms) => `await new Promise((resolve) => setTimeout(resolve, ${ms}));`;
  app.replace(
    `${workers}/crunch-worker.ts`,
    "logger.info(",
    `if (job.message === "bad") throw new Error("No.");\n${pause(20)}\nprocess.stdout.write(\`done \${job.message}\\n\`);\nlogger.debug(`,
  );
  app.replace(`${workers}/crunch-worker.ts`, "backoffMs: 1000", "backoffMs: 1");
  app.replace(
    `${workers}/tick-worker.ts`,
    'logger.info("tick");',
    `const start = Date.now(); ${pause(120)} logger.info({ start, end: Date.now() }, "tick");`,
  );
  app.write(
    "src/application/feed-service.ts",
    `import type { JobQueue } from "../domain/ports/jobs.js";
    export class FeedService {
      constructor(private readonly ports: { crunchQueue: JobQueue<{ message: string }> }) {}
      async add(messages: string[]): Promise<void> { for (const message of messages) await this.ports.crunchQueue.add({ message }); }
      listFailed() { return this.ports.crunchQueue.failed(); }
    }`,
  );
  await app.gen("g adapter http Feed");
});

async function processOn({ url }) {
  const site = await app.start({ REDIS_URL: url });
  onTestFinished(() => site.stop("SIGKILL"));
  return site;
}

const doneBy = (...sites) => sites.flatMap((site) => site.output().match(/^done .*/gm) ?? []);
const linesOf = (sites, message) =>
  sites
    .flatMap((site) => site.output().match(new RegExp(`^{.*"msg":"${message}"}$`, "gm")) ?? [])
    .map((line) => JSON.parse(line));

test("two processes share 1,000 jobs, events and a schedule, and lose no job when one is killed", async () => {
  const redis = await startRedis();
  const both = await Promise.all([processOn(redis), processOn(redis)]);
  const [victim, survivor] = both;
  for (const site of [...both, ...both]) await site.create("/api/posts", { title: "Event" });
  await vi.waitUntil(
    () => linesOf(both, "audit").length >= 4 && linesOf(both, "tick").length >= 5,
    PATIENT,
  );
  const runs = linesOf(both, "tick").sort((a, b) => a.start - b.start);

  const adding = survivor.post("/api/feed/add", {
    messages: [...Array.from({ length: 1000 }, (_, n) => String(n)), "bad"],
  });
  await vi.waitUntil(() => doneBy(victim).length >= 50, { ...PATIENT, interval: 5 });
  await victim.stop("SIGKILL");
  expect((await adding).status).toBe(204);
  await vi.waitUntil(() => new Set(doneBy(...both)).size === 1000, PATIENT);

  expect(doneBy(survivor).length).toBeLessThan(1000);
  expect(linesOf(both, "audit")).toHaveLength(4);
  expect(runs.filter((run, index) => run.start < runs[index - 1]?.end)).toEqual([]);
  await vi.waitFor(
    async () =>
      expect((await survivor.get("/api/feed/list-failed")).body).toMatchObject([
        { job: { message: "bad" }, error: "No." },
      ]),
    PATIENT,
  );
  expect(await survivor.stop()).toBe(0);
});

test("a job that an app of release 0.1.0 left waiting is done", async () => {
  const redis = await startRedis();
  const { Queue } = createRequire(app.path("package.json"))("bullmq");
  const queue = new Queue("crunch", { connection: { url: redis.url }, prefix: "blog" });
  await queue.add("crunch", { job: { message: "earlier" } }).finally(() => queue.close());

  const site = await processOn(redis);

  await vi.waitFor(() => expect(doneBy(site)).toEqual(["done earlier"]), PATIENT);
});

test("while Redis is away the app stays up and says so, and then it recovers", async () => {
  const first = await startRedis();
  const site = await processOn(first);
  const readiness = (status) =>
    vi.waitUntil(async () => (await site.get("/health/ready")).status === status, PATIENT);
  await readiness(200);

  await first.stop();
  await readiness(503);
  expect((await site.post("/api/feed/add", { messages: ["lost"] })).status).toBe(503);
  await site.create("/api/posts", { title: "Stored all the same" });

  const ticks = linesOf([site], "tick").length;
  const second = await startRedis(first.port);
  await vi.waitUntil(
    async () => (await site.post("/api/feed/add", { messages: ["back"] })).status === 204,
    PATIENT,
  );
  await vi.waitUntil(
    () => doneBy(site).length > 0 && linesOf([site], "tick").length > ticks + 1,
    PATIENT,
  );
  expect(doneBy(site)).toEqual(["done back"]);

  await second.stop();
  expect(await site.stop()).toBe(0);
  expect(site.output()).not.toContain("did not finish");
});
