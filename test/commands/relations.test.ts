// Links, keys, slugs and the database's own spellings, through the commands.

import { expect, test } from "vitest";
import { inGit } from "../support/git.js";
import { projectWith } from "../support/project.js";

const MODEL = ".gen.yaml";
const API = "--render api";
const blog = (post = "Post title tags:many") => projectWith(["Tag name", post], API);
const lastSql = (app) => app.read(`migrations/${app.migrations().at(-1)}.sql`);

test("a contradiction is refused with the way out", async () => {
  const app = await blog();
  await app.gen("g scaffold Line post:references:key no:int:key");
  await app.gen("g scaffold Pin post:references tag:references");

  for (const [command, error] of [
    ["g scaffold Note a:int:key:auto b:int:key:auto text", /only one\nKeep auto and key on one/],
    ["g scaffold Note a:string:key:auto text", /auto.*\n.*int/],
    ["g scaffold Note title slug:slug=titel", /made from titel.*\nDid you mean title/],
    ["g scaffold Note pin:hidden text slug:slug=pin", /no plain value that input gives/],
    ["g scaffold Note line:references", /Line has a composite key.*\n.*--unique/],
    ["g scaffold Note text --table POSTS", /table posts, which \w+ has\n.*--table/],
    ["g scaffold Note a b:column=A", /column a twice\n.*column=/],
    ["g scaffold PostTag text", /PostTag.*\n.*through=PostTag/],
    ["g attribute Line tags:many", /Line has a composite key/],
    ["g attribute Post marks:tag:many:through=Line", /one to Tag\n.*tag:references/],
    ["g attribute Post marks:tag:many:through=Mark", /does not exist\n.*gen g scaffold Mark/],
    ["g attribute Post marks:tag:many:inverse=name", /both give Tag a name\n.*inverse=NAME/],
    ["g attribute Pin again:post:references:inverse=tags", /both give Post a tags\n.*inverse=/],
    ["g attribute Tag posts:many", /both give .*\n.*declared on one side only/],
    ["g attribute Post tags:many:through=Pin --change", /cannot become.*\nAdd a field/],
    ["g attribute Post tags:string --change", /cannot become.*\nAdd a field/],
    ["g attribute Post title:string:list --change", /cannot become.*\nAdd a field/],
    ["d scaffold Tag", /Post.*tags/s],
  ])
    expect.soft((await app.refused(command)).text, command).toMatch(error);
});

test("the rows of a protected resource must be protected", async () => {
  const app = await projectWith([]);
  await app.gen("g auth");
  await app.gen("g scaffold Basket name user:references --protected");

  const { text } = await app.refused("g scaffold Item name basket:references:nested");

  expect(text).toMatch(/unless it is protected too/);
  await app.gen(/`gen (.*)`/.exec(text)[1]);
  expect(app.read(MODEL).match(/protected: true/g)).toHaveLength(2);
});

test.each(["many:through=Pin", "string", "pin:many"])(
  "links are not lost by writing %s in their place",
  async (spec) => {
    const app = await blog();
    await app.gen("g scaffold Pin post:references tag:references");
    app.replace(MODEL, "tags: many", `tags: ${spec}`);

    expect((await app.refused("apply")).text).toMatch(/tags:many cannot become.*\nAdd a field/);
  },
);

test("destroy restores every byte", async () => {
  const app = await projectWith(["Tag name", "Post title", "Pin post:references tag:references"]);
  const before = app.snapshot();

  for (const addition of [
    "attribute Post tags:many related:post:many:table=Near:column=A,B",
    "attribute Post marks:tag:many:through=Pin",
    "attribute Post slug:slug=title words:string:list secret:hidden at:time:default=now()",
    "attribute Post pin:references:one:inverse=front",
    "scaffold Note id:int:key:auto text tags:many --table Notes --no-timestamps --readonly",
    "scaffold Line post:references:key:nested no:int:key",
  ]) {
    await app.gen(`g ${addition}`);
    await app.gen(`d ${addition}`);
    expect(app.snapshot(), addition).toEqual(before);
  }
});

