// The rows of an enum whose values are renamed or removed.

import { isReference } from "../model/fields/field.js";
import {
  enumLabel,
  type EnumChange,
  type EnumPlace,
  type ValueRenames,
} from "../model/resources/enums.js";
import { alterTable } from "./alter-table.js";
import type { SqlDialect } from "./dialect.js";
import { inTurn, quoteName } from "./sql.js";
import { check, valuesWhere } from "./statements.js";
import type { Column, Table } from "./tables.js";

/** No value of an enum has a colon. */
const SPARE_VALUE = "swap:";

/** Where an enum is stored. */
export interface Store {
  readonly table: Table;
  /** The resource's name, by which references know it. */
  readonly resource: string;
  /** The tables that refer to it, its own among them. */
  readonly children: readonly Table[];
  readonly dialect: SqlDialect;
}

/** A column, or a key of the JSON in it. */
interface Slot {
  readonly table: Table;
  readonly column: Column;
  readonly part?: string | undefined;
}

/** The statements that rename the values. `to` is the table as it is afterwards. */
export function renameValues(store: Store, to: Table, change: ValueRenames): string[] {
  const { table: from, dialect } = store;
  const own = slotOf(from, change);
  const references = referencesTo(store, own);
  const updates = (slots: readonly Slot[]): string[] =>
    slots.flatMap((slot) =>
      inTurn(change.renamed, SPARE_VALUE).map(([old, next]) => update(slot, next, [old], dialect)),
    );
  if (change.part !== undefined || isList(own)) return updates([own]);

  const next = slotOf(to, change).column;
  const restated = dialect.restateEnum?.(from.name, next, change.renamed);
  if (restated) return [restated, ...updates(references)];

  // The check and the foreign keys would refuse the rows on their way, so they go for that time.
  const type = dialect.typeForBoth?.(own.column, next) ?? own.column.type;
  const loose = (table: Table): Table => ({
    ...table,
    columns: table.columns.map((column) => {
      const isIt = (slot: Slot): boolean =>
        slot.table.name === table.name && slot.column.name === column.name;
      if (![own, ...references].some(isIt)) return column;
      const constraints = column.constraints.filter(({ kind }) => kind === "pkey");
      return { ...column, constraints, ...(isIt(own) && { type, default: next.default }) };
    }),
  });
  const others = [...new Set(references.map(({ table }) => table))].filter(
    ({ name }) => name !== from.name,
  );
  return [
    ...[...others, from].flatMap((table) => alterTable(table, loose(table), dialect).statements),
    ...updates([own, ...references]),
    ...[to, ...others].flatMap((table) => alterTable(loose(table), table, dialect).statements),
  ];
}

/** Stops a migration at rows that have a removed value. */
export function removalCheck(store: Store, change: EnumChange): string[] {
  const { table, dialect } = store;
  const slot = slotOf(table, change.old);
  const name = enumLabel({ field: slot.column.name, part: slot.part });
  const stored = `SELECT ${valueIn(slot, dialect)} AS "value" FROM ${quoteName(table.name)}`;
  const problem = `has values that are being removed. ${wayOn(store, slot, change)} Found`;
  if (isList(slot)) {
    const rows = valuesWhere(table.name, slot.column.name, [
      isInList(slot, change.removed, dialect),
    ]);
    return check(table.name, name, problem, rows);
  }
  const query = [
    `SELECT concat(count(*), CASE count(*) WHEN 1 THEN ' row' ELSE ' rows' END, ' with ', "value") AS "found"`,
    `FROM (${stored}) AS "stored"`,
    `WHERE ${isAmong('"value"', change.removed, dialect)} GROUP BY "value" ORDER BY "value"`,
  ];
  return check(table.name, name, problem, query.join("\n"));
}

