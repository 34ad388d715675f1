import { outline } from "#outline";
import type { Place } from "../completion/candidates.js";
import { ProjectNames } from "../completion/project-names.js";
import { subcommand } from "../definitions.js";
import { takesOwnGenerators } from "../own-generators.js";
import { treeOf } from "./outline.js";

/**
 * The help for `gen WORD… --help`. Undefined unless the words name a built-in command, and no
 * generator of the user's has a part in it: the whole command line then gives the answer.
 */
export function helpFor(
  words: readonly string[],
  place: Place,
  width?: number,
): string | undefined {
  let text = "";
  let command = treeOf(outline);
  for (const [index, word] of words.entries()) {
    const inner = subcommand(command, word);
    if (!inner) return undefined;
    if (index === 0 && takesOwnGenerators(inner)) {
      const own = new ProjectNames(place).generatorsUnder(inner.name());
      if (own.some((name) => name === (words[1] ?? name))) return undefined;
    }
    command = inner;
  }
  command.configureOutput({
    writeOut: (more) => void (text += more),
    getOutHelpWidth: () => width ?? 0,
    getOutHasColors: () => false,
  });
  command.outputHelp();
  return text;
}
