// What gen answers to a Tab. test/servers/shells.test.ts has the shells that ask.

import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Command } from "commander";
import { afterAll, beforeAll, expect, test } from "vitest";
import { complete } from "../../src/cli/completion/complete.js";
import { replyTo } from "../../src/cli/completion/reply.js";
import { fits, SOURCES } from "../../src/cli/completion/values.js";
import { wholeTree } from "../../src/cli/outline/whole-tree.js";
import { parseMember } from "../../src/model/fields/field-syntax.js";
import { runGen, scaffoldInto, tempFolder, TestProject } from "../support/project.js";

let home: TestProject;
let app: TestProject;
beforeAll(async () => {
  home = new TestProject(mkdtempSync(join(tmpdir(), "gen-tab-")));
  app = await scaffoldInto(new TestProject(home.path("blog")), [
    "Post title body:text",
    "Tag name kind:enum=topic,place",
  ]);
  await app.gen("g value-object Money amount:decimal");
  await app.gen("g controller About index team");
  await app.gen("g port Clock now()");
  await app.gen("g tool logger Audit");
  await app.gen("g generator report");
  await app.gen("g report Sales");
  app.write(".gen/templates/mine/note.md.hbs", "");
  app.write(".gen/templates/mine/two\nlines.hbs", "");
  app.write(".gen/themes/dusk.yaml", "");
  app.write(".gen/themes/notes.txt", "");
  home.write(".gen/themes/paper.css", "");
});
afterAll(() => rmSync(home.root, { recursive: true, force: true }));

const place = (cwd = app.root) => ({ cwd, env: { HOME: home.root, GEN_HOME: home.path(".gen") } });
const offered = async (line: string, cwd?: string): Promise<string[]> =>
  (await complete(line.split(" "), place(cwd))).candidates.map(({ value }) => value);

test.each([
  ["ge", "generate"],
  ["ad", "add"],
  ["mc", "mcp"],
  ["-p d sc", "scaffold"],
  ["help g att", "attribute"],
  ["g rep", "report"],
  ["d report ", "Sales"],
  ["g report Sales a:bo", "a:bool"],
  ["d port clock ", "now"],
  ["d tool logger ", "Audit"],
  ["d adapter database ", "Post Tag"],
  ["d generator ", "report"],
  ["g s Post --so", "--soft-delete"],
  ["g s Post --dry", "--dry-run"],
  ["g s Post --he", "--help"],
  ["g s Post -pq --dry", ""],
  ["g s -- --so", ""],
  ["new shop --db ", "sqlite postgres mysql none"],
  ["new shop -d p", "postgres"],
  ["new shop --db=m", "--db=mysql"],
  ["new shop --protocols sse,grpc,", "sse,grpc,graphql sse,grpc,websocket"],
  ["new shop --auth j", "jwt"],
  ["new shop --auth --k", "--k8s"],
  ["g auth jwt ", "session apikey"],
  ["g adapter q", "queue"],
  ["g s Note ti", ""],
  ["g s Note title:st", "title:string"],
  ["g s Note at:datet", "at:datetime"],
  ["g s Note state:en", "state:enum="],
  ["g s Note price:Mo", "price:Money"],
  ["g s Note bio:opt", "bio:optional"],
  ["g s Note about:po", "about:post:references"],
  ["g s Note about:post:", "about:post:references about:post:many"],
  ["g s Note post:references:on_delete=r", "post:references:on_delete=restrict"],
  [
    "g s Note a:json:optional:unique:",
    "a:json:optional:unique:index a:json:optional:unique:default= a:json:optional:unique:readonly a:json:optional:unique:hidden a:json:optional:unique:column=",
  ],
  ["g s Note a:enum=Draft,Live:default=L", "a:enum=Draft,Live:default=Live"],
  ["g s Note --fields a:int,b:bo", "a:int,b:bool"],
  ["g attribute ", "Post Tag"],
  ["g a po", "Post"],
  ["d a posts title ", "body"],
  ["g a Post --rename t", "title:"],
  ["g a tags --rename kind.", "kind.topic: kind.place:"],
  ["g a Post --change b", "body:"],
  ["apply --drop Post.t", "Post.title"],
  ["d controller About t", "team"],
  ["d migration create_t", "create_tags"],
  ["g service Checkout --entity T", "Tag"],
  ["g worker Audit --events tag.c", "tag.created"],
  ["templates show pages/form", "pages/form.tsx"],
  ["templates show note.", "note.md"],
  ["templates reset ", "mine/note.md"],
  ["--theme ", "default mono vivid dusk paper"],
  ["routes --output te", "term text term-debug"],
  ["docs READ", ""],
  ["docs fie", "fields"],
  ["completion ", "bash zsh fish"],
  ["nonsense ", ""],
])("gen %s<Tab> offers %s", async (line, expected) => {
  expect((await offered(line)).join(" ")).toBe(expected);
});

