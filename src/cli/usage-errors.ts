// What commander refuses, in gen's words.

import type { Command, CommanderError } from "commander";
import { UsageError } from "../model/errors.js";
import { upperFirst } from "../model/names.js";
import { suggest } from "../model/nearest.js";
import { subcommand, visibleCommands } from "./definitions.js";

export function usageError(
  { code, message }: CommanderError,
  program: Command,
  args: readonly string[],
): UsageError {
  const reached = commandsReached(program);
  if (code === "commander.unknownCommand") {
    const parent = reached.at(-1) ?? program;
    return unknownCommand(parent.args[0] ?? "", parent);
  }
  const [problem = "", suggestion] = message.replace(/^error: /, "").split("\n");
  const help = `\`${reached.map((one) => one.name()).join(" ")} --help\` shows how it is used.`;
  const withOneDash = reached
    .flatMap(({ options }) => options)
    .find(({ long }) => long && args.includes(long.slice(1)));
  const guess = withOneDash ? `Did you mean ${withOneDash.long}?` : suggestion?.slice(1, -1);
  return new UsageError(
    "usage",
    code === "commander.help" ? "A command is missing" : upperFirst(problem),
    guess ? `${guess} ${help}` : help,
  );
}

/** To `gen rotes --help`, commander would give the help of `gen`. */
export function refuseUnknownCommand(parent: Command): void {
  const [word = "-"] = parent.args;
  if (word.startsWith("-") || parent.commands.length === 0 || subcommand(parent, word)) return;
  throw unknownCommand(word, parent);
}

export function unknownCommand(word: string, parent: Command): UsageError {
  const names = visibleCommands(parent).map((command) => command.name());
  const generate = subcommand(parent, "generate");
  const generator = generate && subcommand(generate, word);
  const hint = generator ? `Did you mean \`gen g ${generator.name()}\`?` : suggest(word, names);
  return new UsageError("usage", `"${word}" is not a command`, hint);
}

function commandsReached(command: Command): Command[] {
  const inner = subcommand(command, command.args[0] ?? "");
  return [command, ...(inner ? commandsReached(inner) : [])];
}
