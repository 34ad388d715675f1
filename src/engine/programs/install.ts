import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { attempt } from "../../disk/failures.js";
import type { PackageManager } from "../../model/model.js";
import { run } from "./run.js";

const installArguments: Readonly<Record<PackageManager, readonly string[]>> = {
  npm: ["install", "--include=dev", "--no-audit", "--no-fund"],
  pnpm: ["install", "--prod=false", "--no-frozen-lockfile"],
  // Yarn 1 and its successors share no flags, so the environment steers both.
  yarn: ["install"],
};

/**
 * Settings that say where and what to install. `npm start` and npx export their own to gen,
 * where they describe another package. Those that say how to reach a registry stay.
 */
const misleadingSettings = new Set(
  [
    ["prefix", "local_prefix", "global_prefix", "global", "location", "dir"],
    ["workspace", "workspaces", "include_workspace_root", "recursive", "filter"],
    ["omit", "include", "only", "production", "frozen_lockfile"],
    ["dry_run", "package_lock_only", "allow_scripts"],
    ["call", "package", "argv", "user_agent", "loglevel", "reporter", "json"],
  ].flat(),
);

const timeoutSeconds = 15 * 60;

/** Installs the dependencies of an app or a workspace, dev ones too. Returns a warning if it fails. */
export async function install(
  root: string,
  packageManager: PackageManager,
  isWorkspace = false,
): Promise<string | undefined> {
  const env = appEnvironment(process.env);
  // gen cannot approve a package's script in a workspace's settings. The app runs without them.
  const lenient =
    isWorkspace && packageManager === "pnpm" ? ["--config.strict-dep-builds=false"] : [];
  const args = [...installArguments[packageManager], ...lenient];
  // Without a lockfile, Yarn 2 and later take the folder for a stray part of a project above it.
  if (packageManager === "yarn")
    attempt(() => writeFileSync(join(root, "yarn.lock"), "", { flag: "wx" }));
  const failure = await run(packageManager, args, { cwd: root, env, timeoutSeconds });
  if (!failure) return undefined;
  return (
    `The dependencies are not installed: ${failure.reason}. ` +
    `Run \`${packageManager} install\` in ${root}.`
  );
}

/** Whether an install has run in the folder of a lockfile. */
export function hasPackages(folder: string): boolean {
  return ["node_modules", ".pnp.cjs"].some((name) => existsSync(join(folder, name)));
}

/** The environment in which to run the app's package manager. */
export function appEnvironment(inherited: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  // `npm --prefix DIR start` also points npm's global settings file into DIR, away from the user's.
  const { npm_config_prefix: prefix, npm_config_local_prefix: localPrefix } = inherited;
  const hasMovedPrefix = prefix !== undefined && prefix === localPrefix;

  const kept = Object.entries(inherited).filter(([variable]) => {
    const name = variable.toLowerCase().replaceAll("-", "_");
    const setting = /^p?npm_config_(.*)/.exec(name)?.[1];
    if (setting === "globalconfig") return !hasMovedPrefix;
    if (setting !== undefined) return !misleadingSettings.has(setting);
    // Lower case only: NPM_TOKEN and its like are the user's own.
    return !variable.startsWith("npm_") && name !== "node_env" && name !== "yarn_production";
  });
  return { ...Object.fromEntries(kept), YARN_ENABLE_IMMUTABLE_INSTALLS: "false" };
}
