// Names and text in SQL.

import { crc32 } from "node:zlib";

/** The longest that every database takes. */
const LONGEST_SQL_NAME = 63;

/** An old name and a new one. */
export type Names = readonly [string, string];

/** No column, index or constraint that gen names starts with an underscore. */
export const SPARE_NAME = "_swap";

export function quoteName(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

/** As standard SQL does it. */
export function quoteText(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}

/**
 * The name of an index or constraint. No table or column has two underscores in a row, so names
 * from different parts differ. One that is too long ends in a checksum of the whole.
 */
export function objectName(...parts: string[]): string {
  const name = parts.join("__");
  if (Buffer.byteLength(name) <= LONGEST_SQL_NAME) return name;
  // A character that is cut in two is left out.
  const start = Buffer.from(name)
    .toString("utf8", 0, LONGEST_SQL_NAME - 9)
    .replace(/\uFFFD$/, "");
  return `${start}_${crc32(name).toString(16).padStart(8, "0")}`;
}

/**
 * Renames that happen at once, as renames that happen in turn. Each waits until its new name is
 * free, and a circle is opened with a spare name. `fold` makes names equal that the database
 * takes for one.
 */
export function inTurn(
  renames: readonly Names[],
  spare = SPARE_NAME,
  fold = (name: string): string => name,
): Names[] {
  const waiting = new Map(renames.filter(([from, to]) => from !== to));
  const isFree = ([from, to]: Names): boolean =>
    [...waiting.keys()].every((other) => other === from || fold(other) !== fold(to));
  const ordered: Names[] = [];
  for (let [first] = waiting; first; [first] = waiting) {
    const [from, to] = [...waiting].find(isFree) ?? first;
    const isTaken = !isFree([from, to]);
    ordered.push([from, isTaken ? spare : to]);
    waiting.delete(from);
    if (isTaken) waiting.set(spare, to);
  }
  return ordered;
}
