// `gen mcp`, and the command line as the server sees it.

import { resolve } from "node:path";
import { version } from "#embedded";
import { Command } from "commander";
import type { Context } from "../engine/context.js";
import { readBytes } from "../disk/read.js";
import { findRoot } from "../engine/project.js";
import type { CommandLine } from "../mcp/command-line.js";
import { GenError, UsageError } from "../model/errors.js";
import { MODEL_PATH } from "../model/file/model-file.js";
import { decodeText } from "../model/text/text.js";
import { addCommands } from "./commands.js";
import type { Host } from "./context.js";
import { examples, type Run } from "./definitions.js";
import { addGlobalFlags } from "./global-flags.js";
import { addOwnGenerators, takesOwnGenerators } from "./own-generators.js";

type RunLine = (args: readonly string[], host: Host) => Promise<number>;

const WORKER = "mcp-worker";
/** The global flags that a call could not contradict. */
const SERVER_FLAGS = ["workingDirectory", "input", "editor", "color", "theme", "quiet", "verbose"];

export function addMcp(program: Command, host: Host, run: RunLine, context: () => Context): void {
  program
    .command("mcp")
    .description("serve every command to a coding agent, by MCP on stdio")
    .addHelpText("after", examples("mcp", "mcp --working-directory ~/blog"))
    .action(async () => {
      refuseFlagsOfCalls(program);
      const { serve } = await import("../mcp/server.js");
      await serve(commandLine(context()));
    });

  program.command(WORKER, { hidden: true }).action(async () => {
    const { answerServer } = await import("../mcp/worker.js");
    await answerServer((args) => outputOf(args, host, run));
  });
}

/** Ignoring `gen mcp --dry-run` would write files that the user took to be safe. */
function refuseFlagsOfCalls(program: Command): void {
  const given = program.options.find(
    (option) =>
      !SERVER_FLAGS.includes(option.attributeName()) &&
      program.getOptionValueSource(option.attributeName()) === "cli",
  );
  if (!given) return;
  throw new UsageError(
    "usage",
    `\`gen mcp\` does not take ${given.long}`,
    "Leave it out. Each call to a tool has its own arguments, such as dry_run.",
  );
}

function commandLine(context: Context): CommandLine {
  return {
    version,
    folder: context.cwd,
    worker: { executable: resolve(context.executable ?? ""), args: [WORKER] },
    tree: (cwd, words) => treeOf({ ...context, cwd }, words),
    model(folder) {
      const bytes = readBytes(findRoot(folder), MODEL_PATH) ?? Buffer.alloc(0);
      return decodeText(bytes, MODEL_PATH).text;
    },
  };
}

function treeOf(context: Context, words?: readonly string[]): Command {
  const program = new Command("gen");
  const neverRun: Run = async () => {};
  addGlobalFlags(program);
  addCommands(program, neverRun);
  for (const group of program.commands.filter(takesOwnGenerators)) {
    if (words && words[0] !== group.name()) continue;
    try {
      addOwnGenerators(group, words?.[1], context, neverRun);
    } catch (error) {
      // A broken model must not hide the tools that say what is wrong with it.
      if (words || !(error instanceof GenError)) throw error;
    }
  }
  return program;
}

async function outputOf(args: readonly string[], host: Host, run: RunLine): Promise<string> {
  let output = "";
  await run(args, {
    ...host,
    isServing: true,
    keyboard: undefined,
    out: { write: (text) => void (output += text), isTerminal: false },
    err: { write: (text) => host.err.write(text), isTerminal: false },
    readStdin() {
      const hint = "Give the value itself, or the path of a file, in place of -.";
      throw new UsageError("no-stdin", "A tool cannot read stdin, which carries MCP", hint);
    },
  });
  return output;
}
