// A resource as a database sees it. Migrations are the difference of two of these.

import { boundsOf, defaultOf, FIELD_TYPES } from "../model/fields/field-types.js";
import {
  isReference,
  plainField,
  type Field,
  type OnDelete,
  type Value,
  type ValueField,
} from "../model/fields/field.js";
import type { Dialect, Resource } from "../model/model.js";
import { columnOf, resourceNames } from "../model/names/names.js";
import { keyOf, naturalKeyOf, targetOf, type Lookup } from "../model/resources/relations.js";
import { objectName, quoteName, quoteText } from "./sql.js";

export interface Table {
  readonly name: string;
  readonly columns: readonly Column[];
  readonly indexes: readonly Index[];
}

export interface Column {
  readonly name: string;
  readonly field: Field;
  readonly type: string;
  readonly nullable: boolean;
  /** A SQL literal. */
  readonly default?: string;
  readonly constraints: readonly Constraint[];
}

export interface Constraint {
  readonly kind: "pkey" | "fkey" | "check";
  readonly name?: string;
  /** As it stands in a column's definition. */
  readonly sql: string;
}

export interface Index {
  readonly name: string;
  readonly columns: readonly string[];
  readonly unique: boolean;
  /** Leaves out soft-deleted rows. */
  readonly liveOnly: boolean;
  /** Compares text in lower case. */
  readonly folded?: true;
  /** Holds a hash of each text or JSON value, since the value may not fit. */
  readonly hashed?: "text" | "json";
}

/** A column that stays: as it was, under its new name, and as it will be. */
export interface Kept {
  readonly old: Column;
  readonly middle: Column;
  readonly next: Column;
}

/** What becomes of each column. */
export interface Pairing {
  readonly kept: readonly Kept[];
  readonly dropped: readonly Column[];
  readonly added: readonly Column[];
}

const ON_DELETE_SQL: Record<OnDelete, string> = {
  cascade: "CASCADE",
  restrict: "RESTRICT",
  nullify: "SET NULL",
};

/** The fields that have a column: the resource's own, and those that are built in. */
function storedFields(resource: Resource): Field[] {
  return [
    ...(naturalKeyOf(resource) ? [] : [keyOf(resource)]),
    ...resource.fields,
    plainField("createdAt", "time"),
    plainField("updatedAt", "time"),
    ...(resource.softDelete ? [{ ...plainField("deletedAt", "time"), optional: true }] : []),
  ];
}

export function tableOf(resource: Resource, lookup: Lookup, dialect: Dialect): Table {
  const { table } = resourceNames(resource);
  return {
    name: table,
    columns: storedFields(resource).map((field) => columnFor(table, field, lookup, dialect)),
    indexes: indexesOf(table, resource, dialect),
  };
}

/** A field's value as a SQL literal. */
export function literalOf(field: ValueField, value: Value, dialect: Dialect): string {
  if (field.type === "json") return quoteText(JSON.stringify(value), dialect);
  if (field.type === "time" && dialect === "mysql") {
    return quoteText(String(value).replace("T", " ").replace("Z", ""), dialect);
  }
  return typeof value === "string" ? quoteText(value, dialect) : String(value).toUpperCase();
}

function columnFor(table: string, field: Field, lookup: Lookup, dialect: Dialect): Column {
  const name = columnOf(field);
  const column = { name, field, nullable: field.optional };
  // SQLite cannot alter a constraint by name, and a name would go stale when its column is renamed.
  const constraint = (kind: Constraint["kind"], sql: string): Constraint =>
    dialect === "sqlite" ? { kind, sql } : { kind, name: objectName(table, name, kind), sql };
  if (isReference(field)) {
    const parent = targetOf(field, lookup);
    const key = keyOf(parent);
    const target = `${quoteName(resourceNames(parent).table)} (${quoteName(columnOf(key))})`;
    const sql = `REFERENCES ${target} ON DELETE ${ON_DELETE_SQL[field.onDelete]}`;
    return {
      ...column,
      type: FIELD_TYPES[key.type].sql(key)[dialect],
      constraints: [constraint("fkey", sql)],
    };
  }
  const value = defaultOf(field) ?? null;
  const check = conditionsOf(field, quoteName(name), dialect).join(" AND ");
  return {
    ...column,
    type: FIELD_TYPES[field.type].sql(field)[dialect],
    default: value === null ? undefined : literalOf(field, value, dialect),
    constraints: [
      ...(field.key ? [constraint("pkey", "PRIMARY KEY")] : []),
      ...(check ? [constraint("check", `CHECK (${check})`)] : []),
    ],
  };
}

export function conditionsOf(field: ValueField, column: string, dialect: Dialect): string[] {
  const sqlite = dialect === "sqlite";
  if (field.values)
    return [`${column} IN (${field.values.map((value) => quoteText(value, dialect)).join(", ")})`];
  if (dialect !== "postgres" && field.type === "bool") return [`${column} IN (0, 1)`];
  if (sqlite && field.type === "json") return [`json_valid(${column})`];

  const { min, max } = boundsOf(field);
  const isLength = FIELD_TYPES[field.type].bounds === "length";
  const isText = sqlite && field.type === "decimal";
  const length = dialect === "mysql" ? "char_length" : "length";
  const size = isLength ? `${length}(${column})` : isText ? `CAST(${column} AS NUMERIC)` : column;
  return [...(min ? [`${size} >= ${min}`] : []), ...(max ? [`${size} <= ${max}`] : [])];
}

/** The first is for the default order, where a table is ever listed whole. */
function indexesOf(table: string, resource: Resource, dialect: Dialect): Index[] {
  const { softDelete } = resource;
  const newestFirst = ["created_at", columnOf(keyOf(resource))];
  const index = (columns: string[], unique = false, liveOnly = false): Index => ({
    name: objectName(table, columns[0] ?? "", unique ? "key" : "idx"),
    columns,
    unique,
    liveOnly,
  });
  return [
    ...(resource.role === "auth" ? [] : [index(newestFirst, false, softDelete)]),
    ...resource.fields.flatMap((field) => {
      const column = columnOf(field);
      const isAddress = resource.role === "account" && field.name === "email";
      const hashed = dialect === "postgres" && !isAddress && hashOf(field);
      // The unique one is over an expression, and so finds no record by its value.
      if (hashed) {
        const unique = field.unique ? [index([column], true, softDelete)] : [];
        return [...unique, index([column])].map((one) => ({ ...one, hashed }));
      }
      const unique = field.unique
        ? [{ ...index([column], true, softDelete), ...(isAddress && ({ folded: true } as const)) }]
        : [];
      // A foreign key needs an index over every row. This one also lists a parent's children.
      if (isReference(field) && (!field.unique || softDelete)) {
        return [...unique, index([column, ...newestFirst])];
      }
      return field.index ? [index([column])] : unique;
    }),
  ];
}

/** An entry of Postgres's usual index has at most 2,704 bytes, and a character up to four. */
const LONGEST_INDEXED = 670;

function hashOf(field: Field): Index["hashed"] {
  if (isReference(field) || !(field.unique || field.index)) return undefined;
  if (field.type === "json") return "json";
  const isLength = FIELD_TYPES[field.type].bounds === "length";
  return isLength && Number(boundsOf(field).max ?? Infinity) > LONGEST_INDEXED ? "text" : undefined;
}
