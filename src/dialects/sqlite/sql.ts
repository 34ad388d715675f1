import { isText } from "../../model/fields/field-types.js";
import type { SqlDialect } from "../../schema/dialect.js";
import { quoteName, quoteText } from "../../schema/sql.js";
import { alter, columnDefinition, createIndex } from "../../schema/statements.js";
import type { Column } from "../../schema/tables.js";
import { inTransaction, usingClause, type ColumnChange } from "../in-transaction.js";
import { converter } from "./conversions.js";
import { makes } from "./makers.js";

export const sql: SqlDialect = {
  types: {
    text: "TEXT",
    uuid: "TEXT",
    int: "INT",
    float: "REAL",
    bigint: "BIGINT",
    // SQLite would round a NUMERIC column to a float.
    decimal: "TEXT",
    bool: "BOOLEAN",
    date: "TEXT",
    time: "TEXT",
    // A type with TEXT in its name keeps text as it is; a bare JSON would turn "1.0" into 1.
    json: "JSON_TEXT",
    bytes: "BLOB",
  },
  // No other type counts. With AUTOINCREMENT, the key of a deleted row is not given again.
  counter: () => ["INTEGER", "AUTOINCREMENT"],
  makes,
  checks: { bool: (c) => `${c} IN (0, 1)`, json: (c) => `json_valid(${c})` },
  measure: (field, c) =>
    isText(field) ? `length(${c})` : field.type === "decimal" ? `CAST(${c} AS NUMERIC)` : c,
  // None can be altered by name, and a name would go stale when its column is renamed.
  namesConstraints: false,
  quoteText,
  textJoint: " || ",
  jsonText: (c, key) => `${c} ->> '${key}'`,
  withJsonText: (c, key, text) => `json_set(${c}, '$.${key}', ${text})`,
  jsonAsText: (c) => c,
  textAsJson: (text) => text,
  restateEnum(table, next, renamed) {
    const c = quoteName(next.name);
    const cases = renamed.map(([from, to]) => `WHEN ${quoteText(from)} THEN ${quoteText(to)}`);
    return restate(table, next, `CASE ${c} ${cases.join(" ")} ELSE ${c} END`);
  },
  ...inTransaction({ converter, alterColumn, createIndex, addsNullable }),
};

function alterColumn({ table, from, to, using, fill }: ColumnChange): string[] {
  const value = fill === undefined ? using : `coalesce(${using ?? quoteName(to.name)}, ${fill})`;
  return !value && columnDefinition(to) === columnDefinition(from)
    ? []
    : [restate(table, to, value)];
}

/** The app's runner carries this out by rebuilding the table. */
function restate(table: string, to: Column, value: string | undefined): string {
  const definition = columnDefinition(to) + usingClause(value);
  return alter(table, `ALTER COLUMN ${quoteName(to.name)} TO ${definition}`);
}

/**
 * SQLite 3.45 takes the old rows of a column added as NOT NULL DEFAULT 1.5 for nulls when it checks
 * the table, and would then refuse to add another column.
 */
function addsNullable({ field, fill = "" }: Column): boolean {
  return field.type === "float" && !/^-?\d{1,9}$/.test(fill);
}
