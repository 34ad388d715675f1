// Makes commands of the user's own generators, once it is known where gen runs.

import { Argument, Option, type Command } from "commander";
import { surroundingsOf } from "../commands/templates.js";
import type { Context } from "../engine/context.js";
import { openProject } from "../engine/project.js";
import { destroyRun, runOwnGenerator } from "../features/generator/commands.js";
import {
  findOwnGenerator,
  ownGeneratorNames,
  type OwnGenerator,
} from "../features/generator/lookup.js";
import type { Parameter } from "../features/generator/manifest.js";
import { GenError } from "../model/errors.js";
import { splitArgument } from "../model/fields/field-splitting.js";
import { constantCase, kebabCase } from "../model/names/casing.js";
import { confirming } from "./context.js";
import { appendFields, checkFlag, examples, subcommand, type Run } from "./definitions.js";
import { addFieldFlags } from "./field-flags.js";

export function takesOwnGenerators(command: Command): boolean {
  return ["generate", "destroy"].includes(command.name());
}

/**
 * `word` is the generator that the command line names. The user's own wins over a built-in, so that
 * a later gen's new generator cannot take its name away.
 */
export function addOwnGenerators(
  group: Command,
  word: string | undefined,
  context: Context,
  run: Run,
): void {
  const surroundings = surroundingsOf(context);
  const builtIn = subcommand(group, word ?? "");
  const own = ownGeneratorNames(surroundings).filter((name) => !builtIn || name === word);
  const isDestroy = group.name() === "destroy";
  const used =
    isDestroy && !builtIn && surroundings.root
      ? openProject(surroundings.root, context.features).model.generated
      : [];

  for (const name of new Set([...own, ...used.map(({ generator }) => generator)])) {
    Object.assign(group, { commands: group.commands.filter((other) => other.name() !== name) });
    for (const other of group.commands)
      other.aliases().splice(0, Infinity, ...other.aliases().filter((alias) => alias !== name));
    const command = group.command(name);
    try {
      const generator = findOwnGenerator(name, surroundings);
      command.description(generator?.description ?? "not here, but it has made files");
      if (isDestroy) defineDestroy(command, generator, run);
      else if (generator) defineGenerate(command, generator, run);
      if (!command.options.some(({ long }) => long === "--check")) command.addOption(checkFlag());
    } catch (error) {
      // One broken generator does not keep the others from being listed or run.
      if (name === word || !(error instanceof GenError)) throw error;
      command.description(`broken: ${error.message}`);
    }
  }
}

function defineGenerate(command: Command, generator: OwnGenerator, run: Run): void {
  declare(command, generator);
  if (generator.fields) addFieldFlags(command);
  command.addHelpText("after", examples(exampleOf("g", generator))).action(() => {
    // A default is declared for the help and the MCP schema. The generator applies it itself.
    const given = Object.entries(command.opts()).filter(
      ([name]) => command.getOptionValueSource(name) !== "default",
    );
    const { fields: listed = [], ...flags } = Object.fromEntries(given);
    const values = Object.fromEntries(
      generator.arguments.map(({ name }, index) => [name, command.args[index]]),
    );
    const fields = [
      ...command.args.slice(generator.arguments.length).flatMap(splitArgument),
      ...listed,
    ];
    const isOwn = (flag: string): boolean => generator.options.some(({ name }) => name === flag);
    const [clipboard, edit] = ["clipboard", "edit"].map(
      (flag) => !isOwn(flag) && flags[flag] === true,
    );
    return run(async (context) => {
      const { manifestInputs } = await import("../input/manifest-inputs.js");
      const typed = { values: { ...values, ...flags }, fields, clipboard, edit };
      const inputs = await manifestInputs(generator, typed, context);
      return runOwnGenerator({ generator: generator.name, ...inputs }, context);
    });
  });
}

function exampleOf(verb: string, { name, arguments: all, fields }: OwnGenerator): string {
  const needed = all.filter(
    (one, index) => index === 0 || (verb === "g" && (fields || one.default === undefined)),
  );
  const words = needed.map((one) => one.choices?.[0] ?? constantCase(one.name));
  return [verb, name, ...words, ...(fields && verb === "g" ? ["title:string"] : [])].join(" ");
}

function defineDestroy(command: Command, generator: OwnGenerator | undefined, run: Run): void {
  if (generator)
    declare(command, generator, true).addHelpText("after", examples(exampleOf("d", generator)));
  else command.argument("[name]", "what it made").allowExcessArguments().allowUnknownOption();
  const [first] = generator?.arguments ?? [];
  const usual = typeof first?.default === "string" ? first.default : undefined;
  command.action(() => {
    const name = generator && !first ? undefined : (command.args[0] ?? usual);
    return run((context) => destroyRun({ generator: command.name(), name }, confirming(context)));
  });
}

function declare(command: Command, generator: OwnGenerator, isDestroy = false): Command {
  for (const parameter of generator.arguments) {
    const isOptional =
      isDestroy || parameter.default !== undefined || Boolean(parameter.from?.length);
    const name = isOptional ? `[${parameter.name}]` : `<${parameter.name}>`;
    command.addArgument(described(new Argument(name), parameter));
  }
  if (generator.fields !== undefined) {
    command
      .argument("[field...]", generator.fields.description)
      .option("--fields <list>", "fields with commas between", appendFields);
  }
  const global = command.parent?.parent?.options.map((option) => option.attributeName()) ?? [];
  for (const parameter of generator.options) {
    const flag = kebabCase(parameter.name);
    if (global.includes(parameter.name)) {
      throw new GenError(
        "invalid-generator",
        `${generator.folder} has the option --${flag}, which is one of gen's own`,
        "Give it another name in generator.yaml.",
      );
    }
    const isSwitch = typeof parameter.default === "boolean";
    command.addOption(
      described(new Option(isSwitch ? `--${flag}` : `--${flag} <value>`), parameter),
    );
    if (isSwitch) command.addOption(new Option(`--no-${flag}`, `the opposite of --${flag}`));
  }
  return command;
}

/** The choices are only shown: the generator checks them, and names the nearest. */
function described<T extends Argument | Option>(declared: T, parameter: Parameter): T {
  declared.description = parameter.description;
  if (parameter.choices) declared.argChoices = [...parameter.choices];
  if (parameter.default) declared.default(parameter.default);
  return declared;
}
