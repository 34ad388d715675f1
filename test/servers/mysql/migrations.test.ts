// What is particular to a database that cannot roll back a change to a table.

import { expect, test } from "vitest";
import { DIALECTS } from "../../../src/dialects/index.js";
import { alterOther } from "../../../src/schema/other-tables.js";
import { fieldOf } from "../../schema/models.js";
import { id, useDatabases } from "../../support/migrations.js";

const databaseWith = useDatabases("mysql");
const states = async (db) => (await db.migrator.status()).map(({ state }) => state);

async function blog() {
  const db = await databaseWith(["Post title views:optional"]);
  await db.insert("posts", { id: id(1), title: "A", views: "12" }, { id: id(2), title: "B" });
  return db;
}

test("a migration that stops halfway says so, and goes on from there", async () => {
  const db = await blog();

  const running = db.byHand(`
    alter table posts add column n int not null default 1;
    update posts set n = n + 1;
    create unique index one_n on posts (n);`);

  await expect(running).rejects.toThrow(
    /stopped halfway: Duplicate.*\n.*first 2 of 3 statements.*\ncreate unique index/,
  );
  expect(await states(db)).toEqual(["applied", "partial"]);
  await expect(db.down()).rejects.toThrow("Finish it first, with `migrate up`");

  await db.sql("update posts set n = 9 where title = 'B'");
  await db.up();
  expect((await db.rows("posts")).map(({ n }) => n)).toEqual([2, 9]);
  expect(await states(db)).toEqual(["applied", "applied"]);
});

test("changes to rows are rolled back with the check that they fail", async () => {
  const db = await blog();

  const running = db.byHand(`
    update posts set views = '0' where views is null;
    -- migrate:check some posts were never read
    select title from posts where views = '0';
    drop table posts;`);

  await expect(running).rejects.toThrow('was rolled back: some posts were never read: "B".');
  expect((await db.rows("posts"))[1].views).toBeNull();
  expect(await states(db)).toEqual(["applied", "pending"]);
});

test.each([
  ["index by_hand on posts (title, views)", ["Post title"]],
  ["view by_hand as select views from posts", ["Post title"]],
  ["view by_hand as select title from posts", []],
])("the %s stops a drop before anything changes", async (object, resources) => {
  const db = await blog();
  await db.byHand(`create ${object};`);
  const schema = await db.schema();

  await expect(db.change(resources)).rejects.toThrow(/rolled back: it would break the \w+ by_hand/);

  expect(await db.schema()).toEqual(schema);
});

test("a change of type keeps a column, an index and a trigger made by hand", async () => {
  const db = await blog();
  await db.byHand(`
    alter table posts add column "Odd; name" varchar(9) default 'a;\\'b' /* ; */; -- it's ;
    create unique index by_hand on posts (views);
    create trigger loud before insert on posts for each row begin
      if new.title <> '' then set new.title = case when true then upper(new.title) end; end if;
    end;`);

  await db.change(["Post title views:int:optional"]);

  await db.insert("posts", { id: id(3), title: "c", views: 1 });
  expect(await db.rows("posts")).toMatchObject([
    { views: 12, "Odd; name": "a;'b" },
    { views: null },
    { title: "C" },
  ]);
  await expect(db.insert("posts", { id: id(4), title: "", views: 1 })).rejects.toThrow(/by_hand/);
});

test("a column is removed from a table that has none of gen's checks", async () => {
  const db = await databaseWith();
  await db.byHand("create table legacy (n int, title text); insert into legacy values (1, 'a');");
  const other = { table: "legacy", dialect: DIALECTS.mysql, lookup: () => undefined };

  await db.write([{ name: "other", ...alterOther(other, [fieldOf("title")], []) }]);
  await db.up();

  expect(await db.sql("select * from legacy")).toEqual([{ n: 1 }]);
});

test("processes that start together run a migration once", async () => {
  const db = await blog();
  await db.plan(["Post title views:int"]);

  const applied = await Promise.all([db.up(), db.up(), db.up()]);

  expect(applied.flat()).toEqual(["00002_change_views_in_posts"]);
});

test("keys and unique values differ by case, accent and a space at the end", async () => {
  const db = await databaseWith(["Tag code:key name:unique note:text:unique --soft-delete"]);
  const long = "x".repeat(4000);
  const tag = (text) => ({ code: text, name: text, note: long + text });

  await db.insert("tags", ...["e", "E", "é", "e ", "😀", "😁"].map(tag));

  expect(await db.sql("select name from tags where code = 'e'")).toEqual([{ name: "e" }]);
  await expect(db.insert("tags", { ...tag("f"), note: `${long}e` })).rejects.toThrow(/note'$/);
});