test("the commands are those of --help", async () => {
  const { stdout } = await runGen(home.root, "--help");
  const shown = /Commands:\n([^]*?)\n\n/.exec(stdout)?.[1].match(/(?<=^ {2})[a-z-]+/gm);

  expect(await offered("")).toEqual(shown);
});

test("every type is offered with only the modifiers that it takes", async () => {
  const scope = { owner: "Note", resourceNamed: () => undefined };
  const types = (await offered("g s Note a:", home.root)).map((spec) =>
    spec.replace("enum=", "$&x,y").replace(/=$/, "=x"),
  );
  const specs = (await Promise.all(types.map((spec) => offered(`g s Note ${spec}:`)))).flat();

  expect(specs).toEqual(expect.arrayContaining(["a:decimal:scale=", "a:string:key", "a:int:min="]));
  const filled = (spec) =>
    spec
      .replace(/many:column=$/, "$&x,y")
      .replace(/(column|table|inverse|through)=$/, "$&x")
      .replace(/=$/, "=12");
  for (const spec of specs.filter((one) => !/(default|on_delete)=$/.test(one)))
    expect(() => parseMember(filled(spec), scope), spec).not.toThrow();
});

test("each source of values belongs to an argument or flag that exists", () => {
  const slots = (command: Command, path: string[]): string[][] => [
    ...command.registeredArguments.map((argument) => [...path, argument.name()]),
    ...command.options.map((option) => [...path, option.long ?? ""]),
    ...command.commands.flatMap((inner) => slots(inner, [...path, inner.name()])),
  ];
  const all = slots(wholeTree(), []);

  expect(Object.keys(SOURCES).filter((key) => !all.some((words) => fits(key, words)))).toEqual([]);
});

test.each([
  ["-w ", "folders"],
  ["new --from ", "files"],
  ["render --data=", "files"],
  ["docs ", "files"],
  ["g controller About --route ", undefined],
  ["g scaffold ", undefined],
])("gen %s<Tab> leaves %s to the shell", async (line, paths) => {
  expect((await complete(line.split(" "), place())).paths).toBe(paths);
});

test.each(["-w blog g a P", "g a -w ~/blog/src P", "g --working-directory=$HOME/blog a P"])(
  "gen %s<Tab> looks in that folder",
  async (line) => {
    expect(await offered(line, home.root)).toEqual(["Post"]);
    expect(await offered("g a P", home.root)).toEqual([]);
  },
);

test("without gen's record, the names come from .gen.yaml", async () => {
  const copy = new TestProject(tempFolder());
  copy.write(".gen.yaml", app.read(".gen.yaml"));

  expect(await offered("d attribute Tag ", copy.root)).toEqual(["name", "kind"]);
});

test("a broken model or generator leaves the rest", async () => {
  const broken = new TestProject(tempFolder());
  broken.write(".gen.yaml", "resources: [");
  broken.write(".gen/generators/report/generator.yaml", "[");

  expect(await offered("g attribute ", broken.root)).toEqual([]);
  expect(await offered("d sc", broken.root)).toEqual(["scaffold"]);
  expect(await offered("g rep", broken.root)).toEqual(["report"]);
  expect(await offered("g s Note a:st", broken.root)).toEqual(["a:string"]);
});

test.each([
  ["gen g s Note title:st", "st", "string"],
  ["gen g s Note title:st", "title:st", "title:string"],
  ['gen g s Note "my title:st', "my title:st", "my title:string"],
  ["gen g s Note my\\ title:st", "my\\ title:st", "my\\ title:string"],
  ["gen new --db=p", "p", "postgres"],
])("for %s, where bash replaces %s, it gets %s", async (line, replaced, expected) => {
  expect(await replyTo("bash", [line, replaced], place())).toBe(`none\n${expected}\n`);
});
