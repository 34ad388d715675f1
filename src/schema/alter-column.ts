// Adding and changing one column of a table that has rows.

import { isEqual } from "../model/equal.js";
import { fillOf } from "../model/fields/existing-rows.js";
import { digitsOf } from "../model/fields/field-types.js";
import { isReference, type Field } from "../model/fields/field.js";
import type { Dialect } from "../model/model.js";
import { conversionOf } from "./conversions.js";
import { quoteName } from "./sql.js";
import { alter, columnDefinition, constraintDefinition } from "./statements.js";
import { literalOf, type Column, type Constraint } from "./tables.js";

/** The databases that can roll a change back. MySQL's way is in `mysql/`. */
export type Transactional = Exclude<Dialect, "mysql">;

interface Change {
  readonly table: string;
  readonly from: Column;
  readonly to: Column;
  /** The new value, in terms of the old. */
  readonly using: string | undefined;
  /** What nulls become, where the column stops being nullable. */
  readonly fill: string | undefined;
}

/** A required column whose rows cannot be filled in comes back nullable, as going down needs. */
export function addColumn(table: string, column: Column, dialect: Transactional): string[] {
  const fill = fillLiteral(column, dialect);
  const next = { ...column, nullable: column.nullable || fill === undefined };
  // SQLite 3.45 takes the old rows of a column added as NOT NULL DEFAULT 1.5 for nulls when it
  // checks the table, and would then refuse to add another column.
  const isMisread =
    dialect === "sqlite" && column.field.type === "float" && !/^-?\d{1,9}$/.test(fill ?? "");
  const added = { ...next, default: fill, nullable: next.nullable || isMisread };
  return [
    ...(next.nullable === column.nullable
      ? []
      : ["-- Nullable, since the rows have no value for it."]),
    alter(table, `ADD COLUMN ${columnDefinition(added)}`),
    ...changeColumn(table, added, next, dialect),
  ];
}

export function changeColumn(
  table: string,
  from: Column,
  to: Column,
  dialect: Transactional,
): string[] {
  const { unfit, using } =
    isReference(from.field) || isReference(to.field)
      ? {}
      : conversionOf({ c: quoteName(to.name), from: from.field, to: to.field, dialect });
  const fill = from.nullable && !to.nullable ? fillLiteral(to, dialect) : undefined;
  const change = { table, from, to, using, fill };
  return [
    ...(unfit ? check(table, to, unfit, dialect) : []),
    ...(dialect === "sqlite" ? onSqlite(change) : onPostgres(change)),
  ];
}

/** The app's runner stops if the query finds a row, and shows the comment with what it found. */
function check(table: string, to: Column, unfit: readonly string[], dialect: Dialect): string[] {
  return [
    // Otherwise a row could be written between the check and the change.
    ...(dialect === "postgres" ? [`LOCK TABLE ${quoteName(table)};`] : []),
    `-- migrate:check ${table}.${to.name} has values that do not fit ${typeName(to.field)}`,
    `SELECT ${quoteName(to.name)} FROM ${quoteName(table)}\nWHERE ${unfit.join("\n  OR ")};`,
  ];
}

export function typeName(field: Field): string {
  if (field.type !== "decimal") return field.type;
  const { precision, scale } = digitsOf(field);
  return `decimal(${precision}, ${scale})`;
}

/** ALTER COLUMN restates the whole column. The app's runner does it by rebuilding the table. */
function onSqlite({ table, from, to, using, fill }: Change): string[] {
  const name = quoteName(to.name);
  const definition = columnDefinition(to);
  const value = fill === undefined ? using : `coalesce(${using ?? name}, ${fill})`;
  if (!value && definition === columnDefinition(from)) return [];
  return [alter(table, `ALTER COLUMN ${name} TO ${definition}${usingClause(value)}`)];
}

function onPostgres({ table, from, to, using, fill }: Change): string[] {
  const name = quoteName(to.name);
  const column = (action: string): string => alter(table, `ALTER COLUMN ${name} ${action}`);
  const drop = (constraint: Constraint): string =>
    alter(table, `DROP CONSTRAINT ${quoteName(constraint.name ?? "")}`);
  const add = (constraint: Constraint): string => {
    const key = constraint.kind === "fkey" ? `FOREIGN KEY (${name}) ` : "";
    return alter(
      table,
      `ADD ${constraintDefinition({ ...constraint, sql: key + constraint.sql })}`,
    );
  };
  // A check or a default is bound to the type that it was written for.
  const isRetyped = using !== undefined || from.type !== to.type;
  const onlyIn = (one: Column, other: Column): Constraint[] =>
    one.constraints.filter(
      (constraint) => isRetyped || !other.constraints.some((c) => isEqual(c, constraint)),
    );
  const dropsDefault = from.default !== undefined && (isRetyped || to.default === undefined);
  const setsDefault = to.default !== undefined && (isRetyped || to.default !== from.default);
  const update = `UPDATE ${quoteName(table)} SET ${name} = ${fill} WHERE ${name} IS NULL;`;
  return [
    ...onlyIn(from, to).map(drop),
    ...(dropsDefault ? [column("DROP DEFAULT")] : []),
    ...(isRetyped ? [column(`TYPE ${to.type}${usingClause(using)}`)] : []),
    ...(fill === undefined ? [] : [update]),
    ...(from.nullable === to.nullable ? [] : [column(`${to.nullable ? "DROP" : "SET"} NOT NULL`)]),
    ...(setsDefault ? [column(`SET DEFAULT ${to.default}`)] : []),
    ...onlyIn(to, from).map(add),
  ];
}

function usingClause(value: string | undefined): string {
  return value === undefined ? "" : `\n  USING ${value}`;
}

export function fillLiteral({ field }: Column, dialect: Dialect): string | undefined {
  const value = fillOf(field);
  return value === undefined || isReference(field) ? undefined : literalOf(field, value, dialect);
}
