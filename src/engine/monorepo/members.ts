// Which folders are the packages of a workspace.

import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { MANIFEST_PATH } from "../../analysis/imports/manifest.js";

/** Tells whether the patterns include a path. One that starts with `!` takes folders out. */
export async function matcherOf(patterns: readonly string[]): Promise<(path: string) => boolean> {
  const { default: picomatch } = await import("picomatch");
  // As the package managers do, so that `apps/**` includes `apps` too, and `./apps/*/` works.
  const matcher = (folders: readonly string[]): ((path: string) => boolean) =>
    picomatch(folders.map((folder) => posix.join(folder, MANIFEST_PATH)));
  const isListed = matcher(patterns.filter((one) => !one.startsWith("!")));
  const isExcepted = matcher(patterns.flatMap((one) => /^!(.*)/.exec(one)?.[1] ?? []));
  return (path) => isListed(`${path}/${MANIFEST_PATH}`) && !isExcepted(`${path}/${MANIFEST_PATH}`);
}

/** The folders of the packages that have this name. */
export async function membersNamed(
  root: string,
  patterns: readonly string[],
  name: string,
): Promise<string[]> {
  const isMember = await matcherOf(patterns);
  const depths = patterns.map((one) => (one.includes("**") ? Infinity : one.split("/").length));
  return foldersBelow(root, ".", Math.max(0, ...depths)).filter(
    (path) => isMember(path) && packageNameIn(join(root, path)) === name,
  );
}

function foldersBelow(root: string, folder: string, depth: number): string[] {
  if (depth === 0) return [];
  try {
    return readdirSync(join(root, folder), { withFileTypes: true })
      .filter((entry) => entry.isDirectory() && !/^(\.|node_modules$)/.test(entry.name))
      .map((entry) => posix.join(folder, entry.name))
      .flatMap((path) => [path, ...foldersBelow(root, path, depth - 1)]);
  } catch {
    // Such as a container's data, which belongs to another user.
    return [];
  }
}

/** The package manager says best what is wrong with another package's file. */
function packageNameIn(folder: string): unknown {
  try {
    return JSON.parse(readFileSync(join(folder, MANIFEST_PATH), "utf8")).name;
  } catch {
    return undefined;
  }
}
