import type { PackageManager } from "../../model/model.js";

export interface PackageCommands {
  readonly name: PackageManager;
  readonly isNpm: boolean;
  readonly isPnpm: boolean;
  readonly isYarn: boolean;
  /** What stands before a script's name. */
  readonly run: string;
  /** The `migrate` script, ready for its argument. */
  readonly migrate: string;
  /** The files that an install reads. */
  readonly files: string;
  /** Installs exactly what the lockfile lists. */
  readonly cleanInstall: string;
  /** The same, without the development tools. */
  readonly productionInstall: string;
}

const PACKAGE_MANAGERS = {
  npm: {
    run: "npm run",
    migrate: "npm run migrate --",
    files: "package.json package-lock.json",
    cleanInstall: "npm ci",
    productionInstall: "npm ci --omit=dev",
  },
  pnpm: {
    run: "pnpm",
    migrate: "pnpm migrate",
    files: "package.json pnpm-lock.yaml pnpm-workspace.yaml",
    cleanInstall: "pnpm install --frozen-lockfile",
    productionInstall: "pnpm install --frozen-lockfile --prod",
  },
  yarn: {
    run: "yarn",
    migrate: "yarn migrate",
    files: "package.json yarn.lock .yarnrc.yml",
    cleanInstall: "yarn install --frozen-lockfile",
    // Only the lockfile of Yarn 2 and later has __metadata, and they have no --production.
    productionInstall:
      "if grep -q ^__metadata: yarn.lock; then yarn workspaces focus --production; else yarn install --frozen-lockfile --production; fi",
  },
};

export function packageCommands(name: PackageManager): PackageCommands {
  const is = { isNpm: name === "npm", isPnpm: name === "pnpm", isYarn: name === "yarn" };
  return { name, ...is, ...PACKAGE_MANAGERS[name] };
}
