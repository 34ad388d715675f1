// Where in the tree of commands some words lead. commander's own parser would run the command,
// and stop at the first thing that a half-typed line lacks.

import type { Command, Option } from "commander";
import { subcommand } from "./definitions.js";

export interface Position {
  readonly command: Command;
  /** The words that name it, as typed. */
  readonly commands: readonly string[];
  /** The command's arguments so far. */
  readonly operands: readonly string[];
  /** The flags so far by their long names, each with its last value. */
  readonly flags: ReadonlyMap<string, string>;
  /** The flag that the next word is the value of. */
  readonly open?: Option;
  /** Whether `--` has ended the flags. */
  readonly isLiteral: boolean;
}

export function positionAfter(words: readonly string[], program: Command): Position {
  let command = program;
  let open: Option | undefined;
  let isLiteral = false;
  const commands: string[] = [];
  const operands: string[] = [];
  const flags = new Map<string, string>();
  for (const word of words) {
    const isFlag = !isLiteral && /^-./.test(word);
    if (open && (open.required || !isFlag)) {
      flags.set(open.long ?? "", word);
      open = undefined;
    } else if (isFlag) {
      isLiteral = word === "--";
      const given = flagsIn(word, command);
      for (const { option, value = "" } of given) flags.set(option.long ?? "", value);
      open = given.find(({ option, value }) => takesValue(option) && value === undefined)?.option;
    } else {
      const inner = operands.length === 0 ? subcommand(command, word) : undefined;
      (inner ? commands : operands).push(word);
      command = inner ?? command;
    }
  }
  return { command, commands, operands, flags, open, isLiteral };
}

/** A command's own flags, then the global ones. */
export function optionsOf(command: Command): Option[] {
  return [...command.options, ...(command.parent ? optionsOf(command.parent) : [])];
}

export function takesValue(option: Option): boolean {
  return option.required || option.optional;
}

/** The flags in `--db`, `--db=none`, `-dnone` or `-pf`. */
export function flagsIn(word: string, command: Command): { option: Option; value?: string }[] {
  const [, long, value] = /^(--[^=]*)(?:=(.*))?$/s.exec(word) ?? [];
  const option = optionsOf(command).find((one) =>
    long ? one.long === long : one.short === word.slice(0, 2),
  );
  if (!option) return [];
  if (long) return [{ option, value }];
  const rest = word.slice(2);
  if (takesValue(option)) return [{ option, value: rest || undefined }];
  return [{ option }, ...flagsIn(`-${rest}`, command)];
}
