// Files as they come out of a word processor, a web page or another system.

import { describe, expect, test } from "vitest";
import { APPLIED_PATH } from "../../src/engine/applied.js";
import { jsonFault } from "../../src/model/text/json-fault.js";
import { projectWith, tempFolder, TestProject } from "../support/project.js";

const NEW = "new a --no-install --no-git";
const NBSP = "\u00A0";

/** Each kind of YAML file, with a mapping that starts on line 2, and the command that reads it. */
const FILES = [
  [
    "m.yaml",
    "resources:\n  Post:\n    fields:\n      title: string\n",
    `${NEW} --from m.yaml --dry-run --diff`,
  ],
  ["d.yaml", "owner:\n  name: Ann\n  town: Rome\n", "render -t t.hbs --data d.yaml"],
  ["home/config.yaml", "generators:\n  a:\n    b: c\nauthor: Ann\n", "config"],
  ["home/generators/a/generator.yaml", "options:\n  b:\n    default: c\n", "g a --help"],
];

function folderWith(files) {
  const folder = new TestProject(tempFolder());
  for (const [path, text] of Object.entries({ "t.hbs": "{{json this}}", ...files }))
    folder.write(path, text);
  return [folder, { env: { GEN_HOME: folder.path("home") } }];
}

describe.each(FILES)("%s", (path, clean, command) => {
  test("gives the same with CR line ends, and a fault has its line", async () => {
    const [folder, host] = folderWith({ [path]: clean });
    const { stdout } = await folder.gen(command, host);
    const steady = (text) => text.replaceAll(/^\+.*SECRET.*$/gm, "");

    folder.write(path, clean.replaceAll("\n", "\r"));
    expect(steady((await folder.gen(command, host)).stdout)).toBe(steady(stdout));
    folder.write(path, clean.replace("\n", "\n  a: b: c\n").replaceAll("\n", "\r"));
    expect((await folder.refused(command, host)).message).toContain(".yaml:2: ");
  });

  test.each([
    ["tabs", (text) => text.replaceAll("  ", "\t"), /:2: .*indented with a tab/],
    [
      "non-breaking spaces",
      (text) => text.replaceAll("  ", NBSP + NBSP),
      /:2: a non-breaking space/,
    ],
    [
      "one non-breaking space",
      (text) => text.replace("  ", ` ${NBSP}`),
      /:2: a non-breaking space/,
    ],
    ["em spaces", (text) => text.replaceAll("  ", "\u2003"), /:2: an unusual space \(U\+2003\)/],
    [
      "a non-breaking space after a colon",
      (text) => text.replaceAll(": ", `:${NBSP}`),
      /:[234]: a non-breaking space/,
    ],
    ["a code fence", (text) => `\`\`\`yaml\n${text}\`\`\`\n`, /:1: .*Markdown/],
  ])("with %s is refused for that", async (_, save, cause) => {
    const [folder, host] = folderWith({ [path]: save(clean) });

    expect((await folder.refused(command, host)).message).toMatch(cause);
  });
});

test("tabs and non-breaking spaces stay where YAML allows them", async () => {
  const data = `a: |\n  ${NBSP}x\n  \ty\nb: "one\n  ${NBSP}two"\nc: 5${NBSP}km\nd: [\n \t1]\n`;
  const [folder] = folderWith({ "d.yaml": data });

  const { stdout, stderr } = await folder.gen("render -t t.hbs --data d.yaml");

  expect(JSON.parse(stdout)).toEqual({
    a: `${NBSP}x\n\ty\n`,
    b: `one ${NBSP}two`,
    c: `5${NBSP}km`,
    d: [1],
  });
  expect(stderr).toBe("");
});

test.each([
  ["title: string", "title: enum=“a”,“b”"],
  ["title: string", 'title: "enum=a,‘b’"'],
  ["title: string", "title: string:default=“none”"],
  ["title: string", "title: “string:max=9”"],
  ["name: blog", "name: “blog”"],
])("a model where %s becomes %s is refused for its curly quotes", async (from, to) => {
  const app = await projectWith(["Post title"]);
  app.replace(".gen.yaml", from, to);
  const line =
    app
      .read(".gen.yaml")
      .split("\n")
      .findIndex((one) => one.includes(to)) + 1;

  for (const command of ["apply", `${NEW} --from .gen.yaml`])
    expect((await app.refused(command)).message).toContain(`.gen.yaml:${line}: the curly quotes`);
});

test("a model that was applied with curly quotes opens, grows, and can lose them", async () => {
  const app = await projectWith(["Post state:enum=qaq,b"]);
  await app.gen("g value-object Mood kind:enum=qbq,c");
  for (const path of [".gen.yaml", APPLIED_PATH]) {
    app.replace(path, "qaq", "“a”");
    app.replace(path, "qbq", "“b”");
  }

  await app.gen("upgrade");
  await app.gen("g attribute Post views:int");
  app.replace(".gen.yaml", "views: int", "views: bigint");
  await app.gen("apply");
  await app.gen("g attribute Post --rename state.“a”:a");

  expect(app.read(".gen.yaml")).toContain("state: enum=a,b");
});

