// What programs import from the built package.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { parseSync } from "oxc-parser";
import { COMMANDS } from "../../../src/library/commands.js";
import { plan } from "../../../src/library/index.js";
import { shapeOf } from "../../../src/library/options.js";
import { projectWith } from "../../support/project.js";
import { pathsIn } from "./paths.js";

const ROOT = join(import.meta.dirname, "../../..");

export async function library() {
  const { name, bin, exports } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  const groups = [[`package ${name}`, [...Object.keys(bin), ...Object.keys(exports)]]];
  for (const [entry, { types, default: code }] of Object.entries(exports)) {
    if (!code) continue;
    groups.push([
      `exports of ${entry}`,
      Object.keys(await import(pathToFileURL(join(ROOT, code)))),
    ]);
    groups.push([`types of ${entry}`, declaredIn(join(ROOT, types))]);
  }
  for (const command of Object.keys(COMMANDS))
    groups.push([`library command ${command}`, Object.keys(shapeOf(command))]);

  const app = await projectWith();
  const within = { cwd: app.root, env: { GEN_HOME: app.path("none") } };
  const planned = await plan("generate scaffold", { name: "Post", fields: ["title"] }, within);
  return [...groups, ["library plan", pathsIn(planned)]];
}

function declaredIn(file) {
  const { staticExports } = parseSync(file, readFileSync(file, "utf8")).module;
  return staticExports.flatMap(({ entries }) => entries.map(({ exportName }) => exportName.name));
}
