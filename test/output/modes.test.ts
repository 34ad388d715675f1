import { Command } from "commander";
import { parse as parseCsv } from "csv-parse/sync";
import { SaxesParser } from "saxes";
import { expect, onTestFinished, test, vi } from "vitest";
import { parse as parseYaml } from "yaml";
import { addCommands } from "../../src/cli/commands.js";
import { serialize, toCsv } from "../../src/output/index.js";
import { projectWith } from "../support/project.js";

/** The text of each element that has no other in it. A strict parser throws if the XML is not well formed. */
function leavesOf(xml) {
  const [parser, leaves] = [new SaxesParser(), []];
  let text;
  parser.on("opentag", () => (text = ""));
  parser.on("text", (more) => text !== undefined && (text += more));
  parser.on("closetag", ({ name }) => {
    if (text !== undefined) leaves.push([name, text]);
    text = undefined;
  });
  parser.write(xml).close();
  return leaves;
}

function commandsOf(command, words = []) {
  const inner = command.commands.filter((one) =>
    command.createHelp().visibleCommands(command).includes(one),
  );
  return inner.length === 0
    ? [words.join(" ")]
    : inner.flatMap((one) => commandsOf(one, [...words, one.name()]));
}

const GENERATORS = {
  scaffold: "Tag name",
  attribute: "Post views:int",
  migration: "Tidy",
  controller: "About",
  api: "",
  auth: "",
  oauth: "google",
  roles: "admin",
  teams: "",
  entity: "Draft title",
  "value-object": "Money amount:int",
  port: "Clock now()",
  service: "Ping",
  adapter: "cache Post",
  worker: "Mail",
  tool: "logger Audit",
  protocol: "sse",
  middleware: "cors",
  deploy: "k8s",
  cache: "redis",
  observability: "",
  generator: "mine",
};
const OTHERS = {
  new: "shop --dry-run",
  generate: "",
  rename: "Post.title headline --dry-run",
  apply: "",
  upgrade: "",
  status: "",
  validate: "",
  doctor: "",
  config: "",
  routes: "",
  docs: "note.hbs",
  completion: "fish",
  render: "--template note.hbs",
  "templates list": "",
  "templates which": "header",
  "templates show": "header",
  "templates diff": "",
  "templates export": "entity/entity.ts --dry-run --diff",
  "templates export-all": "--dry-run",
  "templates validate": "",
  "templates reset": "header --dry-run",
};

async function blog() {
  const project = await projectWith(["Post title"]);
  project.write("note.hbs", "=1+1\n");
  project.write(".gen/templates/partials/header.hbs", "Ours\n");
  project.write(
    "src/domain/entities/post.ts",
    `${project.read("src/domain/entities/post.ts")}// Edited\n`,
  );
  return project;
}

test("the lists in this file have every command", () => {
  const program = new Command("gen");
  addCommands(program, async () => {});
  const generators = Object.keys(GENERATORS).flatMap((name) => [
    `generate ${name}`,
    `destroy ${name}`,
  ]);

  expect([...commandsOf(program), "generate"].sort()).toEqual(
    [...generators, ...Object.keys(OTHERS), "help"].sort(),
  );
});

test("each generator's --json parses, on success and on failure, and so does its reverse's", async () => {
  const project = await projectWith([], "--render ssr");
  await project.gen("g scaffold Post title");
  const lines = Object.entries(GENERATORS).map((entry) => entry.join(" "));

  for (const line of [
    ...lines.map((one) => `g ${one}`),
    ...lines.toReversed().map((one) => `d ${one}`),
  ]) {
    const [done, failed] = [
      await project.gen(`${line} --json`),
      await project.attempt(`${line} --nope --json`),
    ];
    expect([done.json.ok, failed.json.ok, failed.exitCode], line).toEqual([true, false, 2]);
  }
});

