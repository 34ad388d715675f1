// The rule `folders`: the layout's folders exist.

import { existsSync, statSync } from "node:fs";
import { join } from "node:path";
import { foldersOf } from "../../engine/commit/paths.js";
import { generate } from "../../engine/files/generate.js";
import { LAYOUT, layoutOf } from "../../model/layout.js";
import type { Model } from "../../model/model.js";
import { FIX_COMMAND, type Finding } from "../finding.js";

/** An app runs without these. */
const OPTIONAL: readonly string[] = [LAYOUT.public, LAYOUT.seeds, LAYOUT.test, LAYOUT.testSupport];

/** Only a folder in which gen puts a file is asked for, since git keeps no empty one. */
export function checkFolders(root: string, model: Model): Finding[] {
  // Every resource uses the same folders of the layout, so one stands for all.
  const sample = new Set(model.resources.slice(0, 1).map(({ name }) => name));
  const used = new Set(generate(model, sample).flatMap(({ path }) => foldersOf(path)));
  const isFile = (path: string): boolean =>
    existsSync(join(root, path)) && !statSync(join(root, path)).isDirectory();

  return Object.values(layoutOf(model)).flatMap((path): Finding | [] => {
    if (!used.has(path) || (existsSync(join(root, path)) && !isFile(path))) return [];
    const severity = OPTIONAL.includes(path) ? "warning" : "error";
    const message = `the folder ${path} is missing`;
    const finding = { rule: "folders", severity, path, line: 1, message } as const;
    const obstacle = [path, ...foldersOf(path)].find(isFile);
    if (obstacle) return { ...finding, remedy: `Move the file ${obstacle}, which is in its way.` };
    const remedy = `Restore it from git, or run \`${FIX_COMMAND}\` to make an empty one.`;
    return { ...finding, remedy, fix: { kind: "folder" } };
  });
}
