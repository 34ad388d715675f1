import { version } from "#embedded";
import { Command, CommanderError } from "commander";
import { NO_CHANGES, type Context } from "../engine/context.js";
import { CancelledError, GenError, messageOf, UsageError } from "../model/errors.js";
import { changesView } from "../output/views/changes.js";
import { addCommands } from "./commands.js";
import { asksForData, contextOf, type Host } from "./context.js";
import { asksForCheck, type Run } from "./definitions.js";
import { addGlobalFlags, type GlobalFlags } from "./global-flags.js";
import { addMcp } from "./mcp.js";
import { addOwnGenerators, takesOwnGenerators } from "./own-generators.js";
import { printingFor, type Printing } from "./printing.js";
import { refuseUnknownCommand, usageError } from "./usage-errors.js";

/** Runs one command line, and gives its exit code. */
export async function run(args: readonly string[], host: Host): Promise<number> {
  const program = new Command("gen")
    .version(version)
    .exitOverride()
    .configureOutput({
      writeOut: (text) =>
        asksForData(flags(), printing().printer) ? (help += text) : host.out.write(text),
      // Errors are printed below. What is left is the help for a bare `gen`.
      writeErr: (text) => printing().printer.isStructured || host.out.write(text),
      outputError: () => {},
      // Commander's own answers would open both streams on every run.
      getOutHasColors: () => false,
      getErrHasColors: () => false,
    });
  addGlobalFlags(program);
  program.on("beforeAllHelp", ({ command }: { command: Command }) => refuseUnknownCommand(command));

  // A wrong command line stops the parser early, and its error is wanted as JSON too.
  const json = args
    .slice(0, args.includes("--") ? args.indexOf("--") : undefined)
    .includes("--json");
  const flags = (): GlobalFlags => ({ ...program.opts(), json });
  let known: Printing | undefined;
  const printing = (): Printing => (known ??= printingFor(program.args[0], flags(), host));
  let help = "";
  let hasFailed = false;
  let check = false;
  program.hook("preAction", (_, command) => void (check = asksForCheck(command)));
  const context = (): Context => contextOf(flags(), host, printing().printer);
  const runCommand: Run = async (command, view) => {
    await printing().open();
    const given = { ...context(), check };
    given.devices?.explain?.(printing().answers);
    const result = await command(given);
    await printing().printer.result(result, view ?? changesView);
    hasFailed = result.error !== undefined;
  };
  addCommands(program, runCommand);
  addMcp(program, host, run, context);
  program.hook("preSubcommand", (_, group) => {
    if (takesOwnGenerators(group)) addOwnGenerators(group, program.args[1], context(), runCommand);
  });

  const endWithHelp = async (thrown: unknown): Promise<void> => {
    const isHelp = thrown instanceof CommanderError && /help|version/.test(thrown.code);
    if (!isHelp || (thrown.exitCode !== 0 && printing().printer.isStructured)) throw thrown;
    if (help)
      await runCommand(
        async () => ({ ...NO_CHANGES, summary: help.split("\n", 1).join(""), text: help }),
        ({ text }) => text,
      );
  };

  try {
    await program.parseAsync(args, { from: "user" }).catch(endWithHelp);
    return hasFailed ? 1 : 0;
  } catch (thrown) {
    const error = explain(thrown, program, args);
    // If the look is what is wrong, the default one says so.
    await printing()
      .open()
      .catch(() => {});
    printing().printer.error(error);
    return error instanceof CancelledError ? 130 : error instanceof UsageError ? 2 : 1;
  }
}

function explain(error: unknown, program: Command, args: readonly string[]): GenError {
  if (error instanceof GenError) return error;
  if (error instanceof CommanderError) return usageError(error, program, args);
  return new GenError(
    "unexpected",
    messageOf(error),
    "gen did not expect this. Run the command again with --verbose to see where it arose.",
    { cause: error },
  );
}
