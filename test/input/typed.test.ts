// What people type on the command line, from habit or by a slip.

import { expect, test } from "vitest";
import { projectWith, tempFolder, TestProject } from "../support/project.js";

const NEW = "--no-install --no-git";
const outside = () => new TestProject(tempFolder());
const wordsOf = (line) => (Array.isArray(line) ? line : line.split(" "));

async function expectHints(project, hints) {
  for (const [line, hint] of hints)
    expect.soft((await project.refused(line)).text, wordsOf(line).join(" ")).toContain(hint);
}

test("another tool's command, flag or value gets gen's spelling", async () => {
  await expectHints(outside(), [
    ["init blog", "Did you mean new?"],
    ["create blog", "Did you mean new?"],
    ["create-app blog", "Did you mean new?"],
    ["add-model Post", "`gen g scaffold`"],
    ["make:migration x", "`gen g migration`"],
    ["remove-field Post title", "`gen d attribute`"],
    ["g resource Post", "Did you mean scaffold?"],
    ["add usecase Pay", "Did you mean service?"],
    ["db:migrate", "npm run migrate -- up"],
    ["server", "npm run dev"],
    ["new a --database postgres", "Did you mean --db?"],
    ["new a --database=postgres", "Did you mean --db?"],
    ["new a --with-docker", "Did you mean --docker?"],
    ["new a --skip-git", "Did you mean --no-git?"],
    ["new a --without-database", "Did you mean --db none?"],
    ["new a --with-postgresql", "Did you mean --db postgres?"],
    ["new a --api", "Did you mean --render api?"],
    ["new a --use-pnpm", "Did you mean --pm pnpm?"],
    ["new a --adapterStyle flat", "Did you mean --adapter-style?"],
    ["new a --protocols ws", "Did you mean websocket?"],
    ["new a --db mariadb", "Did you mean mysql?"],
    ["new a —db postgres", "Did you mean --db?"],
    ["new –yes", "Did you mean --yes?"],
  ]);
});

test("another language's type gets gen's, as a field that gen takes", async () => {
  const app = await projectWith();
  const meant = {
    "time.Time": "time",
    "*time.Time": "time:optional",
    "sql.NullInt64": "int64:optional",
    "uuid.UUID:unique": "uuid:unique",
    "[]string": "json",
    "String?": "string:optional",
    CharField: "string",
    "varchar(40)": "string:max=40",
    "numeric(8,3)": "decimal:precision=8:scale=3",
    float32: "float",
    jsonb: "json",
    "string,unique": "string:unique",
  };

  await expectHints(
    app,
    Object.entries(meant).map(([type, own]) => [`g s Post a:${type}`, `Did you mean a:${own}?`]),
  );
  await expectHints(app, [
    ["g s Post a:string:nullable", "Did you mean optional?"],
    ["g s Post a:string:limit=40", "Did you mean max=40?"],
    [["g", "s", "Post", "title:string body:text"], "as in title:string body:text."],
    ["g s Post title: string", "no space after the colon"],
    ["g s Post title=string", "as in title:string"],
  ]);
  const fields = Object.values(meant).map((own, index) => `a${index}:${own}`);
  await app.gen(["g", "scaffold", "Post", ...fields]);
});

test("a slip after --auth is not taken for the app's name, and a name still is", async () => {
  const folder = outside();

  await expectHints(folder, [
    ["new --auth jtw", "Did you mean jwt?"],
    ["new --auth sessions", "Did you mean session?"],
    ["new --auth api-key", "Did you mean apikey?"],
    ["new --auth token", "Did you mean jwt?"],
    ["new --auth google", "not a kind of sign-in"],
    ["new --auth session jtw", "Did you mean jwt?"],
    ["new --auth session jwt", "needs a name"],
    ["new a --protocols grpc ws", "Put commas between the values of --protocols"],
  ]);
  for (const line of ["--auth lesson", "--protocols sse test", "jwt --auth session"]) {
    await folder.gen(`new ${line} ${NEW}`);
  }
  expect(["lesson", "test", "jwt"].filter((name) => !folder.has(name))).toEqual([]);
});

test.each([
  "a --auth session jwt --protocols sse graphql",
  "--auth session, jwt --protocols=sse graphql a",
  "a --auth session --auth jwt --protocols sse --protocols graphql",
])("new %s takes every word of each list", async (line) => {
  const folder = outside();

  await folder.gen(`new ${line} ${NEW}`);

  expect(folder.read("a/.gen.yaml")).toContain("auth: [session, jwt]\nprotocols: [graphql, sse]");
});

