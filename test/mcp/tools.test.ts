// The tools as a client sees them, and how they follow from the tree of commands.

import { tmpdir } from "node:os";
import type { Tool } from "@modelcontextprotocol/sdk/types.js";
import { Ajv } from "ajv";
import { Argument, Command } from "commander";
import pluralize from "pluralize";
import { afterAll, beforeAll, expect, test } from "vitest";
import { append, choice } from "../../src/cli/definitions.js";
import { addGlobalFlags } from "../../src/cli/global-flags.js";
import { checked, commandLineOf, type Values } from "../../src/mcp/arguments.js";
import { listingOf, toolsOf } from "../../src/mcp/tools.js";
import { connectMcp, type Mcp } from "../support/mcp.js";
import { runGen } from "../support/project.js";

let mcp: Mcp;
let tools: Map<string, Tool>;
beforeAll(async () => {
  mcp = await connectMcp(tmpdir());
  tools = new Map((await mcp.client.listTools()).tools.map((tool) => [tool.name, tool]));
});
afterAll(() => mcp.close());

const NO_PARAMETERS = ["help", "edit", "clipboard"];

const snake = (name: string): string => name.replaceAll(/[- ]/g, "_");

/** Each command with its arguments and flags, read from `--help` and so from no code of the server. */
async function commandsInHelp(words: string[] = []): Promise<[string, Set<string>][]> {
  const { stdout } = await runGen(tmpdir(), [...words, "--help"]);
  const section = (title: string): string =>
    new RegExp(`^${title}:\\n([^]*?)(\\n\\n|$(?![^]))`, "m").exec(stdout)?.[1] ?? "";
  const found = (text: string, pattern: RegExp): string[] =>
    Array.from(text.matchAll(pattern), ([, name]) => name);

  const inner = found(section("Commands"), /^ {2}([\w-]+)/gm).filter((name) => name !== "help");
  if (inner.length > 0)
    return (await Promise.all(inner.map((name) => commandsInHelp([...words, name])))).flat();
  const usage = stdout.split("\n")[0].replace("[options]", "");
  const names = [
    ...found(usage, /[<[]([\w-]+)[>\]]/g),
    ...found(usage, /[<[]([\w-]+)\.\.\./g).map((name) => pluralize(name)),
    ...found(section("Options"), /^ {2}(?:-\w, )?--(?:no-)?([\w-]+)/gm),
  ];
  return [
    [
      snake(words.join(" ")),
      new Set(names.filter((name) => !NO_PARAMETERS.includes(name)).map(snake)),
    ],
  ];
}

test("the tools and their arguments are the commands and flags that --help shows", async () => {
  const shown = (await commandsInHelp()).filter(([name]) => !["mcp", "completion"].includes(name));

  expect(shown.length).toBeGreaterThan(25);
  expect([...tools.keys()].sort()).toEqual(
    [...shown.map(([name]) => name), "generate", "destroy"].sort(),
  );
  for (const [name, own] of shown) {
    const { inputSchema, annotations } = tools.get(name) as Tool;
    const ofWriters = ["diff", "force", "skip", "markers", "yes", "install"];
    const global = [
      "working_directory",
      "dry_run",
      ...(annotations?.readOnlyHint ? [] : ofWriters),
    ];
    expect(new Set(Object.keys(inputSchema.properties ?? {})), name).toEqual(
      new Set([...own, ...global]),
    );
  }
});

test("every schema is valid, and types its arguments", () => {
  const ajv = new Ajv({ strict: true });
  for (const { inputSchema } of tools.values()) ajv.compile(inputSchema);

  expect(tools.get("generate_scaffold")?.inputSchema).toMatchObject({
    required: ["name"],
    properties: {
      name: { type: "string" },
      fields: { type: "array", items: { type: "string" } },
      soft_delete: { type: "boolean" },
      install: { type: "boolean", default: true },
    },
  });
  expect(tools.get("new")?.inputSchema.properties).toMatchObject({
    db: { enum: expect.arrayContaining(["sqlite", "postgres"]) },
    auth: { anyOf: [{ type: "string" }, { type: "boolean" }] },
    git: { type: "boolean", default: true },
  });
  expect(tools.get("destroy_scaffold")?.description).toMatch(/undo a generator[^]*gen d scaffold/);
});

test.each([
  ["status", true, false],
  ["templates_show", true, false],
  ["docs", true, false],
  ["generate_scaffold", false, false],
  ["generate_attribute", false, true],
  ["generate_auth", false, true],
  ["validate", false, true],
  ["destroy_scaffold", false, true],
])("%s has the hints read-only %s and destructive %s", (name, readOnlyHint, destructiveHint) => {
  expect(tools.get(name)?.annotations).toMatchObject({ readOnlyHint, destructiveHint });
});

/** A command that the server has never heard of. */
function newcomer(): Command {
  const program = new Command("gen").exitOverride();
  addGlobalFlags(program);
  program
    .command("make")
    .command("big-thing")
    .addArgument(new Argument("<kind>").choices(["http", "queue"]))
    .argument("[force]")
    .argument("[method...]")
    .option("--entity <name>", "", append)
    .option("--queue-size <n>", "", Number)
    .option("--description <text>")
    .option("--no-tests")
    .addOption(choice("--type <kind>", "", ["queue", "event"]))
    .action(() => {});
  return program;
}

function parsed(values: Values): object {
  const program = newcomer();
  const [tool] = toolsOf(program);
  program.parse(commandLineOf(tool, checked(tool, values)), { from: "user" });
  return { args: tool.command.args, own: tool.command.opts(), global: program.opts() };
}

test("a new command is a typed tool by itself, with the most careful hints", () => {
  expect(toolsOf(newcomer()).map(listingOf)).toMatchObject([
    {
      name: "make_big_thing",
      annotations: { readOnlyHint: false, destructiveHint: true, idempotentHint: false },
      inputSchema: {
        required: ["kind"],
        properties: {
          kind: { enum: ["http", "queue"] },
          force_argument: { type: "string" },
          force: { type: "boolean" },
          methods: { type: "array" },
          entity: { type: "array" },
          queue_size: { type: "integer" },
          tests: { type: "boolean" },
          type: { type: "string", enum: ["queue", "event"] },
        },
      },
    },
  ]);
});

test("what serves a person at a terminal is no parameter", () => {
  const program = new Command("gen")
    .option("--theme <name>")
    .option("--output <mode>")
    .option("--output-file <file>")
    .option("--diff");
  program.command("make").option("--edit").option("--clipboard").option("--plural <word>");
  program.command("render").option("--output-file <file>");

  expect(toolsOf(program).map(({ parameters }) => parameters.map(({ name }) => name))).toEqual([
    ["plural", "diff"],
    ["output_file", "diff"],
  ]);
});

test("the manual is a tool, and gives Markdown", async () => {
  expect((await mcp.call("docs", { topic: "fields" })).markdown).toMatch(/^# Fields\n/);
});

test("values that look like flags stay values", () => {
  const values = {
    kind: "http",
    force_argument: "--force",
    methods: ["-p", "--", "--help"],
    entity: ["--skip", "-w"],
    description: "--dry-run",
    queue_size: 5,
    tests: false,
  };

  expect(parsed(values)).toEqual({
    args: ["http", "--force", "-p", "--", "--help"],
    own: { entity: ["--skip", "-w"], description: "--dry-run", queueSize: 5, tests: false },
    global: { ...newcomer().opts(), json: true },
  });
});

test("one string is a list of one, and null is an argument left out", () => {
  expect(parsed({ kind: "http", entity: "Post", type: null, methods: [] })).toMatchObject({
    args: ["http"],
    own: { entity: ["Post"] },
  });
});

test.each([
  [{ kind: "http", queue_size: 1.5 }, '"queue_size" of make_big_thing cannot be 1.5'],
  [{ kind: "http", entity: [1] }, '"entity" of make_big_thing cannot be [1]'],
  [{ kind: "http", methods: ["a"] }, 'needs the argument "force_argument"'],
  [{}, 'needs the argument "kind"'],
])("%j is refused", (values, message) => {
  expect(() => parsed(values)).toThrow(message);
});
