import { expect, onTestFinished, test, vi } from "vitest";
import { appWith } from "../support/app.js";
import { proxyTo } from "../support/proxy.js";
import { startRedis } from "../support/redis.js";

const PATIENT = { timeout: 60_000, interval: 100 };

test("an app that adds no jobs stays ready without Redis, and serves nothing outdated when it is back", async () => {
  const flags = "--cache redis --middleware cache,ratelimit --protocols sse";
  const app = await appWith(["Post title"], { render: "api", flags });
  await app.gen("g worker Cleanup --interval 1h");
  const redis = await proxyTo((await startRedis()).url);
  const start = async () => {
    const site = await app.start({ REDIS_URL: redis.url, CACHE_TTL_SECONDS: "3600" });
    onTestFinished(() => site.stop("SIGKILL"));
    return site;
  };
  const cachedList = (site) =>
    vi.waitUntil(async () => {
      const { headers, body } = await site.get("/api/posts");
      return headers.get("X-Cache") === "HIT" && body.data;
    }, PATIENT);
  const early = await start();
  expect(await cachedList(early)).toEqual([]);

  redis.cut();
  const late = await start();
  const post = await early.create("/api/posts", { title: "Meanwhile" });

  for (const site of [early, late]) {
    expect((await site.get("/health/ready")).status).toBe(200);
    expect((await site.get("/api/posts")).body.data).toEqual([post]);
    expect(site.output()).toContain("Redis does not answer");
  }
  await redis.restore();
  for (const site of [early, late]) expect(await cachedList(site)).toEqual([post]);
});