test("a many, its link and a slug follow renames", async () => {
  const resources = (post, tag, pin, title) => [
    `${tag} name`,
    `${post} ${title} slug:slug=${title} ${tag}s:many`,
    `${pin} ${post}:references ${tag}:references`,
  ];
  const app = await projectWith(resources("Post", "Tag", "Pin", "title"));
  await app.gen("g attribute Post marks:tag:many:through=Pin");
  const whole = await projectWith(resources("Story", "Topic", "Clip", "name"));
  await whole.gen("g attribute Story picks:topic:many:through=Clip");

  for (const names of [
    "Post Story",
    "Tag Topic",
    "Pin Clip",
    "Story.title name",
    "Story.marks picks",
  ])
    await app.gen(`rename ${names}`);

  expect(app.sources()).toEqual(whole.sources());
  for (const name of app.migrations())
    expect(app.read(`migrations/${name}.sql`)).not.toContain("destructive");
  expect((await app.gen("apply")).stdout).toContain("Nothing changed");
});

test.each([
  ["--rename Post.tags:labels", /RENAME/, "rename_post_tags_to_post_labels"],
  ["--drop Post.tags", /destructive[^]*DROP TABLE "post_tags"/, "drop_post_tags"],
])("a many that was replaced needs an answer, such as %s", async (answer, sql, migration) => {
  const app = await blog();
  app.replace(MODEL, "tags: many", "labels: tag:many");
  expect((await app.refused("apply --yes")).hint).toContain(`\`gen apply ${answer}\``);

  await app.gen(`apply ${answer}`);

  expect(lastSql(app)).toMatch(sql);
  expect(app.migrations().join()).toContain(migration);
  expect(app.sources()).toEqual((await blog("Post title labels:tag:many")).sources());
});

test.each([
  ["rename Post Story", "Story title tags:many", "migrations/00003_create_post_tags.sql"],
  ["rename Post.title name", "Post name tags:many", undefined],
])("one branch runs %s while another adds a many", async (rename, post, clash) => {
  const [app, whole] = [await blog("Post title"), await blog(post)];
  const git = await inGit(app);
  for (const [branch, command] of [
    ["right", rename],
    ["left", "g attribute Post tags:many"],
  ]) {
    await git(`switch --quiet --create ${branch} main`);
    await app.gen(command);
    await git.commit();
  }
  await git.attempt("merge --no-commit right");
  const conflicted = await git("diff --name-only --diff-filter=U");
  for (const path of conflicted.trim().split("\n")) {
    app.remove(path);
    await git.attempt(`checkout right -- ${path}`);
  }
  app.write(MODEL, whole.read(MODEL));
  if (clash) {
    expect((await app.refused("apply")).text).toMatch(new RegExp(`^${clash}[^]*delete it`));
    app.remove(clash);
  }

  const { stderr } = await app.gen("apply");

  expect(stderr).not.toContain("--restore");
  expect(app.sources()).toEqual(whole.sources());
  expect(app.migrations()).toHaveLength(4);
  expect((await app.gen("status --json")).json.applied).toBe(true);
});

test("a default that ends in a newer modifier keeps its meaning in a model file", async () => {
  const app = await blog("Post title");
  app.replace(MODEL, "title: string", "title: string:default=a:list");
  expect((await app.refused("apply")).hint).toContain("put it before default=");

  await app.gen("new ../old --from .gen.yaml --no-install --no-git");
  const old = new app.constructor(app.path("../old"));
  await old.gen("upgrade");
  await old.gen("g attribute Post views:int");

  expect(old.read("src/domain/entities/post.ts")).toContain('.default("a:list")');
  expect(old.read(MODEL)).toContain("title: string:default=a:list");
  expect((await old.gen("apply")).stdout).toContain("Nothing changed");
});

test("a value object that has the name of a newer word keeps it", async () => {
  const app = await projectWith([], API);
  const names = ["Slug", "Bytes", "Many", "List", "Hidden"];
  for (const name of names) await app.gen(`g value-object ${name} value:int`);

  await app.gen(`g scaffold Post ${names.map((name) => `a${name}:${name}`).join(" ")}`);

  for (const name of names) expect(lastSql(app)).toContain(`"a_${name.toLowerCase()}" INT `);
  expect((await app.gen("apply")).stdout).toContain("Nothing changed");
});
