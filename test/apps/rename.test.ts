// A change follows into hand-written code by its types.

import { expect, onTestFinished, test } from "vitest";
import { appWith } from "../support/app.js";
import { BLOG, FILES, writeOwnCode } from "../support/hand-written.js";

const DIGEST = "src/application/digest.ts";
const QUERIES = "src/adapters/db/popular.ts";
const TEST = "test/digest.test.ts";

async function extendedBlog() {
  const app = await appWith(BLOG);
  writeOwnCode(app);
  return app;
}

const codeOf = (app) =>
  Object.fromEntries(
    Object.entries(app.sources()).filter(([path]) => /^(src|test|seeds)\/|^\.gen\.yaml/.test(path)),
  );
const placesOf = (list = []) => list.map(({ path, line }) => `${path}:${line}`);

test("a field, its resource and a value are renamed with no hand-work, and back to the same source", async () => {
  const app = await extendedBlog();
  const before = codeOf(app);
  const old = await app.start();
  const { id } = await old.create("/api/posts", { title: "Kept", status: "open" });
  await old.create("/api/comments", { postId: id, body: "Also" });
  await old.stop();

  const { json: field } = await app.gen("rename Post.title headline --json");
  const { json: resource } = await app.gen("rename Post Story --json");
  const { json: value } = await app.gen("rename Story.status.open pending --json");

  expect([field.breaks, resource.breaks, value.breaks]).toEqual([[], [], []]);
  // A query parameter and a key of the user's own reply, which no type speaks for.
  expect(placesOf(field.uses)).toEqual([
    "src/adapters/web/digest.tsx:12",
    "src/adapters/web/digest.tsx:13",
  ]);
  expect([resource.uses, value.uses]).toEqual([undefined, undefined]);
  expect(resource.warnings.join()).toMatch(/\/api\/posts to \/api\/stories[^]*postId to storyId/);
  for (const kept of ['book.status === "open"', "chapter.title", "headline: book.title"])
    expect(app.read(DIGEST)).toContain(kept);
  expect(app.read(QUERIES)).toContain(
    'selectFrom("books").select("title").where("status", "=", "open")',
  );
  await app.passesItsChecks();
  const site = await app.start();
  onTestFinished(() => site.stop());
  const { data } = await (await fetch(`${site.url}/api/comments?include=story`)).json();
  expect(data).toMatchObject([{ storyId: id, story: { headline: "Kept", status: "pending" } }]);
  expect(await (await fetch(`${site.url}/digest`)).text()).toContain("Kept");

  for (const back of ["Story.status.pending open", "Story Post", "Post.headline title"])
    await app.gen(`rename ${back}`);
  expect(codeOf(app)).toEqual(before);
}, 400_000);

test("a new field is added to the records of tests, and named where production code lacks it", async () => {
  const app = await extendedBlog();

  const { json } = await app.gen("g attribute Post views:int --json");

  expect(app.read(TEST)).toContain('{ title: "Alpha", status: "open", views: 0, ...overrides }');
  expect(app.read(TEST)).toContain("// Not listed.\n      views: 0,\n");
  expect(app.read(TEST)).toContain('aPost({ title: "Gamma" })');
  expect(app.read(DIGEST)).toBe(FILES[DIGEST]);
  const errors = (await app.attemptScript("typecheck")).all.matchAll(
    /^(\S+)\((\d+),\d+\): error/gm,
  );
  expect(placesOf(json.breaks)).toEqual(Array.from(errors, ([, path, line]) => `${path}:${line}`));
  expect(json.breaks).toHaveLength(3);
  expect(json.uses).toMatchObject(Array(3).fill({ name: "Post.views", isMissing: true }));
});

