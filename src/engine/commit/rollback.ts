import {
  lstatSync,
  mkdirSync,
  readFileSync,
  readlinkSync,
  rmdirSync,
  unlinkSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { attempt, writing } from "../../disk/failures.js";
import { flushNames } from "./flush.js";
import { stagedPath, type Journal, type Step } from "./journal.js";
import { assertInside, locator } from "./paths.js";
import { rename } from "./rename.js";

/**
 * Undoes the steps that happened, and returns those that it left because their file has been
 * edited since. It goes by the disk alone, so it can be killed at any point and run again.
 */
export function rollBack(root: string, { folders, steps }: Journal): Step[] {
  const edited = steps.filter((step, index) =>
    writing(step.path, () => isApplied(root, step, index) && !restore(root, step, index)),
  );
  assertInside(root, folders);
  for (const folder of folders.toReversed()) attempt(() => rmdirSync(join(root, folder)));
  flushNames(
    root,
    steps.map(({ path }) => path),
  );
  return edited;
}

function isApplied(root: string, { existed, after }: Step, index: number): boolean {
  // Not `existsSync`: a deleted link may dangle while it is staged.
  const isStaged = (side: "old" | "new"): boolean =>
    lstatSync(join(root, stagedPath(index, side)), { throwIfNoEntry: false }) !== undefined;
  if (after !== undefined && isStaged("new")) return false;
  return !existed || isStaged("old");
}

/** Puts back what was there before, or returns false if that would overwrite an edit. */
function restore(
  root: string,
  { path, existed, before, after, isLink }: Step,
  index: number,
): boolean {
  // Located afresh, because an earlier step may have put a symbolic link back.
  const { entry, target, stats } = locator(root)(path);
  if (isLink && entry !== target) {
    if (readlinkSync(join(root, entry), "base64") !== after) return false;
    unlinkSync(join(root, entry));
    return true;
  }
  if (!existed && !stats) return true;
  if (entry !== target || (stats && !stats.isFile())) return false;

  const file = join(root, target);
  const old = join(root, stagedPath(index, "old"));
  const current = stats && readFileSync(file, "base64");
  // A power cut empties what was not flushed.
  const isEmptied = before !== undefined && current === "";
  if (existed && before !== undefined && lstatSync(old).isFile() && !isCopy(old, before)) {
    writeFileSync(old, before, { encoding: "base64", flush: true });
  }
  // A file that the user has put back, with git for one, is not an edit to protect.
  if (current !== after && !isEmptied) return existed && isCopy(old, current);
  if (existed) {
    mkdirSync(dirname(file), { recursive: true });
    rename(old, file);
  } else {
    unlinkSync(file);
  }
  return true;
}

function isCopy(file: string, base64: string | undefined): boolean {
  return lstatSync(file).isFile() && readFileSync(file, "base64") === base64;
}
