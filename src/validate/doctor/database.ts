import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  openSync,
  readSync,
  statSync,
} from "node:fs";
import { dirname, relative, sep } from "node:path";
import type { DatabaseFile, Dialect } from "../../dialects/dialect.js";
import { dialectOf } from "../../dialects/index.js";
import { databaseUrlOf, type DatabaseUrl } from "../../engine/database-url.js";
import type { Project } from "../../engine/project.js";
import { fault, ok, type Verdict } from "./check.js";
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

/** Looks at the file from outside, since opening it as a database can change it. */
function checkFile(
  { label }: Dialect,
  { header, pathOf }: DatabaseFile,
  { url, source }: DatabaseUrl,
  root: string,
): Verdict {
  if (url === "file::memory:") return ok(`${label}, in memory`);
  const file = pathOf(root, url);
  if (!file) {
    return fault(
      `DATABASE_URL in ${source} does not name a ${label} file`,
      "Write it like file:data/app.db, or unset it.",
    );
  }
  const shown = (path: string): string =>
    path.startsWith(root + sep) ? relative(root, path).replaceAll(sep, "/") : path;
  const elsewhere = "or set DATABASE_URL to another file.";

  let folder = dirname(file);
  while (!existsSync(folder) && dirname(folder) !== folder) folder = dirname(folder);
  if (existsSync(folder) && !statSync(folder).isDirectory()) {
    return fault(
      `${shown(file)} cannot be made, as ${shown(folder)} is a file`,
      `Move that file, ${elsewhere}`,
    );
  }
  const exists = existsSync(file);
  // Its log is kept beside the file, so it needs the folder too.
  const barred = (exists ? [file, folder] : [folder]).find((path) => !canWrite(path));
  if (barred) {
    return fault(`${label} cannot write to ${shown(barred)}`, `Give yourself access, ${elsewhere}`);
  }
  if (!exists) return ok(`${label}, in ${shown(file)}, which the app makes when it starts`);
  return isDatabase(file, header)
    ? ok(`${label}, in ${shown(file)}`)
    : fault(`${shown(file)} is not a ${label} database`, `Restore it, move it away, ${elsewhere}`);
}

function canWrite(path: string): boolean {
  try {
    accessSync(path, constants.R_OK | constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

/** An empty file is taken for a new database. */
function isDatabase(file: string, header: string): boolean {
  if (!statSync(file).isFile()) return false;
  const [descriptor, start] = [openSync(file, "r"), Buffer.alloc(header.length)];
  try {
    return readSync(descriptor, start) === 0 || start.toString("latin1") === header;
  } finally {
    closeSync(descriptor);
  }
}
