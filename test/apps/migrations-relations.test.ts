// Links, slugs, made values, keys and the database's own spellings, in tables that have rows.

import { describe, expect, test } from "vitest";
import { DATABASES } from "../support/app.js";
import { expectRoundTrip, id, useDatabases } from "../support/migrations.js";

const [one, two] = [id(1), id(2)];
const [posts, tags] = [[{ id: one, title: "P" }], [{ id: two, name: "T" }]];
const UUID = /^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/;

describe.each(DATABASES)("on %s", (dialect) => {
  const databaseWith = useDatabases(dialect);
  const expectChange = (change) => expectRoundTrip(databaseWith, change);
  const valuesOf = async (db, table, column) => (await db.rows(table)).map((row) => row[column]);

  test("a many is added, links a pair once, loses the link with either record, and is removed", async () => {
    const plain = ["Post title", "Tag name"];
    const db = await expectChange({
      before: plain,
      rows: { posts, tags },
      after: ["Post title tags:many", "Tag name"],
      result: { posts, tags },
    });
    const link = { post_id: one, tag_id: two };
    await db.insert("post_tags", link);
    await expect(db.insert("post_tags", link)).rejects.toThrow(/unique|duplicate/i);
    for (const [table, [row]] of Object.entries({ posts, tags })) {
      await db.sql(`delete from ${table}`);
      expect(await db.rows("post_tags", "post_id")).toEqual([]);
      await db.insert(table, row);
      await db.insert("post_tags", link);
    }

    expect(await db.change(plain)).toMatchObject([{ name: "drop_post_tags", destructive: true }]);
    expect([await db.rows("posts"), await db.rows("tags")]).toEqual([posts, tags]);
  });

  test.each([
    ["Post title labels:tag:many", "Tag", ["Post.tags>labels"], "post_labels post_id label_id"],
    ["Story title tags:many", "Tag", ["Post>Story"], "story_tags story_id tag_id"],
    ["Post title tags:topic:many", "Topic", ["Tag>Topic"], "post_tags post_id tag_id"],
    ["Post title tags:many:table=PostTag:column=P,T", "Tag", [], "PostTag P T"],
    ["Post title tags:many:column=tag_id,post_id", "Tag", [], "post_tags tag_id post_id"],
  ])("links stay when their many becomes %s", async (post, tag, renames, names) => {
    const [table, own, other] = names.split(" ");
    await expectChange({
      before: ["Post title tags:many", "Tag name"],
      rows: { posts, tags, post_tags: [{ post_id: one, tag_id: two }] },
      after: [post, `${tag} name`],
      renames,
      result: { [table]: [{ [own]: one, [other]: two }] },
    });
  });

  test("two manys swap names, and one to its own resource keeps its direction", () =>
    expectChange({
      before: ["User name users:many blocked:user:many"],
      rows: {
        users: [one, two].map((key) => ({ id: key, name: "U" })),
        user_users: [{ user_id: one, other_user_id: two }],
        user_blocked: [{ user_id: two, blocked_id: one }],
      },
      after: ["User name users:many blocked:user:many"],
      renames: ["User.users>blocked", "User.blocked>users"],
      result: {
        user_blocked: [{ user_id: one, blocked_id: two }],
        user_users: [{ user_id: two, other_user_id: one }],
      },
    }));

  test("a new slug is unique and usable in every row", async () => {
    const slugs = [
      ["Hello, World!", "hello-world"],
      ["hello world", "hello-world-2"],
      ["Hello world 2", "hello-world-2--2"],
      ["", "slug"],
      [null, "slug-2"],
      ["😀 ?", "slug-3"],
      ["2026", "slug-2026"],
      ["New", "slug-new"],
      ["привет мир", "привет-мир"],
      ["日本語、です", "日本語-です"],
      ["हिन्दी", "हिन्दी"],
    ];
    const rows = slugs.map(([title], place) => ({ id: id(place), title }));
    await expectChange({
      before: ["Post title:optional"],
      rows: { posts: rows },
      after: ["Post title:optional slug:slug=title"],
      result: { posts: rows.map((row, place) => ({ ...row, slug: slugs[place][1] })) },
    });
  });

  test("each row gets its own uuid() and the time of now(), and a value that it has stays", async () => {
    const made = "at:time:default=now() day:date:default=now() token:uuid:unique:default=uuid()";
    const after = [`Post title code:uuid:default=uuid() ${made}`];
    const created = await (await databaseWith(after)).schema();
    const db = await databaseWith(["Post title code:uuid:optional"]);
    const original = await db.schema();
    await db.insert("posts", { id: one, title: "a", code: two }, { id: two, title: "b" });

    const { length } = await db.change(after);

    const row = {
      at: expect.stringMatching(/^2\d{3}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}Z$/),
      day: expect.stringMatching(/^2\d{3}-\d\d-\d\d$/),
      token: expect.stringMatching(UUID),
    };
    expect(await db.rows("posts")).toMatchObject([
      { ...row, code: two },
      { ...row, code: expect.stringMatching(UUID) },
    ]);
    expect(await db.schema()).toEqual(created);
    await db.down(length);
    expect(await db.schema()).toEqual(original);
  });

  test("timestamps are removed and added, also where a field has one's name", async () => {
    const bare = "Post title --no-timestamps";
    for (const [before, after] of [
      ["Post title", bare],
      [bare, "Post title"],
      ["Post title", `${bare} createdAt:time`],
    ]) {
      await expectChange({ before: [before], rows: { posts }, after: [after], result: { posts } });
    }
  });

  test.each([
    ["posts id title", "Entry EntryId Title"],
    ["Entry EntryId Title", "ENTRY ENTRYID title"],
    ["Entry a b", "Posts B A"],
  ])("the spellings %s become %s, and back", async (...spellings) => {
    const [old, next] = spellings.map((names) => {
      const [table, key, title] = names.split(" ");
      const own = (flag, name, usual) => (name === usual ? "" : flag + name);
      const resources = [
        `Post id:int:key:auto${own(":column=", key, "id")} title:unique${own(":column=", title, "title")}${own(" --table ", table, "posts")}`,
        `Note post:references:column=${key}_of`,
      ];
      const rows = {
        [table]: [{ [key]: 7, [title]: "P" }],
        notes: [{ id: one, [`${key}_of`]: 7 }],
      };
      return { resources, rows };
    });
    await expectChange({
      before: old.resources,
      rows: old.rows,
      after: next.resources,
      result: next.rows,
    });
  });

  test("values of a list are renamed in their places, and one that is in use is not removed", async () => {
    const db = await databaseWith(["Post kinds:enum=a,b,c,ab:list"]);
    const lists = [["c", "a", "b", "ab", "a"], []];
    const rows = lists.map((list, place) => ({ id: id(place), kinds: JSON.stringify(list) }));
    await db.insert("posts", ...rows);

    const renames = ["Post.kinds.a→b", "Post.kinds.b→it's"];
    const { length } = await db.change(["Post kinds:enum=b,it's,c,ab:list"], renames);
    expect(await valuesOf(db, "posts", "kinds")).toEqual([["c", "b", "it's", "ab", "b"], []]);
    await db.down(length);
    expect(await valuesOf(db, "posts", "kinds")).toEqual(lists);
    await db.up();

    await expect(db.change(["Post kinds:enum=b,it's,ab:list"])).rejects.toThrow(/kinds/);
    await db.sql(`update posts set kinds = '["ab"]'`);
    await db.up();
    expect(await valuesOf(db, "posts", "kinds")).toEqual([["ab"], ["ab"]]);
  });

  test("rows get an empty list and no bytes", async () => {
    const db = await databaseWith(["Post title"]);
    await db.insert("posts", ...posts);

    await db.change(["Post title words:string:list cover:bytes:optional"]);

    expect(await db.rows("posts")).toMatchObject([{ words: [], cover: null }]);
  });

  test.each(["int", "bigint"])("a counted %s key gives no number twice", async (type) => {
    const db = await databaseWith([`Post id:${type}:key:auto title`, "Note post:references"]);
    await db.insert("posts", { title: "1" }, { title: "2" }, { title: "3" });
    await db.insert("notes", { id: one, post_id: 2 });
    await db.sql("delete from posts where id = 3");

    const after = [`Story no:${type}:key:auto title:int:unique`, "Note post:story:references"];
    await db.change(after, ["Post>Story", "Post.id>no"]);
    await db.insert("stories", { title: 4 });

    const rows = await db.rows("stories", "no");
    expect(rows.map(({ no }) => Number(no))).toEqual([1, 2, 4]);
    expect(await db.rows("notes")).toHaveLength(1);
  });

  test("the parts of a composite key are renamed", () =>
    expectChange({
      before: ["Post title", "Line post:references:key no:int:key text"],
      rows: { posts, lines: [{ no: 1, post_id: one, text: "t" }] },
      after: ["Post title", "Row story:post:references:key place:int:key text:text"],
      renames: ["Line>Row", "Line.post>story", "Line.no>place"],
      result: { rows: [{ place: 1, story_id: one, text: "t" }] },
    }));

  test("a circle of required references is the same made at once or step by step", async () => {
    const circle = ["Shop name boss:clerk:references:unique", "Clerk shop:references"];
    const whole = await databaseWith();
    const { length } = await whole.change(circle);
    const created = await whole.schema();
    await whole.down(length);
    expect(await whole.schema()).toEqual([]);
    await whole.up();
    await whole.change([]);
    expect(await whole.schema()).toEqual([]);

    const db = await databaseWith(["Shop name", circle[1]]);
    await db.insert("shops", { id: one, name: "S" });
    await db.insert("clerks", { id: two, shop_id: one });
    await db.change([
      "Shop name boss:clerk:references:unique:optional:on_delete=cascade",
      circle[1],
    ]);
    const open = await db.schema();
    await db.sql(`update shops set boss_id = '${two}'`);
    const steps = await db.change(circle);

    expect(await db.schema()).toEqual(created);
    await db.down(steps.length);
    expect(await db.schema()).toEqual(open);
    expect(await db.rows("clerks")).toEqual([{ id: two, shop_id: one }]);
  });
});
