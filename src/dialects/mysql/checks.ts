// The queries that find rows which would stop a change halfway. They run before any of it, so
// they use the old names.

import { isEqual } from "../../model/equal.js";
import { isReference } from "../../model/fields/field.js";
import { quoteName } from "../../schema/sql.js";
import { check, fitCheck, valuesWhere } from "../../schema/statements.js";
import { conditionsOf, type Index, type Kept, type Table } from "../../schema/tables.js";
import { columnRules } from "./columns.js";
import { isRetyped, outcomeOf } from "./conversions.js";

export function checksOf(from: Table, to: Table, column: Kept, kept: readonly Kept[]): string[] {
  const { old, next } = column;
  const c = quoteName(old.name);
  const { unfit, value } = outcomeOf(old, next);
  const broken = [...unfit, ...brokenRules(column, value)];
  const keepsNulls = old.nullable && !next.nullable && next.fill === undefined;

  const [before, after] = [uniqueOn(from, old.name), uniqueOn(to, next.name)];
  const wasUnique =
    before && before.folded === after?.folded && (!before.liveOnly || after?.liveOnly);
  const hasDeleted = after?.liveOnly && kept.some((one) => one.old.name === "deleted_at");
  const duplicates = [
    `SELECT min(CAST(${c} AS CHAR)) AS "value" FROM ${quoteName(from.name)}`,
    `WHERE ${c} IS NOT NULL${hasDeleted ? ' AND "deleted_at" IS NULL' : ""}`,
    `GROUP BY sha2(${after?.folded ? `lower(${value})` : value}, 256) HAVING count(*) > 1`,
  ].join("\n");
  const nulls = valuesWhere(from.name, old.name, [`${c} IS NULL`]);
  return [
    ...fitCheck(from.name, { ...next, name: old.name }, broken),
    ...(keepsNulls ? check(from.name, old.name, "has null values", nulls) : []),
    ...(after && (!wasUnique || isRetyped(old, next))
      ? check(from.name, old.name, "has values that are not unique", duplicates)
      : []),
  ];
}

function uniqueOn({ indexes }: Table, column: string): Index | undefined {
  return indexes.find(({ unique, columns }) => unique && columns[0] === column);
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
