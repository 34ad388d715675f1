import { crc32 } from "node:zlib";

/** The longest that every database takes. */
const LONGEST_SQL_NAME = 63;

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
  if (name.length <= LONGEST_SQL_NAME) return name;
  return `${name.slice(0, LONGEST_SQL_NAME - 9)}_${crc32(name).toString(16).padStart(8, "0")}`;
}
