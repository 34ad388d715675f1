import { isEqual } from "../../model/equal.js";
import { digitsOf, isText } from "../../model/fields/field-types.js";
import type { SqlDialect } from "../../schema/dialect.js";
import { quoteName, quoteText } from "../../schema/sql.js";
import { alter, tableConstraint } from "../../schema/statements.js";
import type { Column, Constraint } from "../../schema/tables.js";
import { inTransaction, usingClause, type ColumnChange } from "../in-transaction.js";
import { converter } from "./conversions.js";
import { createHashedIndex, hashOf } from "./indexes.js";

export const sql: SqlDialect = {
  types: {
    text: "text",
    uuid: "uuid",
    int: "integer",
    float: "double precision",
    bigint: "bigint",
    decimal: (field) => `numeric(${digitsOf(field).precision}, ${digitsOf(field).scale})`,
    bool: "boolean",
    date: "date",
    time: "timestamptz(3)",
    json: "jsonb",
  },
  checks: {},
  measure: (field, c) => (isText(field) ? `length(${c})` : c),
  namesConstraints: true,
  hashOf,
  quoteText,
  textJoint: " || ",
  jsonText: (c, key) => `${c} ->> '${key}'`,
  withJsonText: (c, key, text) => `jsonb_set(${c}, '{${key}}', to_jsonb(${text}::text))`,
  ...inTransaction({
    converter,
    alterColumn,
    createIndex: createHashedIndex,
    renameIndex: (names) => `ALTER INDEX IF EXISTS ${names.map(quoteName).join(" RENAME TO ")};`,
    lock: (table) => `LOCK TABLE ${quoteName(table)};`,
  }),
};

function alterColumn({ table, from, to, using, fill }: ColumnChange): string[] {
  const name = quoteName(to.name);
  const column = (action: string): string => alter(table, `ALTER COLUMN ${name} ${action}`);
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
    ...onlyIn(from, to).map((one) => alter(table, `DROP CONSTRAINT ${quoteName(one.name ?? "")}`)),
    ...(dropsDefault ? [column("DROP DEFAULT")] : []),
    ...(isRetyped ? [column(`TYPE ${to.type}${usingClause(using)}`)] : []),
    ...(fill === undefined ? [] : [update]),
    ...(from.nullable === to.nullable ? [] : [column(`${to.nullable ? "DROP" : "SET"} NOT NULL`)]),
    ...(setsDefault ? [column(`SET DEFAULT ${to.default}`)] : []),
    ...onlyIn(to, from).map((one) => alter(table, `ADD ${tableConstraint(to.name, one)}`)),
  ];
}
