// What commander refuses, in gen's words.

import type { Command, CommanderError } from "commander";
import { UsageError } from "../model/errors.js";
import { upperFirst } from "../model/names/names.js";
import { subcommand } from "./definitions.js";
import { commandHint, flagMeant } from "./guesses.js";
import { takesValue } from "./position.js";
import { WORD_LISTS } from "./word-lists.js";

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
  const unknown = /^unknown option '(--.*)'$/.exec(problem)?.[1];
  const meant = withOneDash?.long ?? (unknown && flagMeant(unknown, reached.at(-1) ?? program));
  const guess = meant
    ? `Did you mean ${meant}?`
    : code === "commander.excessArguments"
      ? surplusHint(args, reached.at(-1) ?? program)
      : suggestion?.slice(1, -1);
  return new UsageError(
    "usage",
    code === "commander.help" ? "A command is missing" : upperFirst(problem),
    guess ? `${guess} ${help}` : help,
  );
}

/** Of a word that follows a flag's value, and seems to be a second one. */
function surplusHint(args: readonly string[], command: Command): string | undefined {
  const surplus = command.args[command.registeredArguments.length] ?? "";
  const [flag, value = ""] = args.slice(0, args.lastIndexOf(surplus)).slice(-2);
  const option = command.options.find(({ long }) => long === flag);
  if (!option || !takesValue(option)) return undefined;
  const isRepeated = Array.isArray(option.parseArg?.<unknown>(value, undefined));
  if (isRepeated) return `Give ${flag} before each value.`;
  const isList = option.flags.endsWith("<list>") || WORD_LISTS.has(flag ?? "");
  return isList
    ? `Put commas between the values of ${flag}, and no spaces.`
    : `${flag} takes one value. Put quotes around one that has a space.`;
}

/** To `gen rotes --help`, commander would give the help of `gen`. */
export function refuseUnknownCommand(parent: Command): void {
  const [word = "-"] = parent.args;
  if (word.startsWith("-") || parent.commands.length === 0 || subcommand(parent, word)) return;
  throw unknownCommand(word, parent);
}

export function unknownCommand(word: string, parent: Command): UsageError {
  return new UsageError("usage", `"${word}" is not a command`, commandHint(word, parent));
}

function commandsReached(command: Command): Command[] {
  const inner = subcommand(command, command.args[0] ?? "");
  return [command, ...(inner ? commandsReached(inner) : [])];
}
