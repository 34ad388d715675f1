// `.gen/base/` holds each file as gen last rendered it.
//
// The first line of a base is a checksum of the rest. Without it, a search and replace over the
// whole project could make a base equal to an edited file, and gen would take the edit for its own.
// After the checksum stand the templates that came from a personal override.

import { crc32 } from "node:zlib";
import { filesBelow, readBytes } from "../disk/read.js";
import { searchableText, withLf } from "../model/text/text.js";
import type { Write } from "./commit/commit.js";

export const BASE_FOLDER = ".gen/base";
const SUFFIX = ".base";

export interface Base {
  readonly text: string;
  /** Templates that were overridden outside the project, where a teammate does not have them. */
  readonly personal: readonly string[];
}

/** A base as it is on disk. `base` is undefined if the file is absent or damaged. */
export interface StoredBase {
  readonly path: string;
  readonly bytes: Buffer | undefined;
  readonly base: Base | undefined;
}

export function readBase(root: string, file: string): StoredBase {
  const path = `${BASE_FOLDER}/${file}${SUFFIX}`;
  const bytes = readBytes(root, path);
  return { path, bytes, base: bytes && parse(withLf(bytes.toString())) };
}

export function isAsRendered(root: string, file: string): boolean {
  const [bytes = Buffer.alloc(0), stored] = [
    readBytes(root, file),
    readBytes(root, `${BASE_FOLDER}/${file}${SUFFIX}`),
  ];
  if (stored?.subarray(stored.indexOf("\n") + 1).equals(bytes)) return true;
  return withLf(searchableText(bytes)) === readBase(root, file).base?.text;
}

/** The write that makes a stored base hold `base`, or deletes it; none if it already does. */
export function baseWrites(stored: StoredBase, base: Base | undefined): Write[] {
  const wanted = base && print(base);
  const unchanged =
    wanted === undefined ? !stored.bytes : stored.base && print(stored.base) === wanted;
  if (unchanged) return [];
  const after = wanted === undefined ? undefined : Buffer.from(wanted);
  return [{ path: stored.path, before: stored.bytes, after }];
}

/** Every file that has a base. */
export function filesWithBase(root: string): string[] {
  return filesBelow(root, BASE_FOLDER)
    .filter((path) => path.endsWith(SUFFIX))
    .map((path) => path.slice(0, -SUFFIX.length));
}

function print({ text, personal }: Base): string {
  return `${[checksum(text), ...personal].join("\t")}\n${text}`;
}

function parse(content: string): Base | undefined {
  const end = content.indexOf("\n");
  const [sum, ...personal] = content.slice(0, end).split("\t");
  const text = content.slice(end + 1);
  return sum === checksum(text) ? { text, personal } : undefined;
}

export function checksum(text: string): string {
  return `crc32:${crc32(text).toString(16).padStart(8, "0")}`;
}
