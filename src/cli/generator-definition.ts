// What it takes to put a generator on the command line.

import type { Command } from "commander";
import type { FieldRules, WithFields } from "../commands/check-fields.js";
import type { Context, Report } from "../commands/context.js";
import { splitArgument } from "../model/fields/field-syntax.js";
import { appendFields } from "./definitions.js";
import { withGatheredFields, type FieldFlags } from "./field-flags.js";

interface Generator<Options> {
  readonly name: string;
  readonly alias?: string;
  readonly description: string;
  /** Declares its arguments and flags. */
  define(command: Command, isDestroy: boolean): Command;
  /** Its options, from the command line as parsed. */
  read(command: Command): Options;
  /** For one that takes fields: completes them, and checks them as they are written. */
  gather?(options: Options, flags: FieldFlags, context: Context): Promise<Options>;
  generate(options: Options, context: Context): Promise<Report>;
  destroy(options: Options, context: Context): Promise<Report>;
  readonly examples: { readonly generate: string[]; readonly destroy: string[] };
}

export type AddGenerator = <Options>(generator: Generator<Options>) => void;

export function withFields(command: Command): Command {
  const stdin = command.parent?.name() === "generate" ? "; - reads them from stdin" : "";
  return command
    .argument("[field...]", `name[:type][:modifier...]${stdin}`)
    .option("--fields <list>", "fields with commas between", appendFields);
}

export function gathering<Options extends WithFields>(
  rules: FieldRules<NoInfer<Options>>,
): Generator<Options>["gather"] {
  return (options, flags, context) => withGatheredFields<Options>(options, flags, rules, context);
}

export function nameAndFields(command: Command): { name: string; fields: string[] } {
  const [name = "", ...specs] = command.args;
  const flags = command.opts<{ fields?: string[] }>();
  return { ...flags, name, fields: [...specs.flatMap(splitArgument), ...(flags.fields ?? [])] };
}
