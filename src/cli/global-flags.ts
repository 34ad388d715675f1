import { Option, type Command } from "commander";
import { UsageError } from "../model/errors.js";
import { OUTPUT_MODES } from "../model/file/settings.js";
import { flagsIn, positionAfter } from "./position.js";
import { isListWord, WORD_LISTS } from "./word-lists.js";

export interface GlobalFlags {
  readonly dryRun?: boolean;
  readonly diff?: boolean;
  readonly force?: boolean;
  readonly skip?: boolean;
  readonly markers?: boolean;
  readonly yes?: boolean;
  readonly input?: boolean;
  readonly editor?: boolean;
  readonly install?: boolean;
  readonly workingDirectory?: string;
  readonly output?: string;
  readonly outputFile?: string;
  readonly theme?: string;
  readonly json?: boolean;
  readonly color?: boolean;
  readonly quiet?: boolean;
  readonly verbose?: boolean;
}

/** Flags on the root command work before or after any other. */
export function addGlobalFlags(program: Command): void {
  const parseOptions = program.parseOptions.bind(program);
  program.parseOptions = (args) => parseOptions(withJoinedValues(args, program));
  program
    .option("-p, --dry-run", "show the plan, and write nothing")
    .option("--diff", "show each file's change")
    .addOption(
      new Option("-f, --force", "in a conflict, take gen's side and back up yours").conflicts([
        "skip",
        "markers",
      ]),
    )
    .addOption(
      new Option("-s, --skip", "in a conflict, keep your file and write the rest").conflicts(
        "markers",
      ),
    )
    .option("--markers", "in a conflict, write both sides with git's markers")
    .option("-y, --yes", "ask nothing, and take yes as the answer")
    .option("--no-input", "ask nothing")
    .option("--no-editor", "never open an editor")
    .option("--no-install", "do not install packages")
    .option("-w, --working-directory <dir>", "run as if started in this folder")
    // The settings check its value, as they do that of GEN_OUTPUT.
    .addOption(
      new Option("--output <mode>", "how to print").choices(OUTPUT_MODES).argParser(String),
    )
    .option("--json", "print one JSON object, as --output json does")
    .option("--output-file <file>", "print the result to this file")
    .option("--theme <name>", "the colours: default, mono, vivid or your own")
    .option("--no-color", "print no colours")
    .option("-q, --quiet", "leave out progress, and the list of changes")
    .option("--verbose", "print where each setting came from, and an error's stack trace");
}

/**
 * The root command looks for its flags in every word, and would read `--exclude -spec` as `-s -p`
 * and the value `-ec`. Joined to its flag, a value is safe from that. The words of a list, as in
 * `--auth session jwt`, are joined with commas.
 */
function withJoinedValues(args: readonly string[], program: Command): string[] {
  const words: string[] = [];
  for (const word of args) {
    assertNoDash(word, words, program);
    const open = /^-[^-]./s.test(word) ? positionAfter(words, program).open : undefined;
    if (open?.required && words.at(-1) === open.long) words.push(`${words.pop()}=${word}`);
    else if (continuesList(word, words, program)) words.push(`${words.pop()},${word}`);
    else words.push(word);
  }
  return words;
}

function continuesList(word: string, earlier: readonly string[], program: Command): boolean {
  const [previous = "", last = ""] = earlier.slice(-2);
  const flag = last.startsWith("-") ? /^(.*?)=/.exec(last)?.[1] : previous;
  if (!flag || !WORD_LISTS.has(flag) || word.startsWith("-")) return false;
  // One of the user's own generators may have a flag of the same name.
  if (positionAfter(earlier, program).command.name() !== "new") return false;
  return last.endsWith(",") || isListWord(word, flag);
}

/** A word processor makes a dash of two hyphens, and the flag would be taken for a name. */
function assertNoDash(word: string, earlier: readonly string[], program: Command): void {
  const flag = word.replace(/^-?[\u2010-\u2015\u2212]+-?(?=[a-z])/, "--");
  if (flag === word) return;
  const { command, open, isLiteral } = positionAfter(earlier, program);
  if (open?.required || isLiteral || flagsIn(flag, command).length === 0) return;
  throw new UsageError(
    "usage",
    `${word} starts with a dash, where a flag has two hyphens`,
    `Did you mean ${flag}?`,
  );
}
