import { dialectOf } from "../../dialects/index.js";
import { databaseUrlOf } from "../../engine/database-url.js";
import type { Project } from "../../engine/project.js";
import { ok, type Verdict } from "./check.js";
import { checkFile } from "./file.js";
import { checkServer } from "./server.js";
import type { Place } from "./tools.js";

/** `env` is what the command was given, where DATABASE_URL may be. */
export async function checkDatabase(
  project: Project,
  env: NodeJS.ProcessEnv,
  place: Place,
): Promise<Verdict> {
  const dialect = dialectOf(project.model.db);
  if (!dialect) return ok("This app has none, and keeps its records in memory.");
  const { storage } = dialect;
  const url = databaseUrlOf(project, env);
  return storage.kind === "file"
    ? checkFile(dialect, storage, url, project.root)
    : checkServer(storage, url, place);
}
