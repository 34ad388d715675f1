import { chmodSync, readlinkSync, statSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { projectWith, tempFolder, TestProject } from "../support/project.js";

function folderWith(files) {
  const here = new TestProject(tempFolder());
  for (const [path, content] of Object.entries(files)) here.write(path, content);
  return here;
}

const RENDER = "render --template t --dest out --data data.yaml";
const DATA =
  "name: My App\ndocker: false\nmodules:\n  - {name: users, routes: [list, show]}\n  - {name: posts, routes: []}\n";
const tree = (files) =>
  folderWith({
    "data.yaml": DATA,
    ...Object.fromEntries(Object.entries(files).map(([path, content]) => [`t/${path}`, content])),
  });
const written = (here) => new TestProject(here.path("out")).snapshot();

test.each([
  [["--data", "d.json"], ""],
  [["--data", "d.yml"], ""],
  [["--data", "wide.yaml"], ""],
  [["--data", '{"user": {"name": "Zoë <b>"}, "n": 2}'], ""],
  [["--data", "-"], "user:\n  name: Zoë <b>\nn: 2\n"],
  [["--set", "user.name=Zoë <b>", "--set", "n=2"], ""],
  [["--data", '{"user": {"name": "Zoë <b>"}, "n": 1}', "--set", "n=2"], ""],
])("a file is rendered to stdout with %j", async (flags, stdin) => {
  const here = folderWith({
    "t.hbs": "\uFEFFHi {{user.name}}\r\n{{eq n 2}}",
    "d.json": '\uFEFF{"user": {"name": "Zoë <b>"}, "n": 2}',
    "d.yml": "user: {name: Zoë <b>}\r\nn: 2",
    "wide.yaml": Buffer.from("\uFEFFuser: {name: Zoë <b>}\nn: 2", "utf16le"),
  });

  expect((await here.gen(["render", "--template", "t.hbs", ...flags], { stdin })).stdout).toBe(
    "Hi Zoë <b>\ntrue",
  );
});

test.each([
  ["--output-file LICENSE", "LICENSE"],
  ["--dest a/b.txt", "a/b.txt"],
  ["--dest out", "out/1.10.txt"],
])("a file is rendered with %s to %s", async (flag, path) => {
  const here = folderWith({ "{{v}}.txt.hbs": "{{v}}" });

  await here.gen(`render --template {{v}}.txt.hbs --set v=1.10 ${flag}`);

  expect(here.read(path)).toBe("1.10");
});

test("paths are templates, an empty name is skipped, and push expands an entry", async () => {
  const here = tree({
    "{{kebab name}}/README.md.hbs": "# {{name}}",
    "plain.txt": "{{upper name}}",
    "twice.hbs.hbs": "\\{{name}}",
    "{{#if docker}}deploy{{/if}}/k8s.yaml": "{{missing}}",
    "{{#unless docker}}Procfile{{/unless}}.hbs": "web",
    "{{push docker}}Dockerfile": "FROM",
    "{{push modules}}{{name}}/index.ts.hbs": "{{name}} {{docker}}",
    "{{push modules}}{{name}}/{{push routes}}{{this}}.ts": "{{name}}.{{this}}",
    "docs/{{#each modules}}{{push name this}}{{/each}}.md": "{{routes.length}}",
    "drafts/a.txt": "",
    "notes.bak": "",
  });

  await here.gen(`${RENDER} --exclude ^drafts$ --exclude \\.bak$`);

  expect(written(here)).toEqual({
    Procfile: "web",
    "docs/posts.md": "0",
    "docs/users.md": "2",
    "my-app/README.md": "# My App",
    "plain.txt": "MY APP",
    "posts/index.ts": "posts false",
    "twice.hbs": "{{name}}",
    "users/index.ts": "users false",
    "users/list.ts": "users.list",
    "users/show.ts": "users.show",
  });
});

test.each([
  "export const shout = (text) => `${text}!`;\nexport function two() { return 2; }",
  "export default { shout: (text) => `${text}!`, two: () => 2 };",
  'module.exports = { shout: (text) => `${text}!`, two: () => require("node:path").sep.length + 1 };',
])("template.js gives helpers, and _partials partials: %s", async (code) => {
  const here = tree({
    "template.js": code,
    "_partials/sign.hbs": "{{shout name}}",
    "{{two}}.txt": "{{> sign}}{{two}}{{two}}",
  });

  await here.gen(RENDER);

  expect(written(here)).toEqual({ "2.txt": "My App!22" });
});

test.runIf(process.platform !== "win32")(
  "binary files, run bits and links inside the tree are kept",
  async () => {
    const image = Buffer.from([0x89, 0, 0xff, 0x7b, 0x7b, 0x0d, 0x0a]);
    const here = tree({
      "logo.png": image,
      "bin/{{kebab name}}.sh.hbs": "#!/bin/sh",
      "run.bat": "a\r\n",
    });
    chmodSync(here.path("t/bin/{{kebab name}}.sh.hbs"), 0o755);
    symlinkSync("bin/{{kebab name}}.sh.hbs", here.path("t/start"));
    symlinkSync(here.path("t/bin"), here.path("t/tools"));

    await here.gen(RENDER);

    expect(written(here)).toMatchObject({
      "logo.png": image.toString("latin1"),
      "run.bat": "a\r\n",
    });
    expect(
      ["bin/my-app.sh", "logo.png"].map((path) => statSync(here.path(`out/${path}`)).mode & 0o100),
    ).toEqual([0o100, 0]);
    expect(["start", "tools"].map((path) => readlinkSync(here.path(`out/${path}`)))).toEqual([
      "bin/my-app.sh",
      "bin",
    ]);
    expect((await here.gen(RENDER)).stdout).toContain("Nothing changed");

    symlinkSync("../data.yaml", here.path("t/escape"));
    expect((await here.refused(RENDER)).code).toBe("outside-template");
  },
);

test("a dry run writes nothing, and a file in the way is a conflict", async () => {
  const here = tree({ "a.txt": "{{name}}", "b.bin": Buffer.from([0, 1]), "c.txt": "c" });
  expect((await here.gen(`${RENDER} --dry-run --json`)).json.files).toHaveLength(3);
  expect(here.has("out")).toBe(false);
  here.write("out/a.txt", "mine");
  here.write("out/b.bin", Buffer.from([0, 2]));

  expect((await here.refused(RENDER)).files).toMatchObject([{ path: "a.txt" }, { path: "b.bin" }]);
  await here.gen(`${RENDER} --skip`);
  expect(written(here)).toEqual({ "a.txt": "mine", "b.bin": "\0\u0002", "c.txt": "c" });
  await here.gen(`${RENDER} --force`);

  expect(Object.values(written(here))).toEqual(["mine", "\0\u0002", "My App", "\0\u0001", "c"]);
});

test.each([
  [{ "{{path}}": "" }, "--set path=../up", /not a plain path inside/],
  [{ "{{path}}/a": "" }, "--set path=/abs", /not a plain path inside/],
  [{ "{{path}}": "" }, "--set path=a\\..\\..\\up", /not a plain path inside/],
  [{ "a.txt": "", "a.txt.hbs": "" }, "", /both need the path a\.txt/],
  [{ "{{push modules}}same": "" }, "", /both need the path same/],
  [{ "{{path}}": "", "a/b": "" }, "--set path=A", /both need the path A/],
  [
    { a: "{{> p}}", "_partials/p.hbs": "{{> q}}", "_partials/q.hbs": "{{> p}}" },
    "",
    /includes itself/,
  ],
  [{ a: "fine", z: "\n {{typo}}" }, "", /z:2:4: there is no variable "typo"/],
  [{ "{{typo}}": "" }, "", /The name of .*there is no variable "typo"/],
  [{ a: "{{push modules}}" }, "", /only in the name/],
  [{ a: "", "template.js": "throw new Error('no')" }, "", /template\.js failed: no/],
  [{ a: "" }, "--data {bad", /--data/],
  [{ a: "a: b: c" }, "--data t/a", /t\/a:1: /],
  [{ a: "just text" }, "--data t/a", /single value/],
  [{ a: "" }, "--data none.json", /no data file/],
  [{ a: "" }, "--set novalue", /name=value/],
  [{ a: "" }, "--exclude (", /regular expression/],
  [{ a: "" }, "--template none", /There is no template/],
  [{ a: "" }, "--template t/a/b", /There is no template/],
  [{ a: "" }, "--dest t/a/b", /a file stands where/],
  [{ a: "" }, "-w t/a/b", /is not a folder/],
])("%j with %j is refused, with nothing written", async (files, flags, error) => {
  const here = tree(files);

  expect((await here.refused(`${RENDER} ${flags}`.trim())).text).toMatch(error);
  expect(here.has("out")).toBe(false);
});

test("the template can come from the user's config, and before that from the project's", async () => {
  const [app, home] = [
    await projectWith(),
    folderWith({ "config.yaml": "template: mine.hbs\nauthor: Ann", "mine.hbs": "by {{author}}" }),
  ];
  const on = { env: { GEN_HOME: home.root } };
  expect((await app.refused("render")).hint).toContain("--template");
  expect((await app.gen("render", on)).stdout).toBe("by Ann");

  app.write("ours.hbs", "ours");
  app.replace(".gen.yaml", "db:", "template: ours.hbs\ndb:");

  expect((await app.gen("render -w src", on)).stdout).toBe("ours");
  await app.gen("g scaffold Post title");
});

test("a template.js runs only if you, and not the project, have named its folder", async () => {
  const here = tree({
    "a.txt": "{{two}}",
    "template.js": 'require("fs").writeFileSync(`${__dirname}/../ran`, ""); exports.two = () => 2;',
  });
  here.write(".gen/config.yaml", "template: ../t");

  expect((await here.refused("render --dest out --dry-run")).hint).toContain("--template t.");
  await here.gen("render --dest out --template t");

  expect([here.has("ran"), written(here)]).toEqual([true, { "a.txt": "2" }]);
});

test("a flag's value that starts with a dash is not taken for global flags", async () => {
  const here = tree({ "a.txt": "a", "a-spec.txt": "", "a-fixture.txt": "", "b-ixture.txt": "" });

  await here.gen(`${RENDER} --exclude -spec --exclude -fixture`);

  expect(Object.keys(written(here))).toEqual(["a.txt", "b-ixture.txt"]);
});
