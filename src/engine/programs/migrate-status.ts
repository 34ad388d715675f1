// Asks the app which migrations have not run. gen has no database driver of its own.

import { constants, copyFileSync, existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { dialectOf } from "../../dialects/index.js";
import { databaseUrlOf } from "../database-url.js";
import { packageCommands } from "../files/package-commands.js";
import { workspaceOf } from "../monorepo/find.js";
import { packageManagerOf, type Project } from "../project.js";
import { appEnvironment, hasPackages } from "./install.js";
import { outputOf, type Failure } from "./run.js";

export interface DatabaseAccess {
  readonly env: NodeJS.ProcessEnv;
  /** Opening a SQLite file can change it, so a dry run asks about a copy. */
  readonly dryRun: boolean;
  /** Runs a slow step, and shows that it is under way. */
  step<T>(title: string, work: () => Promise<T>): Promise<T>;
}

const timeoutSeconds = 60;

/** The ids of the migrations that have not run; "all" if there is no database yet. */
export async function unrunMigrations(
  project: Project,
  { env, dryRun, step }: DatabaseAccess,
): Promise<ReadonlySet<string> | "all" | Failure> {
  const { url } = databaseUrlOf(project, env);
  const storage = dialectOf(project.model.db)?.storage;
  const file = storage?.kind === "file" ? storage.pathOf(project.root, url) : undefined;
  if (file && !existsSync(file)) return "all";
  const ask = (given: NodeJS.ProcessEnv): Promise<Set<string> | Failure> =>
    step("Asking the app which migrations have run", () => askApp(project, given));
  if (!file || !dryRun) return ask(env);

  const folder = mkdtempSync(join(tmpdir(), "gen-"));
  try {
    for (const suffix of ["", "-wal"].filter((one) => existsSync(file + one))) {
      copyFileSync(file + suffix, join(folder, `app.db${suffix}`), constants.COPYFILE_FICLONE);
    }
    return await ask({ ...env, DATABASE_URL: `file:${join(folder, "app.db")}` });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

async function askApp(project: Project, env: NodeJS.ProcessEnv): Promise<Set<string> | Failure> {
  const [program = "", ...args] = packageCommands(packageManagerOf(project)).migrate.split(" ");
  const output = await outputOf(program, [...args, "status"], {
    cwd: project.root,
    env: appEnvironment({ ...process.env, ...env }),
    timeoutSeconds,
  });
  if (typeof output !== "string") {
    const isInstalled = hasPackages((await workspaceOf(project.root))?.root ?? project.root);
    return isInstalled ? output : { ...output, reason: "the app's packages are not installed" };
  }
  return new Set(Array.from(output.matchAll(/^(?:pending|empty) +(\S+)/gm), ([, id = ""]) => id));
}
