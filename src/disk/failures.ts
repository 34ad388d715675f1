import { GenError, messageOf } from "../model/errors.js";

type Explanation = readonly [cause: string, fix: string];

const explanations: Readonly<Record<string, Explanation>> = {
  ENOSPC: ["the disk is full", "Free some space"],
  EDQUOT: ["your disk quota is used up", "Free some space"],
  EACCES: ["permission is denied", "Give yourself access to it and to its folder"],
  EPERM: ["permission is denied", "Make it writable and close any program that holds it"],
  EBUSY: ["another program holds it", "Close that program"],
  EROFS: ["the disk is read-only", "Move the project to a disk that can be written"],
  EISDIR: ["a folder is in the way", "Move that folder"],
  EEXIST: ["a file is in the way", "Move that file"],
  ENOTDIR: ["a file stands where its path needs a folder", "Move that file"],
  ENAMETOOLONG: ["its name is too long", "Choose a shorter name"],
  EXDEV: ["it is on another disk than .gen", "Keep the whole project on one disk or mount"],
};

/** The code of a system error, such as `ENOENT`. */
export function codeOf(error: unknown): string {
  return error instanceof Error && "code" in error ? String(error.code) : "";
}

/** Words a system error as the file, the cause and the fix. A GenError passes unchanged. */
export function writeFailure(path: string, error: unknown): GenError {
  if (error instanceof GenError) return error;
  const [cause, fix] = explanations[codeOf(error)] ?? [messageOf(error), "Mend that"];
  return new GenError(
    "write-failed",
    `Cannot write ${path}: ${cause}`,
    `${fix}, then run the command again.`,
    { cause: error },
  );
}

/** The refusal for a file that was saved after gen read it. */
export function fileChanged(path: string): GenError {
  return new GenError(
    "file-changed",
    `${path} changed while gen was working, so nothing was written`,
    "Run the command again.",
  );
}

/** Runs one step of writing `path`, and names that path if the step fails. */
export function writing<T>(path: string, step: () => T): T {
  try {
    return step();
  } catch (error) {
    throw writeFailure(path, error);
  }
}

/** Runs a step of tidying up, whose failure must not change a command's outcome. */
export function attempt(step: () => void): boolean {
  try {
    step();
    return true;
  } catch {
    return false;
  }
}
