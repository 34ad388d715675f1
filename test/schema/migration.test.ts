import { describe, expect, test } from "vitest";
import { DIALECTS, migrationsBetween } from "../../src/dialects/index.js";
import { addable, omittable } from "../../src/model/fields/existing-rows.js";
import { fullSpecOf } from "../../src/model/fields/field-spec.js";
import { alterOther, createOther } from "../../src/schema/other-tables.js";
import { fieldOf, modelOf, renamesOf } from "./models.js";

function between(db, before, after, renames = []) {
  return migrationsBetween(modelOf(db, before), modelOf(db, after), renamesOf(renames));
}

function up(db, before, after, renames = []) {
  return between(db, [`Post ${before}`], [`Post ${after}`], renames).flatMap((m) => m.up);
}

describe("a plain change is one plain statement", () => {
  test.each([
    ["sqlite", "a", "a b:int:default=1", 'ADD COLUMN "b" INT NOT NULL DEFAULT 1'],
    ["sqlite", "a", "a b:text:optional", 'ADD COLUMN "b" TEXT'],
    ["sqlite", "a b:int", "a", 'DROP COLUMN "b"'],
    ["sqlite", "a:int", "a:bigint", 'ALTER COLUMN "a" TO "a" BIGINT NOT NULL'],
    ["postgres", "a:int", "a:bigint", 'ALTER COLUMN "a" TYPE bigint'],
    ["postgres", "a:int", "a:text", 'ALTER COLUMN "a" TYPE text'],
    ["postgres", "a", "a:text", 'DROP CONSTRAINT "posts__a__check"'],
    ["postgres", "a", "a:optional", 'ALTER COLUMN "a" DROP NOT NULL'],
    ["postgres", "a:int:default=1", "a:int:default=2", 'ALTER COLUMN "a" SET DEFAULT 2'],
  ])("%s: %s to %s", (db, before, after, action) => {
    expect(up(db, before, after)).toEqual([`ALTER TABLE "posts" ${action};`]);
  });
});

test("Postgres renames an index, and does not build it again", () => {
  expect(up("postgres", "a:int:index", "b:int:index", ["Post.a>b"])).toEqual([
    'ALTER TABLE "posts" RENAME COLUMN "a" TO "b";',
    'ALTER INDEX IF EXISTS "posts__a__idx" RENAME TO "posts__b__idx";',
  ]);
});

test("a change that the database cannot see has no migration", () => {
  expect(between("sqlite", ["Post a b"], ["Post b a"])).toEqual([]);
  expect(between("postgres", ["Post a"], ["Entry a --plural posts"], ["Post>Entry"])).toEqual([]);
});

test.each([
  ["Post a b c", [], "add_c_to_posts"],
  ["Post a", [], "remove_b_from_posts"],
  ["Post a:text b", [], "change_a_in_posts"],
  ["Post a c", ["Post.b>c"], "rename_b_to_c_in_posts"],
  ["Post a", ["Post.b>a"], "change_posts"],
  ["Post a b --soft-delete", [], "add_soft_delete_to_posts"],
  ["Post a b --plural entries", [], "rename_posts_to_entries"],
])("the migration from Post a b to %s %j is named %s", (after, renames, name) => {
  expect(between("sqlite", ["Post a b"], [after], renames)).toMatchObject([{ name }]);
});

describe("a change is destructive", () => {
  const isDestructive = (before, after) =>
    between("postgres", [`Post a:${before}`], [`Post a:${after}`]).some((m) => m.destructive);

  test.each([
    ["string", "text"],
    ["string:max=5", "string"],
    ["string:min=2", "string"],
    ["email", "string:min=3"],
    ["enum=a,b", "enum=b,a,c"],
    ["enum=a,b", "string:max=1"],
    ["enum=1,20", "int"],
    ["bool", "int"],
    ["bool", "enum=true,false,maybe"],
    ["int", "bigint"],
    ["int", "float"],
    ["int", "decimal"],
    ["int", "string:max=11"],
    ["uint", "int"],
    ["bigint:min=0:max=99", "float"],
    ["decimal", "float"],
    ["decimal", "decimal:precision=13:scale=3"],
    ["uuid", "string:min=36:max=36"],
    ["date", "time"],
    ["json", "text"],
    ["url", "json"],
    ["int", "int b"],
    ["int", "int --soft-delete"],
  ])("not from %s to %s, but the other way", (narrow, wide) => {
    expect([isDestructive(narrow, wide), isDestructive(wide, narrow)]).toEqual([false, true]);
  });

  test.each([
    ["bigint", "float"],
    ["decimal", "decimal:scale=3"],
    ["enum=1,01", "int"],
    ["date", "int"],
    ["json", "string"],
  ])("both ways between %s and %s", (one, other) => {
    expect([isDestructive(one, other), isDestructive(other, one)]).toEqual([true, true]);
  });

  test.each(["int:optional", "int:unique", "int:index", "int:default=1"])(
    "neither way between int and %s",
    (other) => {
      expect([isDestructive("int", other), isDestructive(other, "int")]).toEqual([false, false]);
    },
  );
});

test.each([
  ["Post a", "Post a:key", /key cannot be added/],
  ["Post a:key", "Post a:int:key", /key cannot be added/],
  ["Post a:int", "Post a:post:references", /would mean something else/],
])("%s cannot become %s", (before, after, message) => {
  expect(() => between("sqlite", [before], [after])).toThrow(message);
});

test("a table that gen does not know keeps its key, and gets no column twice", () => {
  const other = { table: "legacy", dialect: DIALECTS.sqlite, lookup: () => undefined };

  expect(() => alterOther(other, [], [fieldOf("code:key")])).toThrow(/as a key/);
  expect(() => createOther(other, [fieldOf("created_at:time")])).toThrow(/created_at twice/);
});

test.each([
  ["a:int", "a:int", "a:int:default=0"],
  ["a:enum=x,y", "a:enum=x,y", "a:enum=x,y:default=x"],
  ["a:bool", "a:bool", "a:bool"],
  ["a:int:min=1:default=3", "a:int:min=1:default=3", "a:int:min=1:default=3"],
  ["a:int:key", "a:int:key", "a:int:key"],
  ["a:int:min=1", "a:int:optional:min=1"],
  ["a:string:min=1", "a:string:optional:min=1"],
  ["a:int:unique", "a:int:optional:unique"],
  ["a:email", "a:email:optional"],
  ["a:date", "a:date:optional"],
  ["user:references", "user:references:optional"],
  ["user:references:on_delete=restrict", "user:references:optional:on_delete=restrict"],
])("%s is added to rows as %s", (spec, added, omitted = added) => {
  expect(fullSpecOf(addable(fieldOf(spec)))).toBe(added);
  expect(fullSpecOf(omittable(fieldOf(spec)))).toBe(omitted);
});
