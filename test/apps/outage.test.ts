import { expect, onTestFinished, test } from "vitest";
import { appWith, DATABASES } from "../support/app.js";
import { proxyTo } from "../support/proxy.js";

test.each(DATABASES)(
  "while %s is away the app stays up and answers 503, and then it recovers",
  async (db) => {
    const app = await appWith(["Post title"], { db, render: "api", flags: "--auth jwt" });
    const network = await proxyTo(app.env.DATABASE_URL);
    const api = await app.start({ DATABASE_URL: network.url });
    onTestFinished(() => api.stop("SIGKILL"));
    const post = await api.create("/api/posts", { title: "Before" });
    const login = { email: "ada@example.com", password: "a long password" };
    const headers = {
      Authorization: `Bearer ${(await api.create("/api/auth/signup", login)).accessToken}`,
    };
    // More than the pool has connections, so that some wait for one.
    const statuses = async () => {
      const replies = await Promise.all([
        api.get("/health/ready"),
        api.patch(`/api/posts/${post.id}`, { title: "After" }),
        ...Array.from({ length: 25 }, () => api.get("/api/posts")),
      ]);
      return [...new Set(replies.map(({ status }) => status))];
    };
    expect(await statuses()).toEqual([200]);

    for (const fail of [network.cut, network.silence]) {
      fail();
      expect(await statuses()).toEqual([503]);
      expect((await api.send("GET", "/health/live", { headers })).status).toBe(200);

      await network.restore();
      await expect.poll(statuses, { timeout: 60_000 }).toEqual([200]);
    }

    network.cut();
    expect((await api.post("/api/posts", { title: "Lost" })).body).toMatchObject({
      status: 503,
      detail: "The database is not available. Try again later.",
    });
    await expect(app.start({ DATABASE_URL: network.url })).rejects.toThrow(
      `does not answer. Start it (docker compose up --detach ${db})`,
    );
  },
);
