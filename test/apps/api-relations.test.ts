// Links, nested rows, keys and made values, and the queries that go through relations.

import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { appWith, DATABASES, runsOn } from "../support/app.js";
import { RELATED } from "../support/hard-models.js";

const IMPORTS = `import { documentRoute, listing, reading } from "./openapi.js";
`;

/** Routes as a user adds them: a list with the usual parameters, and fields that only code sets. */
const OWN_ROUTES = `
  api.get("/own/visited", async (c) => {
    const query = readListQuery(c, fileSchema);
    return c.json(await fileService.list({ ...query, filter: { ...query.filter, visits: 1 } }));
  });
  documentRoute(api, "get", "/own/visited", listing({ name: "File", record: fileSchema }, "Visited"));
  api.post("/own/pinned", async (c) => c.json(await fileService.create(await readJson(c), { pin: "p", visits: 5 })));
  api.get("/own/visit/:id", async (c) => {
    const { pin } = await fileService.getHidden(c.req.param("id"));
    return c.json(await fileService.updateInternal(c.req.param("id"), { visits: pin.length, pin: \`\${pin}!\` }));
  });
  documentRoute(api, "get", "/own/visit/{id}", reading("File", "Visit"));
`;

describe.each([...DATABASES, "none"].filter(runsOn))("on %s", (db) => {
  let app, api;
  beforeAll(async () => {
    app = await appWith(RELATED, { db, render: "api" });
    await app.gen("g attribute Band members:player:many:through=Contract");
    const routes = "src/adapters/api/file-routes.ts";
    app.write(routes, IMPORTS + app.read(routes).replace("\n  return api;", `${OWN_ROUTES}$&`));
    api = await app.start();
  });
  afterAll(() => api?.stop());

  const get = async (path) => {
    const { status, body, text } = await api.get(`/api/${path}`);
    expect(status, `${path}: ${text}\n${api.output().slice(-1500)}`).toBe(200);
    return body;
  };
  const column = async (path, field) => (await get(path)).data.map((one) => one[field]);
  const create = (path, body) => api.create(`/api/${path}`, body);
  const problem = ({ status, body }) => [status, ...(body?.errors ?? []).map(({ field }) => field)];
  const each = async (values, make) => {
    const made = [];
    for (const value of values) made.push(await make(value));
    return made;
  };

  test("tagIds sets the links, and an unknown one writes nothing", async () => {
    const [a, b, c] = await each(["a", "b", "c"], (name) => create("tags", { name }));
    const post = await create("posts", { title: "Linked", tagIds: [a.id, b.id, a.id] });
    const names = () => column(`posts/${post.id}/tags?sort=name`, "name");
    expect(await names()).toEqual(["a", "b"]);

    await api.put(`/api/posts/${post.id}`, { title: "Still linked" });
    expect(await names()).toEqual(["a", "b"]);
    await api.patch(`/api/posts/${post.id}`, { tagIds: [b.id, c.id] });
    for (const tagIds of [
      [a.id, post.id],
      ["nonsense"],
      [null],
      [{}],
      "a",
      null,
      Array(1001).fill(a.id),
    ]) {
      const wrong = { title: "Lost", tagIds };
      expect(problem(await api.patch(`/api/posts/${post.id}`, wrong))).toEqual([422, "tagIds"]);
      expect(problem(await api.post("/api/posts", wrong))).toEqual([422, "tagIds"]);
    }

    expect(await names()).toEqual(["b", "c"]);
    expect((await get("posts?title=Lost")).total).toBe(0);
    expect(await column(`tags/${b.id}/posts?q=still`, "id")).toEqual([post.id]);
    await api.delete(`/api/tags/${b.id}`);
    expect(await get(`posts/${post.id}?include=tags,_count.tags`)).toMatchObject({
      tags: [c],
      _count: { tags: 1 },
    });
    expect((await api.delete(`/api/posts/${post.id}`)).status).toBe(204);
    expect((await get(`tags/${c.id}/posts`)).total).toBe(0);
  });

  test("one link is added and removed from either side, also twice and at once", async () => {
    const [first, second] = await each(["One", "Two"], (title) => create("posts", { title }));
    const path = `/api/posts/${first.id}/related/${second.id}`;
    const statuses = async (method, url) =>
      (await Promise.all([1, 2, 3].map(() => api.send(method, url)))).map(({ status }) => status);

    expect(await statuses("PUT", path)).toEqual([204, 204, 204]);
    expect(await column(`posts/${first.id}/related`, "id")).toEqual([second.id]);
    expect(await column(`posts/${second.id}/related`, "id")).toEqual([]);
    expect(await column(`posts/${second.id}/mentions`, "id")).toEqual([first.id]);
    expect(await statuses("DELETE", `/api/posts/${second.id}/mentions/${first.id}`)).toEqual([
      204, 204, 204,
    ]);
    expect(await column(`posts/${first.id}/related`, "id")).toEqual([]);
    expect(await statuses("PUT", `/api/posts/${first.id}/related/nonsense`)).toEqual([
      404, 404, 404,
    ]);
  });

  test("a many through a resource has each record once, and no link of its own to write", async () => {
    const [band, player] = [
      await create("bands", { name: "Trio" }),
      await create("players", { name: "Ann" }),
    ];
    for (const role of ["bass", "voice"])
      await create("contracts", { bandId: band.id, playerId: player.id, role });

    expect(await get(`bands/${band.id}?include=members,_count.members`)).toMatchObject({
      members: [player],
      _count: { members: 1 },
    });
    expect(await column(`players/${player.id}/bands`, "name")).toEqual(["Trio"]);
    expect((await get("bands?members.name=Ann")).total).toBe(1);
    expect((await api.send("PUT", `/api/bands/${band.id}/members/${player.id}`)).status).toBe(404);
  });

  test("a parent has one child, or null", async () => {
    const player = await create("players", { name: "Solo" });
    expect((await get(`players/${player.id}?include=biography`)).biography).toBeNull();
    expect((await api.get(`/api/players/${player.id}/biography`)).status).toBe(404);

    const biography = await create(`players/${player.id}/biography`, { text: "Born" });

    expect((await get(`players/${player.id}?include=biography`)).biography).toEqual(biography);
    expect(await get(`players/${player.id}/biography`)).toEqual(biography);
    expect(
      problem(await api.post(`/api/players/${player.id}/biography`, { text: "Again" })),
    ).toEqual([409, "playerId"]);
  });

  test("nested rows are written with their parent, as a whole set or not at all", async () => {
    const line = (item, quantity = 1) => ({ item, quantity });
    const other = await create("invoices", { number: "other", invoiceLines: [line("theirs")] });
    const {
      id,
      invoiceLines: [first, second],
    } = await create("invoices", { number: "own", invoiceLines: [line("a"), line("b")] });
    const patch = (invoiceLines) =>
      api.patch(`/api/invoices/${id}`, { number: "changed", invoiceLines });
    const stored = async () => (await get(`invoices/${id}?include=invoiceLines`)).invoiceLines;

    expect(problem(await patch([line("c"), line("d", 0), { id: first.id, item: 1 }]))).toEqual([
      422,
      "invoiceLines.1.quantity",
      "invoiceLines.2.item",
    ]);
    expect(problem(await patch(other.invoiceLines))).toEqual([422, "invoiceLines.0.id"]);
    expect(problem(await patch([first, first]))).toEqual([422, "invoiceLines.1.id"]);
    expect(problem(await patch([line("c"), line("c")]))).toEqual([
      409,
      "invoiceLines.1.invoiceId",
      "invoiceLines.1.item",
    ]);
    expect(problem(await patch(Array(101).fill(line("c"))))).toEqual([422, "invoiceLines"]);
    expect(
      problem(await api.post("/api/invoices", { number: "lost", invoiceLines: [{}] })),
    ).toEqual([422, "invoiceLines.0.item"]);
    expect(await stored()).toEqual([first, second]);
    expect(await column("invoices?sort=number", "number")).toEqual(["other", "own"]);

    await api.put(`/api/invoices/${id}`, await get(`invoices/${id}?include=invoiceLines`));
    await api.put(`/api/invoices/${id}`, { number: "own" });
    expect(await stored()).toEqual([first, second]);
    await patch([{ id: second.id, quantity: 5, invoiceId: other.id }, line("a", 2)]);
    expect(await stored()).toMatchObject([{ id: second.id, item: "b", quantity: 5 }, line("a", 2)]);
  });

  test("If-Match holds for the rows and links that came with the record", async () => {
    const tagOf = async (path) => ({ "If-Match": (await api.get(path)).headers.get("ETag") });
    const invoice = await create("invoices", { number: "1", invoiceLines: [{ item: "a" }] });
    const [path, [line]] = [`/api/invoices/${invoice.id}`, invoice.invoiceLines];
    const seen = await tagOf(`${path}?include=invoiceLines.invoice`);
    await api.patch(`/api/invoice-lines/${line.id}`, { quantity: 9 });

    expect((await api.put(path, invoice, seen)).status).toBe(412);
    expect((await get(`invoice-lines/${line.id}`)).quantity).toBe(9);
    const invoiceLines = [{ item: "b" }, line];
    const saved = await api.patch(
      path,
      { invoiceLines },
      await tagOf(`${path}?include=invoiceLines`),
    );
    const again = await api.patch(
      path,
      { invoiceLines: [] },
      { "If-Match": saved.headers.get("ETag") },
    );
    expect([saved.status, again.status]).toEqual([200, 200]);

    const [post, tag] = [
      `/api/posts/${(await create("posts", { title: "Seen" })).id}`,
      await create("tags", { name: "late" }),
    ];
    const unlinked = await tagOf(`${post}?include=tags`);
    await api.send("PUT", `${post}/tags/${tag.id}`);
    expect((await api.patch(post, { tagIds: [] }, unlinked)).status).toBe(412);
    expect(
      (await api.patch(post, { tagIds: [] }, await tagOf(`${post}?include=tags`))).status,
    ).toBe(200);
  });

  test("one record is read with all the links that input can set", async () => {
    const tags = await each(Array(101).fill("many"), (name) => create("tags", { name }));
    const { id } = await create("posts", { title: "Many", tagIds: tags.map((tag) => tag.id) });

    expect((await get(`posts/${id}?include=tags`)).tags).toHaveLength(101);
  });

  test("a counted key ignores input, and a composite one has its parts in the path", async () => {
    const artist = await create("artists", { id: 900, name: "Counted" });
    const next = await create("artists", { name: "Next" });
    const stock = { artistId: artist.id, place: "a,b/c %2C", count: 1 };
    const { headers } = await api.post("/api/stocks", stock);
    const path = `/api/stocks/${artist.id},a%2Cb%2Fc%20%252C`;

    expect([artist, next]).toEqual([
      { id: 1, name: "Counted" },
      { id: 2, name: "Next" },
    ]);
    expect(await column("artists", "id")).toEqual([2, 1]);
    expect(headers.get("Location")).toBe(path);
    expect((await api.patch(path, { count: 2 })).body).toEqual({ ...stock, count: 2 });
    expect((await api.patch(path, {})).status).toBe(200);
    expect(problem(await api.patch(path, { place: "other" }))).toEqual([422, "place"]);
    expect(problem(await api.post("/api/stocks", stock))).toEqual([409, "artistId", "place"]);
    expect(problem(await api.post("/api/artists", { name: "Next" }))).toEqual([409, "name"]);
    expect((await get(`artists/1?include=stocks`)).stocks).toEqual([{ ...stock, count: 2 }]);
    for (const key of ["1", "1,a,b", "x,a", "1,%E0", "1,%00"])
      expect((await api.get(`/api/stocks/${key}`)).status, key).toBe(404);
    expect((await api.delete(path)).status).toBe(204);
    if (db !== "none")
      expect(
        await app.sql(
          db === "mysql"
            ? "select * from `The Artist` limit 1"
            : 'select * from "The Artist" order by 1 limit 1',
        ),
      ).toMatchObject([{ ArtistId: expect.any(Number) }]);
  });

  test("slugs differ between simultaneous requests, stay, and stand for the id", async () => {
    const made = await Promise.all(
      Array.from({ length: 8 }, () => create("posts", { title: "Crème brûlée!" })),
    );
    const slugs = await each(
      ["Привет, мир", "東京 2026", "हिन्दी", "🎉", "2026", "New", "Straße's"],
      async (title) => (await create("posts", { title })).slug,
    );

    expect(made.map(({ slug }) => slug).sort()).toEqual([
      "creme-brulee",
      ...[2, 3, 4, 5, 6, 7, 8].map((n) => `creme-brulee-${n}`),
    ]);
    expect(slugs).toEqual([
      "привет-мир",
      "東京-2026",
      "हिन्दी",
      "post",
      "post-2026",
      "post-new",
      "strasses",
    ]);
    for (const slug of slugs)
      expect((await get(`posts/${encodeURIComponent(slug)}`)).slug).toBe(slug);
    expect((await api.put("/api/posts/creme-brulee", { title: "Tart" })).body).toMatchObject({
      title: "Tart",
      slug: "creme-brulee",
    });
    expect(problem(await api.post("/api/posts", { title: "x", slug: "creme-brulee" }))).toEqual([
      409,
      "slug",
    ]);
    expect(problem(await api.post("/api/posts", { title: "x", slug: "No Slug" }))).toEqual([
      422,
      "slug",
    ]);
  });

  test("lists, bytes, made defaults, and fields that only code sets", async () => {
    const input = {
      name: "a",
      words: ["x", 'q"é'],
      sizes: [1, 2],
      data: "AP8=",
      visits: 9,
      pin: "1234",
    };
    const [one, two] = [await create("files", input), await create("files", { name: "b" })];
    const names = (query) => column(`files?sort=name&${query}`, "name");

    expect(one).toMatchObject({ words: input.words, data: "AP8=", visits: 0 });
    expect(two).toMatchObject({ words: [], data: null });
    expect(one.token).not.toBe(two.token);
    expect(Date.now() - Date.parse(one.seenAt)).toBeLessThan(600_000);
    expect(await get(`files/${one.id}`)).toEqual(one);
    expect(Object.keys((await get("files")).data[0])).not.toContain("data");
    expect([
      await names("words=x"),
      await names("words=q%22é&words=z"),
      await names("sizes=2"),
      await names("words[ne]=x"),
      await names("words=q"),
    ]).toEqual([["a"], ["a"], ["a"], ["b"], []]);
    expect(
      problem(await api.post("/api/files", { name: "c", words: [1], data: "AAAAAAAA" })),
    ).toEqual([422, "words", "data"]);

    if (db !== "none") await app.sql("update files set visits = 3, pin = 'secret'");
    const { body: replaced } = await api.put(`/api/files/${one.id}`, {
      name: "a",
      data: "AQ==",
      visits: 7,
      pin: "x",
    });
    expect(replaced).toMatchObject({
      token: one.token,
      seenAt: one.seenAt,
      words: [],
      data: "AQ==",
      visits: db === "none" ? 0 : 3,
    });
    if (db !== "none")
      expect(await app.sql("select pin from files")).toEqual([
        { pin: "secret" },
        { pin: "secret" },
      ]);
    expect(
      JSON.stringify([one, replaced, await get("files"), (await api.get("/openapi.json")).body]),
    ).not.toMatch(/\bpin\b/);
    expect([await names("q=secret"), await names("pin=other")]).toEqual([[], ["a", "b"]]);
    for (const query of ["sort=pin", "filter[pin]=secret", "sort=words", "sort=data"])
      expect((await api.get(`/api/files?${query}`)).status, query).toBe(422);
    const { FileInput } = (await api.get("/openapi.json")).body.components.schemas;
    expect(JSON.stringify(FileInput.properties.token)).not.toMatch(/Default/);
  });

  test("a route of one's own reuses the list's parameters and schemas, and sets what no input can", async () => {
    const pinned = async (name) => (await api.post("/api/files/own/pinned", { name })).body;
    const [a, b, c] = await each(["own a", "own b", "own c"], pinned);
    expect([a.visits, a.pin]).toEqual([5, undefined]);

    const visited = await each([a, b, c, c], ({ id }) => get(`files/own/visit/${id}`));

    expect(visited.map(({ visits }) => visits)).toEqual([1, 1, 1, 2]);
    expect(JSON.stringify(visited)).not.toContain("pin");
    expect(await column("files/own/visited?sort=-name", "name")).toEqual(["own b", "own a"]);
    expect((await get("files/own/visited?perPage=1&page[after]=")).next).not.toBeNull();
    const { paths } = (await api.get("/openapi.json")).body;
    const [own, usual] = [paths["/api/files/own/visited"].get, paths["/api/files"].get];
    expect([own.parameters, own.responses]).toEqual([usual.parameters, usual.responses]);
    expect(paths["/api/files/own/visit/{id}"].get.parameters[0].name).toBe("id");
  });

  describe("with albums and tracks", () => {
    let zed;
    beforeAll(async () => {
      const [ann] = ([zed] = await each(["Zed", "ann"], (name) =>
        create("artists", { name }),
      )).toReversed();
      const album = (title, artistId, price) =>
        create("albums", { title, artistId, price, outAt: `202${price.length}-01-01T00:00:00Z` });
      const [blue, amber, gone] = [
        await album("blue", zed.id, "9.5"),
        await album("Amber", ann.id, "10.25"),
        await album("Gone", ann.id, "1"),
      ];
      await album("Empty", zed.id, "100");
      const [rock, live] = await each(["rock", "live"], (name) => create("tags", { name }));
      const tracks = [
        ["t1", blue, 3, [rock, live]],
        ["t2", blue, null, [rock]],
        ["t3", amber, 3, []],
        ["t4", undefined, 1, [live]],
        ["t5", gone, null, []],
      ];
      for (const [name, on, stars, tags] of tracks)
        await create("tracks", { name, albumId: on?.id, stars, tagIds: tags.map(({ id }) => id) });
      await api.delete(`/api/albums/${gone.id}`);
    });

    test("include goes three steps deep, and counts", async () => {
      const { data } = await get(
        "tracks?sort=name&include=album.artist.albums,album._count.tracks,tags,_count.tags",
      );

      expect(data[0]).toMatchObject({
        album: {
          title: "blue",
          _count: { tracks: 2 },
          artist: { name: "Zed", albums: [{ title: "Empty" }, { title: "blue" }] },
        },
        tags: [{ name: "live" }, { name: "rock" }],
        _count: { tags: 2 },
      });
      expect(data.map(({ album }) => album?.artist.albums.length)).toEqual([
        2,
        2,
        1,
        undefined,
        undefined,
      ]);
      expect(data[0].album.id).toMatch(/^\d+$/);
    });

    test("filters and sorts go through relations, and see no deleted record", async () => {
      const cases = {
        [`album.artistId=${zed.id}`]: "12",
        "album.artist.name=ann": "3",
        "tags.name=rock&tags.name=live": "124",
        "tags.name[ne]=rock": "345",
        "tags.id[null]=true": "35",
        "album.title[ne]=blue": "345",
        "album.title[null]=false": "123",
        "album.title=Gone": "",
        "album.price[gt]=9.75": "3",
        "album.price=9.50": "12",
        "album.outAt[gte]=2024-01-01": "3",
        "album.tracks.stars=3&album.tracks.name=t2": "",
        "album.tracks.stars=3&album.tracks.name=t1": "12",
        "filter[tags.name]=live&stars[]=1": "4",
        "sort=album.title,name": "31245",
        "sort=-album.price,name": "31245",
        "sort=-album.artist.name,-name": "21354",
        "sort=-_count.tags,name": "12435",
        "utm.source=x&album=1&page[size]=1": "12345",
      };
      for (const [query, expected] of Object.entries(cases)) {
        const { data, total } = await get(
          `tracks?${query}${query.includes("sort") ? "" : "&sort=name"}`,
        );
        expect([data.map(({ name }) => name[1]).join(""), total], query).toEqual([
          expected,
          expected.length,
        ]);
      }
      expect(await column("artists?albums.title[null]=false&sort=-_count.albums", "name")).toEqual([
        "Zed",
        "ann",
      ]);
    });

    test("what names nothing, or goes too far, is a 422 with the way out", async () => {
      const cases = {
        "album.artsit=1": "album.artistId",
        "album.artsit.name=1": "album.artist",
        "name.first=1": "Did you mean",
        "stars[gtee]=1": "stars[gte]",
        "album.artistId=x": "Must be a",
        "album.title[gt]=a": "no bounds",
        "album.artist.albums.title=x": "at most 2",
        "sort=tags.name": "_count.tags",
        "sort=album.titel": "album.title",
        "sort=_count.album": "tags",
        "include=album.artist.albums.tracks": "at most 3",
        "include=album.artsit": "album.artist",
        "include=_count.album": "_count.tags",
        "tags=1": "tags.id",
        "_count.tags[gte]=1": "sorted",
        "page[after]=nonsense": "next",
      };
      for (const [query, advice] of Object.entries(cases)) {
        const { status, body } = await api.get(`/api/tracks?${query}`);
        expect([status, body.errors?.[0].message], query).toEqual([
          422,
          expect.stringContaining(advice),
        ]);
      }
    });

    test("a cursor gives every order as pages do, and misses nothing while records are added", async () => {
      const walk = async (path, between = async () => {}) => {
        const records = [];
        for (let next = ""; next !== null; await between()) {
          const reply = await get(`${path}&perPage=2&page[after]=${next}`);
          expect(Object.keys(reply)).toEqual(["data", "next"]);
          records.push(...reply.data);
          ({ next } = reply);
        }
        return records;
      };
      const orders = [
        "",
        "stars",
        "-stars,name",
        "album.title",
        "-album.price",
        "album.outAt",
        "-_count.tags",
      ].map((sort) => `tracks?sort=${sort}`);
      for (const path of [
        ...orders,
        "albums?sort=price",
        "albums?sort=-title&include=artist",
        "artists?",
        "posts?sort=title",
      ])
        expect(await walk(path), path).toEqual((await get(`${path}&perPage=100`)).data);

      const { data: before } = await get("tracks");
      expect(await walk("tracks?", () => create("tracks", { name: "later" }))).toEqual(before);
      const { next } = await get("tracks?perPage=1&page[after]=");
      expect((await api.get(`/api/tracks?sort=name&page[after]=${next}`)).status).toBe(422);
      const forged = Buffer.from('["-createdAt,-id","x","y"]').toString("base64url");
      expect((await api.get(`/api/tracks?page[after]=${forged}`)).status).toBe(422);
    });
  });

  test("an include that multiplies past its limit is a 422", async () => {
    const invoiceLines = Array.from({ length: 100 }, (_, n) => ({ item: `i${n}` }));
    for (const number of ["m1", "m2", "m3"]) await create("invoices", { number, invoiceLines });
    const path = "/api/invoices?q=m&include=invoiceLines.invoice.invoiceLines";

    expect(problem(await api.get(path))).toEqual([422, "include"]);
    expect((await api.get(`${path}&perPage=1`)).status).toBe(200);
  });
});
