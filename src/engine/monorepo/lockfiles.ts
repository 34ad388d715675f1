import { existsSync } from "node:fs";
import { join } from "node:path";
import type { PackageManager } from "../../model/model.js";

/** A stray package-lock.json is the commonest mistake, so it comes last. */
export const LOCKFILES: readonly (readonly [string, PackageManager])[] = [
  ["pnpm-lock.yaml", "pnpm"],
  ["yarn.lock", "yarn"],
  ["package-lock.json", "npm"],
];

/** The package managers that have a lockfile in the folder. */
export function lockedManagers(folder: string): PackageManager[] {
  return LOCKFILES.filter(([file]) => existsSync(join(folder, file))).map(([, name]) => name);
}
