// The check that no rows are in the way of a new unique index.

import { isEqual } from "../model/equal.js";
import { quoteName } from "./sql.js";
import { check } from "./statements.js";
import type { Index, Kept, Table } from "./tables.js";

/** A column of the index, as a query can reach it at the time of the check. */
export interface Compared {
  readonly name: string;
  /** What the rows are grouped by. It is null for a row that has no value. */
  readonly value: string;
  /** What the message shows of a group. */
  readonly shown: string;
}

/** Whether the old table has kept the index's columns unique already. */
export function wasUnique(from: Table, index: Index, kept: readonly Kept[]): boolean {
  const oldNames = index.columns.map(
    (name) => kept.find(({ next }) => next.name === name)?.old.name,
  );
  return from.indexes.some(
    ({ unique, columns, folded, liveOnly }) =>
      unique &&
      isEqual(columns, oldNames) &&
      folded === index.folded &&
      (!liveOnly || index.liveOnly),
  );
}

export function duplicatesCheck(
  table: string,
  columns: readonly Compared[],
  liveOnly: boolean,
): string[] {
  const conditions = [
    ...columns.map(({ value }) => `${value} IS NOT NULL`),
    ...(liveOnly ? ['"deleted_at" IS NULL'] : []),
  ];
  const query = [
    `SELECT ${columns.map(({ shown }) => shown).join(", ")} FROM ${quoteName(table)}`,
    `WHERE ${conditions.join(" AND ")}`,
    `GROUP BY ${columns.map(({ value }) => value).join(", ")} HAVING count(*) > 1`,
  ];
  const names = columns.map(({ name }) => name).join(",");
  return check(table, names, "has values that are not unique", query.join("\n"));
}