test("each other command gives the same data in every structured mode, and text in the others", async () => {
  // A backup's name has the time in it.
  vi.useFakeTimers({ toFake: ["Date"] });
  onTestFinished(() => void vi.useRealTimers());
  const project = await blog();

  for (const line of Object.entries(OTHERS).map((entry) => entry.join(" "))) {
    const printed = async (mode) => (await project.attempt(`${line} --output ${mode}`)).stdout;
    const data = JSON.parse(await printed("json"));
    expect(data.ok || line.startsWith("doctor"), line).toBe(true);
    if (
      line.startsWith("templates export-all") ||
      line.startsWith("upgrade") ||
      line.startsWith("new")
    )
      continue;

    expect(parseYaml(await printed("yaml")), line).toEqual(data);
    expect(leavesOf(await printed("xml")), line).toContainEqual(["summary", data.summary]);
    expect(parseCsv(await printed("csv"))[0], line).toContainEqual(
      expect.stringMatching(/^(name|path|text)$/),
    );
    const text = await printed("text");
    expect(text, line).toMatch(/\S/);
    expect((await printed("term")).replaceAll(/\p{Cc}\[[\d;]+m/gu, ""), line).toBe(text);
  }
});

test("each other command's failure is data too", async () => {
  const project = await blog();

  for (const command of Object.keys(OTHERS)) {
    const printed = async (mode) =>
      (await project.attempt(`${command} ${OTHERS[command]} -w nowhere --output ${mode}`)).stdout;
    const data = JSON.parse(await printed("json"));
    expect(data, command).toMatchObject({ ok: false, error: { code: "no-such-folder" } });
    expect(parseYaml(await printed("yaml"))).toEqual(data);
    expect(leavesOf(await printed("xml"))).toEqual(Object.entries({ ok: "false", ...data.error }));
    expect(parseCsv(await printed("csv"), { columns: true })).toEqual([
      { ok: "false", ...data.error },
    ]);
  }
});

test("a wrong mode or setting is an error in the mode that was asked for", async () => {
  const project = await projectWith();

  expect(await project.attempt("routes --output jsn")).toMatchObject({
    exitCode: 2,
    stdout: "",
    stderr: expect.stringContaining("Did you mean json?"),
  });
  const { stdout } = await project.attempt("routes --output yaml", {
    env: { GEN_APPEARANCE: "grey" },
  });
  expect(parseYaml(stdout).error.message).toContain("GEN_APPEARANCE");
});

test("--output-file takes the result, or the error, in place of stdout", async () => {
  const project = await blog();

  expect((await project.gen("routes --output csv --output-file routes.csv")).stdout).toBe("");
  expect(parseCsv(project.read("routes.csv"), { columns: true })).toContainEqual(
    expect.objectContaining({ method: "GET", path: "/posts" }),
  );

  const { stderr } = await project.attempt(
    "g scaffold Tag name:strng --output json --output-file out.json",
  );
  expect(JSON.parse(project.read("out.json")).error.code).toBe("unknown-field-type");
  expect(stderr).toContain("is not a field type");

  expect((await project.refused("g scaffold Tag name --output-file no/out.json")).text).toContain(
    "no such file or directory",
  );
});

const AWKWARD = [
  "yes",
  "1e3",
  "2026-03-01",
  "a\r\nb",
  "<a b='&'>]]>",
  "\u001B[2J\u009B\u007F",
  ' "a", b\n',
];

test("awkward text survives JSON and YAML, and drives no terminal", () => {
  const texts = ["json", "yaml", "xml"].map((language) => serialize({ AWKWARD }, language));

  expect(JSON.parse(texts[0])).toEqual({ AWKWARD });
  for (const version of ["1.1", "1.2"])
    expect(parseYaml(texts[1], { version })).toEqual({ AWKWARD });
  expect(leavesOf(texts[2]).map(([, text]) => text)).toEqual(AWKWARD.with(5, "\\x1b[2J\\x9b\\x7f"));
  expect(texts.join("")).not.toMatch(/[^\P{Cc}\n]/u);
});

test("no CSV cell can become a formula, and numbers stay numbers", () => {
  const values = ["=1+1", "+1", "-1", "@SUM(A1)", " =1", "\t1", "＝1", "a;=1", 'a,"=1', -1];

  const rows = parseCsv(
    toCsv(
      ["value"],
      values.map((value) => ({ value })),
    ),
  );

  expect(rows.flat()).toEqual([
    "value",
    "'=1+1",
    "'+1",
    "'-1",
    "'@SUM(A1)",
    "' =1",
    "'\t1",
    "'＝1",
    "a;'=1",
    'a,"=1',
    "-1",
  ]);
});

test("a setting does not change the script that a shell evaluates", async () => {
  const project = await projectWith();

  const { stdout } = await project.gen("completion bash", {
    env: { GEN_OUTPUT: "json", GEN_THEME: "lost" },
  });

  expect(stdout).toBe((await project.gen("completion bash --json")).json.text);
});

test.each(["help g scaffold", "routes --help", "--version"])(
  "gen %s is data when a flag asks",
  async (line) => {
    const project = await projectWith();

    const { json } = await project.gen(`${line} --json`);

    expect(json).toMatchObject({ ok: true, text: (await project.gen(line)).stdout });
  },
);
