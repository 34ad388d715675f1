// Each feature's generator under `generate`, and its reverse under `destroy`.

import { Argument, Option, type Command } from "commander";
import type { Untyped } from "../engine/feature.js";
import type { Parameter } from "../engine/parameters.js";
import { GENERATORS } from "../features/index.js";
import { splitArgument } from "../model/fields/field-splitting.js";
import { confirming } from "./context.js";
import {
  append,
  appendFields,
  assertKeyOf,
  checkFlag,
  examples,
  group,
  type Run,
} from "./definitions.js";
import { addFieldFlags, withGatheredFields } from "./field-flags.js";

export function addGenerators(program: Command, run: Run): void {
  const groups = {
    generate: group(program, "generate", run).aliases(["g", "add"]).description("add to the app"),
    destroy: group(program, "destroy", run).alias("d").description("undo a generator"),
  };
  groups.generate.addHelpText("after", examples("g", "g scaffold Post title body:text", "g auth"));
  groups.destroy.addHelpText("after", examples("d scaffold Post", "d attribute Post title --yes"));

  for (const generator of GENERATORS) {
    for (const verb of ["generate", "destroy"] as const) {
      const { name, summary, alias, fields: rules } = generator;
      const isDestroy = verb === "destroy";
      const command = groups[verb]
        .command(name)
        .description(summary)
        .aliases(alias ? [alias] : []);
      const parameters = Object.entries(generator.parameters(isDestroy)).filter(
        ([, { only = verb }]) => only === verb,
      );
      for (const [key, parameter] of parameters) declare(command, key, parameter);
      // The MCP server reads it from the tree.
      if (!isDestroy) Object.assign(command, { effect: generator.effect });
      if (rules && !isDestroy) addFieldFlags(command);
      command.addOption(checkFlag());
      const lines = generator.examples[verb].map((line) => `${verb[0]} ${name} ${line}`.trim());
      command.addHelpText("after", examples(...lines)).action(() =>
        run(async (context) => {
          const typed = optionsIn(command, parameters);
          if (isDestroy) return generator.remove(typed, confirming(context));
          return generator.add(
            rules ? await withGatheredFields(typed, command.opts(), rules, context) : typed,
            context,
          );
        }),
      );
    }
  }
}

function declare(command: Command, key: string, parameter: Parameter): void {
  const { kind, usage, description, choices, offers, opposite } = parameter;
  // Completion reads `offers` from the tree. The choices are only shown: the generator checks them.
  const details = { argChoices: choices, offers };
  if (!isFlag(parameter)) {
    command.addArgument(Object.assign(new Argument(usage, description), details));
    if (key === "fields")
      command.option("--fields <list>", "fields with commas between", appendFields);
    return;
  }
  const option = Object.assign(new Option(usage, description), details);
  assertKeyOf(option, key);
  command.addOption(kind === "list" || kind === "words" ? option.argParser(append) : option);
  if (opposite) command.option(`--no-${option.name()}`, opposite);
}

function optionsIn(
  command: Command,
  parameters: readonly (readonly [string, Parameter])[],
): Untyped {
  const { fields: listed = [], ...flags } = command.opts();
  const operands = parameters
    .filter(([, parameter]) => !isFlag(parameter))
    .map(([key, { kind }], index) => {
      if (kind !== "rest") return [key, command.args[index]];
      const words = command.args.slice(index);
      return [key, key === "fields" ? [...words.flatMap(splitArgument), ...listed] : words];
    });
  return { ...flags, ...Object.fromEntries(operands) };
}

function isFlag({ usage }: Parameter): boolean {
  return usage.startsWith("-");
}
