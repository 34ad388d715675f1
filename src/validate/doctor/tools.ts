// The programs and packages that gen and an app need.

import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { MANIFEST_PATH, readManifest } from "../../analysis/imports/manifest.js";
import { appEnvironment } from "../../engine/programs/install.js";
import { outputOf, type RunOptions } from "../../engine/programs/run.js";
import type { PackageManager } from "../../model/model.js";
import { fault, ok, warning, type Verdict } from "./check.js";

export type Place = Pick<RunOptions, "cwd" | "env">;

const timeoutSeconds = 30;

const HOW_TO_GET: Readonly<Record<PackageManager, string>> = {
  npm: "It comes with Node: install that again from https://nodejs.org, and check your PATH.",
  pnpm: "Run `npm install --global pnpm`.",
  yarn: "Run `npm install --global yarn`.",
};

export function checkNode(version: string): Verdict {
  const [major = 0, minor = 0] = version.split(".").map(Number);
  const isSupported = major > 22 || (major === 22 && minor >= 12) || (major === 20 && minor >= 19);
  return isSupported
    ? ok(`Node ${version}`)
    : fault(
        `Node ${version} is not supported: gen and its apps need 20.19 or a later 20, or 22.12 or later`,
        "Install the current LTS from https://nodejs.org.",
      );
}

export async function checkPackageManager(name: PackageManager, place: Place): Promise<Verdict> {
  // Corepack would otherwise download the program, and pin it in package.json.
  const corepack = { COREPACK_ENABLE_NETWORK: "0", COREPACK_ENABLE_AUTO_PIN: "0" };
  const env = { ...appEnvironment(place.env), ...corepack };
  const version = await outputOf(name, ["--version"], { ...place, env, timeoutSeconds });
  return typeof version === "string"
    ? ok(`${name} ${version.trim()}`)
    : fault(`Packages cannot be installed with ${name}: ${version.reason}`, HOW_TO_GET[name]);
}

export async function checkGit(place: Place): Promise<Verdict> {
  const options = { ...place, timeoutSeconds };
  const [version, identity] = await Promise.all([
    outputOf("git", ["--version"], options),
    // Without `useConfigOnly`, git makes up an identity from the login and the host's name.
    outputOf("git", ["-c", "user.useConfigOnly=true", "var", "GIT_AUTHOR_IDENT"], options),
  ]);
  if (typeof version !== "string") {
    return warning(
      `gen cannot make an app's first commit: ${version.reason}`,
      "Install git from https://git-scm.com, and check your PATH.",
    );
  }
  const name = version.trim().replace(" version", "");
  return typeof identity === "string"
    ? ok(name)
    : warning(
        `${name} does not know who you are, so it cannot commit`,
        'Run `git config --global user.name "Your Name"` and `git config --global user.email you@example.com`.',
      );
}

export function checkPackages(root: string, manager: PackageManager): Verdict {
  const manifest = readManifest(root);
  if (!manifest) return fault(`${MANIFEST_PATH} is missing`, "Restore it from git.");
  const names = Object.keys({ ...manifest.dependencies, ...manifest.devDependencies });
  const missing = names.filter((name) => !isInstalled(root, name));
  if (missing.length === 0) return ok("The app's packages are installed");
  return warning(
    missing.length === names.length
      ? "The app's packages are not installed"
      : `Some of the app's packages are not installed: ${missing.join(", ")}`,
    `Run \`${manager} install\`.`,
  );
}

/** In a monorepo, a package can be in a folder further up. */
export function isInstalled(folder: string, name: string): boolean {
  if (existsSync(join(folder, "node_modules", name, MANIFEST_PATH))) return true;
  return dirname(folder) !== folder && isInstalled(dirname(folder), name);
}