/** SQL that gets the rows past the check, at the least cost that is sure to work. */
function wayOn(store: Store, slot: Slot, change: EnumChange): string {
  const { dialect } = store;
  const { removed, old, next } = change;
  const advice = (purpose: string, statements: readonly string[]): string =>
    `To ${purpose}, put \`${statements.join(" ")}\` above this check in the migration, and run it again.`;
  const { field } = slot.column;
  if (!field.unique && !isReference(field) && !field.key) {
    // Until the check has passed, the column takes only the values that it had.
    const open = next.values.filter((one) => slot.part !== undefined || old.values.includes(one));
    const value = open.find((one) => one === field.default) ?? open[0] ?? "";
    const statement = update(slot, value, removed, dialect);
    return advice(`give those rows another, such as ${value}`, [statement]);
  }
  const clear = (one: Slot): string => {
    const { table, column } = one;
    if (column.nullable) return update(one, null, removed, dialect);
    return `DELETE FROM ${quoteName(table.name)} WHERE ${isAmong(quoteName(column.name), removed, dialect)};`;
  };
  const references = referencesTo(store, slot);
  const purpose = field.optional
    ? "leave those rows without one"
    : `delete those rows${references.length > 0 ? " and what refers to them" : ""}`;
  return advice(purpose, [...references, slot].map(clear));
}

function slotOf(table: Table, { field, part }: EnumPlace): Slot {
  const column = table.columns.find((one) => one.field.name === field);
  if (!column) throw new Error(`${table.name} has no column for ${field}`);
  return { table, column, part };
}

/** The columns that hold the values too, if the enum is a natural key. */
function referencesTo({ resource, children }: Store, { column: { field } }: Slot): Slot[] {
  if (isReference(field) || !field.key) return [];
  return children.flatMap((table) =>
    table.columns
      .filter((column) => isReference(column.field) && column.field.target === resource)
      .map((column) => ({ table, column })),
  );
}

function update(
  slot: Slot,
  text: string | null,
  olds: readonly string[],
  dialect: SqlDialect,
): string {
  const { table, column, part } = slot;
  const c = quoteName(column.name);
  if (isList(slot)) {
    const list = dialect.textAsJson(replacedIn(slot, olds, `"${text}"`, dialect));
    return `UPDATE ${quoteName(table.name)} SET ${c} = ${list} WHERE ${isInList(slot, olds, dialect)};`;
  }
  const value = text === null ? "NULL" : dialect.quoteText(text);
  const next = part === undefined ? value : dialect.withJsonText(c, part, value);
  const where = isAmong(valueIn(slot, dialect), olds, dialect);
  return `UPDATE ${quoteName(table.name)} SET ${c} = ${next} WHERE ${where};`;
}

function isList({ column: { field } }: Slot): boolean {
  return "items" in field;
}

/** The list as text. Its values have no quotes or commas, so each stands there as it is. */
function replacedIn(
  slot: Slot,
  olds: readonly string[],
  next: string,
  dialect: SqlDialect,
): string {
  return olds.reduce(
    (list, old) =>
      `replace(${list}, ${literalOf(`"${old}"`, dialect)}, ${literalOf(next, dialect)})`,
    dialect.jsonAsText(quoteName(slot.column.name)),
  );
}

function isInList(slot: Slot, values: readonly string[], dialect: SqlDialect): string {
  return `${replacedIn(slot, values, "", dialect)} <> ${replacedIn(slot, [], "", dialect)}`;
}

function valueIn({ column, part }: Slot, dialect: SqlDialect): string {
  const c = quoteName(column.name);
  return part === undefined ? c : dialect.jsonText(c, part);
}

function isAmong(value: string, texts: readonly string[], dialect: SqlDialect): string {
  const list = texts.map((text) => literalOf(text, dialect)).join(", ");
  return texts.length === 1 ? `${value} = ${list}` : `${value} IN (${list})`;
}

/** The runner would take a semicolon and a comment for the end of a check, so the text is cut there. */
function literalOf(text: string, dialect: SqlDialect): string {
  return dialect.quoteText(text).replaceAll(/;(?=\s*--)/g, `;'${dialect.textJoint}'`);
}
