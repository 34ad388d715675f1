// No plan may leave an import that leads nowhere, whichever side deleted the file.

import { posix } from "node:path";
import { sourcesAfter, withoutExtension } from "../../analysis/sources.js";
import { GenError } from "../../model/errors.js";
import { lineAt } from "../../model/text/text.js";
import type { Versions } from "./reconcile.js";
import type { FileChange } from "./types.js";

interface Import {
  /** From the root, without its extension. Of an alias, only the end of that path is known. */
  readonly module: string;
  readonly isAlias: boolean;
  readonly offset: number;
}

/**
 * The files among `deleted` that gen's new code imports and its old code did not, each with one
 * file that imports it. Writing that code would break the app.
 */
export async function newlyImported(
  deleted: readonly string[],
  changed: readonly Versions[],
): Promise<Map<string, string>> {
  const importers = new Map<string, string>();
  const modules = modulesOf(deleted);
  if (modules.size === 0) return importers;

  for (const { path, base = "", next = "" } of changed) {
    if (!isModule(path) || deleted.includes(path)) continue;
    const before = (await importsOf(path, base)).map(({ module }) => module);
    for (const { module } of await importsOf(path, next)) {
      const file = modules.get(module);
      if (file && !before.includes(module)) importers.set(file, path);
    }
  }
  return importers;
}

/** Refuses a plan that deletes a file which the user's code still imports. */
export async function assertNotImported(
  root: string,
  files: readonly FileChange[],
  except: readonly string[],
): Promise<void> {
  const modules = modulesOf(
    files
      .filter(({ action, path }) => action === "delete" && !except.includes(path))
      .map(({ path }) => path),
  );
  if (modules.size === 0) return;
  const names = [...new Set([...modules.keys()].map((module) => posix.basename(module)))];
  // The user has been told that these are not in order yet.
  const unsettled = files.filter(({ reason }) => reason !== undefined).map(({ path }) => path);

  const places: string[] = [];
  for (const [path, text] of sourcesAfter(root, files)) {
    if (unsettled.includes(path) || !names.some((name) => text.includes(name))) continue;
    for (const { module, isAlias, offset } of await importsOf(path, text)) {
      const key = isAlias ? [...modules.keys()].find((one) => one.endsWith(`/${module}`)) : module;
      const file = key && modules.get(key);
      if (file) places.push(`${path}:${lineAt(text, offset)} imports ${file}`);
    }
  }
  if (places.length === 0) return;
  throw new GenError(
    "in-use",
    `Your code needs what gen would delete: ${places.join("; ")}`,
    "Remove the code that uses it, then run the command again.",
  );
}

async function importsOf(path: string, text: string): Promise<Import[]> {
  const { parseSync } = await import("oxc-parser");
  const { staticImports, staticExports, dynamicImports } = parseSync(path, text).module;
  const requests = [
    ...staticImports.map(({ moduleRequest }) => moduleRequest),
    ...staticExports.flatMap(({ entries }) => entries.flatMap((e) => e.moduleRequest ?? [])),
    ...dynamicImports.map(({ moduleRequest }) => moduleRequest),
  ];
  return requests.flatMap(({ start, end }) => {
    const specifier = withoutExtension(text.slice(start + 1, end - 1));
    const alias = /^(?:[#~]\/?|@\/)(.+\/.+)/.exec(specifier)?.[1];
    if (alias) return { module: alias, isAlias: true, offset: start };
    const module = posix.join(posix.dirname(path), specifier);
    return specifier.startsWith(".") ? { module, isAlias: false, offset: start } : [];
  });
}

function modulesOf(paths: readonly string[]): Map<string, string> {
  return new Map(paths.filter(isModule).map((path) => [withoutExtension(path), path]));
}

function isModule(path: string): boolean {
  return path.endsWith(".ts") || path.endsWith(".tsx");
}
