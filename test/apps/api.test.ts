import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { appWith, DATABASES, runsOn } from "../support/app.js";
import { FEATURES, NASTY } from "../support/hard-models.js";

const NOBODY = "01900000-0000-7000-8000-000000000000";
const THING = {
  title: "A",
  contact: "a@example.com",
  token: NOBODY,
  count: 1,
  big: "1",
  price: "1",
  at: "2026-03-01T00:00:00Z",
  status: "draft",
};

describe.each([...DATABASES, "none"].filter(runsOn))("the JSON API on %s", (db) => {
  let app, api;
  beforeAll(async () => {
    app = await appWith(FEATURES, { db, render: "api" });
    api = await app.start({ TZ: db === "sqlite" ? "America/Los_Angeles" : "Pacific/Kiritimati" });
  });
  afterAll(() => api?.stop());

  const column = async (path, name) =>
    (await api.get(path)).body.data.map((record) => record[name]);
  const wrongFields = ({ status, body }) => [
    status,
    ...(body.errors ?? []).map(({ field }) => field),
  ];

  test("a record is created, read, changed, replaced and deleted", async () => {
    const created = await api.post("/api/posts", {
      title: "Hi",
      body: "Text",
      id: NOBODY,
      createdAt: "x",
      other: 1,
    });
    const path = created.headers.get("Location");

    expect(created.status).toBe(201);
    expect(created.body).toEqual({
      id: expect.stringMatching(/^[\da-f]{8}-[\da-f]{4}-7[\da-f]{3}-[89ab]/),
      title: "Hi",
      body: "Text",
      published: false,
      createdAt: expect.stringMatching(/^\d{4}-.*\.\d{3}Z$/),
      updatedAt: created.body.createdAt,
    });
    expect(created.body.id).not.toBe(NOBODY);
    expect(path).toBe(`/api/posts/${created.body.id}`);
    expect((await api.get(path)).body).toEqual(created.body);
    expect((await api.patch(path, { published: true })).body).toMatchObject({
      body: "Text",
      published: true,
    });
    expect((await api.patch(path, { title: "Ho" })).body).toMatchObject({
      title: "Ho",
      published: true,
    });
    expect((await api.patch(path, {})).status).toBe(200);
    expect((await api.put(path, { title: "New" })).body).toMatchObject({
      body: null,
      published: false,
    });
    expect(wrongFields(await api.put(path, { body: "x" }))).toEqual([422, "title"]);
    expect(wrongFields(await api.patch(path, { title: null }))).toEqual([422, "title"]);
    expect((await api.delete(path)).status).toBe(204);
    expect((await api.delete(path)).status).toBe(404);
  });

  test.each([
    ["title", "😀".repeat(255)],
    ["title", NASTY],
    ["title", "007"],
    ["notes", "a\r\nb\n"],
    ["token", "AAAAAAAA-1111-1111-1111-111111111111", "aaaaaaaa-1111-1111-1111-111111111111"],
    ["count", -2147483648],
    ["ratio", 1.7976931348623157e308],
    ["ratio", 0.1 + 0.2],
    ["big", "9223372036854775807"],
    ["big", "-9223372036854775808"],
    ["big", 42, "42"],
    ["price", 19.9, "19.90"],
    ["price", "-0.5", "-0.50"],
    ["price", "+009999999999.990", "9999999999.99"],
    ["maybe", false],
    ["day", "2026-03-01"],
    ["day", "0001-01-01"],
    ["at", "2026-03-01T01:30:00.5+02:00", "2026-02-28T23:30:00.500Z"],
    ["at", "0001-01-01T00:00:00.000Z"],
    ["meta", { snake_key: [1, null, { camelKey: "é" }] }],
    ["meta", [1, 2]],
    ["meta", "1.0"],
    ["meta", false],
    ["meta", 0],
  ])("%s keeps the value %j", async (field, sent, stored = sent) => {
    const { id, ...created } = await api.create("/api/things", { ...THING, [field]: sent });

    expect(created[field]).toEqual(stored);
    expect((await api.get(`/api/things/${id}`)).body).toEqual({ id, ...created });
    expect((await api.patch(`/api/things/${id}`, { [field]: sent })).body[field]).toEqual(stored);
  });

  test.each([
    ["title", ["x".repeat(256), 1, null, "a\0b", "\ud800", {}]],
    ["contact", ["nobody", ""]],
    ["site", ["javascript:alert(1)", "ftp://example.com", "example.com"]],
    ["token", ["123"]],
    ["count", [1.5, "1", 2 ** 31, 1e308]],
    ["big", ["9223372036854775808", 2 ** 53, 1.5, "1e3", "", true]],
    ["price", ["1.001", "10000000000", "NaN", "1,5", 1e-7, "9".repeat(100_000)]],
    ["active", ["true", 1, null]],
    ["day", ["2026-02-30", "0000-01-01", "2026-03-01T00:00:00Z"]],
    ["at", ["2026-03-01", "2026-03-01T10:00:00", "9999-12-31T23:00:00-10:00", "soon"]],
    ["meta", [{ a: "\0" }, JSON.parse("[".repeat(100) + "]".repeat(100))]],
    ["status", ["Draft"]],
  ])("%s refuses what it cannot hold", async (field, values) => {
    for (const value of values) {
      const reply = await api.post("/api/things", { ...THING, [field]: value });
      expect(wrongFields(reply), JSON.stringify(value).slice(0, 40)).toEqual([422, field]);
    }
  });

  test("defaults and bounds hold, in the database too", async () => {
    const defaults = {
      age: 18,
      rank: null,
      cost: "1.000",
      share: 0.5,
      huge: "9007199254740993",
      on: true,
      since: "2020-01-01T00:00:00.000Z",
      extra: { a_b: [1] },
    };
    const time = db === "mysql" ? "2026-01-01" : "2026-01-01T00:00:00.000Z";
    const insert = (code, id) =>
      app.sql(`insert into limits (id, code, created_at, updated_at)
        values ('${id}', '${code}', '${time}', '${time}')`);

    expect(await api.create("/api/limits", { code: "ab" })).toMatchObject(defaults);
    if (db === "none") return;
    await expect(insert("x", NOBODY)).rejects.toThrow(/check constraint|limits__code__check/i);
    await insert("by hand", NOBODY);
    expect((await api.get(`/api/limits/${NOBODY}`)).body).toMatchObject(defaults);

    const outside = { code: "a", age: 151, cost: "0.499", share: 1.1, huge: "-6" };
    expect(wrongFields(await api.post("/api/limits", outside))).toEqual([
      422,
      ...Object.keys(outside),
    ]);
    const cost = "123456789012345678901234567.891";
    expect(
      (await api.get(`/api/limits/${(await api.create("/api/limits", { code: "big", cost })).id}`))
        .body.cost,
    ).toBe(cost);
  });

  test("of many simultaneous duplicates one is created, and the others get 409", async () => {
    const replies = await Promise.all(
      Array.from({ length: 10 }, () => api.post("/api/limits", { code: "once" })),
    );

    expect(replies.map(wrongFields).sort()).toEqual([[201], ...Array(9).fill([409, "code"])]);
  });

  test("code in a default or an enum value stays text", async () => {
    expect(await api.create("/api/quotes", { page: 9, sort: "z" })).toMatchObject({
      text: NASTY,
      kind: NASTY,
    });
    expect((await api.get("/api-docs")).text).not.toContain("<b> ");
  });

  test("fields named like list parameters are filtered through filter[]", async () => {
    for (const page of [1, 2, 2]) await api.create("/api/quotes", { page, sort: "x" });

    expect(
      (await api.get("/api/quotes?filter[page]=2&filter[sort]=x&page=2&perPage=1&sort=page")).body,
    ).toMatchObject({
      total: 2,
      page: 2,
      data: [{ page: 2 }],
    });
  });

  test("lists page, sort, search and filter", async () => {
    const titles = Array.from({ length: 30 }, (_, n) => `Paged ${String(n).padStart(2, "0")}`);
    for (const [n, title] of titles.entries())
      await api.create("/api/posts", { title, published: n < 10 });
    for (const title of ["100% Été", "1000 a_b", "[x]*?"])
      await api.create("/api/posts", { title });

    expect((await api.get("/api/posts?q=paged")).body).toMatchObject({
      page: 1,
      perPage: 25,
      total: 30,
    });
    expect(await column("/api/posts?q=paged&page=2", "title")).toEqual(
      titles.slice(0, 5).reverse(),
    );
    expect(await column("/api/posts?q=paged&sort=-published,title&perPage=3", "title")).toEqual(
      titles.slice(0, 3),
    );
    expect((await api.get("/api/posts?q=paged&published=true&utm_source=x")).body.total).toBe(10);
    expect((await api.get("/api/posts?q=paged&body=&perPage=1000")).body).toMatchObject({
      perPage: 100,
      total: 30,
    });
    expect((await api.get("/api/posts?page=2147483647")).body.data).toEqual([]);
    for (const [q, title] of [
      ["0%", "100% Été"],
      ["éTÉ 100", "100% Été"],
      ["_", "1000 a_b"],
      ["]*?", "[x]*?"],
      ["[", "[x]*?"],
    ]) {
      expect(await column(`/api/posts?q=${encodeURIComponent(q)}`, "title")).toEqual([title]);
    }
  });

  test("exact numbers sort as numbers, and nulls come last", async () => {
    for (const [n, day] of [
      ["10", null],
      ["9", "2026-01-02"],
      ["-1", "2026-01-01"],
    ]) {
      await api.create("/api/things", { ...THING, title: "sorted", big: n, price: n, day });
    }
    const sorted = (sort) => column(`/api/things?title=sorted&sort=${sort}`, "big");

    for (const sort of ["big", "price", "day"])
      expect(await sorted(sort)).toEqual(["-1", "9", "10"]);
    expect(await sorted("-day")).toEqual(["9", "-1", "10"]);
    expect(
      await column("/api/things?title=sorted&price=9.0&big=9&at=2026-03-01T00:00:00Z", "big"),
    ).toEqual(["9"]);
  });

  test.each([
    "page=0",
    "page=x",
    "page=1e99",
    "perPage=0",
    "sort=nothing",
    "sort=meta",
    "sort=--title",
    "include=nothing",
    "include=constructor",
    "filter[nothing]=1",
    "filter[meta]=1",
    "count=x",
    "id=1",
    "q=%00",
    "title=%00",
  ])("the query %s gets 422", async (query) => {
    expect((await api.get(`/api/things?${query}`)).status).toBe(422);
  });

  test("numbers, dates and times are filtered by bounds", async () => {
    for (const [count, price, day] of [
      [2, "9.50", "2026-01-31"],
      [10, "10.00", "2026-02-01"],
      [30, "100.25", null],
    ]) {
      await api.create("/api/things", {
        ...THING,
        title: "Ranged",
        count,
        price,
        day,
        big: String(count),
        at: `2026-03-${count + 1}T12:00:00Z`.replace("-3T", "-03T"),
      });
    }
    const counts = (query) => column(`/api/things?title=Ranged&sort=count&${query}`, "count");

    expect(await counts("count[gt]=2.5")).toEqual([10, 30]);
    expect(await counts("price[gte]=10&filter[price][lt]=100.25")).toEqual([10]);
    expect(await counts("big[lte]=10&count[gt]=")).toEqual([2, 10]);
    expect(await counts("day[lte]=2026-02-01")).toEqual([2, 10]);
    expect(await counts("at[gte]=2026-03-11&at[lt]=2026-03-31T13:00:00%2B01:00")).toEqual([10]);
    expect(await counts("count[lt]=99999999999999999999")).toEqual([2, 10, 30]);
    await api.create("/api/things", { ...THING, title: "Huge", big: "9007199254740993" });
    expect(await column("/api/things?title=Huge&big[gt]=9007199254740992", "big")).toEqual([
      "9007199254740993",
    ]);
    expect((await api.get("/api/things?filter[none]=1")).body.errors).toEqual([
      { field: "filter", message: "Cannot have: none." },
    ]);
    for (const query of [
      "title[gt]=a",
      "count[gt]=x",
      "day[gt]=2026-02-30",
      "filter[none][gt]=1",
    ]) {
      expect((await api.get(`/api/things?${query}`)).status, query).toBe(422);
    }
  });

  test("a filter takes several values, leaves values out, and asks for nulls", async () => {
    for (const [count, price, day] of [
      [1, "9.50", "2026-01-31"],
      [2, "10.00", "2026-02-01"],
      [3, "10.01", null],
    ])
      await api.create("/api/things", {
        ...THING,
        title: "Among",
        count,
        price,
        day,
        big: `900719925474099${count + 1}`,
      });
    const counts = (query) => column(`/api/things?title=Among&sort=count&${query}`, "count");

    for (const [query, found] of Object.entries({
      "count=1&count=3&count=4": [1, 3],
      "price=9.5&filter[price]=10": [1, 2],
      "big=9007199254740992&big=9007199254740994": [1, 3],
      "day=2026-02-01&day=": [2, 3],
      "day[ne]=2026-01-31": [2, 3],
      "day[ne]=2026-01-31&day[ne]=": [2],
      "count[ne]=1&filter[count][ne]=2": [3],
      "count=1&count=2&count[ne]=1": [2],
      "day[null]=true": [3],
      "day[null]=false": [1, 2],
      "day[null]=&count[null]=false": [1, 2, 3],
      "count[null]=true": [],
    }))
      expect(await counts(query), query).toEqual(found);
    for (const [query, field] of [
      ["count=x", "filter.count"],
      ["count=x&count=1", "filter.count"],
      ["count=1&".repeat(101), "filter.count"],
      ["count[ne]=x", "exclude.count"],
      ["day[null]=maybe", "day[null]"],
      ["meta[null]=true", "filter"],
    ])
      expect(wrongFields(await api.get(`/api/things?${query}`)), query).toEqual([422, field]);
  });

  test("children are reached through their parent, and go with it", async () => {
    const [post, other] = [
      await api.create("/api/posts", { title: "A" }),
      await api.create("/api/posts", { title: "B" }),
    ];
    const nested = await api.post(`/api/posts/${post.id}/comments`, {
      body: "one",
      postId: other.id,
    });
    await api.create("/api/comments", { body: "two", postId: post.id });
    await api.create("/api/comments", { body: "elsewhere", postId: other.id });

    expect(nested.headers.get("Location")).toBe(`/api/comments/${nested.body.id}`);
    expect(await column(`/api/posts/${post.id}/comments?postId=${other.id}`, "body")).toEqual([
      "two",
      "one",
    ]);
    expect((await api.get(`/api/posts/${post.id}?include=comments`)).body.comments).toMatchObject([
      { body: "two" },
      nested.body,
    ]);
    expect((await api.get("/api/comments?include=post&perPage=2")).body.data).toMatchObject([
      { post: other },
      { post },
    ]);
    expect(wrongFields(await api.post("/api/comments", { body: "x", postId: NOBODY }))).toEqual([
      422,
      "postId",
    ]);
    expect(
      wrongFields(await api.patch(`/api/comments/${nested.body.id}`, { postId: NOBODY })),
    ).toEqual([422, "postId"]);
    expect((await api.get(`/api/posts/${NOBODY}/comments`)).status).toBe(404);
    await api.delete(`/api/posts/${post.id}`);
    expect((await api.get(`/api/comments/${nested.body.id}`)).status).toBe(404);
  });

  test("include gives each parent its newest 100 children", async () => {
    const [busy, quiet] = [
      await api.create("/api/posts", { title: "cap" }),
      await api.create("/api/posts", { title: "cap" }),
    ];
    await api.create("/api/comments", { body: "only", postId: quiet.id });
    for (let n = 0; n < 101; n++)
      await api.create("/api/comments", { body: `${n}`, postId: busy.id });

    const [few, many] = await column("/api/posts?title=cap&include=comments", "comments");

    expect([few.length, many.length, many[0].body, many[99].body]).toEqual([1, 100, "100", "1"]);
  });

  test("a reference to itself, and two to one resource, have a name for each direction", async () => {
    const boss = await api.create("/api/people", { name: "Boss" });
    const clerk = await api.create(`/api/people/${boss.id}/boss-people`, { name: "Clerk" });
    const message = await api.create("/api/messages", {
      senderId: clerk.id,
      recipientId: boss.id,
      subject: "Hi",
    });

    expect(
      (
        await api.get(
          `/api/people/${boss.id}?include=boss,bossPeople,senderMessages,recipientMessages`,
        )
      ).body,
    ).toMatchObject({
      boss: null,
      bossPeople: [clerk],
      senderMessages: [],
      recipientMessages: [message],
    });
    await api.delete(`/api/people/${boss.id}`);
    expect((await api.get(`/api/messages/${message.id}?include=sender`)).body).toMatchObject({
      recipientId: null,
      sender: { name: "Clerk", bossId: null },
    });
  });

  test("a natural key replaces the id and cannot change; restrict keeps its parent", async () => {
    const { id: personId } = await api.create("/api/people", { name: "P" });
    const passport = await api.create("/api/passports", { personId, number: 7 });

    expect(passport).not.toHaveProperty("id");
    expect((await api.put("/api/passports/7", { personId })).body.number).toBe(7);
    expect(wrongFields(await api.patch("/api/passports/7", { number: 8 }))).toEqual([
      422,
      "number",
    ]);
    expect(wrongFields(await api.post("/api/passports", { personId, number: 8 }))).toEqual([
      409,
      "personId",
    ]);
    expect((await api.create("/api/passports/7/stamps", {})).passportId).toBe(7);
    expect((await api.delete(`/api/people/${personId}`)).status).toBe(409);
    for (const key of ["x", "7.5", "99999999999"])
      expect((await api.get(`/api/passports/${key}`)).status).toBe(404);
  });

  test("any text but new can be a key", async () => {
    for (const ean of ["a/b?c#d", "100%", "%2F", "é 😀"]) {
      const reply = await api.post("/api/products", { ean, name: ean });
      expect((await api.get(reply.headers.get("Location"))).body.ean).toBe(ean);
    }
    for (const ean of ["new", "", ".."]) {
      expect(wrongFields(await api.post("/api/products", { ean, name: "x" }))).toEqual([
        422,
        "ean",
      ]);
    }
  });

  test("a soft-deleted record is a 404, keeps its row, key and children, and frees its unique values", async () => {
    await api.create("/api/products", { ean: "gone", name: "Tea" });
    const review = await api.create("/api/products/gone/reviews", { stars: 5 });

    expect((await api.delete("/api/products/gone")).status).toBe(204);

    for (const reply of [
      api.get("/api/products/gone"),
      api.patch("/api/products/gone", {}),
      api.get("/api/products/gone/reviews"),
    ]) {
      expect((await reply).status).toBe(404);
    }
    expect((await api.get("/api/products?q=tea")).body.total).toBe(0);
    if (db !== "none")
      expect(await app.sql("select name from products where ean = 'gone'")).toEqual([
        { name: "Tea" },
      ]);
    expect((await api.get(`/api/reviews/${review.id}?include=product`)).body).toEqual({
      ...review,
      product: null,
    });
    expect((await api.put(`/api/reviews/${review.id}`, { ...review, stars: 1 })).status).toBe(200);
    expect(wrongFields(await api.post("/api/reviews", { productId: "gone", stars: 1 }))).toEqual([
      422,
      "productId",
    ]);
    expect(wrongFields(await api.post("/api/products", { ean: "gone", name: "Other" }))).toEqual([
      409,
      "ean",
    ]);
    expect((await api.post("/api/products", { ean: "fresh", name: "Tea" })).status).toBe(201);

    await api.create("/api/passports", {
      personId: (await api.create("/api/people", { name: "Q" })).id,
      number: 99,
    });
    await api.create("/api/stamps", { passportId: 99, productId: "fresh" });
    expect((await api.delete("/api/products/fresh")).status).toBe(409);
  });

  test.each([
    [400, "application/json", "{"],
    [400, "application/json", ""],
    [400, "application/json", Buffer.from('{"title":"é"}', "latin1")],
    [413, "application/json", JSON.stringify({ title: "x".repeat(1024 * 1024) })],
    [415, "text/plain", "{}"],
    [422, "application/json; charset=utf-8", "null"],
    [422, "application/json", "[".repeat(200_000) + "]".repeat(200_000)],
    [422, "application/json", '{"__proto__":{"title":"inherited"}}'],
  ])("a bad body gets a %i problem document (%#)", async (status, type, body) => {
    const reply = await api.send("POST", "/api/posts", {
      headers: { "Content-Type": type },
      body,
    });

    expect(reply.headers.get("Content-Type")).toBe("application/problem+json");
    expect(reply.body).toMatchObject({
      status,
      title: expect.any(String),
      requestId: reply.headers.get("X-Request-Id"),
    });
  });

  test.each([
    "/api/posts/1",
    "/api/posts/%00",
    "/api/posts/%E0%A4%A",
    "/api/products/%00",
    "/api/nothing",
    "/%00",
    "/..%2f.env",
  ])("%s is a 404", async (path) => expect((await api.get(path)).body.status).toBe(404));

  test("a search in any script finds nothing among records that have no text", async () => {
    const { status, body } = await api.get("/api/reviews?q=漢😀");

    expect([status, body.total]).toEqual([200, 0]);
  });

  test("OpenAPI describes every API route, and refers only to schemas that it has", async () => {
    const { body: document, text } = await api.get("/openapi.json");
    const { routes } = (await app.gen("routes --json")).json;

    const described = Object.entries(document.paths).flatMap(([path, methods]) =>
      Object.keys(methods).map(
        (method) => `${method.toUpperCase()} ${path.replace("{id}", ":id")}`,
      ),
    );
    const mounted = routes
      .filter(({ path }) => path.startsWith("/api/"))
      .map(({ method, path }) => `${method} ${path}`);
    expect(described.sort()).toEqual(mounted.sort());
    for (const [, name] of text.matchAll(/#\/components\/schemas\/(\w+)/g)) {
      expect(document.components.schemas).toHaveProperty(name);
    }
    expect(document.openapi).toBe("3.1.0");
    expect(document.components.schemas.PostInput).toMatchObject({
      required: ["title"],
      properties: {
        title: { type: "string", maxLength: 255 },
        published: { description: "Default: false" },
      },
    });
    expect(JSON.stringify(document.components.schemas.PostChanges)).not.toMatch(/default|required/);
  });

  test("no request was logged as a failure", () => {
    expect(api.output()).toContain('"status":201');
    expect(api.output()).not.toContain('"level":"error"');
  });
});
