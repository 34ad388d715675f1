import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { appWith, DATABASES } from "../support/app.js";

const LONG = "x".repeat(900_000);
const titles = (records) => records?.map(({ title }) => title).join("");

describe.each(DATABASES)("records as large as a request can be, on %s", (db) => {
  let api;
  beforeAll(async () => {
    const resources = [
      "Shelf name",
      "Book title body:text notes:text:optional shelf:references",
      // MySQL sorts in another way where a table has no long text.
      "Chart title data:json shelf:references",
    ];
    api = await (await appWith(resources, { db, render: "api" })).start();
  });
  afterAll(() => api.stop());

  test.each([
    ["books", [{ body: `b${LONG}` }, { body: "a", notes: LONG }, { body: "c" }], "-body"],
    ["charts", [{ data: {} }, { data: [LONG] }, { data: Array(400_000).fill(1) }], "-title"],
  ])("%s are listed, sorted and included", async (name, records, downwards) => {
    const shelf = await api.create("/api/shelves", { name });
    for (const [index, record] of records.entries())
      await api.create(`/api/${name}`, { ...record, title: "BAC"[index], shelfId: shelf.id });

    for (const [query, order] of [
      ["", "CAB"],
      ["sort=title", "ABC"],
      [`sort=${downwards}`, "CBA"],
      ["q=a&sort=updatedAt", "A"],
    ]) {
      const { body } = await api.get(`/api/${name}?${query}`);
      expect(titles(body.data), query + api.output()).toBe(order);
    }
    const { body } = await api.get(`/api/shelves/${shelf.id}?include=${name}`);
    expect(titles(body[name]), api.output()).toBe("CAB");
  });
});
