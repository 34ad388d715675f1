// Reads a set of edits. sets/example.js says how to write one.

import { existsSync, readdirSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { COMMANDS } from "./commands.js";

const SETS = fileURLToPath(new URL("sets", import.meta.url));

/** The control: each command has to be right on the blog as it was generated. */
export const NO_EDIT = { name: "unedited", make() {}, probe() {} };

/** The file or folder of a set, by its name in sets/ or by its path. */
export function findSet(name) {
  const path = [join(SETS, name), join(SETS, `${name}.js`), resolve(name)].find(existsSync);
  if (!path)
    throw new Error(`There is no set "${name}". There are: ${readdirSync(SETS).join(", ")}`);
  return path;
}

export async function readSet(path) {
  const files = statSync(path).isDirectory()
    ? readdirSync(path)
        .filter((name) => name.endsWith(".js"))
        .map((name) => join(path, name))
    : [path];
  const modules = await Promise.all(files.sort().map((file) => import(pathToFileURL(file))));
  const edits = modules.flatMap((module) => module.default ?? []);

  const names = new Set([NO_EDIT.name]);
  for (const { name, make, probe, impossible = {} } of edits) {
    if (!/^[a-z\d-]+$/.test(name ?? "") || names.has(name) || !make || !probe) {
      throw new Error(`The edit "${name}" needs its own name-like-this, a make and a probe.`);
    }
    names.add(name);
    for (const [command, reason] of Object.entries(impossible)) {
      if (!reason || !COMMANDS.some((one) => one.name === command)) {
        throw new Error(`In ${name}, impossible["${command}"] needs a command and a reason.`);
      }
    }
  }
  return edits;
}
