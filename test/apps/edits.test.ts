// Two people who change one record at the same time.

import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { appWith, DATABASES, runsOn } from "../support/app.js";

const RESOURCES = [
  "Post title views:int:default=0 meta:json:optional",
  "Comment post:references body:text",
  "Tag name:string:key note:optional --soft-delete",
];

const APPS = [
  ...DATABASES.map((db) => [db, "--middleware cache,coalesce"]),
  ...(runsOn("none") ? [["none", ""]] : []),
];

describe.each(APPS)("on %s %s", (db, flags) => {
  let app, site, second;
  beforeAll(async () => {
    app = await appWith(RESOURCES, { db, flags });
    site = await app.start();
    second = db === "none" ? site : await app.start();
  });
  afterAll(() => Promise.all([site?.stop(), second?.stop()]));

  const tagOf = (reply) => reply.headers.get("ETag");
  const remove = (path, headers) => site.send("DELETE", path, { headers });

  test("a record has one ETag on every reply, until it changes", async () => {
    const created = await site.post("/api/posts", {
      title: "A",
      meta: { zz: 1, a: { y: 1, b: 2 } },
    });
    const path = created.headers.get("Location");

    const reads = [await site.get(path), await site.get(path), await second.get(path)];
    const unchanged = await site.send("GET", path, {
      headers: { "If-None-Match": tagOf(created) },
    });
    const changed = await site.patch(path, { title: "B" });

    expect(tagOf(created)).toMatch(/^"[\w-]+"$/);
    expect(reads.map(tagOf)).toEqual(Array(3).fill(tagOf(created)));
    expect(unchanged.status).toBe(304);
    expect(tagOf(changed)).not.toBe(tagOf(created));
    expect(tagOf(await site.get(path))).toBe(tagOf(changed));
  });

  test.each([
    ["/api/posts", { title: "A" }, { title: "B" }],
    ["/api/tags", { name: "a/b" }, { note: "B" }],
  ])(
    "an If-Match that is out of date gets 412 at %s, and writes nothing",
    async (list, first, change) => {
      const created = await site.post(list, first);
      const path = created.headers.get("Location");
      const stale = { "If-Match": tagOf(created) };
      const changed = await site.patch(path, change, stale);

      const refused = [
        await site.patch(path, first, stale),
        await site.put(path, first, stale),
        await remove(path, stale),
      ];

      expect(changed.status).toBe(200);
      expect(refused.map(({ body }) => body.status)).toEqual([412, 412, 412]);
      expect((await site.get(path)).body).toEqual(changed.body);
      const replaced = await site.put(path, first, { "If-Match": `"other", W/${tagOf(changed)}` });
      expect(replaced.status).toBe(200);
      expect((await site.patch(path, {}, { "If-Match": "" })).status).toBe(412);
      expect((await site.patch(path, change, { "If-Match": "*" })).status).toBe(200);
      expect((await remove(path, { "If-Match": tagOf(await site.get(path)) })).status).toBe(204);
      expect((await site.patch(path, change, stale)).status).toBe(404);
    },
  );

  test("the ETag of a record with its children follows them, and still serves for If-Match", async () => {
    const { id } = await site.create("/api/posts", { title: "A" });
    const before = await site.get(`/api/posts/${id}?include=comments`);

    await site.create("/api/comments", { postId: id, body: "New" });

    expect(tagOf(await site.get(`/api/posts/${id}?include=comments`))).not.toBe(tagOf(before));
    expect((await site.patch(`/api/posts/${id}`, {}, { "If-Match": tagOf(before) })).status).toBe(
      200,
    );
  });

  test("of simultaneous changes to one version, in two processes, one succeeds", async () => {
    let latest = await site.post("/api/posts", { title: "A" });
    const path = latest.headers.get("Location");

    for (let views = 1; views <= 5; views++) {
      const headers = { "If-Match": tagOf(latest) };
      const replies = await Promise.all(
        Array.from({ length: 8 }, (_, n) =>
          [site, second][n % 2].patch(path, { views, title: `${n}` }, headers),
        ),
      );
      expect(replies.map(({ status }) => status).sort()).toEqual([200, ...Array(7).fill(412)]);
      latest = replies.find(({ status }) => status === 200);
    }
  });

  const openedIn = ({ text }) =>
    /name="_opened" value="(.*?)"/.exec(text)[1].replaceAll("&amp;", "&");

  test("a form that was opened before another's change comes back with both, and can then be saved", async () => {
    const { id } = await site.create("/api/posts", { title: "First" });
    const form = {
      _opened: openedIn(await site.get(`/posts/${id}/edit`)),
      title: "Mine",
      views: "0",
      meta: "",
    };
    await second.patch(`/api/posts/${id}`, { title: "Theirs <b>", views: 7 });

    const again = await site.submit(`/posts/${id}`, form);

    expect(again.status).toBe(409);
    for (const part of ['value="Mine"', "<strong>Theirs &lt;b&gt;</strong>", 'value="7"'])
      expect(again.text).toContain(part);
    expect((await site.get(`/api/posts/${id}`)).body).toMatchObject({
      title: "Theirs <b>",
      views: 7,
    });
    const resent = { ...form, _opened: openedIn(again), views: "7" };
    expect((await site.submit(`/posts/${id}`, resent)).status).toBe(303);
    expect((await site.submit(`/posts/${id}`, resent)).status, "a double click").toBe(303);
    expect((await site.get(`/api/posts/${id}`)).body).toMatchObject({ title: "Mine", views: 7 });
  });

  test("a form stays as old as it is through a refusal, and of simultaneous ones, one is saved", async () => {
    const { id } = await site.create("/api/posts", { title: "First" });
    const opened = openedIn(await site.get(`/posts/${id}/edit`));
    const refused = await site.submit(`/posts/${id}`, { _opened: opened, views: "many" });

    const replies = await Promise.all(
      [1, 2, 3, 4, 5, 6].map((n) =>
        [site, second][n % 2].submit(`/posts/${id}`, { _opened: opened, title: `${n}` }),
      ),
    );

    expect([refused.status, openedIn(refused)]).toEqual([422, opened]);
    expect(replies.map(({ status }) => status).sort()).toEqual([303, 409, 409, 409, 409, 409]);
  });
});
