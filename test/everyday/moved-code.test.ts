// What takes more than one file: code that moved to a module, and the calls of a function.

import { expect, test } from "vitest";
import { projectWith } from "../support/project.js";
import { BLOG } from "./changes.js";
import { extract } from "./extract.js";
import { MOVES } from "./moves.js";

const PAGES = "src/adapters/web/pages";
const ENTITY = "src/domain/entities/post.ts";
const ROUTER = "src/bootstrap/router.ts";
const API = "src/bootstrap/api.ts";

/** Without their order and line breaks. */
const wordsOf = (project, path) =>
  project
    .read(path)
    .match(/\w+/g)
    .filter((word) => !["import", "type", "from"].includes(word))
    .toSorted();

test("code that moved to other files is as if it had moved after the commands", async () => {
  const [early, late] = [await projectWith(BLOG), await projectWith(BLOG)];

  for (const move of MOVES) extract(early, move);
  for (const project of [early, late]) {
    await project.gen("g attribute Post views:int --rename title:headline");
    await project.gen("g scaffold Tag name");
    await project.gen("d attribute Post summary");
  }
  for (const move of MOVES) extract(late, move);

  for (const path of MOVES.flatMap(({ from, to }) => [from, to]))
    expect(wordsOf(early, path), early.read(path)).toEqual(wordsOf(late, path));
});

test("a conflict in a module holds back the generated file too, until it is settled", async () => {
  const blog = await projectWith(BLOG);
  const [controls] = MOVES;
  extract(blog, controls);
  blog.replace(controls.to, "<IntegerField", "<Stars");
  const before = [controls.from, controls.to].map((path) => blog.read(path));
  const command = "g attribute Post --change rating:float:optional";

  const { files } = await blog.refused(command);
  await blog.gen(`${command} --skip`);

  expect(files.map(({ path }) => path)).toEqual([controls.to]);
  expect([controls.from, controls.to].map((path) => blog.read(path))).toEqual(before);
  await blog.gen("apply --force");
  expect(blog.read(controls.to)).toMatch(/<NumberField.*"rating"/);
  expect(blog.read(backupOf(blog, controls.to))).toBe(before[1]);
});

test("a component that two resources share is not changed for one of them", async () => {
  const blog = await projectWith(["Post title body:text", "Note title body:text"]);
  const [controls] = MOVES;
  extract(blog, controls);
  const shared = blog.read(controls.to);
  extract(blog, { ...controls, from: `${PAGES}/notes/form.tsx` });
  blog.write(controls.to, shared);

  await blog.gen("g attribute Post views:int");
  const { files } = await blog.refused("d attribute Post body");

  expect(blog.read(controls.from)).toContain('name="views"');
  expect(files.map(({ path }) => path)).toContain(controls.to);
  expect(blog.read(controls.to)).toBe(shared);
});

test("a new route does not slip past guards in a module", async () => {
  const blog = await projectWith(BLOG);
  const guard = (name) => `  router.use("/api/${name}/*", bearerAuth({ token: "t" }));\n`;
  extract(blog, {
    from: ROUTER,
    to: API,
    cut: /(^.*route\("\/(api\/|comments|posts).*\n+)+/m,
    left: "  mount(router, services);\n",
    code: (mounts) =>
      `export function mount(router: OpenAPIHono, services: Services) {\n${guard("comments")}${guard("posts")}${mounts}}\n`,
  });
  blog.replace(API, /^/, 'import { bearerAuth } from "hono/bearer-auth";\n');

  const { code, files } = await blog.refused("g scaffold Tag name");

  expect(code).toBe("conflict");
  expect(files).toMatchObject([{ path: ROUTER }]);
});

test("an edited rule goes with its field, with a backup and a note", async () => {
  const blog = await projectWith(["Post title body:text"]);
  blog.replace(ENTITY, "body: rule.text()", "$&.min(10)");
  const before = blog.read(ENTITY);

  const { json } = await blog.gen("d attribute Post body --json");

  expect(blog.read(ENTITY)).not.toContain("body");
  expect(blog.read(backupOf(blog, ENTITY))).toBe(before);
  expect(json.warnings.join()).toContain(`is saved as ${backupOf(blog, ENTITY)}`);
});

test("your calls still pass your parameter after gen has added its own", async () => {
  const blog = await projectWith(["Post title"]);
  blog.replace("src/bootstrap/wiring.ts", "wire(db: SqlDatabase", "$&, retries = 3");
  blog.replace("src/main.ts", "wire(db", "$&, 5");
  blog.write(
    "scripts/own.ts",
    'import { wire as make } from "../src/bootstrap/wiring.js";\nmake(db, 7);\n',
  );

  await blog.gen("g auth --no-install");

  expect(blog.read("src/bootstrap/wiring.ts")).toMatch(/wire\(\s*db: \w+,[^,]+,\s*retries = 3/);
  expect(blog.read("src/main.ts")).toMatch(/wire\(db, .+, 5\)/);
  expect(blog.read("scripts/own.ts")).toContain("make(db, undefined, 7)");
});

function backupOf(project, path) {
  return project.files().find((one) => one.startsWith(".gen/backup/") && one.includes(path));
}
