import { expect, test } from "vitest";
import { projectWith } from "../support/project.js";

const ADD = "g scaffold Comment post:references body:text";

test("the model is short, and gen keeps its comments, order and spelling", async () => {
  const app = await projectWith(["Post title"]);
  const edited = [
    "# ours",
    "name: blog # the name",
    "version: 1",
    /^year: .*/m.exec(app.read(".gen.yaml"))[0],
    "",
    "resources:",
    "    # the first",
    "    post:",
    "        fields:",
    "            Title: STRING # shown everywhere",
    "",
  ];
  app.write(".gen.yaml", edited.join("\n"));

  await app.gen("g scaffold Tag name:unique --soft-delete");

  const added = [
    "    Tag:",
    "        softDelete: true",
    "        fields:",
    "            name: string:unique",
    "",
  ];
  expect(app.read(".gen.yaml").split("\n")).toEqual([...edited.slice(0, -1), ...added]);
});

test.each([
  ["CRLF", (text) => Buffer.from(text.replaceAll("\n", "\r\n"))],
  ["a byte-order mark", (text) => Buffer.from(`\uFEFF${text}`)],
  ["UTF-16", (text) => Buffer.from(`\uFEFF${text}`, "utf16le")],
])("a model saved with %s works, and keeps that form", async (_, save) => {
  const [clean, saved] = [await projectWith(["Post title"]), await projectWith(["Post title"])];
  saved.write(".gen.yaml", save(saved.read(".gen.yaml")));

  await clean.gen(ADD);
  await saved.gen(ADD);

  expect(saved.snapshot()).toEqual({
    ...clean.snapshot(),
    ".gen.yaml": save(clean.read(".gen.yaml")).toString("latin1"),
  });
});

test.each([
  ["db: sqlite", "db: sqlight", /\.gen\.yaml:7: .*\nDid you mean sqlite\?/],
  ["render:", "rendre:", /\.gen\.yaml:8: .*\nDid you mean render\?/],
  ["fields:", "feilds:", /\.gen\.yaml:12: .*\nDid you mean fields\?/],
  ["title: string", "title: strng", /\.gen\.yaml:13: .*\nDid you mean title:string\?/],
  ["title: string", "user: references", /\.gen\.yaml:13: .*User, which does not exist/],
  ["title: string", "title: [a]", /\.gen\.yaml:13: title must be text/],
  ["title: string", "title: a: b", /\.gen\.yaml:13: /],
  ["version: 1", "version: 2\nfuture: true", /newer gen\nUpdate gen/],
  ["title: string", "title: text", /has changed since gen last applied it\nRun `gen apply`/],
])("changing %j to %j stops a generator", async (from, to, error) => {
  const app = await projectWith(["Post title"]);
  app.replace(".gen.yaml", from, to);

  const { text, exitCode } = await app.refused(ADD);

  expect(text).toMatch(error);
  expect(exitCode).toBe(1);
});

test("a project that a newer gen wrote is refused", async () => {
  const app = await projectWith(["Post title"]);
  app.replace(".gen/base/applied.state", /"gen":"[^"]+"/, '"gen":"10.0.0"');

  expect((await app.refused(ADD)).text).toMatch(/gen 10\.0\.0.*\nUpdate gen/);
});

test.each(["", "# to do\n"])("a model file that holds only %j is called empty", async (text) => {
  const app = await projectWith();
  app.write("model.yaml", text);

  expect((await app.refused("new other --from model.yaml")).message).toBe("model.yaml is empty");
});
