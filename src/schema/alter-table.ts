import { isEqual } from "../model/equal.js";
import { isReference } from "../model/fields/field.js";
import type { Dialect } from "../model/model.js";
import { addColumn, changeColumn, type Transactional } from "./alter-column.js";
import { alterMysqlTable } from "./mysql/alter-table.js";
import { createMysqlTable } from "./mysql/statements.js";
import { narrows } from "./narrowing.js";
import { inTurn, type Names } from "./rename-order.js";
import { quoteName } from "./sql.js";
import {
  alter,
  createIndex,
  createTable,
  dropIndex,
  renameColumn,
  renameIndex,
} from "./statements.js";
import type { Column, Index, Kept, Pairing, Table } from "./tables.js";

export interface Alteration {
  readonly statements: string[];
  /** Whether it drops a column or narrows a type. */
  readonly destructive: boolean;
}

/** The new names in a change of a table. */
export interface Renaming {
  /** The old table with only its names changed. */
  readonly table: Table;
  /** Each renamed field's old and new name. */
  readonly fields: readonly Names[];
}

export function newTable(table: Table, dialect: Dialect): string[] {
  return dialect === "mysql" ? createMysqlTable(table) : createTable(table);
}

/** The statements that turn one table into another. */
export function alterTable(
  from: Table,
  to: Table,
  dialect: Dialect,
  renaming: Renaming = { table: from, fields: [] },
): Alteration {
  const kept = keptColumns(from, to, renaming);
  const dropped = from.columns.filter((column) => !kept.some(({ old }) => old === column));
  const added = to.columns.filter((column) => !kept.some(({ next }) => next === column));
  const pairing = { kept, dropped, added };
  return {
    statements:
      dialect === "mysql"
        ? alterMysqlTable(from, to, pairing)
        : statementsOf(from, to, pairing, dialect),
    destructive:
      dropped.length > 0 ||
      kept.some(
        ({ old: { field }, next }) =>
          !isReference(field) && !isReference(next.field) && narrows(field, next.field),
      ),
  };
}

function statementsOf(
  from: Table,
  to: Table,
  { kept, dropped, added }: Pairing,
  dialect: Transactional,
): string[] {
  // An index's name holds those of its table and column, and SQLite cannot rename one.
  const indexes = keptIndexes(from, to, kept).filter(
    ([old, next]) => dialect !== "sqlite" || old === next,
  );
  const table = to.name;
  return [
    ...from.indexes.filter(({ name }) => !indexes.some(([old]) => old === name)).map(dropIndex),
    ...(from.name === table ? [] : [alter(from.name, `RENAME TO ${quoteName(table)}`)]),
    ...dropped.flatMap((column) => dropColumn(from, table, column)),
    ...inTurn(kept.map(({ old, next }) => [old.name, next.name])).map(([old, next]) =>
      renameColumn(table, old, next),
    ),
    ...inTurn(kept.flatMap(constraintNames)).map(([old, next]) =>
      alter(table, `RENAME CONSTRAINT ${quoteName(old)} TO ${quoteName(next)}`),
    ),
    ...inTurn(indexes).map(([old, next]) => renameIndex(old, next)),
    ...kept.flatMap(({ middle, next }) => changeColumn(table, middle, next, dialect)),
    ...added.flatMap((column) => addColumn(table, column, dialect)),
    ...to.indexes
      .filter(({ name }) => !indexes.some(([, next]) => next === name))
      .map((index) => createIndex(table, index)),
  ];
}

/** Columns are paired by their fields, since `user:references` and `user_id:int` are not one. */
function keptColumns(from: Table, to: Table, { table, fields }: Renaming): Kept[] {
  const newNames = new Map(fields);
  return from.columns.flatMap((old) => {
    const own = old.field.name;
    const name = newNames.get(own) ?? (fields.some(([, taken]) => taken === own) ? undefined : own);
    const [middle, next] = [table, to].map(({ columns }) =>
      columns.find(({ field }) => field.name === name),
    );
    return middle && next?.name === middle.name ? [{ old, middle, next }] : [];
  });
}

/** The old and new name of each index that stays. It follows a renamed column by itself. */
function keptIndexes(from: Table, to: Table, kept: readonly Kept[]): Names[] {
  const newNames = new Map(kept.map(({ old, next }) => [old.name, next.name]));
  return from.indexes.flatMap((old): Names[] => {
    const columns = old.columns.map((name) => newNames.get(name));
    const isSame = (index: Index): boolean => isEqual(index, { ...old, columns, name: index.name });
    const next = to.indexes.find(isSame);
    const keepsCondition = !old.liveOnly || newNames.get("deleted_at") === "deleted_at";
    return next && keepsCondition ? [[old.name, next.name]] : [];
  });
}

function constraintNames({ old, middle }: Kept): Names[] {
  return old.constraints.flatMap(({ name }, index): Names[] => {
    const next = middle.constraints[index]?.name;
    return name && next ? [[name, next]] : [];
  });
}

function dropColumn({ indexes }: Table, table: string, { name }: Column): string[] {
  const endsSoftDelete = name === "deleted_at" && indexes.some(({ liveOnly }) => liveOnly);
  return [
    ...(endsSoftDelete ? ["-- Soft-deleted rows come back, unless they are deleted first."] : []),
    alter(table, `DROP COLUMN ${quoteName(name)}`),
  ];
}