test("curly quotes are refused in a config, and get a warning in data", async () => {
  const data = `a: “x”\nb: "“x”"\nc: [y,${NBSP}z]\n`;
  const [folder, host] = folderWith({ "home/config.yaml": "author: “Ann”\n", "d.yaml": data });

  expect((await folder.refused("config", host)).message).toContain(":1: the curly quotes of “Ann”");
  expect((await folder.gen("render -t t.hbs --data d.yaml --json")).json.warnings).toEqual([
    expect.stringContaining("d.yaml:1: the curly quotes of “x”"),
    expect.stringContaining("d.yaml:3: a non-breaking space"),
  ]);
});

test.each([
  ["version:", "Version:", "version"],
  ["version:", "verison:", "version"],
  ["db:", "database:", "db"],
  ["resources:", "models:", "resources"],
  ["packageManager:", "package_manager:", "packageManager"],
])("a model with %s as %s is told of %s", async (from, to, key) => {
  const app = await projectWith(["Post title"]);
  app.replace(".gen.yaml", from, to);

  expect((await app.refused("apply")).hint).toBe(`Did you mean ${key}?`);
});

test.each([
  ["{{#if shown}}a{{/if}}", ["shown"]],
  ["{{#if a}}{{else if (and (eq country 1) (not mail.on))}}{{/if}}", ["mail.on"]],
  ["{{#each items}}{{~#unless done~}}a{{/unless}}{{/each}}", ["items.0.done"]],
  ['{{country}} {{#if (eq shown "no")}}a{{/if}} {{#if really}}{{/if}}', []],
])("%s warns that %j is text, and true", async (template, names) => {
  const data =
    'a: 1\nshown: no\ncountry: NO\nreally: false\nmail: {on: Off}\nitems: [{done: "false"}]\n';
  const [folder] = folderWith({ "t.hbs": template, "d.yaml": data });

  const { stderr } = await folder.gen("render -t t.hbs --data d.yaml");

  expect(Array.from(stderr.matchAll(/(\S+) is the text .* true/g), ([, name]) => name)).toEqual(
    names,
  );
});

test("so do a file's name, --set and a generator's default", async () => {
  const app = await projectWith();
  app.write("tree/{{push docker}}Dockerfile", "");
  app.write(".gen/generators/note/generator.yaml", "options:\n  signed:\n    default: no\n");
  app.write(".gen/generators/note/note.md.hbs", "{{#if signed}}Ann{{/if}}\n");

  expect((await app.gen("render -t tree --dest out --set docker=no")).stderr).toContain(
    'docker is the text "no"',
  );
  expect((await app.gen("g note")).stderr).toContain('signed is the text "no"');
});

test.each([
  ['{\n  "a": 1,\n  "b": [2,\n  ]\n}', 3, "no comma before"],
  ['{\n  "a": 1\n  "b": 2\n}', 3, "A comma"],
  ['{\n  "a": yes\n}', 2, '"yes" is not expected'],
  ['{\n  "a": True\n}', 2, '"True" is not expected'],
  ['{\n  "a": nil\n}', 2, '"nil" is not expected'],
  ['{\n  // note\n  "a": 1\n}', 2, "no comments"],
  ['{\r  "a": “x”\r}', 2, "curly quote"],
  ["{\n  'a': 1\n}", 2, `in place of '`],
  [`{\n${NBSP}"a": 1\n}`, 2, "non-breaking space"],
  ['{\n  "a": "C:\\Users"\n}', 2, "backslash"],
  ['{\n  "a": "x,\n  "b": 1\n}', 2, "not finished"],
  ['{\n  "a": [1\n\n', 2, "ends before"],
  ["{}\n\n{}", 3, "not expected"],
])("the JSON %j is refused at line %d", async (text, line, cause) => {
  const [folder] = folderWith({ "d.json": text });

  const { message } = await folder.refused("render -t t.hbs --data d.json");

  expect(message).toMatch(new RegExp(`^d.json:${line}: `));
  expect(message).toContain(cause);
});

test("a stray character is found on its line, wherever in the JSON it stands", () => {
  const text = JSON.stringify({ a: [1.5e30, -2, true, null], 'b"\u0001': { c: false } }, null, 1);

  for (let at = 0; at <= text.length; at++) {
    const broken = `${text.slice(0, at)}\u0002${text.slice(at)}`;
    expect(jsonFault(broken).line).toBe(text.slice(0, at).split("\n").length);
  }
});

test("a theme and package.json get the line and the cause too", async () => {
  const app = await projectWith();
  app.write(".gen/themes/own.yaml", `success:\r${NBSP}${NBSP}color: red\r`);
  app.write("package.json", '{\n  "name": blog\n}\n');

  expect((await app.attempt("routes --theme own")).stderr).toContain(":2: a non-breaking space");
  expect((await app.attempt("validate")).stdout).toContain("not valid JSON, on line 2");
});
