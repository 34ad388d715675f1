import { existsSync, readFileSync, rmSync, unlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { attempt } from "../../disk/failures.js";
import { GenError } from "../../model/errors.js";
import { flushFolder, flushNames } from "./flush.js";
import { tmpFolder } from "./paths.js";
import { rename } from "./rename.js";

export const stagingFolder = `${tmpFolder}/commit`;
export const journalPath = `${stagingFolder}/journal.json`;

/** What a commit is about to do. For as long as its journal exists, a commit can be undone. */
export interface Journal {
  /** The folders that it creates, each after its parent. */
  readonly folders: readonly string[];
  readonly steps: readonly Step[];
}

/** One rename. Which of its staged files exist tells whether it has happened. */
export interface Step {
  readonly path: string;
  readonly existed: boolean;
  /** The old bytes in base64, empty for a new file. Only a file that is not flushed has them here. */
  readonly before?: string;
  /** The new bytes in base64, by which an edit made since is told apart. Absent for a delete. */
  readonly after?: string;
  /** It makes a symbolic link, and `after` is where that leads. */
  readonly isLink?: true;
}

/** Where a step's new file waits to go in, or its old file waits to go back. */
export function stagedPath(index: number, side: "old" | "new"): string {
  return `${stagingFolder}/${index}.${side}`;
}

export function hasJournal(root: string): boolean {
  return existsSync(join(root, journalPath));
}

/** The journal appears whole or not at all, and is on the disk with the staged files' names. */
export function writeJournal(root: string, journal: Journal): void {
  const file = join(root, journalPath);
  writeFileSync(`${file}.part`, JSON.stringify(journal), { flush: true });
  rename(`${file}.part`, file);
  flushNames(root, [journalPath]);
}

/** Checks the journal's shape. Its paths are still not to be trusted. */
export function readJournal(root: string): Journal {
  const text = readFileSync(join(root, journalPath), "utf8");
  let journal: unknown;
  attempt(() => (journal = JSON.parse(text)));
  if (isJournal(journal)) return journal;
  throw damagedJournal("it is not a journal that gen can read");
}

/** The point of no return, for a commit and for its rollback alike. */
export function closeJournal(root: string): void {
  unlinkSync(join(root, journalPath));
  // A journal that came back after a power cut would lack the staged files that undo it.
  flushFolder(root, stagingFolder);
  attempt(() => clearStaging(root));
}

/** Staged files mean nothing without a journal. */
export function clearStaging(root: string): void {
  rmSync(join(root, stagingFolder), { recursive: true, force: true });
}

export function damagedJournal(reason: string): GenError {
  return new GenError(
    "damaged-journal",
    `Cannot undo the interrupted command in ${journalPath}: ${reason}`,
    `Check the project with \`git status\`, delete ${tmpFolder}, then run the command again.`,
  );
}

function isJournal(value: unknown): value is Journal {
  const { folders, steps }: Record<string, unknown> = Object(value);
  return (
    Array.isArray(folders) &&
    folders.every((folder) => typeof folder === "string") &&
    Array.isArray(steps) &&
    steps.every(isStep)
  );
}

function isStep(value: unknown): value is Step {
  const { path, existed, before, after }: Record<string, unknown> = Object(value);
  return (
    typeof path === "string" &&
    typeof existed === "boolean" &&
    [before, after].every((bytes) => bytes === undefined || typeof bytes === "string")
  );
}
