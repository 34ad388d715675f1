// Tables, indexes and constraints as both MySQL 8 and MariaDB spell them. Names stand in double
// quotes, since the app's connections have ANSI_QUOTES.

import { GenError } from "../../model/errors.js";
import { isReference } from "../../model/fields/field.js";
import { objectName, quoteName } from "../../schema/sql.js";
import { columnDefinition, keyDefinition, tableConstraint } from "../../schema/statements.js";
import type { Column, Index, Table } from "../../schema/tables.js";
import { SHORT_TEXT } from "./columns.js";

/** Each server has its own name for comparing text exactly, and skips the other's comment. */
const TABLE_OPTIONS = [
  "ENGINE=InnoDB DEFAULT CHARSET=utf8mb4",
  "/*!80017 COLLATE=utf8mb4_0900_bin */ /*M! COLLATE=utf8mb4_nopad_bin */",
].join("\n  ");

/** Null in a soft-deleted row, which a unique index that includes it therefore ignores. */
const LIVE = "_live";

/** The most that an entry of an index can have, with four for each character. */
const KEY_BYTES = 3072;
/** What no other column takes more of: a UUID. */
const FIXED_BYTES = 36;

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
  const keys = table.columns.filter(({ field }) => field.key).map(({ name }) => name);
  if (table.columns.filter((one) => one.field.key && isText(one)).length > 2 && keys.length > 3) {
    const problem = `The key of ${table.name} has more text than an index holds on MySQL`;
    throw new GenError(
      "too-large",
      problem,
      "Give it at most two fields of text, or three and nothing else.",
    );
  }
  const fixtures = fixturesOf(table);
  const lines = [
    ...table.columns.map(bareDefinition),
    ...fixtures.filter(({ kind }) => kind === "COLUMN").map(({ sql }) => sql),
    keyDefinition({ columns: keys }),
    ...fixtures.filter(({ kind }) => kind !== "COLUMN").map(({ sql }) => sql),
  ];
  return [`CREATE TABLE ${quoteName(table.name)} (\n  ${lines.join(",\n  ")}\n) ${TABLE_OPTIONS};`];
}

/** Each comes after those that it needs. */
export function fixturesOf(table: Table): Fixture[] {
  const hasLive = table.indexes.some(({ unique, liveOnly }) => unique && liveOnly);
  const all = [
    ...(hasLive
      ? [computed(LIVE, "tinyint", 'if("deleted_at" IS NULL, 1, NULL)', "deleted_at")]
      : []),
    ...table.indexes.flatMap((index) => {
      const columns = index.columns.flatMap((name) => table.columns.filter((c) => c.name === name));
      return index.unique ? uniqueIndex(table, columns, index) : plainIndex(columns, index.parts);
    }),
    ...table.columns.flatMap(constraintsOf),
  ];
  // Two indexes may need the same hash.
  return [...new Map(all.map((fixture) => [fixture.sql, fixture])).values()];
}

/** Text that does not fit is indexed by its start. JSON cannot be, and no list looks it up. */
function plainIndex(columns: readonly Column[], parts?: Index["parts"]): Fixture[] {
  const names = columns.map((column) => column.name);
  if (columns.some(({ type }) => type === "json")) return [];
  const name = objectName(...(parts ? names : names.slice(0, 1)), "idx");
  const texts = columns.filter(isText).length;
  const room = (KEY_BYTES - (columns.length - texts) * FIXED_BYTES) / texts;
  const length = Math.min(SHORT_TEXT, Math.floor(room / 4));
  const list = columns.map((column, place) => {
    const isCut = isLong(column) || (isText(column) && length < SHORT_TEXT);
    return `${quoteName(column.name)}${isCut ? `(${length})` : ""}${parts?.[place]?.descending ? " DESC" : ""}`;
  });
  const sql = `INDEX ${quoteName(name)} (${list.join(", ")})`;
  return [{ kind: "INDEX", name, sql, columns: names }];
}

/** MariaDB has no index on an expression, and neither server a partial one or one on long text. */
function uniqueIndex(
  table: Table,
  columns: readonly Column[],
  { liveOnly, folded }: Index,
): Fixture[] {
  const isWide = (whole: (column: Column) => boolean): boolean =>
    columns.reduce((sum, one) => sum + (whole(one) ? 4 * SHORT_TEXT : FIXED_BYTES), 1) > KEY_BYTES;
  // A column that a foreign key changes cannot be the source of another.
  const isKey = (column: Column): boolean => isText(column) && isReference(column.field);
  const names = columns.map(({ name }) => name);
  if (isWide(isKey)) {
    throw new GenError(
      "too-large",
      `The unique ${names.join(",")} of ${table.name} has more references to text keys than an index holds on MySQL`,
      "Name at most two of them, or three and nothing else.",
    );
  }
  const hashesAll = isWide((column) => isText(column) && !isLong(column));
  const standIns = columns.map((column) => {
    const c = quoteName(column.name);
    const text = folded ? `lower(${c})` : c;
    const isHashed = isLong(column) || (hashesAll && isText(column) && !isKey(column));
    const [type, value] = isHashed
      ? ["binary(32)", `unhex(sha2(${text}, 256))`]
      : [column.type, text];
    const name = objectName(`_${column.name}`, folded ? "lower" : "hash");
    return value === c ? undefined : computed(name, type, value, column.name);
  });
  const parts = [
    ...names.map((name, place) => standIns[place]?.name ?? name),
    ...(liveOnly ? [LIVE] : []),
  ];
  const name = uniqueName(names);
  const sql = `UNIQUE INDEX ${quoteName(name)} (${parts.map(quoteName).join(", ")})`;
  return [
    ...standIns.flatMap((standIn) => standIn ?? []),
    { kind: "INDEX", name, sql, columns: [...names, ...(liveOnly ? ["deleted_at"] : [])] },
    ...(columns.length === 1 && columns.some(isLong) ? plainIndex(columns) : []),
  ];
}

/** A duplicate is reported by its index alone, so that is named after its columns. PRIMARY is taken. */
export function uniqueName([first = "", ...others]: readonly string[]): string {
  if (others.length > 0) return objectName(first, ...others, "key");
  return first === "primary" ? "primary_" : first;
}

function isText({ type }: Column): boolean {
  return type === "longtext" || type === `varchar(${SHORT_TEXT})`;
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
