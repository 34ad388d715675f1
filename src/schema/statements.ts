// The SQL statements that the dialects spell alike. MySQL's own are in `mysql/`.

import { quoteName } from "./sql.js";
import type { Column, Constraint, Index, Table } from "./tables.js";

export function columnDefinition(column: Column): string {
  return [
    quoteName(column.name),
    column.type,
    ...(column.nullable ? [] : ["NOT NULL"]),
    ...(column.default === undefined ? [] : [`DEFAULT ${column.default}`]),
    ...column.constraints.map(constraintDefinition),
  ].join(" ");
}

export function constraintDefinition({ name, sql }: Constraint): string {
  return name === undefined ? sql : `CONSTRAINT ${quoteName(name)} ${sql}`;
}

export function createTable(table: Table): string[] {
  const columns = table.columns.map((column) => `  ${columnDefinition(column)}`);
  return [
    `CREATE TABLE ${quoteName(table.name)} (\n${columns.join(",\n")}\n);`,
    ...table.indexes.map((index) => createIndex(table.name, index)),
  ];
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

export function createIndex(table: string, index: Index): string {
  const { name, columns, unique, liveOnly, folded, hashed } = index;
  const values = columns.map(quoteName).map((column) => {
    // An index of the kind `hash` cannot be unique.
    if (hashed && unique) return `md5(${column}${hashed === "json" ? "::text" : ""})`;
    return folded ? `lower(${column})` : column;
  });
  const target = `${quoteName(table)}${hashed && !unique ? " USING hash" : ""} (${values.join(", ")})`;
  const where = liveOnly ? ` WHERE "deleted_at" IS NULL` : "";
  return `CREATE ${unique ? "UNIQUE " : ""}INDEX ${quoteName(name)} ON ${target}${where};`;
}

export function renameIndex(from: string, to: string): string {
  return `ALTER INDEX IF EXISTS ${quoteName(from)} RENAME TO ${quoteName(to)};`;
}

export function dropIndex({ name }: Index): string {
  return `DROP INDEX IF EXISTS ${quoteName(name)};`;
}

/** The runner takes an empty way down for one that nobody has written, and refuses it. */
export function orNothing(statements: readonly string[]): readonly string[] {
  return statements.length > 0 ? statements : ["-- Nothing to undo.", "SELECT 1;"];
}
