import { describe, expect, test } from "vitest";
import { appWith, DATABASES, testOn } from "../support/app.js";
import { NASTY } from "../support/hard-models.js";
import { expectRoundTrip, id, useDatabases } from "../support/migrations.js";

const [one, two, three] = [id(1), id(2), id(3)];
const LONG = "x".repeat(300);

/** Puts the SQL that a stopped migration recommends where it says. */
function followed(script, message) {
  const [, sql] = /put `(.*)` above this check/.exec(message);
  return script.replace("-- migrate:check", (check) => `${sql}\n${check}`);
}

describe.each(DATABASES)("on %s", (dialect) => {
  const databaseWith = useDatabases(dialect);
  const expectChange = (change) => expectRoundTrip(databaseWith, change);

  test("rows and the default follow a renamed value, whatever its length and letters", () =>
    expectChange({
      before: [
        ["Order", "a:enum=open,Open,done:default=open:index", `b:enum=${NASTY},y:optional:unique`],
      ],
      rows: {
        orders: [
          { id: one, a: "open", b: NASTY },
          { id: two, a: "Open", b: "y" },
          { id: three, a: "done", b: null },
        ],
      },
      after: [
        ["Order", "a:enum=réglé,Open,done:default=réglé:index", `b:enum=${LONG},y:optional:unique`],
      ],
      renames: ["Order.a.open→réglé", `Order.b.${NASTY}→${LONG}`],
      result: {
        orders: [
          { id: one, a: "réglé", b: LONG },
          { id: two, a: "Open", b: "y" },
          { id: three, a: "done", b: null },
        ],
      },
    }));

  test("values of a key swap and chain under its children, while it and its table are renamed", () =>
    expectChange({
      before: [
        "Stage code:enum=a,b,c:key next:stage:references",
        "Task stage:references:unique last:stage:references:on_delete=restrict --soft-delete",
      ],
      rows: {
        stages: [
          { code: "a", next_id: null },
          { code: "b", next_id: "a" },
          { code: "c", next_id: "b" },
        ],
        tasks: [
          { id: one, stage_id: "a", last_id: "c", deleted_at: null },
          { id: two, stage_id: "b", last_id: "a", deleted_at: null },
        ],
      },
      after: [
        "Phase name:enum=b,a,z:key next:phase:references",
        "Task stage:phase:references:unique last:phase:references:on_delete=restrict --soft-delete",
      ],
      renames: [
        "Stage>Phase",
        "Stage.code>name",
        "Stage.code.a→b",
        "Stage.code.b→a",
        "Stage.code.c→z",
      ],
      result: {
        phases: [
          { name: "a", next_id: "b" },
          { name: "b", next_id: null },
          { name: "z", next_id: "a" },
        ],
        tasks: [
          { id: one, stage_id: "b", last_id: "z", deleted_at: null },
          { id: two, stage_id: "a", last_id: "b", deleted_at: null },
        ],
      },
    }));

  test("values swap inside a value object's JSON, and the rest of it stays", async () => {
    const money = (values) => [
      `=Money note unit:enum=${values}:optional`,
      "Order price:Money:optional",
    ];
    const db = await databaseWith(money("usd,null,USD"));
    const prices = (...units) => [...units.map((unit) => ({ note: "usd", unit })), null];
    const before = prices("usd", "null", "USD", null);
    await db.insert(
      "orders",
      ...before.map((p, n) => ({ id: id(n), price: p && JSON.stringify(p) })),
    );
    const stored = async () => (await db.rows("orders")).map(({ price }) => price);

    await db.change(money("null,usd,USD"), [
      "Order.price.unit.usd→null",
      "Order.price.unit.null→usd",
    ]);
    expect(await stored()).toEqual(prices("null", "usd", "USD", null));

    await db.down();
    expect(await stored()).toEqual(before);
  });

  const json = (unit) => JSON.stringify({ n: 1, unit });
  const AWKWARD = `${NASTY}; -- x`;

  test.each([
    {
      kind: "a plain field",
      model: (values) => [["Order", `v:enum=${values}`]],
      values: [`a,${AWKWARD},c`, "c"],
      rows: [{ v: "a" }, { v: AWKWARD }, { v: "a" }],
      found: /orders\.v .*"2 rows with a", "1 row with it's/,
      left: [{ v: "c" }, { v: "c" }, { v: "c" }],
    },
    {
      kind: "a field that has only new values",
      model: (values) => [`Order v:enum=${values}`],
      values: ["a,b", "x,y:default=y"],
      rows: [{ v: "a" }],
      found: /"1 row with a"/,
      left: [{ v: "y" }],
    },
    {
      kind: "a unique field",
      model: (values) => [`Order v:enum=${values}:unique:optional`],
      values: ["a,b,c", "c"],
      rows: [{ v: "a" }, { v: "b" }, { v: "c" }],
      found: /"1 row with a", "1 row with b"/,
      left: [{ v: null }, { v: null }, { v: "c" }],
    },
    {
      kind: "a value object's JSON",
      model: (values) => [`=Money n:int unit:enum=${values}`, "Order v:Money"],
      values: ["a,b", "b"],
      rows: [{ v: json("a") }, { v: json("a") }],
      found: /orders\.v\.unit .*"2 rows with a"/,
      left: [{ v: { n: 1, unit: "b" } }, { v: { n: 1, unit: "b" } }],
    },
  ])("removing values of $kind stops at their rows, with a way on", async (example) => {
    const { model, values, rows, found, left } = example;
    const db = await databaseWith(model(values[0]));
    await db.insert("orders", ...rows.map((row, n) => ({ id: id(n), ...row })));
    const before = await db.rows("orders");

    const migrations = await db.plan(model(values[1]));
    const { message } = await db.up().catch((error) => error);

    expect(message).toMatch(found);
    expect(message).toContain("was rolled back");
    expect(migrations.at(-1).destructive).toBe(true);
    expect(await db.rows("orders")).toEqual(before);
    db.editLast((script) => followed(script, message));
    await db.up();
    expect(await db.rows("orders")).toMatchObject(left);
  });

  test("removing a value of a key says how to delete its record and what refers to it", async () => {
    const model = (values) => [
      `Stage code:enum=${values}:key`,
      "Task stage:references:on_delete=restrict",
      "Note stage:references:optional",
    ];
    const db = await databaseWith(model("a,b"));
    await db.insert("stages", { code: "a" }, { code: "b" });
    await db.insert("tasks", { id: one, stage_id: "a" }, { id: two, stage_id: "b" });
    await db.insert("notes", { id: one, stage_id: "a" });

    const { message } = await db.change(model("b")).catch((error) => error);
    db.editLast((script) => followed(script, message));
    await db.up();

    expect(message).toMatch(/delete those rows and what refers to them.*"1 row with a"/);
    expect(await db.rows("stages", "code")).toEqual([{ code: "b" }]);
    expect(await db.rows("tasks")).toEqual([{ id: two, stage_id: "b" }]);
    expect(await db.rows("notes")).toEqual([{ id: one, stage_id: null }]);
  });

  test("going down stops at rows that have a value which was added", async () => {
    const db = await databaseWith(["Order v:enum=a"]);
    await db.change(["Order v:enum=a,b"]);
    await db.insert("orders", { id: one, v: "b" });

    await expect(db.down()).rejects.toThrow('"1 row with b"');
  });
});

testOn("sqlite")(
  "an app serves its records under a value's new name, and passes its tests",
  async () => {
    const app = await appWith(["Order status:enum=open,done:default=open price:Money"], {
      render: "api",
      first: "g value-object Money amount:int unit:enum=usd,eur",
    });
    const old = await app.start();
    const order = await old.create("/api/orders", { price: { amount: 5, unit: "usd" } });
    await old.stop();

    await app.gen("g attribute Order --rename status.open:pending --rename price.unit.usd:USD");

    const server = await app.start();
    expect((await server.get(`/api/orders/${order.id}`)).body).toEqual({
      ...order,
      status: "pending",
      price: { amount: 5, unit: "USD" },
    });
    await server.stop();
    await app.script("test");
  },
);
