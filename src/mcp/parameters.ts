// A command's arguments and flags, as the parameters of a tool.

import type { Argument, Command, Option } from "commander";
import pluralize from "pluralize";
import { snakeCase } from "../model/names/casing.js";

/** `optional` is a flag whose value may be left out, such as `--auth [kinds]`. */
export type Kind = "string" | "integer" | "boolean" | "optional" | "list" | "object";

export interface Parameter {
  readonly name: string;
  readonly kind: Kind;
  readonly description: string;
  readonly required: boolean;
  readonly choices?: readonly string[];
  readonly default?: unknown;
  readonly isPositional?: boolean;
  /** The flag that gives it a value, or makes it true. */
  readonly flag?: string;
  /** The flag that makes it false. */
  readonly negation?: string;
}

/** Global flags on how to print and ask. A tool always answers in JSON, and never asks. */
const FOR_TERMINALS = [
  "json",
  "color",
  "quiet",
  "verbose",
  "input",
  "editor",
  "output",
  "output_file",
  "theme",
];
/** Switches that take input from a person's desktop, on whichever command has them. */
const FOR_DESKTOPS = ["--edit", "--clipboard"];
/** The global flags that a command takes even if it only looks. */
const FOR_EVERY_TOOL = ["working_directory", "dry_run"];

export function globalParameters(program: Command, isReadOnly: boolean): Parameter[] {
  return fromOptions(program).filter(({ name }) =>
    isReadOnly ? FOR_EVERY_TOOL.includes(name) : !FOR_TERMINALS.includes(name),
  );
}

/** The arguments in their order, then the command's flags, then the global ones. */
export function parametersOf(command: Command, global: readonly Parameter[]): Parameter[] {
  const own = fromOptions(command);
  const flags = [...own, ...global.filter(({ name }) => !own.some((one) => one.name === name))].map(
    (parameter) => withHiddenFlag(parameter, command),
  );
  const positional = command.registeredArguments.map(fromArgument).map((argument) => {
    const namesake = flags.find(({ name }) => name === argument.name);
    if (!namesake) return argument;
    // `FIELD…` and `--fields` are two ways to say one thing.
    if (argument.kind === "list" && namesake.kind === "list")
      return { ...argument, flag: namesake.flag };
    return { ...argument, name: `${argument.name}_argument` };
  });
  return [...positional, ...flags.filter(({ name }) => !positional.some((p) => p.name === name))];
}

/** `true` must overrule a setting, as the `--git` that help leaves out does. */
function withHiddenFlag(parameter: Parameter, { options }: Command): Parameter {
  const hidden = options.find((one) => one.hidden && snakeCase(one.name()) === parameter.name);
  return hidden ? { ...parameter, flag: hidden.long } : parameter;
}

function fromArgument(argument: Argument): Parameter {
  const name = snakeCase(argument.name());
  return {
    name: argument.variadic ? pluralize(name) : name,
    kind: argument.variadic ? "list" : "string",
    description: argument.description,
    required: argument.required,
    choices: argument.argChoices,
    default: argument.defaultValue,
    isPositional: true,
  };
}

/** `--x` and `--no-x` are one parameter. */
function fromOptions(command: Command): Parameter[] {
  const options = command.options.filter(
    (option) => !option.hidden && !(option.isBoolean() && FOR_DESKTOPS.includes(option.long ?? "")),
  );
  const opposite = (option: Option): Option | undefined =>
    options.find((other) => other !== option && other.attributeName() === option.attributeName());
  return options.flatMap((option): Parameter[] => {
    const name = snakeCase(option.name().replace(option.negate ? /^no-/ : "", ""));
    const other = opposite(option);
    if (option.negate) {
      if (other && !other.negate) return [];
      const description = `false: ${option.description}`;
      const negation = option.long;
      return [{ name, kind: "boolean", description, required: false, default: true, negation }];
    }
    return [
      {
        name,
        kind: kindOf(option),
        description: option.description + (other ? `; false: ${other.description}` : ""),
        required: option.mandatory,
        choices: option.argChoices,
        default: option.defaultValue,
        flag: option.long,
        negation: other?.long,
      },
    ];
  });
}

function kindOf(option: Option): Kind {
  if (option.isBoolean()) return "boolean";
  if (option.variadic || isRepeatable(option)) return "list";
  if (option.optional) return "optional";
  return option.flags.endsWith("<n>") ? "integer" : "string";
}

/** commander has no mark for a flag that can be repeated, but its parser gives a list. */
function isRepeatable(option: Option): boolean {
  try {
    return Array.isArray(option.parseArg?.<unknown>(option.argChoices?.[0] ?? "a", undefined));
  } catch {
    // It takes values of some other form, such as numbers.
    return false;
  }
}
