// What `gen templates validate` finds in an output template, without running its command.

import type { OutputCheck } from "../commands/validate-templates.js";
import { GenError } from "../model/errors.js";
import { placeAt } from "../model/text/text.js";
import { builtInTexts, variablesIn } from "../templates/built-in.js";
import type { Compiled } from "../templates/compile.js";
import { Engine } from "../templates/engine.js";
import {
  OUTPUT,
  outputOverrides,
  PLAIN_EXTENSION,
  readTemplate,
  type Surroundings,
} from "../templates/lookup.js";
import { outputNames } from "../templates/output.js";
import { TemplateError } from "../templates/template-error.js";
import { noSuchVariable } from "../templates/variables.js";
import { PLAIN_TAG } from "./plain-template.js";
import { unknownStyle } from "./tags.js";
import { outputHelpers } from "./template-helpers.js";
import { loadTheme, themeFolders, themeNames } from "./theme/load.js";

type Variable = Compiled["variables"][number];

/** What any result can have, down to the fields of its files and its error. */
const IN_EVERY_RESULT = `ok summary warnings next dryRun quiet length error code message hint
  files path action reason diff conflicts line yours new`.split(/\s+/);

/** Goes by names alone: it does not see a field that is read from the wrong list. */
export const checkOutputTemplate: OutputCheck = async ({ name, path }, surroundings) => {
  const text = readTemplate(path);
  const known = await variablesOf(name);
  const read = path.endsWith(PLAIN_EXTENSION)
    ? plainVariables(text)
    : await handlebarsVariables({ file: path, text }, surroundings);
  const stray = read.find((variable) => !known.includes(variable.name));
  if (stray) {
    const { line, column } = stray;
    return new TemplateError(path, noSuchVariable(stray.name, known), { line, column });
  }

  const styles = await stylesAround(surroundings);
  for (const { 0: tag, 1: style = "", index } of text.matchAll(/(?<!\\)\[\/([a-z][\w-]*)\]/g)) {
    if (styles.includes(style)) continue;
    const { message, hint } = unknownStyle(tag, style, styles);
    return new TemplateError(path, `${message}. ${hint}`, placeAt(text, index));
  }
  return undefined;
};

/** Those in its built-in's first line. One that others can include sees theirs too. */
async function variablesOf(name: string): Promise<string[]> {
  const builtIns = [...(await builtInTexts())].filter(([one]) => one.startsWith(OUTPUT));
  const own = builtIns.filter(([one]) => one === name);
  const isPart = own.length === 0 || builtIns.some(([, text]) => text.includes(`{{> ${name}}}`));
  const listed = (isPart ? builtIns : own).flatMap(
    ([, text]) => variablesIn(text)?.match(/\w+/g) ?? [],
  );
  return [...IN_EVERY_RESULT, ...listed];
}

function plainVariables(text: string): Variable[] {
  return [...text.matchAll(PLAIN_TAG)].flatMap(
    ({ 1: path, index }) =>
      path
        ?.split(".")
        .filter(isName)
        .map((name) => ({ name, ...placeAt(text, index) })) ?? [],
  );
}

async function handlebarsVariables(
  source: { file: string; text: string },
  surroundings: Surroundings,
): Promise<Variable[]> {
  const names = outputNames(outputOverrides(surroundings).keys());
  const engine = await new Engine({
    helpers: outputHelpers(() => undefined),
    partials: new Map(names.map((name) => [name, () => source])),
  }).loadCompiler();
  return engine.compile(source).variables.filter(({ name }) => isName(name));
}

/** A number picks an item of a list. */
function isName(key: string): boolean {
  return !/^\d+$/.test(key);
}

/** Those of any theme, since a flag can choose another for each run. */
async function stylesAround(surroundings: Surroundings): Promise<string[]> {
  const folders = themeFolders(surroundings);
  const styles: string[] = [];
  for (const name of themeNames(folders)) {
    try {
      styles.push(...(await loadTheme(name, { folders })).keys());
    } catch (error) {
      // A broken theme is reported when it is chosen.
      if (!(error instanceof GenError)) throw error;
    }
  }
  return styles;
}
