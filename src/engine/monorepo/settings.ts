// What an app needs of its workspace's settings. gen writes nothing outside the app, so it asks.

import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Model } from "../../model/model.js";
import { appVariables } from "../files/app.js";
import { PNPM_WORKSPACE, textIn, type Workspace } from "./find.js";

export interface Need {
  readonly message: string;
  readonly remedy: string;
}

export function missingSetting({ root, manager }: Workspace, model: Model): Need | undefined {
  if (manager === "pnpm") return undecidedScripts(root, model);
  return manager === "yarn" ? plugAndPlay(root) : undefined;
}

function undecidedScripts(root: string, model: Model): Need | undefined {
  const settings = textIn(root, PNPM_WORKSPACE);
  if (/^(dangerouslyAllowAllBuilds: *true|strictDepBuilds: *false)/m.test(settings))
    return undefined;
  const entries = [
    "esbuild: true",
    ...appVariables(model).skippedBuilds.map((name) => `${name}: false`),
  ].filter((entry) => !new RegExp(`(?<![\\w/-])${entry.split(":")[0]}(?![\\w/-])`).test(settings));
  if (entries.length === 0) return undefined;
  return {
    message:
      "pnpm can refuse to install until it is told which of the app's packages may run a script",
    remedy: `Add ${entries.map((entry) => `\`${entry}\``).join(" and ")} under allowBuilds in ${join(root, PNPM_WORKSPACE)}.`,
  };
}

/** It is the default of Yarn 2 and later, whose lockfile has `__metadata`. */
function plugAndPlay(root: string): Need | undefined {
  const linker = /^nodeLinker: *["']?([\w-]+)/m.exec(textIn(root, ".yarnrc.yml"))?.[1];
  const isDefault =
    !existsSync(join(root, "node_modules")) && /^__metadata:/m.test(textIn(root, "yarn.lock"));
  if (linker ? linker !== "pnp" : !isDefault && !existsSync(join(root, ".pnp.cjs")))
    return undefined;
  return {
    message: "The workspace uses Plug'n'Play, with which TypeScript cannot check or build the app",
    remedy: `Set \`nodeLinker: node-modules\` in ${join(root, ".yarnrc.yml")}, then run \`yarn install\`.`,
  };
}
