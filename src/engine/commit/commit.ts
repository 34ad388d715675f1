import {
  chmodSync,
  mkdirSync,
  readFileSync,
  rmdirSync,
  symlinkSync,
  writeFileSync,
  type Stats,
} from "node:fs";
import { join } from "node:path";
import { attempt, fileChanged, writing } from "../../disk/failures.js";
import { GenError } from "../../model/errors.js";
import { flushNames } from "./flush.js";
import {
  clearStaging,
  closeJournal,
  journalPath,
  stagedPath,
  stagingFolder,
  writeJournal,
  type Journal,
} from "./journal.js";
import { foldersOf, locator, type Place } from "./paths.js";
import { rename } from "./rename.js";
import { rollBack } from "./rollback.js";

/** One file's change. */
export interface Write {
  /** Posix, and relative to the root. */
  readonly path: string;
  /** The bytes seen when planning, or undefined if the file was absent. */
  readonly before: Buffer | undefined;
  /** The bytes to write, or undefined to delete the file. */
  readonly after: Buffer | undefined;
  /** Permission bits for a new file. An existing file keeps its own. */
  readonly mode?: number;
  /** Makes a new symbolic link, which leads to the path in `after`. */
  readonly isLink?: true;
  /** Neither version holds anything of the user's, so it need not be flushed to disk. */
  readonly isGenerated?: true;
}

/** A write that agrees with the disk, and whose path passes through no symbolic link. */
interface CheckedWrite extends Write {
  readonly stats: Stats | undefined;
}

type Locate = (path: string) => Place;

/**
 * Makes all of the writes or none. The caller holds the lock.
 *
 * That holds when a write fails, when the process is killed and when the power fails meanwhile.
 * The journal and the user's files are flushed before any file is replaced. Flushing gen's own
 * files too would cost a disk's round trip for each, so a power cut just after the commit can leave
 * those empty, as it can after a `git checkout`.
 */
export function commit(root: string, writes: readonly Write[]): void {
  const locate = locator(root);
  const changes = writes.map((write) => check(root, write, locate(write.path))).filter(isChange);
  if (changes.length === 0) return;
  assertDistinct(changes);
  const journal: Journal = {
    folders: missingFolders(changes, locate),
    steps: changes.map(({ path, before, after, isLink, isGenerated }) => ({
      path,
      existed: before !== undefined,
      before: isGenerated && after ? (before?.toString("base64") ?? "") : undefined,
      after: after?.toString("base64"),
      isLink,
    })),
  };

  // Private, because the journal repeats the contents of files such as `.env`.
  writing(stagingFolder, () => mkdirSync(join(root, stagingFolder), { mode: 0o700 }));
  try {
    changes.forEach((change, index) => writing(change.path, () => stage(root, change, index)));
    writing(journalPath, () => writeJournal(root, journal));
  } catch (error) {
    attempt(() => clearStaging(root));
    throw error;
  }

  try {
    apply(root, journal);
    flushNames(
      root,
      changes.flatMap(({ path, isGenerated }) => (isGenerated ? [] : path)),
    );
    writing(journalPath, () => closeJournal(root));
  } catch (error) {
    throw undo(root, journal, error);
  }
}

function check(root: string, write: Write, { entry, target, stats }: Place): CheckedWrite {
  if (stats && !stats.isFile()) {
    throw inTheWay(write.path, stats.isDirectory() ? "a folder" : "a special file");
  }
  const current = stats && writing(write.path, () => readFileSync(join(root, target)));
  if (!areSame(current, write.before)) throw fileChanged(write.path);
  // Deleting a link leaves the file that it points to, as `rm` does.
  return { ...write, path: write.after ? target : entry, stats };
}

function isChange({ before, after }: Write): boolean {
  return !areSame(before, after);
}

function areSame(one: Buffer | undefined, other: Buffer | undefined): boolean {
  return one && other ? one.equals(other) : one === other;
}

function assertDistinct(changes: readonly Write[]): void {
  const paths = new Set<string>();
  for (const { path } of changes) {
    if (paths.has(path)) {
      throw new GenError(
        "write-failed",
        `Cannot write ${path}: two of the command's files lead to it`,
        "Replace the symbolic link to it with a copy, then run the command again.",
      );
    }
    paths.add(path);
  }
}

function missingFolders(changes: readonly Write[], locate: Locate): string[] {
  const missing = new Set<string>();
  for (const { path } of changes) {
    for (const folder of foldersOf(path)) {
      if (missing.has(folder)) break;
      const { stats } = locate(folder);
      if (stats?.isDirectory()) break;
      if (stats) throw inTheWay(path, `the file ${folder}`);
      missing.add(folder);
    }
  }
  return [...missing].sort();
}

/** Takes all the disk space that the step and its undoing need, so that both are only renames. */
function stage(
  root: string,
  { before, after, mode, stats, isLink, isGenerated }: CheckedWrite,
  index: number,
): void {
  if (!after) return;
  if (isLink) return symlinkSync(after, join(root, stagedPath(index, "new")));
  const put = (side: "old" | "new", bytes: Buffer): void => {
    const file = join(root, stagedPath(index, side));
    writeFileSync(file, bytes, { mode, flush: !isGenerated });
    if (stats) chmodSync(file, stats.mode & 0o7777);
  };
  put("new", after);
  if (before) put("old", before);
}

function apply(root: string, { folders, steps }: Journal): void {
  for (const folder of folders) writing(folder, () => mkdirSync(join(root, folder)));
  steps.forEach(({ path, after }, index) => {
    const [from, to] =
      after === undefined ? [path, stagedPath(index, "old")] : [stagedPath(index, "new"), path];
    writing(path, () => rename(join(root, from), join(root, to)));
  });
  for (const { path } of steps.filter(({ after }) => after === undefined)) {
    // `rmdir` refuses the first folder that still holds something, which ends the climb.
    foldersOf(path).every((folder) => attempt(() => rmdirSync(join(root, folder))));
  }
}

/** Rolls back after a failure, and gives the error to report. */
function undo(root: string, journal: Journal, failure: unknown): unknown {
  const isUndone = attempt(() => {
    rollBack(root, journal);
    closeJournal(root);
  });
  if (isUndone || !(failure instanceof GenError)) return failure;
  const hint = `${failure.hint} It will first undo the files that were already written.`;
  return new GenError(failure.code, failure.message, hint, { cause: failure.cause });
}

function inTheWay(path: string, obstacle: string): GenError {
  return new GenError(
    "write-failed",
    `Cannot write ${path}: ${obstacle} is in the way`,
    "Move it, then run the command again.",
  );
}