test.each([
  ["title:string,body:text", "title: string|body: text"],
  ["title:string, body:text", "title: string|body: text"],
  ["title,body", "title: string|body: string"],
  ["a:enum=x,y,b:int", "a: enum=x,y|b: int"],
  ["a:int,b:default=x,y:int", "a: int|b: string:default=x,y:int"],
])("the fields %s are told apart by their commas", async (fields, stored) => {
  const app = await projectWith([`Post ${fields}`]);

  expect(app.read(".gen.yaml")).toContain(stored.replace("|", "\n      "));
});

test("quotes that would become part of a value are named, and quotes in its text stay", async () => {
  const app = await projectWith(["Post title"]);

  await expectHints(app, [
    ["g s Tag a:enum=“a”,“b”", "the curly quotes of “a”"],
    ["g a Post a:enum=x,‘y’:optional", "the curly quotes of ‘y’"],
    ["g a Post a:enum=„a,b“", "the curly quotes of „a,b“"],
    ['g a Post a:enum="a","b"', 'the quotes of "a"'],
    ["g a Post a:default=«oui»", "the curly quotes of «oui»"],
    ["g a Post a:default=“Hello world”", "the curly quotes of “Hello"],
    ["g a Post a:json:default={“n”:1}", "the curly quotes of “n”"],
    ["g value-object Size a:enum=“s”,“m”", "curly quotes"],
    ["g s “Tag” name", "Curly quotes do not count as quotes. Try Tag."],
  ]);
  await app.gen(["g", "a", "Post", "a:enum=’80s,’90s,rock ’n’ roll", "b:default=“Hi”, she said"]);
  await app.gen("g a Post -", { stdin: 'c:enum="on hold","in use",done' });
  expect(app.read(".gen.yaml")).toContain("c: enum=on hold,in use,done");
});

test("a name with other letters gets its transliteration, or no guess", async () => {
  const app = await projectWith();
  const names = { Straße: "Strasse", Été: "Ete", Łódź: "Lodz", Œuvre: "Oeuvre", STRAẞE: "Strasse" };

  await expectHints(app, [
    ...Object.entries(names).map(([name, plain]) => [`g s ${name} a`, `Try ${plain}.`]),
    ["g s Post größe_ändern", "Try grosseAndern."],
    ["g s Post smørbrød", "Try smorbrod."],
    ["new a --module Straße", "as in strasse or"],
  ]);
  expect((await app.refused("g s PostИмя a")).hint).not.toContain("Try");
});

test.each([
  ["create_tags_table name", 'CREATE TABLE "tags"'],
  ["CreateTableTags name", 'CREATE TABLE "tags"'],
  ["add_body_column_to_posts_table", 'ALTER TABLE "posts" ADD COLUMN "body"'],
  ["RemoveNoteFromPostsTable", 'ALTER TABLE "posts" DROP COLUMN "note"'],
  ["AddSizeToTimeTable", 'ALTER TABLE "time_tables" ADD COLUMN "size"'],
  ["AddSizeToOldTable", 'ALTER TABLE "old_table" ADD COLUMN "size"'],
  ["AddSizeToPorts", 'ALTER TABLE "ports" ADD COLUMN "size"'],
  ["AddSizeToLegacy", 'ALTER TABLE "legacy" ADD COLUMN "size"'],
])("g migration %s writes %s", async (words, sql) => {
  const app = await projectWith(["Post title note", "TimeTable name"]);
  app.write(
    "migrations/00003_own.sql",
    "-- migrate:up\ncreate table old_table (a);\ncreate table if not exists ports (a);\n-- migrate:down\n",
  );

  await app.gen(`g migration ${words}`);

  expect(app.read(`migrations/${app.migrations().at(-1)}.sql`)).toContain(sql);
});

test("a migration for a misspelled table names the one that exists", async () => {
  const app = await projectWith(["Post title"]);
  await app.gen("g migration CreateAuditEvents note");

  await expectHints(app, [
    ["g migration AddBodyToPsots", "Did you mean posts?"],
    [
      "g migration add_body_to_psot_table body:text",
      "`gen g migration add_body_to_posts body:text`",
    ],
    ["g migration RenameNoteToTextInAditEvent", "Did you mean audit_events?"],
  ]);
});
