// Long text and JSON may not fit an index, so theirs holds a hash.

import { boundsOf, FIELD_TYPES } from "../../model/fields/field-types.js";
import type { ValueField } from "../../model/fields/field.js";
import { quoteName } from "../../schema/sql.js";
import { createIndex, dropIndex } from "../../schema/statements.js";
import type { Index, Table } from "../../schema/tables.js";
import type { Repair } from "../dialect.js";

/** An entry of the usual index has at most 2,704 bytes, and a character up to four. */
const LONGEST_INDEXED = 670;

export function hashOf(field: ValueField): Index["hashed"] {
  if (field.type === "json") return "json";
  const isLength = FIELD_TYPES[field.type].bounds === "length";
  return isLength && Number(boundsOf(field).max ?? Infinity) > LONGEST_INDEXED ? "text" : undefined;
}

/** Any other index is made as usual. */
export function createHashedIndex(table: string, index: Index): string {
  const hashes = index.parts?.map(({ hashed }) => hashed) ?? [index.hashed];
  if (!hashes.some(Boolean)) return createIndex(table, index);
  const columns = index.columns.map(quoteName);
  if (!index.unique) return createIndex(table, index, `USING hash (${columns.join(", ")})`);
  // An index of the kind `hash` cannot be unique.
  const digests = columns.map((c, place) =>
    hashes[place] ? `md5(${c}${hashes[place] === "json" ? "::text" : ""})` : c,
  );
  return createIndex(table, index, `(${digests.join(", ")})`);
}

/** gen 0.1.0 gave them the usual index. */
export function repairs(tables: readonly Table[], written: () => string): Repair[] {
  const [up, down]: [string[], string[]] = [[], []];
  let sql: string | undefined;
  for (const { name, indexes } of tables) {
    for (const index of indexes.filter(({ hashed }) => hashed)) {
      if ((sql ??= written()).includes(createHashedIndex(name, index))) continue;
      up.push(dropIndex(index), createHashedIndex(name, index));
      down.push(dropIndex(index), createIndex(name, index));
    }
  }
  const migration = { name: "index_long_text", up, down, destructive: false };
  const note = `The migration ${migration.name} builds the indexes on long text and JSON again, so that a value of any length fits. It changes no row.`;
  return up.length > 0 ? [{ migration, note }] : [];
}
