import { describe, expect, test } from "vitest";
import { DIALECTS } from "../../src/dialects/index.js";
import { graphOf } from "../../src/model/resources/relations.js";
import {
  alterOther,
  createOther,
  OTHER_TABLE,
  renameInOther,
} from "../../src/schema/other-tables.js";
import { fieldOf } from "../schema/models.js";
import { DATABASES } from "../support/app.js";
import { FEATURES, HARD_NAMES, NASTY } from "../support/hard-models.js";
import { expectRoundTrip, id, useDatabases } from "../support/migrations.js";

const [one, two] = [id(1), id(2)];

describe.each(DATABASES)("on %s", (dialect) => {
  const databaseWith = useDatabases(dialect);
  const expectChange = (change) => expectRoundTrip(databaseWith, change);

  test("every kind of field and name is created and dropped, both ways", async () => {
    const db = await databaseWith([...FEATURES, ...HARD_NAMES]);
    const schema = await db.schema();

    const drops = await db.change([]);
    expect(await db.schema()).toEqual([]);

    await db.down(drops.length);
    expect(await db.schema()).toEqual(schema);
  });

  test("rows get a new field's default, else its zero value, else null", () => {
    const added = {
      s: ["string", ""],
      n: ["int", 0],
      f: ["float", 0],
      b: ["bigint", "0"],
      d: ["decimal", "0.00"],
      no: ["bool", false],
      j: ["json", {}],
      e: ["enum=draft,live", "draft"],
      yes: ["bool:default=true", true],
      big: ["bigint:default=9007199254740993", "9007199254740993"],
      tiny: ["float:default=-1e-7", -1e-7],
      day: ["date:default=2026-03-01", "2026-03-01"],
      at: ["time:default=2020-01-01T01:00:00+01:00", "2020-01-01T00:00:00.000Z"],
      select: [`string:default=${NASTY}`, NASTY],
      order: [`enum=a,${NASTY};:default=${NASTY};`, `${NASTY};`],
      group: [`json:default=${JSON.stringify([NASTY])}`, [NASTY]],
      maybe: ["int:optional:default=5", 5],
      meta: ["json:optional", null],
      code: ["string:optional:unique:default=x", null],
    };
    const values = Object.fromEntries(
      Object.entries(added).map(([name, [, value]]) => [name, value]),
    );
    const posts = [
      { id: one, title: "A" },
      { id: two, title: "B" },
    ];
    return expectChange({
      before: ["Post title"],
      rows: { posts },
      after: [
        ["Post", "title", ...Object.entries(added).map(([name, [spec]]) => `${name}:${spec}`)],
      ],
      result: { posts: posts.map((post) => ({ ...post, ...values })) },
    });
  });

  test("a new default leaves the rows that got the old one", async () => {
    const db = await databaseWith(["Post title"]);
    await db.insert("posts", { id: one, title: "A" });
    await db.change(["Post title views:int:default=5"]);

    await db.change(["Post title views:int:default=9"]);
    await db.insert("posts", { id: two, title: "B" });

    expect((await db.rows("posts")).map(({ views }) => views)).toEqual([5, 9]);
  });

  test("a field that becomes required has its nulls filled, in its new type", () =>
    expectChange({
      before: ["Post a:int:optional b:optional c:enum=x,y:optional"],
      rows: {
        posts: [
          { id: one, a: null, b: null, c: null },
          { id: two, a: 3, b: "4", c: "x" },
        ],
      },
      after: ["Post a:int b:int:default=7 c:enum=y,x"],
      result: {
        posts: [
          { id: one, a: 0, b: 7, c: "y" },
          { id: two, a: 3, b: 4, c: "x" },
        ],
      },
      back: {},
    }));

  test.each([
    ["v:optional", null, "v:optional:unique", "v:unique", /NOT NULL|null values/],
    [
      "v:int",
      1,
      "v:int",
      "v:int:unique",
      /UNIQUE constraint failed: posts.v|\(v\)=\(1\) is duplicated|posts.v has values that are not unique/,
    ],
    ["v:int", 1, "v:int", "v:int:min=2", /posts\.v|posts__v__check/],
    ["v", "abc", "v", "v:max=2", /posts\.v|posts__v__check/],
    ["v:enum=a,b", "b", "v:enum=b,a,c", "v:enum=a,c", /posts\.v .*2 rows with b/],
  ])("rows of %s with %s take %s, and stop %s", async (from, v, fits, stops, message) => {
    const db = await databaseWith([`Post ${from}`]);
    const rows = [
      { id: one, v },
      { id: two, v },
    ];
    await db.insert("posts", ...rows);
    await db.change([`Post ${fits}`]);
    const schema = await db.schema();

    await expect(db.change([`Post ${stops}`])).rejects.toThrow(message);

    expect(await db.rows("posts")).toEqual(rows);
    expect(await db.schema()).toEqual(schema);
  });

  test("indexed, unique and referring columns are removed, and come back without their values", () =>
    expectChange({
      before: ["User name", "Post title rank:int:index slug:unique user:references"],
      rows: {
        users: [{ id: one, name: "U" }],
        posts: [{ id: one, title: "A", rank: 3, slug: "a", user_id: one }],
      },
      after: ["User name", "Post title"],
      result: { posts: [{ id: one, title: "A" }] },
      back: { posts: [{ id: one, title: "A", rank: 0, slug: null, user_id: null }] },
    }));

  test("tables that refer to each other in a circle are created and dropped", async () => {
    const db = await databaseWith([
      "Team captain:player:references:optional",
      "Player club:references",
      "Club team:references",
    ]);
    const schema = await db.schema();
    await db.insert("teams", { id: one });
    await db.insert("clubs", { id: one, team_id: one });
    await db.insert("players", { id: one, club_id: one });
    await db.sql(`update teams set captain_id = '${one}'`);

    const drops = await db.change([]);
    expect(await db.schema()).toEqual([]);

    await db.down(drops.length);
    expect(await db.schema()).toEqual(schema);
  });

  test("a changed on_delete holds for the rows that were there", async () => {
    const db = await databaseWith(["Post title", "Comment post:references"]);
    await db.insert("posts", { id: one, title: "A" });
    await db.insert("comments", { id: one, post_id: one });

    await db.change(["Post title", "Comment post:references:on_delete=restrict"]);
    await expect(db.sql("delete from posts")).rejects.toThrow(/foreign key/i);

    await db.change(["Post title", "Comment post:references:optional"]);
    await db.sql("delete from posts");
    expect(await db.rows("comments")).toEqual([{ id: one, post_id: null }]);
    await expect(db.down()).rejects.toThrow(/post_id/);
  });

  test("with soft delete a unique value is free again, and without it every row is back", async () => {
    const db = await expectChange({
      before: ["Post slug:unique twin:post:references:unique"],
      rows: { posts: [{ id: one, slug: "a", twin_id: null }] },
      after: ["Post slug:unique twin:post:references:unique --soft-delete"],
      result: { posts: [{ id: one, slug: "a", twin_id: null, deleted_at: null }] },
    });
    await db.sql("update posts set deleted_at = created_at");
    await db.insert("posts", { id: two, slug: "a" });

    await expect(db.change(["Post slug:unique twin:post:references:unique"])).rejects.toThrow(
      /slug/,
    );

    await db.sql(`update posts set slug = 'b' where id = '${two}'`);
    await db.up();
    expect(await db.rows("posts")).toHaveLength(2);
  });

  test("a change that only checks the rows can be reverted", () =>
    expectChange({
      before: ["User contact:max=254"],
      rows: { users: [{ id: one, contact: "a@example.com" }] },
      after: ["User contact:email"],
      result: { users: [{ id: one, contact: "a@example.com" }] },
    }));

  test("a table that gen does not know is created, changed and renamed in", async () => {
    const db = await databaseWith(["User name"]);
    await db.byHand("create table legacy (\"code\" text); insert into legacy values ('a');");
    const schema = await db.schema();
    const other = (table) => ({
      table,
      dialect: DIALECTS[dialect],
      lookup: graphOf(db.model).resource,
    });
    const own = { ...fieldOf("parent:user:references:optional"), target: OTHER_TABLE };
    const fields = [
      "n:int:index",
      "user:references:optional",
      "created_at:time:optional",
      "id:int:optional",
    ].map(fieldOf);
    await db.write(
      [
        createOther(other("audit_2026"), [fieldOf("user:references"), own]),
        alterOther(other("legacy"), [], fields),
        renameInOther(other("legacy"), "code", "shortCode"),
        alterOther(other("legacy"), fields.slice(0, 2), []),
      ].map((sql) => ({ name: "other", ...sql })),
    );

    await db.up();
    expect(await db.sql("select * from legacy")).toEqual([
      { short_code: "a", created_at: null, id: null },
    ]);
    expect(await db.sql("select id, user_id, parent_id from audit_2026")).toEqual([]);

    await db.down(4);
    expect(await db.schema()).toEqual(schema);
  });
});
