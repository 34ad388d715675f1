import { tmpdir } from "node:os";
import { Command } from "commander";
import { expect, test } from "vitest";
import { addCommands } from "../../src/cli/commands.js";
import { visibleCommands } from "../../src/cli/definitions.js";
import { helpFor } from "../../src/cli/outline/help.js";
import { wholeTree } from "../../src/cli/outline/whole-tree.js";
import { splitLine } from "../../src/model/text/typed-line.js";
import { projectWith, runGen, tempFolder, TestProject } from "../support/project.js";

const everyCommand = (command: Command): Command[] => [
  command,
  ...visibleCommands(command).flatMap(everyCommand),
];
const pathOf = (command: Command): string =>
  command.parent ? `${pathOf(command.parent)} ${command.name()}`.trim() : "";
const helpOf = async (path: string): Promise<string> =>
  (await runGen(tmpdir(), `${path} --help`)).stdout;

/** Parses a line as commander does, and gives the command that would run. */
async function reachedBy(example: string): Promise<string> {
  const program = wholeTree();
  let reached = "";
  for (const command of everyCommand(program)) {
    command.exitOverride().configureOutput({ outputError: () => {} });
    if (command !== program) command.action(() => void (reached = pathOf(command)));
  }
  // What follows a pipe, a redirection or a comment mark is the shell's.
  const line = example.replace(/^.*?\bgen /, "").replace(/ +[|>#] .*/, "");
  await program.parseAsync(splitLine(line).words, { from: "user" });
  return reached;
}

test.each(everyCommand(wholeTree()).map(pathOf))(
  "gen %s --help has examples that parse",
  async (path) => {
    const examples = (await helpOf(path)).split("\nExamples:\n")[1]?.match(/^ {2}.+/gm) ?? [];

    expect(examples).not.toEqual([]);
    expect((await helpOf(path)).match(/^Examples:/gm)).toHaveLength(1);
    for (const example of examples)
      expect(await reachedBy(example), example).toMatch(new RegExp(`^${path}`));
  },
);

test("the build's outline gives the same help as the commands do", async () => {
  const place = { cwd: tmpdir(), env: { GEN_HOME: "no-such-home", FORCE_COLOR: "1" } };

  for (const path of everyCommand(wholeTree()).map(pathOf)) {
    const { stdout } = await runGen(place.cwd, `${path} --help`, { env: place.env });
    expect(helpFor(path.match(/\S+/g) ?? [], place, process.stdout.columns), path).toBe(stdout);
  }
});

test("the outline leaves the user's own generators to the command line", () => {
  const folder = new TestProject(tempFolder());
  folder.write("generators/api/generator.yaml", "");
  const place = { cwd: folder.root, env: { GEN_HOME: folder.root } };
  const isAnswered = (line: string): boolean => helpFor(line.split(" "), place) !== undefined;

  expect(["g", "g api", "d api", "g s Post", "g s"].filter(isAnswered)).toEqual(["g s"]);
});

test("a command's help explains its own flags, and only names the global ones", async () => {
  const help = await helpOf("new");

  expect(help).toMatch(/--db <kind> +the database: sqlite \(default\), postgres,\s+mysql,\s+none/);
  expect(help).toContain("--dry-run --diff");
  expect(help).not.toContain("show the plan");
  expect(await helpOf("")).toMatch(/--dry-run +show the plan/);
});

test.each([40, 80])("help fits %i columns", (width) => {
  const program = new Command("gen").configureOutput({ getOutHelpWidth: () => width });
  addCommands(program, async () => {});

  // A list with commas is one word.
  const lines = everyCommand(program).flatMap((one) => one.helpInformation().split("\n"));
  expect(lines.filter((line) => line.length > width && line.trim().includes(" "))).toEqual([]);
});

test("gen help reaches any command, and the user's own generators", async () => {
  const app = await projectWith();
  await app.gen("g generator report");

  expect((await app.gen("help g s")).stdout).toBe(await helpOf("generate scaffold"));
  expect((await app.gen("help")).stdout).toBe(await helpOf(""));
  expect((await app.gen("help g report")).stdout).toContain("Usage: gen generate report");
});

test("each kind of mistyped word gets a suggestion", async () => {
  const app = await projectWith(["Post title"]);
  await app.gen("g generator report");
  const meant = {
    "d generator reprot": "report",
    rotes: "routes",
    "scaffold Post title": "gen g scaffold",
    "help rotes": "routes",
    "rotes --help": "routes",
    "g scafold --help": "scaffold",
    "routes -dry-run": "--dry-run",
    "help g scafold": "scaffold",
    "g scafold Tag": "scaffold",
    "g scafold Tag --soft-delete": "scaffold",
    "d scafold Post": "scaffold",
    "templates lst": "list",
    "g scaffold Tag --soft-delet": "--soft-delete",
    "routes --dry-rn": "--dry-run",
    "g --dry-rn": "--dry-run",
    "new shop --db postgre": "postgres",
    "new shop --protocols grapql": "graphql",
    "g adapter htp Post": "http",
    "g auth sesion": "session",
    "g worker Mail --type periodc": "periodic",
    "g scaffold Tag name:strng": "name:string",
    "g scaffold Tag name:string:uniqe": "unique",
    "g attribute Pots views:int": "Post",
    "d attribute Post titel": "title",
    "templates show entty": "entity",
    "docs feilds": "fields",
    "completion bsh": "bash",
  };

  for (const [line, word] of Object.entries(meant)) {
    const { json } = await app.attempt(`${line} --json`);
    expect.soft(json.error?.hint, line).toMatch(new RegExp(`Did you mean [^?]*${word}`));
  }
});

test("help quotes a choice that is no plain word", async () => {
  const app = await projectWith();
  app.write(".gen/generators/csv/generator.yaml", 'options: { by: { choices: [",", ";", tab] } }');

  expect((await app.gen("g csv --help")).stdout).toContain('",", ";", tab');
});
