// What commander refuses, in gen's words and with a guess at what was meant.

import type { Command, CommanderError, Option } from "commander";
import { UsageError } from "../model/errors.js";
import { kebabCase } from "../model/names/casing.js";
import { upperFirst } from "../model/names/names.js";
import { nearest, slipOf, suggest } from "../model/nearest.js";
import { ownWordFor } from "../model/other-words.js";
import { subcommand, visibleCommands } from "./definitions.js";
import { optionsOf, takesValue } from "./position.js";
import { WORD_LISTS } from "./word-lists.js";

/** What other frameworks' tools do, and here the app's own scripts. */
const SCRIPTS: readonly [RegExp, string][] = [
  [/^(s|serve|server|dev|run|runserver)$/, "npm run dev"],
  [/^(db[:-])?migrate$/, "npm run migrate -- up"],
  [/^(db[:-])?rollback$/, "npm run migrate -- down"],
  [/^(db[:-])?seed$/, "npm run seed"],
  [/^build$/, "npm run build"],
  [/^test$/, "npm test"],
];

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

function commandHint(word: string, parent: Command): string {
  const names = namesIn(parent);
  if (parent.parent) return suggest(word, names);
  const script = SCRIPTS.find(([pattern]) => pattern.test(word))?.[1];
  if (script) return `The app does that itself, with \`${script}\`.`;
  if (word === "version") return "Did you mean `gen --version`?";

  const generate = subcommand(parent, "generate");
  const generator = (noun: string): string | undefined =>
    generate && (subcommand(generate, noun)?.name() ?? ownWordFor(noun, namesIn(generate)));
  // As in `add-model` and `make:migration`.
  const [, verb = "", noun = ""] = /^([a-z]+)[-:_](.+)$/.exec(word) ?? [];
  const meant = slipOf(word, names) ? undefined : (generator(word) ?? generator(noun));
  if (!meant) return suggest(slipOf(word, names) ? word : (ownWordFor(verb, names) ?? word), names);
  return `Did you mean \`gen ${ownWordFor(verb, ["destroy"]) ? "d" : "g"} ${meant}\`?`;
}

/** The flag, with its value if the typed one names that: `--with-postgres` is `--db postgres`. */
function flagMeant(typed: string, command: Command): string | undefined {
  const options = optionsOf(command);
  const flags = options.flatMap(({ long }) => long?.slice(2) ?? []);
  const name = kebabCase(typed.replace(/=.*/s, ""));
  const [, off, word = name] =
    /^(?:with-|use-|enable-|(no-|without-|skip-|disable-))(.+)/.exec(name) ?? [];
  const valueFor = (option: Option): string | undefined => {
    const value = ownWordFor(word, option.argChoices ?? WORD_LISTS.get(option.long ?? "") ?? []);
    return value && `${option.long} ${value}`;
  };
  const whole = ownWordFor(name, flags);
  if (whole) return `--${whole}`;

  const flag = ownWordFor(
    word,
    flags.map((one) => one.replace(/^no-/, "")),
  );
  if (off) {
    if (flags.includes(`no-${flag}`)) return `--no-${flag}`;
    if (options.some((one) => one.long === `--${flag}` && one.argChoices?.includes("none")))
      return `--${flag} none`;
  } else {
    const meant =
      flag && flags.includes(flag) ? `--${flag}` : command.options.map(valueFor).find(Boolean);
    if (meant) return meant;
  }
  const near = nearest(name, flags, name.length > 5 ? 2 : 1);
  return near && `--${near}`;
}

function namesIn(parent: Command): string[] {
  return visibleCommands(parent).map((command) => command.name());
}
