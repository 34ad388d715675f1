// Tables, indexes and constraints as both MySQL 8 and MariaDB spell them. Names stand in double
// quotes, since the app's connections have ANSI_QUOTES.

import { objectName, quoteName } from "../../schema/sql.js";
import { columnDefinition, tableConstraint } from "../../schema/statements.js";
import type { Column, Index, Table } from "../../schema/tables.js";

/** Each server has its own name for comparing text exactly, and skips the other's comment. */
const TABLE_OPTIONS = [
  "ENGINE=InnoDB DEFAULT CHARSET=utf8mb4",
  "/*!80017 COLLATE=utf8mb4_0900_bin */ /*M! COLLATE=utf8mb4_nopad_bin */",
].join("\n  ");

/** Null in a soft-deleted row, which a unique index that includes it therefore ignores. */
const LIVE = "_live";

/** What a table has beside its fields' columns. */
export interface Fixture {
  readonly kind: "COLUMN" | "INDEX" | "FOREIGN KEY" | "CONSTRAINT";
  readonly name: string;
  /** As it stands in CREATE TABLE, or after ADD. */
  readonly sql: string;
  /** The fields' columns that it depends on. */
  readonly columns: readonly string[];
}

/** Without its constraints, which MariaDB cannot name there and MySQL may ignore. */
export function bareDefinition(column: Column): string {
  // Long text and JSON take a default only as an expression.
  const value = column.default && isLong(column) ? `(${column.default})` : column.default;
  return columnDefinition({ ...column, default: value, constraints: [] });
}

export function isLong({ type }: Column): boolean {
  return type === "longtext" || type === "json";
}

export function createTable(table: Table): string[] {
  const keys = table.columns.filter(({ constraints }) => constraints[0]?.kind === "pkey");
  const fixtures = fixturesOf(table);
  const lines = [
    ...table.columns.map(bareDefinition),
    ...fixtures.filter(({ kind }) => kind === "COLUMN").map(({ sql }) => sql),
    ...keys.map(({ name }) => `PRIMARY KEY (${quoteName(name)})`),
    ...fixtures.filter(({ kind }) => kind !== "COLUMN").map(({ sql }) => sql),
  ];
  return [`CREATE TABLE ${quoteName(table.name)} (\n  ${lines.join(",\n  ")}\n) ${TABLE_OPTIONS};`];
}

/** Each comes after those that it needs. */
export function fixturesOf(table: Table): Fixture[] {
  const hasLive = table.indexes.some(({ unique, liveOnly }) => unique && liveOnly);
  return [
    ...(hasLive
      ? [computed(LIVE, "tinyint", 'if("deleted_at" IS NULL, 1, NULL)', "deleted_at")]
      : []),
    ...table.indexes.flatMap((index) => {
      const columns = index.columns.flatMap((name) => table.columns.filter((c) => c.name === name));
      const [first] = columns;
      return index.unique && first ? uniqueIndex(first, index) : plainIndex(columns);
    }),
    ...table.columns.flatMap(constraintsOf),
  ];
}

/** Long text is indexed by its start. JSON cannot be, and no list looks it up. */
function plainIndex(columns: readonly Column[]): Fixture[] {
  const [first] = columns;
  if (!first || first.type === "json") return [];
  const name = objectName(first.name, "idx");
  const parts = columns.map((column) => quoteName(column.name) + (isLong(column) ? "(255)" : ""));
  const sql = `INDEX ${quoteName(name)} (${parts.join(", ")})`;
  return [{ kind: "INDEX", name, sql, columns: columns.map((column) => column.name) }];
}

/** MariaDB has no index on an expression, and neither server a partial one or one on long text. */
function uniqueIndex(column: Column, { liveOnly, folded }: Index): Fixture[] {
  const c = quoteName(column.name);
  const text = folded ? `lower(${c})` : c;
  const [type, value] = isLong(column)
    ? ["binary(32)", `unhex(sha2(${text}, 256))`]
    : [column.type, text];
  const standInName = objectName(`_${column.name}`, folded ? "lower" : "hash");
  const standIn = value === c ? [] : [computed(standInName, type, value, column.name)];
  const parts = [standIn[0]?.name ?? column.name, ...(liveOnly ? [LIVE] : [])];
  // A duplicate is reported by its index alone, so that has the column's name. PRIMARY is taken.
  const name = column.name === "primary" ? "primary_" : column.name;
  const sql = `UNIQUE INDEX ${quoteName(name)} (${parts.map(quoteName).join(", ")})`;
  const columns = [column.name, ...(liveOnly ? ["deleted_at"] : [])];
  return [
    ...standIn,
    { kind: "INDEX", name, sql, columns },
    ...(isLong(column) ? plainIndex([column]) : []),
  ];
}

function computed(name: string, type: string, value: string, column: string): Fixture {
  const sql = `${quoteName(name)} ${type} AS (${value}) VIRTUAL INVISIBLE`;
  return { kind: "COLUMN", name, sql, columns: [column] };
}

function constraintsOf({ name: column, constraints }: Column): Fixture[] {
  return constraints
    .filter(({ kind }) => kind !== "pkey")
    .map((constraint) => ({
      kind: constraint.kind === "fkey" ? "FOREIGN KEY" : "CONSTRAINT",
      name: constraint.name ?? "",
      sql: tableConstraint(column, constraint),
      columns: [column],
    }));
}
