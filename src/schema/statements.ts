// The SQL statements that the dialects spell alike.

import { digitsOf } from "../model/fields/field-types.js";
import { inTurn, quoteName, SPARE_NAME } from "./sql.js";
import type { Column, Constraint, Index, Kept, Table } from "./tables.js";

export function columnDefinition(column: Column): string {
  return [
    quoteName(column.name),
    column.type,
    ...(column.nullable ? [] : ["NOT NULL"]),
    ...(column.default === undefined ? [] : [`DEFAULT ${column.default}`]),
    ...column.constraints.map(constraintDefinition),
  ].join(" ");
}

function constraintDefinition({ name, sql }: Constraint): string {
  return name === undefined ? sql : `CONSTRAINT ${quoteName(name)} ${sql}`;
}

/** A column's constraint, as it stands apart from the column. */
export function tableConstraint(column: string, constraint: Constraint): string {
  const key = constraint.kind === "fkey" ? `FOREIGN KEY (${quoteName(column)}) ` : "";
  return constraintDefinition({ ...constraint, sql: key + constraint.sql });
}

export function keyDefinition({ name, columns }: NonNullable<Table["key"]>): string {
  return constraintDefinition({
    kind: "pkey",
    name,
    sql: `PRIMARY KEY (${columns.map(quoteName).join(", ")})`,
  });
}

export function dropTable(table: Table): string {
  return `DROP TABLE ${quoteName(table.name)};`;
}

export function alter(table: string, action: string): string {
  return `ALTER TABLE ${quoteName(table)} ${action};`;
}

export function renameColumn(table: string, from: string, to: string): string {
  return alter(table, `RENAME COLUMN ${quoteName(from)} TO ${quoteName(to)}`);
}

export function renameColumns(table: string, kept: readonly Kept[]): string[] {
  const names = inTurn(
    kept.map(({ old, next }) => [old.name, next.name]),
    SPARE_NAME,
    (name) => name.toLowerCase(),
  );
  return names.map(([old, next]) => renameColumn(table, old, next));
}

export function renameTable(from: string, to: string): string[] {
  if (from === to) return [];
  // SQLite takes a name in another letter case for one that is in use.
  if (from.toLowerCase() === to.toLowerCase())
    return [...renameTable(from, SPARE_NAME), ...renameTable(SPARE_NAME, to)];
  return [alter(from, `RENAME TO ${quoteName(to)}`)];
}

/**
 * `add` adds the column with a default that fills the rows, and changes it to `next`. A required
 * one whose rows cannot be filled in comes back nullable, as going down needs.
 */
export function addColumn(
  column: Column,
  add: (filled: Column, next: Column) => string[],
): string[] {
  const next = { ...column, nullable: column.nullable || column.fill === undefined };
  const note = "-- Nullable, since the rows have no value for it.";
  const statements = add({ ...next, default: column.fill }, next);
  return next.nullable === column.nullable ? statements : [note, ...statements];
}

export function dropColumn(table: string, { name }: Column): string {
  return alter(table, `DROP COLUMN ${quoteName(name)}`);
}

export function softDeleteNote({ indexes }: Table, dropped: readonly Column[]): string[] {
  const ends = dropped.some(({ name }) => name === "deleted_at") && indexes.some((i) => i.liveOnly);
  return ends ? ["-- Soft-deleted rows come back, unless they are deleted first."] : [];
}

/** The app's runner stops if the query finds a row, and shows the comment with what it found. */
export function check(table: string, column: string, problem: string, query: string): string[] {
  return [`-- migrate:check ${table}.${column} ${problem}`, `${query};`];
}

export function valuesWhere(table: string, column: string, conditions: readonly string[]): string {
  return `SELECT ${quoteName(column)} FROM ${quoteName(table)}\nWHERE ${conditions.join("\n  OR ")}`;
}

/** Stops at a value for which any of the conditions holds, as one that its new field cannot have. */
export function fitCheck(
  table: string,
  { name, field }: Column,
  unfit: readonly string[],
): string[] {
  if (unfit.length === 0) return [];
  const digits = field.type === "decimal" && digitsOf(field);
  const type = digits ? `decimal(${digits.precision}, ${digits.scale})` : field.type;
  return check(table, name, `has values that do not fit ${type}`, valuesWhere(table, name, unfit));
}

/** `over` takes the place of the list of columns. */
export function createIndex(table: string, index: Index, over?: string): string {
  const { name, columns, unique, liveOnly, folded } = index;
  const values = columns.map(quoteName).map((column, place) => {
    if (folded) return `lower(${column})`;
    return index.parts?.[place]?.descending ? `${column} DESC` : column;
  });
  const target = `${quoteName(table)} ${over ?? `(${values.join(", ")})`}`;
  const where = liveOnly ? ` WHERE "deleted_at" IS NULL` : "";
  return `CREATE ${unique ? "UNIQUE " : ""}INDEX ${quoteName(name)} ON ${target}${where};`;
}

export function dropIndex({ name }: Index): string {
  return `DROP INDEX IF EXISTS ${quoteName(name)};`;
}

/** The runner takes an empty way down for one that nobody has written, and refuses it. */
export function orNothing(statements: readonly string[]): readonly string[] {
  return statements.length > 0 ? statements : ["-- Nothing to undo.", "SELECT 1;"];
}
