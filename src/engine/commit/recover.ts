import { existsSync } from "node:fs";
import { join } from "node:path";
import { writeFailure, writing } from "../../disk/failures.js";
import { messageOf } from "../../model/errors.js";
import { backupPath, newBackupFolder } from "../backups.js";
import { flushNames } from "./flush.js";
import {
  clearStaging,
  closeJournal,
  damagedJournal,
  hasJournal,
  journalPath,
  readJournal,
  stagedPath,
  stagingFolder,
  type Journal,
} from "./journal.js";
import { assertInside } from "./paths.js";
import { rollBack } from "./rollback.js";

/** Undoes the commit that a kill interrupted, if any, and returns warnings. Needs the lock. */
export async function recover(root: string): Promise<string[]> {
  if (!existsSync(join(root, stagingFolder))) return [];
  if (!hasJournal(root)) {
    writing(stagingFolder, () => clearStaging(root));
    return [];
  }

  const journal = writing(journalPath, () => readJournal(root));
  assertStaysInside(root, journal);
  const warnings = ["An earlier gen command was interrupted, and its changes have been undone."];
  const backupFolder = newBackupFolder();
  for (const step of rollBack(root, journal)) {
    let warning = `${step.path} was edited since, so it was kept and may hold part of that command.`;
    if (step.existed) {
      const backup = backupPath(backupFolder, step.path);
      await keep(root, stagedPath(journal.steps.indexOf(step), "old"), backup);
      flushNames(root, [backup]);
      warning += ` Its earlier version is in ${backup}.`;
    }
    warnings.push(warning);
  }
  writing(journalPath, () => closeJournal(root));
  return warnings;
}

/** A journal may have come with a cloned project, so one stray path discredits all of it. */
function assertStaysInside(root: string, { folders, steps }: Journal): void {
  try {
    assertInside(root, [...folders, ...steps.map(({ path }) => path)]);
  } catch (error) {
    throw damagedJournal(messageOf(error));
  }
}

async function keep(root: string, staged: string, backup: string): Promise<void> {
  assertInside(root, [backup]);
  // Loading fs-extra takes a tenth of a command's time, so only this rare path pays for it.
  const { move } = await import("fs-extra/esm");
  try {
    await move(join(root, staged), join(root, backup));
  } catch (error) {
    throw writeFailure(backup, error);
  }
}
