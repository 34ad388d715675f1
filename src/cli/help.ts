// How `--help` looks, and `gen help`.

import type { Argument, Command, Help, Option } from "commander";
import { examples, subcommand, type Run } from "./definitions.js";
import { addOwnGenerators, takesOwnGenerators } from "./own-generators.js";
import { unknownCommand } from "./usage-errors.js";

/** A term, and what it means. */
type Item = readonly [string, string];

const USAGE = "Usage:";
const WIDTH = { usual: 80, most: 100 };
/** With less room than this beside the terms, each description goes under its term. */
const LEAST_ROOM = 30;

/** A command takes its parent's settings when it is made, so this comes before any is added. */
export function useHelpFormat(program: Command): void {
  program
    .configureHelp({ formatHelp })
    .helpOption("-h, --help", "show this help")
    .helpCommand(false);
}

export function describeProgram(program: Command): void {
  program
    .description("Generates hexagonal TypeScript web apps, and keeps your edits as they grow.")
    .addHelpText(
      "after",
      examples(
        "new blog",
        "g scaffold Post title body:text",
        "help g scaffold",
        "docs getting-started",
      ),
    );
}

/** commander's own `help` goes one level deep, and has no answer to a mistyped name. */
export function addHelp(program: Command, run: Run): void {
  program
    .command("help")
    .description("show how a command is used")
    .argument("[command...]", "such as new, or g scaffold")
    .addHelpText("after", examples("help new", "help g scaffold"))
    .action((words: string[]) =>
      run(async (context) => {
        let command = program;
        for (const word of words) {
          if (command.commands.length === 0) break;
          if (command.parent === program && takesOwnGenerators(command))
            addOwnGenerators(command, word, context, run);
          const inner = subcommand(command, word);
          if (!inner) throw unknownCommand(word, command);
          command = inner;
        }
        return command.help();
      }),
    );
}

function formatHelp(command: Command, help: Help): string {
  const width = Math.min(help.helpWidth || WIDTH.usual, WIDTH.most);
  const section = (title: string, lines: readonly string[]): string[] =>
    lines.length > 0 ? [help.styleTitle(title), ...lines] : [];
  const list = (title: string, items: readonly Item[]): string[] =>
    section(title, listLines(items, width, help));

  const commands = help
    .visibleCommands(command)
    .map((one): Item => [[one.name(), ...one.aliases()].join(", "), one.description()]);
  const operands = help
    .visibleArguments(command)
    .map((one): Item => [one.name(), describe(one, help.argumentDescription(bare(one)))]);
  const options = help
    .visibleOptions(command)
    .map((one): Item => [one.flags, describe(one, help.optionDescription(bare(one)))]);
  const global = globalFlags(command);
  const [usage, ...moreUsage] = wrapped(usageOf(command), width - USAGE.length - 1);

  const sections = [
    [`${help.styleTitle(USAGE)} ${usage}`, ...indented(moreUsage, USAGE.length + 1)],
    wrapped(command.description(), width),
    list("Arguments:", operands),
    list("Commands:", commands),
    list(command.parent ? "Options:" : "Options, before or after any command:", options),
    section("Global options (see `gen --help`):", indented(wrapped(global, width - 2), 2)),
  ];
  return `${sections.flatMap((lines) => (lines.length > 0 ? lines.join("\n") : [])).join("\n\n")}\n`;
}

function usageOf(command: Command): string {
  const path = ({ parent }: Command): string => (parent ? `${path(parent)}${parent.name()} ` : "");
  return `${path(command)}${[command.name(), ...command.aliases()].join("|")} ${command.usage()}`;
}

/** Only their names, so that they do not drown the command's own. */
function globalFlags(command: Command): string {
  let root = command;
  while (root.parent) root = root.parent;
  const flags = root === command ? [] : root.options.filter(({ hidden }) => !hidden);
  return flags.flatMap(({ long }) => (long && long !== "--version" ? long : [])).join(" ");
}

/** The same without its choices, which commander would list in JSON's quotes. */
function bare<T extends Argument | Option>(declared: T): T {
  return Object.assign(Object.create(declared), { argChoices: undefined });
}

/** `choice` ends a description with the usual value, which is marked among the others here. */
function describe({ argChoices }: Argument | Option, text: string): string {
  if (!argChoices) return text;
  const [, meaning = text, usual] = /^(.*); (\S+) by default$/.exec(text) ?? [];
  const values = argChoices
    .map((one) => (/^[\w.-]+$/.test(one) ? one : JSON.stringify(one)))
    .map((one) => (one === usual ? `${one} (default)` : one))
    .join(", ");
  return meaning ? `${meaning}: ${values}` : values;
}

function listLines(items: readonly Item[], width: number, help: Help): string[] {
  const column = Math.max(0, ...items.map(([term]) => term.length)) + 4;
  return items.flatMap(([term, text]) => {
    const start = `  ${help.styleOptionTerm(term)}`;
    if (width - column < LEAST_ROOM) return [start, ...indented(wrapped(text, width - 6), 6)];
    const [first, ...rest] = wrapped(text, width - column);
    const gap = " ".repeat(column - term.length - 2);
    return [first ? start + gap + first : start, ...indented(rest, column)];
  });
}

/** By length and not by display width, whose tables cost every `--help` some milliseconds. */
function wrapped(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(/\s+/).filter(Boolean)) {
    const last = lines.at(-1);
    if (last === undefined || last.length + 1 + word.length > width) lines.push(word);
    else lines[lines.length - 1] = `${last} ${word}`;
  }
  return lines;
}

function indented(lines: readonly string[], columns: number): string[] {
  return lines.map((line) => " ".repeat(columns) + line);
}
