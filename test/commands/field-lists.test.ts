// `--unique`, `--index` and `--label`.

import { expect, test } from "vitest";
import { inGit } from "../support/git.js";
import { projectWith } from "../support/project.js";

const FLAGS = "--unique post_id,Name --index post,-createdAt --label name,stars";
const LIKE = "Like post:references name stars:int note:text:optional";
const blog = (flags = "") => projectWith(["Post title", `${LIKE} ${flags}`.trim()]);

test("added later, they give the app that scaffolding them gives, and destroy takes them back", async () => {
  const [app, whole] = [await blog(), await blog(FLAGS)];
  const before = app.snapshot();

  const { stdout, stderr } = await app.gen(`g attribute Like ${FLAGS}`);

  expect(stdout + stderr).toContain("stops if two Likes have the same post and name");
  expect(app.sources()).toEqual(whole.sources());
  expect(app.read(".gen.yaml")).toContain(
    "    unique: [[post, name]]\n    indexes: [[post, -createdAt]]\n    label: [name, stars]\n",
  );
  expect(app.migrations().at(-1)).toMatch(/^00003_add_unique_post_name_and_index/);
  expect((await app.gen("g attribute Like --unique name,post")).stdout).toContain(
    "Nothing changed",
  );

  await app.gen(`d attribute Like ${FLAGS}`);

  expect(app.snapshot()).toEqual(before);
});

test("they follow renames, and go with a field", async () => {
  const app = await blog(FLAGS);
  app.replace(".gen.yaml", "    unique:", "    # One each.\n    unique:");

  await app.gen("rename Like.name nick");
  await app.gen("rename Post Story");

  expect(app.read(".gen.yaml")).toContain(
    "# One each.\n    unique: [[story, nick]]\n    indexes: [[story, -createdAt]]\n    label: [nick, stars]\n",
  );

  const { json } = await app.gen("d attribute Like nick --json");

  expect(json.warnings).toContain("The unique story,nick goes with its field.");
  expect(app.read(".gen.yaml")).not.toContain("unique:");
  expect(app.read(".gen.yaml")).toContain("label: [stars]");
  expect((await app.gen("apply")).stdout).toContain("Nothing changed");
});

test("undoing a field leaves the migration of a later list alone", async () => {
  const app = await blog();
  await app.gen("g attribute Like seen:bool");
  await app.gen("g attribute Like --unique post,name");

  await app.gen("d attribute Like seen");

  expect(app.migrations().slice(2)).toEqual(["00004_add_unique_post_name_to_likes"]);
});

test("an entity keeps its lists when it gets its other layers", async () => {
  const app = await projectWith(["Post title"]);
  await app.gen(`g entity ${LIKE} ${FLAGS}`);

  await app.gen(`g scaffold ${LIKE}`);

  expect(app.sources()).toEqual((await blog(FLAGS)).sources());
});

test("what cannot work is refused with the way out", async () => {
  const app = await blog("--index post,name");
  for (const [command, words] of [
    ["g a Like --unique post,nme", /has no field nme.*name/s],
    ["g a Like --unique name", /at least two.*name:TYPE:unique/s],
    ["g a Like --unique name,name", /twice/],
    ["g a Like --unique ,", /names no field/],
    ["g a Like --index post,note", /too long.*max=/s],
    ["g a Like --label post", /cannot show post:references/],
    ["d a Like --unique post,name", /has no unique post,name.*It has index post,name/s],
    ["d a Like --label name", /has no label name/],
  ]) {
    const { message, hint } = await app.refused(command);
    expect(`${message} ${hint}`, command).toMatch(words);
  }

  app.replace(".gen.yaml", "[[post, name]]", "[post, name]");
  const { message, hint } = await app.refused("apply");
  expect(`${message} ${hint}`).toMatch(/\.gen\.yaml:\d+.*\[\[first, second\]\]/s);
});

test.each([
  ["g attribute Like --unique name,stars", undefined],
  ["g attribute Like seen:bool", undefined],
  ["g attribute Like --unique name,post", /adds Like's unique .*, which exists/],
  ["rename Like.name nick", /changes what Like's unique post,name depends on|name, which is gone/],
])("a unique list meets `%s` from another branch", async (command, clash) => {
  const app = await blog();
  const git = await inGit(app);
  await git("switch --quiet --create other");
  await app.gen(command);
  await git.commit();
  const theirs = app.read(".gen.yaml");
  await git("switch --quiet main");
  await app.gen("g attribute Like --unique post,name");
  await git.commit();
  await git.attempt("merge --no-commit --strategy-option theirs other");
  const both = theirs.includes("unique:")
    ? theirs.replace("[[name, stars]]", "[[post, name], [name, stars]]")
    : theirs.replace("  Post:", command.includes("seen") ? "    unique: [[post, name]]\n$&" : "$&");
  app.write(".gen.yaml", both);

  if (clash) return expect((await app.refused("apply")).message).toMatch(clash);
  await app.gen("apply");

  expect(app.migrations()).toHaveLength(4);
});
