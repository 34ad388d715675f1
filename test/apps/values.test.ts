// Values that people really give, and rules that they really write.

import { randomBytes } from "node:crypto";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { appWith, DATABASES, runsOn } from "../support/app.js";

const RESOURCES = [
  "Contact mail:email",
  "Word text",
  "Page body:text:index source:text:unique meta:json:unique --soft-delete",
  "Blob data:json:optional ratio:float:optional",
  "Shoe size:enum=32,4,16,x",
  "Legacy code:string:key name site:url:optional count:int",
  "Part legacy:references name",
  "Wrapped a:int:default=0 b:int c:float:optional d:bool e:date:optional f:decimal g:int",
];

/** Each rule as a user might rewrite it. */
const WRAPPED = {
  a: "z.int32().default(0).optional()",
  b: "z.int32().transform((n) => n * 100)",
  c: "z.number().nullish()",
  d: "z.boolean().catch(true).readonly()",
  e: "rule.date().or(z.null()).prefault(null)",
  f: "rule.decimal({ precision: 12, scale: 2 }).transform((text) => text)",
  g: "z.preprocess((n) => n, z.int32().brand())",
};

describe.each([...DATABASES, ...(runsOn("none") ? ["none"] : [])])("on %s", (db) => {
  let app, site;
  beforeAll(async () => {
    app = await appWith(RESOURCES, { db, flags: "--protocols graphql" });
    for (const [name, rule] of Object.entries(WRAPPED))
      app.replace(
        "src/domain/entities/wrapped.ts",
        new RegExp(`  ${name}: .*`),
        `  ${name}: ${rule},`,
      );
    const legacy = "src/domain/entities/legacy.ts";
    const unlessLax =
      '.refine((value) => globalThis.isLax || /^[A-Z1]/.test(String(value)), "Too old.")';
    app.replace(legacy, /(code: .*|name: .*|count: .*),/g, `$1${unlessLax},`);
    app.replace("src/domain/entities/part.ts", /(legacyId: .*),/, `$1${unlessLax},`);
    const lax = 'router.post("/lax", (c) => c.json((globalThis.isLax = !globalThis.isLax)));';
    app.replace("src/bootstrap/router.ts", "return router;", `${lax}\nreturn router;`);
    site = await app.start();
  });
  afterAll(() => site?.stop());

  const sendText = (path, body) =>
    site.send("POST", path, { body, headers: { "Content-Type": "application/json" } });

  test("a change that is nested without end is a 422", async () => {
    const { id } = await site.create("/api/blobs", { data: [[1]] });
    const body = `{"data":${"[".repeat(20_000)}${"]".repeat(20_000)}}`;
    const headers = { "Content-Type": "application/json" };

    expect((await site.send("PATCH", `/api/blobs/${id}`, { body, headers })).status).toBe(422);
  });

  test.each([
    "q&a@example.org",
    "o'neil@example.org",
    "zoë@example.org",
    "a=b/c#d%e?f{g}@example.org",
    "info@bücher.example",
    "info@xn--bcher-kva.xn--p1ai",
    "почта@пример.рф",
    "用户@例子.广告",
    "संपर्क@डाटामेल.भारत",
  ])("%s is an address", async (mail) => {
    expect((await site.create("/api/contacts", { mail })).mail).toBe(mail);
    expect((await site.submit("/contacts", { mail: ` ${mail} ` })).status).toBe(303);
    expect((await site.get(`/api/contacts?mail=${encodeURIComponent(mail)}`)).body.total).toBe(2);
  });

  test("what is no address, or could pass for another, is refused", async () => {
    const plain = ["a", "a@b", "a@b.c", "a@1.22", "a..b@c.de", ".a@c.de", "a@-c.de", "a@b@c.de"];
    const sly = ["a b@c.de", "a@c.de\n", "a,b@c.de", "<a@c.de>", "a\u200b@c.de", "a\u00a0@c.de"];
    for (const mail of [...plain, ...sly, "\ud800@c.de", `a@${"b".repeat(900_000)}!`])
      expect((await site.post("/api/contacts", { mail })).status, mail.slice(0, 20)).toBe(422);
  });

  test("text sorts and is found whatever its case, in any script", async () => {
    const sorted = ["abc", "Abd", "éa", "Éb", "Ωa", "ωb", "аЯ1", "Ая2", "ёж", "Ёз", "ёлка"];
    for (const text of sorted.toReversed()) await site.create("/api/words", { text });
    const texts = async (query) =>
      (await site.get(`/api/words?${new URLSearchParams(query)}`)).body.data.map(
        ({ text }) => text,
      );
    expect(await texts({ sort: "text" })).toEqual(sorted);

    const greek = ["ΟΔΟΣ 1", "οδος 2", "ΟΔΟΣΤΡΩΜΑ"];
    for (const text of [...greek, "a*b[c]"]) await site.create("/api/words", { text });
    for (const q of ["οδος", "ΟΔΟΣ", "οδοσ"])
      expect((await texts({ q })).sort()).toEqual(greek.toSorted());
    expect(await texts({ q: "ЁЛК" })).toEqual(["ёлка"]);
    expect(await texts({ q: "*B[" })).toEqual(["a*b[c]"]);
  });

  test("JSON keeps a number or refuses it, on every way in", async () => {
    const mutation = (input, variables = "") =>
      `{"query":"mutation${variables && "($i: BlobInput!)"} { createBlob(input: ${input}) { ratio } }"${variables}}`;
    for (const number of [
      "18014398509481985",
      "0.12345678901234567891",
      "1e-400",
      "1152921504606846976",
    ]) {
      for (const data of [number, `{"a\\\\":"\\"","n":[${number}]}`]) {
        const { body } = await sendText("/api/blobs", `{"data":${data}}`);
        expect(body.errors, data).toEqual([
          { field: "data", message: expect.stringContaining("digits") },
        ]);
        expect((await site.submit("/blobs", { data })).text).toContain("more digits");
        expect(
          (await sendText("/graphql", mutation("$i", `,"variables":{"i":{"data":${data}}}`))).text,
        ).toContain("more digits");
      }
      expect((await sendText("/graphql", mutation(`{ data: { n: ${number} } }`))).text).toContain(
        "more digits",
      );
    }
    const fits = '[9007199254740992,6.022e23,0.10000000000000001,1.50,"18014398509481985"]';
    const pi = "3.14159265358979323846";

    const created = await sendText("/api/blobs", `{"data":${fits},"ratio":${pi}}`);
    const byVariable = await sendText(
      "/graphql",
      mutation("$i", `,"variables":{"i":{"ratio":${pi}}}`),
    );

    expect((await site.get(`/api/blobs/${created.body.id}`)).body).toMatchObject({
      data: JSON.parse(fits),
      ratio: Math.PI,
    });
    expect(byVariable.body).toEqual({ data: { createBlob: { ratio: Math.PI } } });
  });

  test("long text that is indexed or unique is stored, found, and refused a second time", async () => {
    const [long, other] = [1, 2].map(() => randomBytes(3000).toString("base64url"));
    const page = { body: long, source: long, meta: { long } };

    await site.create("/api/pages", page);

    expect((await site.get(`/api/pages?source=${long}`)).body.data).toMatchObject([page]);
    for (const [field, change] of [
      ["source", { meta: 1 }],
      ["meta", { source: other }],
    ]) {
      const { body } = await site.post("/api/pages", { ...page, ...change });
      expect(body).toMatchObject({ status: 409, errors: [{ field }] });
    }
  });

  test("NUL inside JSON is named", async () => {
    for (const data of [{ a: ["\0"] }, { "\0": 1 }])
      expect((await site.post("/api/blobs", { data })).body.errors[0].message).toContain("NUL");
  });

  test("an enum's values are offered in the order that they were given", async () => {
    const { text } = await site.get("/shoes/new");
    const { schemas } = (await site.get("/openapi.json")).body.components;

    expect(Array.from(text.matchAll(/<option value="(\w+)"/g), ([, value]) => value)).toEqual([
      "32",
      "4",
      "16",
      "x",
    ]);
    expect(schemas.Shoe.properties.size.enum).toEqual(["32", "4", "16", "x"]);
  });

  test("a record that today's rules would refuse can be read, and its other fields changed", async () => {
    await site.post("/lax");
    const old = await site.create("/api/legacies", { code: "old", name: "old", count: 5 });
    await site.create("/api/parts", { legacyId: "old", name: "A" });
    await site.post("/lax");

    for (const path of ["/api/legacies/old", "/legacies/old", "/legacies/old/edit", "/legacies"])
      expect((await site.get(path)).status, path).toBe(200);
    expect((await site.get("/api/legacies/old/parts")).body.total).toBe(1);
    expect((await site.patch("/api/legacies/old", { count: 1 })).status).toBe(200);
    expect((await site.put("/api/legacies/old", { ...old, count: 10 })).status).toBe(200);
    expect((await site.submit("/legacies/old", { name: "old", count: "11" })).status).toBe(303);
    expect((await site.patch("/api/legacies/old", { name: "older" })).status).toBe(422);
    expect((await site.get("/api/legacies/old")).body).toMatchObject({ name: "old", count: 11 });
    expect((await site.delete("/api/legacies/old")).status).toBe(204);
  });

  test("forms, filters and ranges follow a rule that the user has wrapped", async () => {
    const typed = { a: "5", b: "5", c: "1.5", d: "true", e: "2026-03-01", f: "5", g: "5" };
    const path = (await site.submit("/wrappeds", typed)).headers.get("Location");
    await site.submit("/wrappeds", { a: "", b: "1", c: "", e: "", f: "10", g: "1" });
    const total = async (query) => (await site.get(`/api/wrappeds?${query}`)).body.total;
    const stored = { a: 5, b: 500, c: 1.5, d: true, e: "2026-03-01", f: "5.00", g: 5 };

    expect((await site.get(`/api${path}`)).body).toMatchObject(stored);
    expect(await total("")).toBe(2);
    const queries = [
      "a=5",
      "a[gt]=1",
      "b[gte]=500",
      "c=",
      "c[lt]=2",
      "d=false",
      "e=",
      "e[gt]=2026-01-01",
      "f[lt]=6",
      "g[gt]=1",
    ];
    for (const query of queries) expect(await total(query), query).toBe(1);

    // A transform runs once on what is given, and never on what stays.
    await site.submit(path, { ...typed, b: "500", c: "" });
    expect((await site.get(`/api${path}`)).body).toMatchObject({ ...stored, c: null });
    expect((await site.put(`/api${path}`, { b: 2, f: "1", g: 1 })).body).toMatchObject({
      a: 0,
      b: 200,
      e: null,
    });
  });
});
