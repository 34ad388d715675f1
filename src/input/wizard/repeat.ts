import type { Stores } from "../../engine/stored-settings.js";
import { NEW_OPTIONS } from "../../features/index.js";
import { isEqual } from "../../model/equal.js";
import { GenError } from "../../model/errors.js";
import { shellWord } from "../../model/text/typed-line.js";
import {
  APP_SETTINGS,
  applies,
  appSetting,
  flagOf,
  presetOf,
  type SettingName,
} from "../app-settings.js";
import { TOPICS } from "./topics.js";
import type { Draft } from "./wizard.js";

/**
 * The command that makes the same app without a question. It names each value that differs from
 * the default or from the stored one, so it does the same here and on a machine without those settings.
 */
export function repeatCommand(
  { name, inPlace, module, answers }: Draft,
  stores: Stores,
  workingDirectory?: string,
): string {
  const needsFlag = (setting: SettingName): boolean =>
    applies(setting, answers) &&
    [APP_SETTINGS[setting].usual, storedValue(setting, stores)].some(
      (other) => !isEqual(other, answers[setting].value),
    );
  const words = [
    ...(name === undefined ? [] : [name.startsWith("-") ? `./${name}` : name]),
    ...(inPlace ? ["--in-place"] : []),
    ...(module === undefined ? [] : ["--module", module]),
    ...TOPICS.flatMap(({ settings }) => settings)
      .filter(needsFlag)
      .flatMap((setting) => wordsFor(setting, answers[setting].value)),
    ...(workingDirectory === undefined ? [] : ["-w", workingDirectory]),
  ];
  return ["gen", "new", ...words.map(shellWord), "--yes"].join(" ");
}

/** Undefined if it is invalid: a flag has hidden that so far, and must go on doing so. */
function storedValue(name: SettingName, stores: Stores): unknown {
  try {
    return appSetting(name, {}, stores, presetOf({}, stores)).value;
  } catch (error) {
    if (error instanceof GenError) return undefined;
    throw error;
  }
}

function wordsFor(name: SettingName, value: string | boolean | readonly string[]): string[] {
  const flag = flagOf(name);
  const list = NEW_OPTIONS.filter((option) => option.kind === "choices").find(
    (option) => option.name === name,
  );
  if (value === true) return [flag];
  if (value === false || (list?.bare && value.length === 0)) return [flag.replace("--", "--no-")];
  return [flag, String(value) || (list?.none ?? "")];
}
