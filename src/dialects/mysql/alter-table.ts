// MySQL cannot roll back a change to a table. So whatever the rows could have against a change is
// checked first, and only then does anything change.

import { quoteName } from "../../schema/sql.js";
import {
  addColumn,
  alter,
  dropColumn,
  renameColumns,
  renameTable,
  softDeleteNote,
} from "../../schema/statements.js";
import type { Column, Pairing, Table } from "../../schema/tables.js";
import { checksOf } from "./checks.js";
import { isRetyped, respellingOf } from "./conversions.js";
import { bareDefinition, fixturesOf, isLong, type Fixture } from "./statements.js";

export function alterTable(from: Table, to: Table, pairing: Pairing): string[] {
  const { kept, dropped, added } = pairing;
  const stays = lastingFixtures(from, to, pairing);
  const changing = (table: Table, kinds: Fixture["kind"][]): Fixture[] =>
    fixturesOf(table).filter(({ kind, sql }) => kinds.includes(kind) && !stays.has(sql));
  // A check goes with its column, and a table that gen did not make may not have it.
  const goesAlong = ({ kind, columns }: Fixture): boolean =>
    kind === "CONSTRAINT" && dropped.some(({ name }) => columns.includes(name));
  const drop = (...kinds: Fixture["kind"][]): string[] =>
    together(
      from.name,
      changing(from, kinds)
        .filter((one) => !goesAlong(one))
        .map(({ kind, name }) => `DROP ${kind} ${quoteName(name)}`),
    );
  const add = (...kinds: Fixture["kind"][]): string[] =>
    together(
      to.name,
      changing(to, kinds).map(({ sql }) => `ADD ${sql}`),
    );
  const table = to.name;
  return [
    ...checksOf(from, to, kept),
    ...drop("FOREIGN KEY"),
    ...drop("INDEX", "CONSTRAINT"),
    ...drop("COLUMN"),
    ...softDeleteNote(from, dropped),
    ...dropped.map((column) => dropColumn(from.name, column)),
    ...renameTable(from.name, table),
    ...renameColumns(table, kept),
    ...kept.flatMap(({ middle, next }) => changeColumn(table, middle, next)),
    ...added.flatMap((column) => withColumn(table, column)),
    ...add("COLUMN"),
    ...add("INDEX", "CONSTRAINT", "FOREIGN KEY"),
  ];
}

/** The SQL of the fixtures that can stay in place. The others are dropped, and added again. */
function lastingFixtures(from: Table, to: Table, { kept }: Pairing): Set<string> {
  const isSteady = (name: string): boolean =>
    kept.some(({ old, next }) => old.name === name && next.name === name && !isRetyped(old, next));
  const wanted = new Set(fixturesOf(to).map(({ sql }) => sql));
  const all = fixturesOf(from);
  const lasts = ({ sql, columns }: Fixture): boolean => wanted.has(sql) && columns.every(isSteady);
  // A foreign key holds on to its index, and to whether its column is nullable.
  const isInTheWay = ({ kind, columns: [column] }: Fixture): boolean =>
    kind === "FOREIGN KEY" &&
    (all.some((one) => one.kind === "INDEX" && one.columns[0] === column && !lasts(one)) ||
      kept.some(({ old, next }) => old.name === column && old.nullable !== next.nullable));
  return new Set(all.filter((one) => lasts(one) && !isInTheWay(one)).map(({ sql }) => sql));
}

function together(table: string, actions: readonly string[]): string[] {
  if (actions.length < 2) return actions.map((action) => alter(table, action));
  return [`ALTER TABLE ${quoteName(table)}\n  ${actions.join(",\n  ")};`];
}

function withColumn(table: string, column: Column): string[] {
  return addColumn(column, (filled, next) => [
    alter(table, `ADD COLUMN ${bareDefinition(filled)}`),
    ...modify(table, filled, next),
  ]);
}

/** There is no USING. Values that must be spelled anew are held as text for that. */
function changeColumn(table: string, from: Column, to: Column): string[] {
  const c = quoteName(to.name);
  const update = (rest: string): string => `UPDATE ${quoteName(table)} SET ${c} = ${rest};`;
  const respelled = respellingOf(from, to);
  const type = isLong(from) || isLong(to) ? "longtext" : "varchar(255)";
  const text = respelled && type !== from.type ? { ...from, type, default: undefined } : from;
  const fill = from.nullable && !to.nullable ? to.fill : undefined;
  const nullable = fill !== undefined && text.type !== to.type ? { ...to, nullable: true } : text;
  return [
    ...modify(table, from, text),
    ...(respelled ? [update(respelled)] : []),
    ...modify(table, text, nullable),
    ...(fill === undefined ? [] : [update(`${fill} WHERE ${c} IS NULL`)]),
    ...modify(table, nullable, to),
  ];
}

function modify(table: string, from: Column, to: Column): string[] {
  const definition = bareDefinition(to);
  return definition === bareDefinition(from) ? [] : [alter(table, `MODIFY COLUMN ${definition}`)];
}
