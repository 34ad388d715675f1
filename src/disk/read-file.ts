import { closeSync, fstatSync, openSync, readFileSync, readSync } from "node:fs";
import { GenError, messageOf } from "../model/errors.js";
import { LIMITS, tooLarge } from "../model/limits.js";
import { decodeText, withLf } from "../model/text/text.js";

const CHUNK_BYTES = 64 * 1024;

const EXPLANATIONS: Readonly<Record<string, readonly [cause: string, fix: string]>> = {
  EACCES: ["permission is denied", "Give yourself access to it and to its folder"],
  EISDIR: ["a folder is in the way", "Move that folder"],
  ENOTDIR: ["a file stands where a folder should", "Move that file"],
};

/** Runs one step of reading `path`, and words a system error as the file, the cause and the fix. */
export function reading<T>(path: string, step: () => T): T {
  try {
    return step();
  } catch (error) {
    if (error instanceof GenError) throw error;
    const [cause, fix] = EXPLANATIONS[Object(error).code] ?? [messageOf(error), "Mend that"];
    const hint = `${fix}, then run the command again.`;
    throw new GenError("read-failed", `Cannot read ${path}: ${cause}`, hint, { cause: error });
  }
}

/** A file's bytes, unless it is too large. `name` is what an error calls it. */
export function readFile(path: string, name = path): Buffer {
  const bytes = reading(name, () => readAtMost(path, LIMITS.bytes));
  if (!bytes) throw tooLarge(path);
  return bytes;
}

/** A file's text with LF for line breaks, however it was saved. */
export function readText(path: string): string {
  return withLf(decodeText(readFile(path), path).text);
}

/** Undefined if it has more bytes than that. It can be a pipe, or a device that never ends. */
export function readAtMost(path: string, most: number): Buffer | undefined {
  const descriptor = openSync(path, "r");
  try {
    const stats = fstatSync(descriptor);
    if (stats.size > most) return undefined;
    if (stats.isFile()) return readFileSync(descriptor);
    const [chunk, chunks]: [Buffer, Buffer[]] = [Buffer.alloc(CHUNK_BYTES), []];
    for (let total = 0; total <= most;) {
      const length = readSync(descriptor, chunk);
      if (length === 0) return Buffer.concat(chunks);
      chunks.push(Buffer.from(chunk.subarray(0, length)));
      total += length;
    }
    return undefined;
  } finally {
    closeSync(descriptor);
  }
}
