// The candidates for the last of some words, read from the tree that the command line parses with.

import { homedir } from "node:os";
import { resolve } from "node:path";
import { outline } from "#outline";
import type { Argument, Command, Option } from "commander";
import { subcommand, visibleCommands } from "../definitions.js";
import { treeOf } from "../outline/outline.js";
import { takesOwnGenerators } from "../own-generators.js";
import { flagsIn, optionsOf, positionAfter, takesValue, type Position } from "../position.js";
import { after, matching, type Candidate, type Place } from "./candidates.js";
import { orNone, ProjectNames } from "./project-names.js";
import { pathsFor, valuesFor, type Paths } from "./values.js";

export interface Completion {
  readonly candidates: readonly Candidate[];
  /** What the shell is to add from the disk, as only it can. */
  readonly paths?: Paths;
}

/** `words` follow `gen`. The last is the one at the cursor, and may be empty. */
export async function complete(words: readonly string[], start: Place): Promise<Completion> {
  const [before, current] = [words.slice(0, -1), words.at(-1) ?? ""];
  const program = treeOf(outline);
  // The folder decides which generators there are, and -w may stand after the generator's name.
  const first = positionAfter(before, program);
  const folder = expanded(first.flags.get("--working-directory") ?? ".", start);
  const place = { ...start, cwd: resolve(start.cwd, folder) };
  const names = new ProjectNames(place);
  await names.completeModel();

  const isHelp = first.command === subcommand(program, "help");
  const path = isHelp ? first.operands : before;
  const { commands, operands } = positionAfter(path, program);
  const [verb = "", generator] = [...commands, ...operands];
  const group = subcommand(program, verb);
  if (group && takesOwnGenerators(group)) await addOwn(group, generator, names, place);

  const position = positionAfter(path, program);
  const { candidates, paths }: Completion = isHelp
    ? { candidates: commandsAt(position, current) }
    : completionAt(position, current, names);
  const found = matching(current, candidates);
  // bash looks for files only if there is no candidate, so `readme` must not hide `README.md`.
  return { candidates: found.filter(({ value }) => !paths || value.startsWith(current)), paths };
}

/** A manifest is read only for the generator that the line names. */
async function addOwn(
  group: Command,
  named: string | undefined,
  names: ProjectNames,
  place: Place,
): Promise<void> {
  const own = names.generatorsUnder(group.name());
  if (named === undefined) {
    for (const name of own.filter((one) => !subcommand(group, one)))
      group.command(name).description("one of your own");
  } else if (own.includes(named)) {
    const { declareGenerator } = await import("./from-yaml.js");
    orNone(() => declareGenerator(group, named, place));
  }
}

function completionAt(position: Position, current: string, names: ProjectNames): Completion {
  const { command, operands, open, isLiteral } = position;
  const isFlag = !isLiteral && current.startsWith("-");
  const valueOf = (slot: Argument | Option, typed: string): Completion => ({
    candidates: valuesFor(slot, { ...position, current: typed, names }),
    paths: pathsFor(slot, command),
  });
  if (open && (open.required || !isFlag)) return valueOf(open, current);

  if (isFlag) {
    const [{ option, value } = {}] = current.startsWith("--") ? flagsIn(current, command) : [];
    if (!option || value === undefined || !takesValue(option))
      return { candidates: flagsAt(position) };
    const { candidates, paths } = valueOf(option, value);
    return { candidates: after(`${option.long}=`, candidates), paths };
  }

  if (command.commands.length > 0) return { candidates: commandsAt(position, current) };
  const last = command.registeredArguments.at(-1);
  const argument = command.registeredArguments[operands.length] ?? (last?.variadic && last);
  if (!argument) return { candidates: [] };
  const { candidates, paths } = valueOf(argument, current);
  const isNew = ({ value }: Candidate): boolean =>
    !argument.variadic || !operands.slice(command.registeredArguments.length - 1).includes(value);
  return { candidates: candidates.filter(isNew), paths };
}

/** An alias is offered only where no name fits, since it would stand in the way of its own. */
function commandsAt({ command, operands }: Position, current: string): Candidate[] {
  if (operands.length > 0) return [];
  return visibleCommands(command).map((inner) => ({
    value:
      [inner.name(), ...(current ? inner.aliases() : [])].find((name) =>
        name.startsWith(current),
      ) ?? inner.name(),
    description: inner.description(),
  }));
}

function flagsAt({ command, flags }: Position): Candidate[] {
  const options = [...command.createHelp().visibleOptions(command), ...optionsOf(command)];
  return options
    .filter((option) => !option.hidden && (takesValue(option) || !flags.has(option.long ?? "")))
    .map(({ long, flags: short, description }) => ({ value: long ?? short, description }));
}

/** The shell has not yet expanded `~` and variables. */
function expanded(folder: string, { env }: Place): string {
  return folder
    .replace(/^~(?=\/|$)/, () => env.HOME ?? homedir())
    .replaceAll(/\$(\w+)|\$\{(\w+)\}/g, (all, bare, braced) => env[bare ?? braced] ?? all);
}
