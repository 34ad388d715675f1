// What the files that define commands share.

import { Option, type Command } from "commander";
import { NO_CHANGES, type Context, type Report } from "../engine/context.js";
import { UsageError } from "../model/errors.js";
import { splitFieldList } from "../model/fields/field-splitting.js";
import { namesOf } from "../model/names/named-lists.js";
import { nearest, suggest } from "../model/nearest.js";
import type { View } from "../output/results.js";
import { generatorsView, type GeneratorsReport } from "../output/views/project.js";

/** Runs a command, and prints what it gives back. */
export type Run = <R extends Report>(
  command: (context: Context) => Promise<R>,
  view?: View<R>,
) => Promise<void>;

/** A command whose subcommands are generators. Alone, it lists them. */
export function group(program: Command, name: string, run: Run): Command {
  const command = program.command(name).usage("<generator> [options]").argument("[words...]");
  // The flags of a mistyped generator are unknown here, and must not hide the real mistake.
  command.allowUnknownOption();
  const list = async (word: string | undefined): Promise<GeneratorsReport> => {
    const generators = command.commands.map((sub) => ({
      name: sub.name(),
      description: sub.description(),
    }));
    const help = `\`gen ${name} GENERATOR --help\``;
    if (word === undefined)
      return { summary: `Run ${help} for its arguments.`, ...NO_CHANGES, generators };
    if (word.startsWith("-")) {
      const flags = program.options.flatMap(({ long }) => long ?? []);
      const near = nearest(word, flags);
      const hint = `${near ? `Did you mean ${near}? ` : ""}A generator's flags follow its name, as in ${help}.`;
      throw new UsageError("usage", `Unknown option '${word}'`, hint);
    }
    const hint = suggest(word, namesOf(generators));
    throw new UsageError("unknown-generator", `"${word}" is not a generator`, hint);
  };
  return command.action(([word]: string[]) => run(() => list(word), generatorsView));
}

/** The subcommand that a word names, by its name or an alias. */
export function subcommand(parent: Command, word: string): Command | undefined {
  return parent.commands.find((one) => one.name() === word || one.aliases().includes(word));
}

export function visibleCommands(parent: Command): Command[] {
  return parent.createHelp().visibleCommands(parent);
}

/** The first value is the usual one, which the command itself supplies. */
export function choice(flags: string, description: string, values: readonly string[]): Option {
  const option = new Option(flags, `${description}; ${values[0]} by default`).choices(values);
  return option.argParser((typed) => {
    if (values.includes(typed.toLowerCase())) return typed.toLowerCase();
    throw new UsageError(
      "invalid-option",
      `"${typed}" is not a value of ${option.long}`,
      suggest(typed, values),
    );
  });
}

/** For a flag that can be given more than once. */
export function append(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

export function appendFields(list: string, earlier: string[] = []): string[] {
  return [...earlier, ...splitFieldList(list)];
}

/** For a command that changes the app. It is not among the global flags, since a user's generator may have one of that name. */
export function checkFlag(): Option {
  return Object.assign(
    new Option("--check", "type-check the result, and write nothing if it has a new error"),
    { isCheck: true },
  );
}

export function asksForCheck(command: Command): boolean {
  return command.options.some((option) => "isCheck" in option) && command.opts().check === true;
}

/** A value is found under its flag's name, so under any other key it would be dropped. */
export function assertKeyOf(flag: Option, key: string): void {
  if (flag.attributeName() !== key)
    throw new Error(
      `The flag ${flag.flags} is declared as ${key}. Its key must be ${flag.attributeName()}.`,
    );
}

export function examples(...commands: string[]): string {
  return `\nExamples:\n${commands.map((command) => `  gen ${command}`).join("\n")}`;
}
