import { existsSync, readdirSync } from "node:fs";
import { join, relative, sep } from "node:path";
import { readFile, reading } from "./read-file.js";

/** A file's bytes, or undefined if there is no such file. */
export function readBytes(root: string, path: string): Buffer | undefined {
  const file = join(root, path);
  // Most files that gen asks for are about to be created, and an exception is slow.
  return existsSync(file) ? readFile(file, path) : undefined;
}

/** The names in a folder; none if it does not exist. */
export function namesIn(root: string, folder: string): string[] {
  const path = join(root, folder);
  return existsSync(path) ? reading(path, () => readdirSync(path)) : [];
}

/** Every file below a folder, relative to it and with forward slashes. */
export function filesBelow(root: string, folder: string): string[] {
  const top = join(root, folder);
  if (!existsSync(top)) return [];
  return reading(`all of ${top}`, () => readdirSync(top, { recursive: true, withFileTypes: true }))
    .filter((entry) => entry.isFile())
    .map((entry) => relative(top, join(entry.parentPath, entry.name)).replaceAll(sep, "/"));
}
