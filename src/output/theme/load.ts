// Finds a theme by its name, and lays it over the default.

import { statSync } from "node:fs";
import { extname, join } from "node:path";
import { GenError } from "../../model/errors.js";
import { suggest } from "../../model/nearest.js";
import { visibleFiles } from "../../templates/lookup.js";
import { readText } from "../../disk/read-file.js";
import { BUILT_IN_THEMES, builtInRules, DEFAULT_THEME } from "./built-in.js";
import { readCssTheme } from "./css.js";
import { checkNames, resolveTheme, type Theme } from "./resolve.js";
import { themeError, type Appearance, type Rule } from "./rules.js";
import { readYamlTheme } from "./yaml.js";

const EXTENSIONS = [".yaml", ".yml", ".css"];
const MOST_BYTES = 64 * 1024;

export interface ThemeOptions {
  /** Where to look for `NAME.yaml`, `NAME.yml` and `NAME.css`, the strongest first. */
  readonly folders?: readonly string[];
  /** Dark by default. */
  readonly appearance?: Appearance;
}

/** The project's folder of themes, and the user's. */
export function themeFolders({ root, home }: { root?: string; home: string }): string[] {
  return [...(root ? [join(root, ".gen", "themes")] : []), join(home, "themes")];
}

export function themeNames(folders: readonly string[]): string[] {
  return [...new Set([...BUILT_IN_THEMES, ...themeFiles(folders).map(({ name }) => name)])];
}

export function defaultTheme(appearance: Appearance = "dark"): Theme {
  return resolveTheme([builtInRules(DEFAULT_THEME)], appearance);
}

/** A file that has a built-in theme's name is laid over that. */
export async function loadTheme(typed: string, options: ThemeOptions = {}): Promise<Theme> {
  const { folders = [], appearance = "dark" } = options;
  const name = typed.toLowerCase();
  const file = themeFiles(folders).find((one) => one.name === name);
  const builtIns = BUILT_IN_THEMES.filter((one) => one === DEFAULT_THEME || one === name);
  if (!file && !builtIns.includes(name)) {
    const hint = `${suggest(typed, themeNames(folders))} Your own go in .gen/themes/ or ~/.gen/themes/.`;
    throw new GenError("unknown-theme", `There is no theme ${typed}`, hint);
  }
  const layers = builtIns.map(builtInRules);
  if (!file) return resolveTheme(layers, appearance);

  const own = await readTheme(file.path);
  checkNames(own, [...defaultTheme().keys()]);
  // A fault in the other variant would otherwise first show on a colleague's terminal.
  resolveTheme([...layers, own], appearance === "dark" ? "light" : "dark");
  return resolveTheme([...layers, own], appearance);
}

/** Some terminals give their colours in COLORFGBG, the background's last. */
export function appearanceOf({ COLORFGBG }: NodeJS.ProcessEnv): Appearance {
  return /;(7|9|1[0-5])$/.test(COLORFGBG ?? "") ? "light" : "dark";
}

function themeFiles(folders: readonly string[]): { name: string; path: string }[] {
  return folders.flatMap((folder) => {
    const files = visibleFiles(folder);
    return EXTENSIONS.flatMap((extension) =>
      files
        .filter((file) => extname(file).toLowerCase() === extension)
        .map((file) => ({
          name: file.slice(0, -extension.length).toLowerCase(),
          path: join(folder, file),
        })),
    );
  });
}

async function readTheme(path: string): Promise<Rule[]> {
  const stats = statSync(path);
  if (!stats.isFile() || stats.size > MOST_BYTES)
    throw themeError(path, "a theme is a file of at most 64 KB", "Keep only its styles.");
  const text = readText(path);
  return /\.css$/i.test(path) ? readCssTheme(text, path) : readYamlTheme(text, path);
}
