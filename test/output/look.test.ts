import { expect, test } from "vitest";
import { projectWith } from "../support/project.js";

const SCAFFOLD = "g scaffold Post title --dry-run";

test("a user's theme and output template change what scaffold prints", async () => {
  const project = await projectWith();
  const env = { GEN_HOME: project.path("home"), FORCE_COLOR: "1" };
  project.write("home/themes/ours.css", ".brand { color: magenta }\n.create { composes: brand }");
  project.write("home/config.yaml", "theme: ours");
  const themed = await project.gen(SCAFFOLD, { env });
  project.write(
    "home/templates/output/changes.hbs",
    "[brand]{{files.length}} files[/brand]: {{upper summary}}",
  );

  const { stdout } = await project.gen("g scaffold Post title", { env });

  expect(themed.stdout).toContain("\u001B[35m  create\u001B[39m  src/domain/entities/post.ts");
  expect(stdout).toMatch(/^.\[35m\d+ files.\[39m: ADDED POST, AT \/POSTS\.\n$/);
  await project.gen("upgrade", { env });
  expect((await project.gen("status --json")).json).toMatchObject({ changes: [], outdated: false });
});

test("the project's theme wins over the user's, and has a light variant", async () => {
  const project = await projectWith();
  project.write("home/themes/default.yaml", "create: red");
  project.write(".gen/themes/default.yaml", "create: blue\nlight: { create: black }");
  const created = async (more) => {
    const env = { GEN_HOME: project.path("home"), ...more };
    return /\[(\d+)m {2}create/.exec(
      (await project.gen(`${SCAFFOLD} --output term`, { env })).stdout,
    )[1];
  };

  expect(await created({})).toBe("34");
  expect(await created({ COLORFGBG: "0;15" })).toBe("30");
  expect(await created({ COLORFGBG: "0;15", GEN_APPEARANCE: "dark" })).toBe("34");
});

test("a plain template works alone or inside another, loses to Handlebars, and can be reset", async () => {
  const project = await projectWith();
  const printed = async () => (await project.gen(`${SCAFFOLD} --output term-debug`)).stdout;
  project.write(".gen/templates/output/files.txt", "\uFEFF{{ [info]{files.path}[/info] }}\r\n");
  expect(await printed()).toMatch(
    /^\{ \[info\]\.gen\.yaml\nmigrations[^]*\[\/info\] \}\n\nDry run/,
  );

  project.write(".gen/templates/output/changes.txt", "plain {ok}");
  expect(await printed()).toBe("plain true\n");
  expect(
    (await project.gen("templates validate --json")).json.templates.flatMap(
      ({ problems }) => problems,
    ),
  ).toEqual([]);

  project.write(".gen/templates/output/changes.hbs", "handlebars {{ok}}");
  expect(await printed()).toBe("handlebars true\n");

  await project.gen("templates reset output/changes");
  await project.gen("templates reset output/changes");
  expect(project.has(".gen/templates/output/changes.txt")).toBe(false);
});

test.each([
  [
    "changes.hbs",
    "ok\n{{sumary}}",
    'changes.hbs:2:3: there is no variable "sumary". Did you mean summary?',
  ],
  [
    "changes.hbs",
    "ok\n [sucess]a[/sucess]",
    'changes.hbs:2:2: there is no style "sucess". Did you mean success?',
  ],
  ["files.hbs", "ok\n{{#if files}}", "files.hbs:2:"],
  ["changes.txt", "ok\n{files}", "changes.txt:2:1: {files} needs a field, as in {files.path}"],
  ["changes.txt", Buffer.from([0xe9, 0x20]), "changes.txt is neither UTF-8"],
])("a broken %s does not hide what a command did", async (file, text, note) => {
  const project = await projectWith();
  project.write(`.gen/templates/output/${file}`, text);

  const { stdout, stderr } = await project.gen("g scaffold Post title");

  expect(stdout).toContain("create  src/domain/entities/post.ts");
  expect(stderr).toContain(note);
});

test("a broken theme stops a command before it writes", async () => {
  const project = await projectWith();
  project.write(".gen/themes/ours.yaml", "success: create");
  const before = project.snapshot();

  const { exitCode, stderr } = await project.attempt("g scaffold Post title --theme ours");

  expect([exitCode, stderr]).toEqual([
    1,
    expect.stringContaining("ours.yaml:1: the aliases form a circle"),
  ]);
  expect(project.snapshot()).toEqual(before);
  expect((await project.attempt("routes --theme our")).stderr).toContain("Did you mean ours?");
});

test("a route that looks like markup stays text, and its table fits the terminal", async () => {
  const project = await projectWith();
  project.replace(
    "src/bootstrap/router.ts",
    "  return ",
    '  router.get("/[error]a | b[/error]\\u001b[2J\\n漢\\\\", (c) => c.text(""));\n  return ',
  );
  const onTerminal = async (columns) => {
    let text = "";
    const out = { write: (more) => void (text += more), isTerminal: true, columns };
    await project.gen("routes --no-color", { out });
    return text.trimEnd().split("\n");
  };

  expect(await onTerminal(200)).toContainEqual(
    expect.stringContaining(
      "GET     /[error]a | b[/error]\\x1b[2J\\n漢\\  src/bootstrap/router.ts:",
    ),
  );
  expect(Math.max(...(await onTerminal(30)).map((line) => line.length))).toBe(30);
});

test("templates validate finds an output template's unknown variables and styles", async () => {
  const project = await projectWith();
  await project.gen("templates export-all");
  project.write(".gen/themes/ours.yaml", "brand: red");
  const faults = {
    "changes.hbs": "[brand]{{files.[0].path}}[/brand]\n{{#if quiet}}{{routes}}{{/if}}",
    "files.txt": "{files.0.path} {routes.method}\n{files.pth}",
    "status.hbs": "[x] {{applied}}\n[sucess]a[/sucess]",
  };
  for (const [name, text] of Object.entries(faults))
    project.write(`.gen/templates/output/${name}`, text);

  const { json } = await project.attempt("templates validate .gen/templates/output --json");
  const plain = await project.attempt("templates validate output/files --json");

  const problems = [json, plain.json].flatMap(({ templates }) =>
    templates.flatMap((one) => one.problems),
  );
  expect(problems.map(({ line, message }) => `${line}: ${message}`)).toEqual([
    expect.stringContaining('2: there is no variable "routes"'),
    '2: there is no style "sucess". Did you mean success?',
    '2: there is no variable "pth". Did you mean path?',
  ]);
  expect(problems[0].remedy).toContain("gen templates show");
});
