// Relations beside accounts, in events, and on the other protocols.

import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { clientOf, PASSWORD } from "../support/accounts.js";
import { appWith, DATABASES } from "../support/app.js";
import { grpcOf } from "../support/grpc.js";

const RESOURCES = [
  "Label name user:references:column=OwnerId --protected --table Label",
  "Post title labels:many reviewers:user:many words:string:list",
  "Note text:column=Text post:references label:references:column=LabelId --protected",
  "Basket name user:references --protected",
  "Item basket:references:nested:key sku:key amount:int picture:bytes:optional --protected",
  "Coupon code:key basket:references:nested --protected",
  "Stamp coupon:references:nested --protected",
];

// What is checked here is the same SQL on the other servers.
describe.each(DATABASES)("on %s", (db) => {
  let app, site, ann, bob, visitor;
  beforeAll(async () => {
    const flags = "--auth session --protocols graphql,grpc,sse";
    app = await appWith(RESOURCES, { db, render: "api", flags });
    await app.gen("g attribute User following:user:many:inverse=followers");
    site = await app.start({ GRPC_PORT: "0" });
    [ann, bob, visitor] = [await signedUp("ann"), await signedUp("bob"), clientOf(site)];
  });
  afterAll(() => site?.stop());

  async function signedUp(name) {
    const client = clientOf(site);
    const account = { email: `${name}@example.com`, password: PASSWORD, fullName: name };
    const { headers } = await client.post("/api/auth/signup", account);
    const cookie = headers.getSetCookie()[0].split(";")[0];
    return { ...client, cookie, id: (await client.get("/api/auth/me")).body.id };
  }

  const made = async (client, path, body) => {
    const reply = await client.post(`/api/${path}`, body);
    expect(reply.status, reply.text).toBe(201);
    return reply.body;
  };

  /** The names of the events that a client hears from now on. */
  async function listening({ cookie = "" }) {
    const stop = new AbortController();
    onTestFinished(() => stop.abort());
    const { body } = await fetch(`${site.url}/sse`, { headers: { cookie }, signal: stop.signal });
    let text = "";
    const sink = new WritableStream({ write: (chunk) => void (text += Buffer.from(chunk)) });
    body.pipeTo(sink).catch(() => {});
    return () => text.match(/(?<=^event: ).+/gm) ?? [];
  }

  test("another user's records are absent from links, includes, counts, filters and sorts", async () => {
    const [hers, his] = [
      await made(ann, "labels", { name: "hers" }),
      await made(bob, "labels", { name: "his" }),
    ];
    const post = await made(ann, "posts", { title: "Shared", labelIds: [hers.id] });
    await made(ann, "posts", { title: "Shared later" });
    await made(ann, "notes", { text: "private", postId: post.id, labelId: hers.id });
    const seenBy = async (client) => {
      const get = async (query) => (await client.get(`/api/posts?q=shared&${query}`)).body;
      const { body } = await client.get(
        `/api/posts/${post.id}?include=labels,notes.label,_count.labels,_count.notes`,
      );
      const filters = ["labels.name=hers", "notes.label.name=hers", "notes.id[null]=false"];
      const totals = await Promise.all(filters.map(async (query) => (await get(query)).total));
      const [first] = (await get("sort=-_count.notes")).data;
      return [
        body.labels.length,
        body.notes.length,
        ...Object.values(body._count),
        ...totals,
        Number(first.id === post.id),
      ];
    };

    expect(await seenBy(ann)).toEqual([1, 1, 1, 1, 1, 1, 1, 1]);
    expect(await seenBy(bob)).toEqual([0, 0, 0, 0, 0, 0, 0, 0]);
    expect(await seenBy(visitor)).toEqual([0, 0, 0, 0, 0, 0, 0, 0]);
    for (const method of ["PUT", "DELETE"]) {
      expect((await bob.send(method, `/api/posts/${post.id}/labels/${hers.id}`)).status).toBe(404);
      expect((await bob.send(method, `/api/labels/${hers.id}/posts/${post.id}`)).status).toBe(404);
    }
    expect((await bob.send("PATCH", `/api/posts/${post.id}`, { labelIds: [hers.id] })).status).toBe(
      422,
    );
    await bob.send("PATCH", `/api/posts/${post.id}`, { labelIds: [his.id] });
    expect((await bob.get(`/api/posts/${post.id}/labels`)).body.data).toEqual([his]);
    expect((await ann.get(`/api/posts/${post.id}/labels`)).body.data).toEqual([hers]);
  });

  test("through a link, a user is only a profile, and changes only their own", async () => {
    const post = await made(ann, "posts", { title: "Reviewed", reviewerIds: [bob.id] });
    const follow = (client, id, other) => client.send("PUT", `/api/users/${id}/following/${other}`);

    const { text } = await visitor.get(`/api/posts/${post.id}?include=reviewers`);
    expect([text.includes(bob.id), text.includes("@")]).toEqual([true, false]);
    for (const query of ["reviewers.email=bob@example.com", "include=reviewers.labels"])
      expect((await visitor.get(`/api/posts?${query}`)).status).toBe(422);
    expect((await follow(ann, "me", bob.id)).status).toBe(204);
    expect([
      (await follow(ann, bob.id, ann.id)).status,
      (await follow(visitor, ann.id, bob.id)).status,
    ]).toEqual([404, 401]);
    expect((await bob.get("/api/users/me/followers")).body.data).toEqual([
      { id: ann.id, fullName: expect.toBeOneOf(["ann", null]), avatarUrl: null },
    ]);
  });

  test("links and nested rows publish events once they are committed, to those who may hear them", async () => {
    const label = await made(ann, "labels", { name: "heard" });
    const [hers, others] = [await listening(ann), await listening(bob)];

    await ann.post("/api/baskets", { name: "lost", items: [{ sku: "a", amount: 1 }, {}] });
    const basket = await made(ann, "baskets", {
      name: "b",
      items: [
        { sku: "a", amount: 1 },
        { sku: "b", amount: 1 },
      ],
    });
    await ann.send("PATCH", `/api/baskets/${basket.id}`, { items: [{ sku: "a", amount: 2 }] });
    const post = await made(ann, "posts", { title: "Heard", labelIds: [label.id] });
    for (const method of ["PUT", "DELETE", "DELETE"])
      await ann.send(method, `/api/posts/${post.id}/labels/${label.id}`);
    await ann.send("DELETE", `/api/posts/${post.id}`);

    await vi.waitUntil(
      () => [hers(), others()].every((all) => all.includes("post.deleted")),
      30_000,
    );
    expect(hers().join(" ")).toBe(
      "basket.created item.created item.created basket.updated item.deleted item.updated post.created postLabel.created postLabel.deleted post.deleted",
    );
    expect(others()).toEqual(["post.created", "post.deleted"]);
  });

  test("GraphQL has links, counts, nested rows, composite keys and cursors", async () => {
    const ask = async (query) => {
      const { body } = await ann.post("/graphql", { query });
      expect(body.errors).toBeUndefined();
      return Object.values(body.data)[0];
    };
    const label = await made(ann, "labels", { name: "graph" });
    const post = await ask(
      `mutation { createPost(input: { title: "G", words: ["x"], labelIds: ["${label.id}"] }) { id words labels { name } _count { labels notes } } }`,
    );
    const basket = await ask(
      'mutation { createBasket(input: { name: "g", items: [{ sku: "a,b", amount: 2 }] }) { id } }',
    );

    expect(post).toMatchObject({
      words: ["x"],
      labels: [{ name: "graph" }],
      _count: { labels: 1, notes: 0 },
    });
    expect(await ask(`{ item(id: "${basket.id},a%2Cb") { amount } }`)).toEqual({ amount: 2 });
    const found =
      '{ posts(related: ["labels.name=graph"], filter: { words: "x" }, exclude: { title: ["H"] }, after: "") { data { id } next } }';
    expect(await ask(found)).toEqual({ data: [{ id: post.id }], next: null });
    await ask(
      `mutation { unlinkPost(id: "${post.id}", relation: labels, otherId: "${label.id}") }`,
    );
    expect((await ask(found)).data).toEqual([]);
  });

  test("GraphQL says what a list has left out", async () => {
    const items = [{ sku: "p", amount: 1, picture: "AQ==" }];
    const { id } = await made(ann, "baskets", { name: "pictures", items });
    const refused = async (query) =>
      (await ann.post("/graphql", { query })).body.errors?.map(
        ({ extensions }) => extensions.errors[0].field,
      );

    expect(await refused(`{ item(id: "${id},p") { picture } }`)).toBeUndefined();
    expect(await refused(`{ basket(id: "${id}") { items { picture } } }`)).toEqual(["picture"]);
    expect(await refused('{ posts(after: "") { total } }')).toEqual(["total"]);
  });

  test("rows with their own keys stay with their parent, and a request has only so many", async () => {
    const other = await made(ann, "baskets", {
      name: "other",
      items: [{ sku: "s", amount: 1 }],
      coupons: [{ code: "c" }],
    });
    const { id } = await made(ann, "baskets", { name: "own", items: [{ sku: "s", amount: 2 }] });
    const refused = async (input) => {
      const { status, body } = await ann.send("PATCH", `/api/baskets/${id}`, input);
      return [status, body.errors?.[0].field];
    };
    const coupons = Array.from({ length: 11 }, (_, n) => ({
      code: `${n}`,
      stamps: Array(100).fill({}),
    }));

    expect(await refused({ items: other.items })).toEqual([422, "items.0.basketId"]);
    expect(await refused({ coupons: other.coupons })).toEqual([422, "coupons.0.code"]);
    expect(await refused({ coupons })).toEqual([422, "coupons"]);
    expect((await ann.get(`/api/items/${id},s`)).body.amount).toBe(2);
  });

  test("gRPC has links, lists and cursors", async () => {
    const [, port] = await vi.waitUntil(() => /gRPC is on port (\d+)/.exec(site.output()), 60_000);
    const { call } = grpcOf(app, port);
    const reviewed = async (id) =>
      (
        await call("PostService/ListPosts", {
          filter: [`reviewers.id=${id}`, "words=rpc"],
          after: "",
        })
      ).data?.length ?? 0;

    const { id, words } = await call("PostService/CreatePost", {
      title: "R",
      words: ["rpc"],
      reviewer_ids: [ann.id],
    });
    await call("PostService/LinkPost", { id, relation: "reviewers", other_id: bob.id });

    expect([words, await reviewed(ann.id), await reviewed(bob.id)]).toEqual([["rpc"], 1, 1]);
    await call("PostService/UpdatePost", { id, clear: ["reviewer_ids"] });
    expect(await reviewed(bob.id)).toBe(0);
  });
});
