// What people add to a database by hand, or on another branch, meets gen's migrations.

import { describe, expect, test } from "vitest";
import { DATABASES, runsOn } from "../support/app.js";
import { id, useDatabases } from "../support/migrations.js";

const BLOG = ["Post title views:optional", "Comment post:references"];
const RETYPED = ["Post title:text views:int", "Comment post:references"];

async function blogIn(databaseWith) {
  const db = await databaseWith(BLOG);
  await db.insert(
    "posts",
    { id: id(1), title: "First", views: "12" },
    { id: id(2), title: "Second", views: null },
  );
  await db.insert("comments", { id: id(1), post_id: id(1) });
  return db;
}

describe.each(DATABASES)("on %s", (dialect) => {
  const databaseWith = useDatabases(dialect);

  test("a change of type keeps children, and columns and indexes that gen does not know", async () => {
    const db = await blogIn(databaseWith);
    await db.byHand(`
      alter table posts add column "Odd, (name" text default 'a;b)' /* , */;
      create unique index by_hand on posts (lower(title)) where title <> '';`);

    await db.change(RETYPED);

    expect(await db.rows("posts")).toEqual([
      { id: id(1), title: "First", views: 12, "Odd, (name": "a;b)" },
      { id: id(2), title: "Second", views: 0, "Odd, (name": "a;b)" },
    ]);
    await expect(db.insert("posts", { id: id(3), title: "FIRST", views: 1 })).rejects.toThrow(
      /by_hand/,
    );
    expect(await db.rows("comments")).toHaveLength(1);
    await db.sql("delete from posts");
    expect(await db.rows("comments")).toEqual([]);
  });

  test.each([
    ["posts", ""],
    ["articles", "alter table posts rename to articles;"],
  ])("an index made by hand does not go with its column of %s", async (table, rename) => {
    const db = await blogIn(databaseWith);
    await db.byHand("create index by_hand on posts (title, views);");
    const schema = await db.schema();

    const drop = `-- drop by_hand?\n${rename} alter table ${table} drop column views;`;
    await expect(db.byHand(drop)).rejects.toThrow(/rolled back: .*index by_hand/);

    expect(await db.schema()).toEqual(schema);
  });

  test.each([
    ["column", ["Post title", BLOG[1]]],
    ["table", []],
  ])("a %s that a view uses is not dropped", async (_, resources) => {
    const db = await blogIn(databaseWith);
    await db.byHand("create view popular as select views from posts;");

    await expect(db.change(resources)).rejects.toThrow(/rolled back: .*view popular/);

    expect(await db.sql("select * from popular")).toHaveLength(2);
  });

  test("a column is not named by a word that only happens to be in the script", async () => {
    const db = await databaseWith();
    await db.byHand("create table notes (n int, text text);");

    await expect(
      db.byHand("create table next (n text); drop table notes; alter table next rename to notes;"),
    ).rejects.toThrow("it would drop the column text of notes without naming it");
  });

  test("a check written by hand sees what the migration has done so far", async () => {
    const db = await blogIn(databaseWith);

    const running = db.byHand(`
      update posts set views = '0' where views is null;
      -- migrate:check some posts were never read
      select title, views from posts
      where views = '0'; -- none, I hope
      drop table comments;`);

    await expect(running).rejects.toThrow('some posts were never read: ("Second", "0").');
    expect((await db.rows("posts"))[1].views).toBeNull();
  });

  test("a migration of nothing but comments is not recorded", async () => {
    const db = await databaseWith();

    await db.byHand("/* later,\n   perhaps */");

    expect(await db.migrator.status()).toMatchObject([{ state: "empty" }]);
  });
});

describe.each(["sqlite"].filter(runsOn))("a rebuild on %s", (dialect) => {
  const databaseWith = useDatabases(dialect);

  test("keeps triggers, views, generated columns and a full-text index, and fires no trigger", async () => {
    const db = await blogIn(databaseWith);
    await db.sql(`update posts set rowid = rowid + 40`);
    await db.byHand(`
      create table log (entry text);
      alter table posts add column loud text generated always as (upper(title));
      create view titles as select title from posts;
      create trigger edited after update on posts begin insert into log values ('edited; ' || new.title); end;
      create trigger removed after delete on POSTS begin insert into log values ('removed'); end;
      create trigger commented after insert on comments begin update posts set views = views + 1 where id = new.post_id; end;
      create virtual table search using fts5(title, content = 'posts');
      insert into search (search) values ('rebuild');`);
    const byHand = () =>
      db.sql("select sql from sqlite_schema where type in ('trigger', 'view') order by name");
    const before = await byHand();

    await db.change(RETYPED);

    expect(await byHand()).toEqual(before);
    expect(await db.sql("select * from log")).toEqual([]);
    await db.insert("comments", { id: id(2), post_id: id(1) });
    expect(await db.sql("select * from log")).toEqual([{ entry: "edited; First" }]);
    expect((await db.rows("posts"))[0]).toMatchObject({ views: 13, loud: "FIRST" });
    expect(await db.sql("select * from titles")).toHaveLength(2);
    expect(await db.sql("select title from search('second')")).toEqual([{ title: "Second" }]);
  });

  test("works on tables written by hand, whatever their form", async () => {
    const db = await databaseWith();
    await db.byHand(`
      create table counted (id integer primary key autoincrement, n text -- so far
      );
      insert into counted (n) values ('1'), ('2');
      delete from counted where id = 2;
      create table [pairs] (a text, \`n\` text, primary key (a, n), check (a <> '')) without rowid, strict;
      insert into pairs values ('a', '1');`);

    await db.byHand(`
      alter table Counted alter column N to n int -- at last
        using n + 1;
      alter table pairs alter column n to n int not null`);

    await db.sql("insert into counted (n) values (9)");
    expect(await db.sql("select * from counted")).toEqual([
      { id: 1, n: 2 },
      { id: 3, n: 9 },
    ]);
    expect(await db.sql("select * from pairs")).toEqual([{ a: "a", n: 1 }]);
  });

  test("loses no row to a conflict clause", async () => {
    const db = await databaseWith();
    await db.byHand(
      "create table codes (n text, unique (n) on conflict replace); insert into codes values ('1'), ('1.0');",
    );

    await expect(db.byHand("alter table codes alter column n to n int;")).rejects.toThrow(
      "codes.n cannot take its new definition (UNIQUE constraint failed: codes.n)",
    );
  });

  test("is rolled back if it would leave a child without its parent", async () => {
    const db = await blogIn(databaseWith);

    await expect(
      db.byHand(
        "alter table comments alter column post_id to post_id text references posts (id) using 'x';",
      ),
    ).rejects.toThrow("rows that refer to nothing");
  });
});
