import { isReference } from "../model/fields/field.js";
import type { SqlDialect } from "./dialect.js";
import { fillRows, unfilledColumns, whileFilling } from "./made-values.js";
import { narrows } from "../model/fields/narrowing.js";
import type { Names } from "./sql.js";
import type { Kept, Pairing, Table } from "./tables.js";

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

/** The statements that turn one table into another. */
export function alterTable(
  from: Table,
  to: Table,
  dialect: SqlDialect,
  renaming: Renaming = { table: from, fields: [] },
): Alteration {
  const pairing = pairingOf(from, to, renaming);
  const { kept, dropped } = pairing;
  const unfilled = unfilledColumns(pairing);
  const middle = unfilled.length > 0 ? whileFilling(from, to, unfilled) : to;
  const statements = dialect.alterTable(from, middle, pairingOf(from, middle, renaming));
  if (unfilled.length > 0) {
    statements.push(
      ...unfilled.flatMap((column) => fillRows(to, column, dialect)),
      ...dialect.alterTable(middle, to, pairingOf(middle, to, { table: middle, fields: [] })),
    );
  }
  return {
    statements,
    destructive:
      dropped.length > 0 ||
      kept.some(
        ({ old: { field }, next }) =>
          !isReference(field) && !isReference(next.field) && narrows(field, next.field),
      ),
  };
}

function pairingOf(from: Table, to: Table, renaming: Renaming): Pairing {
  const kept = keptColumns(from, to, renaming);
  const dropped = from.columns.filter((column) => !kept.some(({ old }) => old === column));
  const added = to.columns.filter((column) => !kept.some(({ next }) => next === column));
  return { kept, dropped, added };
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
