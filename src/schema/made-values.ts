// Fills a new column whose values differ from row to row, as those of `uuid()` and a slug do.

import { isMade } from "../model/fields/field-types.js";
import { isReference } from "../model/fields/field.js";
import { kebabCase } from "../model/names/casing.js";
import type { SqlDialect } from "./dialect.js";
import { quoteName } from "./sql.js";
import type { Column, Pairing, Table } from "./tables.js";

/** What a path could take for a key or a page, as the app's `isSlugReserved` has it. */
const RESERVED = "^(new|[0-9][0-9a-fox]*|[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12})?$";

/** The columns that rows have no value for, and need one. */
export function unfilledColumns({ kept, added }: Pairing): Column[] {
  const required = kept
    .filter(({ old, next }) => old.nullable && !next.nullable && !("slug" in next.field))
    .map(({ next }) => next);
  return [...added, ...required].filter(({ field }) => isMade(field));
}

/** The table while those are being filled: they can be null, and have none of their new indexes. */
export function whileFilling(from: Table, to: Table, unfilled: readonly Column[]): Table {
  return {
    ...to,
    columns: to.columns.map((one) => (unfilled.includes(one) ? { ...one, nullable: true } : one)),
    indexes: to.indexes.filter(
      ({ name, columns }) =>
        unfilled.every((one) => !columns.includes(one.name)) ||
        from.indexes.some((old) => old.name === name),
    ),
  };
}

export function fillRows(table: Table, { name, field }: Column, dialect: SqlDialect): string[] {
  const { values, slug, matches } = dialect.makes;
  const c = quoteName(name);
  const update = (value: string | undefined, condition: string): string =>
    `UPDATE ${quoteName(table.name)} SET ${c} = ${value} WHERE ${condition};`;
  const source = table.columns.find((one) => !isReference(field) && one.field.name === field.slug);
  if (!source) return [update(values[field.type], `${c} IS NULL`)];

  const word = kebabCase(name).replaceAll(/[^a-z-]/g, "") || "slug";
  return [
    update(`coalesce(${slug(quoteName(source.name))}, '')`, `${c} IS NULL`),
    update(
      `concat('${word}', CASE ${c} WHEN '' THEN '' ELSE '-' END, ${c})`,
      `${c} ${matches} '${RESERVED}'`,
    ),
    // A numbered slug may be another row's own. None has two dashes in a row.
    ...["-", "--"].map((dash) => numbered(table, c, dash, dialect)),
  ];
}

/** Adds its number to the second and each further row that has a slug. */
function numbered(table: Table, c: string, dash: string, { makes }: SqlDialect): string {
  const t = quoteName(table.name);
  const keys = table.columns.filter(({ field }) => field.key).map(({ name }) => quoteName(name));
  const selected = keys.map((key, place) => `${key} AS "_key${place}"`).join(", ");
  const place = `row_number() OVER (PARTITION BY ${c} ORDER BY ${keys.join(", ")})`;
  const joined = keys.map((key, index) => `${key} = "_key${index}"`).join(" AND ");
  return makes.updateJoined(
    t,
    `(SELECT ${selected}, ${place} AS "_place" FROM ${t}) AS "_numbered"`,
    `${joined} AND "_place" > 1`,
    `${c} = concat(${c}, '${dash}', "_place")`,
  );
}