test("--check refuses a new error, and not one that was there", async () => {
  const app = await appWith(["Post title summary:text:optional rank:int:optional"]);
  const head = 'import type { Post, PostInput } from "../domain/entities/post.js";\n';
  app.write(
    DIGEST,
    `${head}export const old: number = "wrong";\nexport const teaser = (post: Post) => post.summary;\n`,
  );
  app.write(
    "seeds/more.ts",
    `${head.replace("..", "../src")}export const more: PostInput[] = [{ title: "A", rank: 1 }, { rank: 2, title: "B" }];\n`,
  );
  const before = app.snapshot();

  const { exitCode, json } = await app.attempt("d attribute Post summary --check --json");

  expect(exitCode).toBe(1);
  expect(json).toMatchObject({
    error: { code: "would-break" },
    breaks: [{ path: DIGEST, line: 3, message: expect.stringContaining("'summary'") }],
  });
  expect(app.snapshot()).toEqual(before);
  expect((await app.gen("d attribute Post rank --check --json")).json.breaks).toEqual([]);
  expect(app.read("seeds/more.ts")).toContain('[{ title: "A" }, { title: "B" }]');
});

test("a change that only adds is checked if the user's code builds what it concerns", async () => {
  const app = await appWith(["Post title"]);
  app.write(
    "test/own.ts",
    `import { PostService } from "../src/application/post-service.js";
import type { PostRepository } from "../src/domain/ports/post-repository.js";
export const of = (postRepository: PostRepository) => new PostService({ postRepository, transactions: undefined as never });\n`,
  );

  expect((await app.gen("g scaffold Tag name --json")).json.breaks).toBeUndefined();
  expect(placesOf((await app.gen("g scaffold Review post:references --json")).json.breaks)).toEqual(
    ["test/own.ts:3"],
  );
});

test("a function that was given the routes' services gets a new one too, or is named", async () => {
  const app = await appWith(["Post title"]);
  const routes = "src/adapters/api/post-routes.ts";
  app.replace(routes, "  return api;", "  more({ postService });\n  return api;");
  app.write(routes, `${app.read(routes)}\nconst more = (services: Services) => services;\n`);

  expect((await app.gen("g scaffold Review post:references --json")).json.breaks).toEqual([]);
  expect(app.read(routes)).toContain("more({ postService, reviewService });");

  app.write(
    routes,
    `${app.read(routes)}\nexport const all = (some: Pick<Services, "postService" | "reviewService">) => more(some);\n`,
  );
  const { json } = await app.gen("g scaffold Note post:references --json");

  expect(json.breaks.map(({ path }) => path)).toEqual([routes]);
});

test("a key that the input lacks does not compile, and untrusted input does", async () => {
  const app = await appWith(["Post title state:enum=a,b:default=a status:enum=x,y"]);
  app.write(
    "src/application/calls.ts",
    `import { untrusted, type Untrusted } from "../domain/validation.js";
import type { PostService } from "./post-service.js";

export const calls = (service: PostService, body: Untrusted) => [
  service.create(untrusted({ anything: 1 })),
  service.get("id").then((post) => service.create({ ...post, state: "b" })),
  service.create({ ...body, title: String(body.name) }),
  // @ts-expect-error
  service.create({ title: "A", status: "x", oldName: 1 }),
  // @ts-expect-error
  service.update("id", { oldName: 1 }),
  // @ts-expect-error
  service.replace("id", { ...body, oldName: 1 }),
  // @ts-expect-error
  service.list({ filter: { oldName: 1 } }),
  // @ts-expect-error
  service.list({ ...body, exclude: { title: "A", oldName: 1 } }),
  service.list({ ...body, filter: { title: body.name, "author.name": "A" } }),
];\n`,
  );

  await app.script("typecheck");
});

