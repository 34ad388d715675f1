// A tool for each command, read from the tree that the command line parses with.

import type { Tool as Listing } from "@modelcontextprotocol/sdk/types.js";
import type { Command } from "commander";
import { hintsOf } from "./hints.js";
import { globalParameters, parametersOf, type Parameter } from "./parameters.js";
import { inputSchemaOf, RESULT_SCHEMA } from "./schemas.js";

export interface Tool {
  readonly name: string;
  readonly words: readonly string[];
  readonly command: Command;
  readonly parameters: readonly Parameter[];
  /** Whether it lists generators, and runs the one that it is given. */
  readonly isGroup: boolean;
}

/** A client lists tools once, for one folder. These reach the generators of any other. */
const GROUP_PARAMETERS: readonly Parameter[] = [
  {
    name: "generator",
    kind: "string",
    description: "a generator to run, such as one of the project's own; without it, lists them",
    required: false,
  },
  {
    name: "arguments",
    kind: "object",
    description: "that generator's arguments and flags, by their names in snake_case",
    required: false,
  },
];

/** These serve a shell. A client has the tools' own schemas in their place. */
const FOR_SHELLS = ["completion", "help"];

export function toolsOf(program: Command): Tool[] {
  const global = {
    reads: globalParameters(program, true),
    writes: globalParameters(program, false),
  };
  const below = (parent: Command, path: readonly string[]): Tool[] =>
    parent.commands.flatMap((command) => {
      const words = [...path, command.name()];
      if (FOR_SHELLS.includes(words.join(" "))) return [];
      const isGroup = command.commands.length > 0;
      // Without arguments, a command that has subcommands only prints its help.
      if (isGroup && command.registeredArguments.length === 0) return below(command, words);
      const shared = hintsOf(words, command).readOnlyHint ? global.reads : global.writes;
      const parameters = isGroup ? [...GROUP_PARAMETERS, ...shared] : parametersOf(command, shared);
      const tool = { name: toolName(words), words, command, parameters, isGroup };
      return [tool, ...below(command, words)];
    });
  return below(program, []);
}

export function toolName(words: readonly string[]): string {
  return words.join("_").replaceAll("-", "_");
}

export function listingOf({ name, words, command, parameters }: Tool): Listing {
  const title = `gen ${words.join(" ")}`;
  // A generator has one description for both directions, so its group's says which this is.
  const purpose = words.length > 1 ? ` (${command.parent?.description()})` : "";
  return {
    name,
    title,
    description: `${title}${purpose}: ${command.description()}${examplesOf(command)}`,
    inputSchema: inputSchemaOf(parameters),
    outputSchema: RESULT_SCHEMA,
    annotations: hintsOf(words, command),
  };
}

/** What `--help` prints after the flags. */
export function examplesOf(command: Command): string {
  let text = "";
  const write = (more: string): void => void (text += more);
  (command as Command & NodeJS.EventEmitter).emit("afterHelp", { error: false, command, write });
  return text.trimEnd();
}
