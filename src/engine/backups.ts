// Where gen saves a user's version of a file before it replaces or deletes it.

export const BACKUPS = ".gen/backup";

/** A folder for one command's backups, named for the time. */
export function newBackupFolder(parent = BACKUPS): string {
  return `${parent}/${new Date().toISOString().replaceAll(/[:.]/g, "-")}`;
}

/** The suffix keeps compilers and test runners away from the copy. */
export function backupPath(folder: string, path: string): string {
  return `${folder}/${path}.bak`;
}