test("files that were moved to other folders follow each change", async () => {
  const app = await appWith(["Post title"]);
  const [from, to] = ["src/adapters/web/pages/posts/form.tsx", "src/adapters/web/forms/form.tsx"];
  app.write(
    to,
    app.read(from).replaceAll('"../../', '"../').replace('"./link', '"../pages/posts/link'),
  );
  app.remove(from);
  app.replace("src/adapters/web/pages/posts/routes.tsx", '"./form.js"', '"../../forms/form.js"');
  const service = app
    .read("src/application/post-service.ts")
    .replaceAll('"../', '"../../')
    .replaceAll('"./', '"../');
  app.remove("src/application/post-service.ts");
  for (const path of app.files().filter((one) => /^(src|test|seeds)\/.*\.tsx?$/.test(one)))
    app.write(
      path,
      app.read(path).replace("application/post-service.js", "application/blog/post-service.js"),
    );
  app.write("src/application/blog/post-service.ts", service);

  await app.gen("g attribute Post views:int");
  await app.gen("g scaffold Review post:references");
  await app.gen("rename Post Story");

  expect(app.read(to)).toMatch(/function StoryForm[^]*name="views"/);
  expect(app.read("src/application/blog/story-service.ts")).toContain("reviewRepository");
  expect(
    app
      .files()
      .filter(
        (path) =>
          /post|stories\/form|application\/story/.test(path) && /^(src|test|seeds)/.test(path),
      ),
  ).toEqual([]);
  await app.script("typecheck");
});

/** With `OLD|NEW` where a rename must act. All else has to stay. */
const FORMS = `import * as entity from "./domain/entities/post.js";
import type { Post, PostInput } from "./domain/entities/post.js";
import type { Book } from "./domain/entities/book.js";
import type { Services } from "./bootstrap/wiring.js";
import type { SqlDatabase } from "./adapters/db/database.js";

interface Banner { headline: string }
const Card = (props: { title|headline: string }) => <b>{props.title|headline}</b>;
const label = <T extends { title|headline: string }>(one: T) => one.title|headline;
const picked = entity.postFields.pick({ title|headline: true });
export const keys: (keyof Post)[] = ["title|headline"];

export const forms = (post: Post, book: Book, banner: Banner, services: Services, db: SqlDatabase) => {
  const counts = { open|pending: 0, done: 0 };
  const shelves = { open: 0, done: 0 };
  const changes: Partial<PostInput> = {};
  changes.title|headline = book.title;
  return [
    { ...banner, title: "Not a post" },
    <Card {...post} />,
    label(post),
    picked.parse({}).title|headline,
    entity.postFields.extend({ title|headline: entity.postFields.shape.title|headline.min(3) }),
    counts[post.status] + counts.open|pending + shelves[book.status],
    ["open|pending"].includes(post.status) && ["open"].includes(book.status),
    new Set<Post["status"]>(["open|pending"]),
    [post].map((one) => ({ title: one.title|headline })).map((row) => row.title),
    ["A"].map((word) => ({ title|headline: word, status: "open|pending" as const })).map((one) => services.postService.create(one)),
    db.query
      .selectFrom("posts as p")
      .select((eb) => ["p.title|headline", eb.fn.max("title|headline").as("top")])
      .where((eb) => eb.or([eb("title|headline", "like", "a"), eb("status", "in", ["open|pending"])]))
      .groupBy("title|headline")
      .execute()
      .then((rows) => rows[0]?.title|headline),
  ];
};
`;

test("each form of a use follows, and none that belongs to another type", async () => {
  const app = await appWith(BLOG);
  const script =
    'import { wire } from "../src/bootstrap/wiring.js";\nconsole.log((await wire().postService.get("")).title|headline);\n';
  const files = Object.entries({ "src/forms.tsx": FORMS, "scripts/print.mjs": script });
  const spelled = (text, side) => text.replaceAll(/(title|open)\|(headline|pending)/g, side);
  for (const [path, text] of files) app.write(path, spelled(text, "$1"));

  const { json } = await app.gen(
    "g attribute Post --rename title:headline --rename status.open:pending --json",
  );

  for (const [path, text] of files) expect(app.read(path)).toBe(spelled(text, "$2"));
  expect(json.breaks).toEqual([]);
});
