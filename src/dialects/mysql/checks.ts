// The queries that find rows which would stop a change halfway. They run before any of it, so
// they use the old names.

import { isEqual } from "../../model/equal.js";
import { isReference } from "../../model/fields/field.js";
import { duplicatesCheck, wasUnique, type Compared } from "../../schema/duplicates.js";
import { quoteName } from "../../schema/sql.js";
import { check, fitCheck, valuesWhere } from "../../schema/statements.js";
import { conditionsOf, type Index, type Kept, type Table } from "../../schema/tables.js";
import { columnRules } from "./columns.js";
import { isRetyped, outcomeOf } from "./conversions.js";

export function checksOf(from: Table, to: Table, kept: readonly Kept[]): string[] {
  return [
    ...kept.flatMap((column) => valueChecks(from.name, column)),
    ...to.indexes.flatMap((index) => (index.unique ? uniqueCheck(from, to, index, kept) : [])),
  ];
}

function valueChecks(table: string, column: Kept): string[] {
  const { old, next } = column;
  const { unfit, value } = outcomeOf(old, next);
  const keepsNulls = old.nullable && !next.nullable && next.fill === undefined;
  const nulls = valuesWhere(table, old.name, [`${quoteName(old.name)} IS NULL`]);
  return [
    ...fitCheck(table, { ...next, name: old.name }, [...unfit, ...brokenRules(column, value)]),
    ...(keepsNulls ? check(table, old.name, "has null values", nulls) : []),
  ];
}

/** It compares the values that the rows are going to have. */
function uniqueCheck(from: Table, to: Table, index: Index, kept: readonly Kept[]): string[] {
  const fillOf = ({ old, next }: Kept): string | undefined =>
    old.nullable && !next.nullable ? next.fill : undefined;
  const changes = (one: Kept): boolean =>
    index.columns.includes(one.next.name) &&
    (isRetyped(one.old, one.next) || fillOf(one) !== undefined);
  if (wasUnique(from, index, kept) && !kept.some(changes)) return [];

  const columns = index.columns.flatMap((name): Compared | [] => {
    const column = kept.find(({ next }) => next.name === name);
    const fill = column ? fillOf(column) : to.columns.find((one) => one.name === name)?.fill;
    const converted = column && outcomeOf(column.old, column.next).value;
    const value = converted && fill ? `coalesce(${converted}, ${fill})` : (converted ?? fill);
    if (value === undefined) return [];
    const oldName = column?.old.name ?? name;
    return {
      name: oldName,
      value: `sha2(${index.folded ? `lower(${value})` : value}, 256)`,
      shown: `min(CAST(${column ? quoteName(oldName) : value} AS CHAR)) AS ${quoteName(`_${name}`.slice(0, 64))}`,
    };
  });
  // A new column that is given no value has no duplicates.
  if (columns.length < index.columns.length) return [];
  const hasDeleted = index.liveOnly && kept.some(({ old }) => old.name === "deleted_at");
  return duplicatesCheck(from.name, columns, hasDeleted);
}

/** What the column's new CHECK would refuse. */
function brokenRules({ old, next }: Kept, value: string): string[] {
  if (isReference(old.field) || isReference(next.field)) return [];
  // An enum that loses a value has a check of its own.
  if (old.field.values && next.field.values) return [];
  const rules = conditionsOf(next.field, value, columnRules);
  const isKnown = isEqual(rules, conditionsOf(old.field, value, columnRules));
  if (rules.length === 0 || (isKnown && !isRetyped(old, next))) return [];
  return [`NOT (${rules.join(" AND ")})`];
}
