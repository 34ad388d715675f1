// Looks at a SQLite file from outside, since opening it as a database can change it.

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
import { sqliteFileOf, type DatabaseUrl } from "../../engine/database-url.js";
import { fault, ok, type Verdict } from "./check.js";

const HEADER = "SQLite format 3\0";

export function checkSqlite(root: string, { url, source }: DatabaseUrl): Verdict {
  if (url === "file::memory:") return ok("SQLite, in memory");
  const file = sqliteFileOf(root, url);
  if (!file) {
    return fault(
      `DATABASE_URL in ${source} does not name a SQLite file`,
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
  // SQLite keeps its log beside the file, so it needs the folder too.
  const barred = (exists ? [file, folder] : [folder]).find((path) => !canWrite(path));
  if (barred) {
    return fault(`SQLite cannot write to ${shown(barred)}`, `Give yourself access, ${elsewhere}`);
  }
  if (!exists) return ok(`SQLite, in ${shown(file)}, which the app makes when it starts`);
  return isDatabase(file)
    ? ok(`SQLite, in ${shown(file)}`)
    : fault(`${shown(file)} is not a SQLite database`, `Restore it, move it away, ${elsewhere}`);
}

function canWrite(path: string): boolean {
  try {
    accessSync(path, constants.R_OK | constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

/** SQLite takes an empty file for a new database. */
function isDatabase(file: string): boolean {
  if (!statSync(file).isFile()) return false;
  const [descriptor, start] = [openSync(file, "r"), Buffer.alloc(HEADER.length)];
  try {
    return readSync(descriptor, start) === 0 || start.toString("latin1") === HEADER;
  } finally {
    closeSync(descriptor);
  }
}
