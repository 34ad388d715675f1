import { existsSync, mkdirSync, rmdirSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { attempt, codeOf, writeFailure } from "../../disk/failures.js";
import { GenError } from "../../model/errors.js";
import { throwIfInterrupted } from "../interrupts.js";
import { keepFresh, newClaimFile, readClaims, removeClaim, type Claim } from "./claims.js";
import { hasJournal, journalPath } from "./journal.js";
import { assertInside, tmpFolder } from "./paths.js";
import { recover } from "./recover.js";

const patienceMs = 30_000;
/** How often the lock's folder may vanish under a newcomer before that counts as a failure. */
const maxMishaps = 20;

/**
 * Runs `work` while no other gen can change the project. A commit that a kill interrupted is
 * rolled back first, and `work` is handed warnings about that, for its report.
 *
 * The root need not exist. Folders made for the lock are removed again if they end up empty.
 */
export async function withLock<T>(
  root: string,
  work: (warnings: readonly string[]) => Promise<T>,
): Promise<T> {
  assertInside(root, [tmpFolder, journalPath]);
  const folder = resolve(root, tmpFolder);
  const temporary = [folder, dirname(folder), ...missingAncestry(resolve(root))];
  try {
    const claim = await acquire(folder);
    const stopRenewing = keepFresh(claim);
    try {
      return await work(await recover(root));
    } finally {
      stopRenewing();
      removeClaim(claim);
    }
  } finally {
    for (const made of temporary) attempt(() => rmdirSync(made));
  }
}

/**
 * For commands that only read: waits out a commit that is under way, or undoes one that a kill
 * interrupted, and gives warnings about that. A project that is whole is not locked.
 */
export async function makeWhole(
  root: string,
  { dryRun }: { dryRun: boolean },
): Promise<readonly string[]> {
  if (dryRun) assertNoUnfinishedCommit(root);
  return !dryRun && hasJournal(root) ? withLock(root, async (warnings) => warnings) : [];
}

/** For a dry run, which takes no lock and writes nothing: refuses a project that is half written. */
export function assertNoUnfinishedCommit(root: string): void {
  assertInside(root, [tmpFolder, journalPath]);
  if (!hasJournal(root)) return;
  let holder: Claim | undefined;
  attempt(() => (holder = readClaims(join(root, tmpFolder)).find(({ isLive }) => isLive)));
  if (holder) throw busy(holder);
  // The holder may have finished between the two looks.
  if (!hasJournal(root)) return;
  throw new GenError(
    "unfinished-commit",
    "An earlier gen command was interrupted, and left the project half written",
    "Run `gen status`, or that command again without --dry-run: gen first undoes what was left.",
  );
}

/** Waits for its turn, and returns the file of the claim that holds the lock. */
async function acquire(folder: string): Promise<string> {
  const deadline = Date.now() + patienceMs;
  let mishaps = 0;
  for (let tries = 1; ; tries++) {
    const claim = newClaimFile(folder);
    try {
      const holder = stake(folder, claim);
      if (!holder) return claim;
      removeClaim(claim);
      if (Date.now() > deadline) throw busy(holder);
    } catch (error) {
      removeClaim(claim);
      if (!isFolderLeaving(error) || ++mishaps > maxMishaps) throw writeFailure(folder, error);
    }
    // At random, so that two that stepped back for each other do not meet again.
    await new Promise((wake) => setTimeout(wake, Math.random() * Math.min(10 * tries, 100)));
    await throwIfInterrupted();
  }
}

/** Makes the claim, clears dead ones away, and returns a live rival if there is one. */
function stake(folder: string, claim: string): Claim | undefined {
  mkdirSync(folder, { recursive: true });
  writeFileSync(claim, "", { flag: "wx" });
  const rivals = readClaims(folder, claim);
  for (const { file, isLive } of rivals) if (!isLive) removeClaim(file);
  return rivals.find(({ isLive }) => isLive);
}

/** The last holder removes the folder as it leaves, perhaps just as the next one arrives. */
function isFolderLeaving(error: unknown): boolean {
  const code = codeOf(error);
  return code === "ENOENT" || (code === "EPERM" && process.platform === "win32");
}

/** A folder and its parents, innermost first, as far as they do not exist. */
export function missingAncestry(folder: string): string[] {
  if (existsSync(folder) || dirname(folder) === folder) return [];
  return [folder, ...missingAncestry(dirname(folder))];
}

function busy({ pid }: Claim): GenError {
  return new GenError(
    "project-busy",
    `Another gen (process ${pid}) is changing this project`,
    "Wait for it to finish, then run the command again.",
  );
}
