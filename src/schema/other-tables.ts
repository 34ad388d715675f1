// Migrations for tables that are not in the model. gen knows only what the command says of them.

import { GenError } from "../model/errors.js";
import type { Field } from "../model/fields/field.js";
import { plainResource } from "../model/model.js";
import { snakeCase } from "../model/names/casing.js";
import type { Lookup } from "../model/resources/relations.js";
import { alterTable } from "./alter-table.js";
import type { SqlDialect } from "./dialect.js";
import type { Migration } from "./migration.js";
import { dropTable, orNothing, renameColumn } from "./statements.js";
import { tableOf, type Table } from "./tables.js";

export type Sql = Omit<Migration, "name">;

/** The table and its surroundings. */
export interface OtherTable {
  readonly table: string;
  readonly lookup: Lookup;
  readonly dialect: SqlDialect;
}

/** The name by which its own fields can refer to it, which no resource can have. */
export const OTHER_TABLE = "_";

export const EMPTY_SQL: Sql = { up: [], down: [], destructive: false };

export function createOther(other: OtherTable, fields: readonly Field[]): Sql {
  const table = withColumns(other, fields);
  const twice = table.columns.find(
    ({ name }, index) => table.columns.findIndex((column) => column.name === name) < index,
  );
  if (twice) {
    throw new GenError(
      "duplicate-field",
      `${table.name} would have the column ${twice.name} twice`,
      "Give it once. id, created_at and updated_at are built in, though a key such as id:int:key replaces id.",
    );
  }
  return { up: other.dialect.createTable(table), down: [dropTable(table)], destructive: false };
}

/** Changes the table from having the fields `before` to having the fields `after`. */
export function alterOther(
  other: OtherTable,
  before: readonly Field[],
  after: readonly Field[],
): Sql {
  const key = [...before, ...after].find((field) => field.key);
  if (key) {
    throw new GenError(
      "key-change",
      `${key.name} cannot be added to ${other.table} or removed from it as a key, since its rows are known by their key`,
      "Use unique instead, or write the SQL in an empty migration.",
    );
  }
  // The table may have none of the built-in columns, so nothing here may rely on them.
  const tableWith = (fields: readonly Field[]): Table => {
    const { name, columns, indexes } = withColumns(other, fields);
    return {
      name,
      columns: columns.filter(({ field }) => fields.includes(field)),
      indexes: indexes.slice(1).map((index) => ({ ...index, columns: index.columns.slice(0, 1) })),
    };
  };
  const [from, to] = [tableWith(before), tableWith(after)];
  const { statements: up, destructive } = alterTable(from, to, other.dialect);
  return { up, down: orNothing(alterTable(to, from, other.dialect).statements), destructive };
}

export function renameInOther({ table }: OtherTable, from: string, to: string): Sql {
  const [old, next] = [snakeCase(from), snakeCase(to)];
  return {
    up: [renameColumn(table, old, next)],
    down: [renameColumn(table, next, old)],
    destructive: false,
  };
}

function withColumns({ table, lookup, dialect }: OtherTable, fields: readonly Field[]): Table {
  const resource = plainResource(OTHER_TABLE, table, fields);
  return tableOf(resource, (name) => (name === OTHER_TABLE ? resource : lookup(name)), dialect);
}
