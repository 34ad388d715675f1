// Altering a table where a change can be rolled back, so each column is checked in its turn.

import { isEqual } from "../model/equal.js";
import { conversionOf, retyped, type Converter } from "../schema/conversions.js";
import type { SqlDialect } from "../schema/dialect.js";
import { duplicatesCheck, wasUnique } from "../schema/duplicates.js";
import { inTurn, quoteName, type Names } from "../schema/sql.js";
import {
  addColumn,
  alter,
  columnDefinition,
  dropColumn,
  dropIndex,
  fitCheck,
  keyDefinition,
  renameColumns,
  renameTable,
  softDeleteNote,
} from "../schema/statements.js";
import type { Column, Index, Kept, Table } from "../schema/tables.js";

export interface ColumnChange {
  readonly table: string;
  readonly from: Column;
  readonly to: Column;
  /** The new value, in terms of the old. */
  readonly using: string | undefined;
  /** What nulls become, where the column stops being nullable. */
  readonly fill: string | undefined;
}

/** What such databases spell differently. */
interface Statements {
  readonly converter: Converter;
  alterColumn(change: ColumnChange): string[];
  createIndex(table: string, index: Index): string;
  /** Without it, an index gets a new name by being made again. */
  renameIndex?(names: Names): string;
  /** Keeps rows from being written between a check and its change. */
  lock?(table: string): string;
  /** Whether the column must be added as nullable, and made required afterwards. */
  addsNullable?(column: Column): boolean;
}

export function inTransaction(own: Statements): Pick<SqlDialect, "createTable" | "alterTable"> {
  const { createIndex, renameIndex } = own;
  return {
    createTable({ name, columns, key, indexes }) {
      const lines = [...columns.map(columnDefinition), ...(key ? [keyDefinition(key)] : [])];
      return [
        `CREATE TABLE ${quoteName(name)} (\n  ${lines.join(",\n  ")}\n);`,
        ...indexes.map((index) => createIndex(name, index)),
      ];
    },
    alterTable(from, to, { kept, dropped, added }) {
      // An index's name holds those of its table and column.
      const indexes = keptIndexes(from, to, kept).filter(
        ([old, next]) => renameIndex || old === next,
      );
      const table = to.name;
      const keyNames: Names[] =
        from.key?.name && to.key?.name ? [[from.key.name, to.key.name]] : [];
      return [
        ...from.indexes.filter(({ name }) => !indexes.some(([old]) => old === name)).map(dropIndex),
        ...renameTable(from.name, table),
        ...dropped.flatMap((one) => [...softDeleteNote(from, [one]), dropColumn(table, one)]),
        ...renameColumns(table, kept),
        ...inTurn([...keyNames, ...kept.flatMap(constraintNames)]).map(([old, next]) =>
          alter(table, `RENAME CONSTRAINT ${quoteName(old)} TO ${quoteName(next)}`),
        ),
        ...(renameIndex ? inTurn(indexes).map(renameIndex) : []),
        ...kept.flatMap(({ middle, next }) => changeColumn(own, table, middle, next)),
        ...added.flatMap((column) => withColumn(own, table, column)),
        ...to.indexes
          .filter(({ name }) => !indexes.some(([, next]) => next === name))
          .flatMap((index) => [
            ...(index.unique && !wasUnique(from, index, kept) ? checkOf(table, index, added) : []),
            createIndex(table, index),
          ]),
      ];
    },
  };
}

/** The columns have changed by now. One that is new, and was given no value, has no duplicates. */
function checkOf(table: string, index: Index, added: readonly Column[]): string[] {
  if (added.some(({ name, fill }) => index.columns.includes(name) && fill === undefined)) return [];
  const columns = index.columns.map((name) => {
    const value = index.folded ? `lower(${quoteName(name)})` : quoteName(name);
    return { name, value, shown: value };
  });
  return duplicatesCheck(table, columns, index.liveOnly);
}

function withColumn(own: Statements, table: string, column: Column): string[] {
  return addColumn(column, (filled, next) => {
    const added = own.addsNullable?.(filled) ? { ...filled, nullable: true } : filled;
    const add = alter(table, `ADD COLUMN ${columnDefinition(added)}`);
    return [add, ...changeColumn(own, table, added, next)];
  });
}

function changeColumn(own: Statements, table: string, from: Column, to: Column): string[] {
  const c = quoteName(to.name);
  const fields = retyped(from.field, to.field);
  const { unfit = [], using } = fields ? conversionOf(own.converter, fields, c) : {};
  const fill = from.nullable && !to.nullable ? to.fill : undefined;
  return [
    ...(unfit.length > 0 && own.lock ? [own.lock(table)] : []),
    ...fitCheck(table, to, unfit),
    ...own.alterColumn({ table, from, to, using: using === c ? undefined : using, fill }),
  ];
}

export function usingClause(value: string | undefined): string {
  return value === undefined ? "" : `\n  USING ${value}`;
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

export function updateJoined(
  table: string,
  query: string,
  condition: string,
  assignment: string,
): string {
  return `UPDATE ${table} SET ${assignment}\n  FROM ${query}\n  WHERE ${condition};`;
}
