// Fields that are unique together or have one index, and labels of several fields.

import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { appWith, DATABASES, runsOn, testOn } from "../support/app.js";
import { grpcOf } from "../support/grpc.js";

const LONG = ["organisationCode", "accountingPeriod", "costCentreNumber", "ledgerAccountName"];
const RESOURCES = [
  "Person title firstName lastName",
  "Seat person:references row:int mark:optional taken:bool --unique person,row --unique mark,taken --index row,-createdAt --label row,mark --soft-delete",
  `Budget ${LONG.join(" ")} --unique ${LONG}`,
  "Quote body:text:unique source:text meta:json --unique source,meta",
  "Draft kind:enum=a,b name --index kind,name",
];

testOn("sqlite")(
  "over gRPC, a duplicate of one field or of several is ALREADY_EXISTS",
  async () => {
    const app = await appWith(["Seat code:unique row mark --unique row,mark"], {
      flags: "--protocols grpc",
    });
    const site = await app.start({ GRPC_PORT: "0" });
    onTestFinished(() => site.stop());
    const [, port] = await vi.waitUntil(() => /gRPC is on port (\d+)/.exec(site.output()), 60_000);
    const create = (seat) => grpcOf(app, port).call("SeatService/CreateSeat", seat);
    await create({ code: "a", row: "1", mark: "x" });

    await expect(create({ code: "a", row: "2", mark: "x" })).rejects.toThrow("ALREADY_EXISTS");
    await expect(create({ code: "b", row: "1", mark: "x" })).rejects.toThrow("ALREADY_EXISTS");
  },
);

describe.each([...DATABASES, "none"].filter(runsOn))("on %s", (db) => {
  let app, site, personId;
  beforeAll(async () => {
    app = await appWith(RESOURCES, { db });
    site = await app.start();
    ({ id: personId } = await site.create("/api/people", {
      title: "Dr",
      firstName: "Ann",
      lastName: "Lee",
    }));
  });
  afterAll(() => site?.stop());

  const onDatabase = db === "none" ? () => {} : test;
  const fieldsOf = ({ status, body }) => [status, ...(body.errors ?? []).map(({ field }) => field)];

  test("a duplicate is a 409 that names its fields, also between simultaneous requests", async () => {
    const seat = { personId, row: 1 };
    const replies = await Promise.all([1, 2, 3].map(() => site.post("/api/seats", seat)));
    const other = await site.create("/api/seats", { personId, row: 2, mark: "x" });

    const refused = [409, "personId", "row"];
    expect(replies.map(fieldsOf).sort()).toEqual([[201], refused, refused]);
    expect(fieldsOf(await site.patch(`/api/seats/${other.id}`, { row: 1 }))).toEqual(refused);
    expect(fieldsOf(await site.post("/api/seats", { personId, row: 3, mark: "x" }))).toEqual([
      409,
      "mark",
      "taken",
    ]);
    // Nulls are never the same, and a deleted record is in nobody's way.
    await site.create("/api/seats", { personId, row: 4 });
    await site.delete(`/api/seats/${other.id}`);
    await site.create("/api/seats", { personId, row: 2, mark: "x" });
  });

  test("values of any length are compared whole, under names of any length", async () => {
    const noise = (length) =>
      String.fromCodePoint(...Array.from({ length }, (_, n) => 0x20000 + ((n * 7919) % 40_000)));
    const budget = Object.fromEntries(LONG.map((name, n) => [name, noise(254) + n]));
    const quote = { body: "a", source: noise(5000), meta: { a: 1 } };
    const { id } = await site.create("/api/budgets", {
      ...budget,
      ledgerAccountName: `${noise(254)}x`,
    });
    await site.create("/api/budgets", budget);
    await site.create("/api/quotes", quote);
    await site.create("/api/quotes", { ...quote, body: "b", source: `${quote.source}x` });

    expect(fieldsOf(await site.post("/api/budgets", budget))).toEqual([409, ...LONG]);
    expect(fieldsOf(await site.patch(`/api/budgets/${id}`, budget))).toEqual([409, ...LONG]);
    expect(fieldsOf(await site.post("/api/quotes", { ...quote, body: "c" }))).toEqual([
      409,
      "source",
      "meta",
    ]);
  });

  test("a record goes by its label, and a person by both names", async () => {
    const { id } = await site.create("/api/seats", { personId, row: 70, mark: "B" });

    expect((await site.get(`/seats/${id}`)).text).toContain("<h1>70 B</h1>");
    expect((await site.get("/seats/new")).text).toContain(">Ann Lee</option>");
    expect((await site.get("/api/seats?q=70+b")).body.total).toBe(1);
  });

  onDatabase("rows that break a new rule stop its migration, which names them", async () => {
    for (const name of ["same", "same", "other"])
      await site.create("/api/drafts", { kind: "a", name });
    await app.gen("g attribute Draft rank:int --unique kind,name,rank");

    const { exitCode, all } = await app.attemptScript("migrate up");

    expect(exitCode).toBe(1);
    expect(all).toMatch(
      /drafts\.kind,name,rank has values that are not unique: \("a", "same", "?0"?\)/,
    );
    const rows = await app.sql("select * from drafts");
    expect(rows.map((row) => "rank" in row)).toEqual([false, false, false]);
  });
});
