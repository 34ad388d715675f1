// A resource as a database sees it. Migrations are the difference of two of these.

import { fillOf } from "../model/fields/existing-rows.js";
import { boundsOf, defaultOf, isText } from "../model/fields/field-types.js";
import {
  isReference,
  plainField,
  type Field,
  type OnDelete,
  type Value,
  type ValueField,
  type ValueType,
} from "../model/fields/field.js";
import { columnOf, resourceNames } from "../model/names/names.js";
import { fieldNameIn, indexedLists, type Indexed } from "../model/resources/field-lists.js";
import { hasOwnKey, keyFieldsOf, keyOf } from "../model/resources/keys.js";
import { targetOf, type Lookup } from "../model/resources/relations.js";
import { hasTimestamps, type Resource } from "../model/resources/resource.js";
import { objectName, quoteName } from "./sql.js";

/** `text` stands for every type that is stored as text of any length. */
export type StoredType = Exclude<ValueType, "string" | "email" | "url" | "enum">;

/** How a database stores fields. A `column` here is quoted. */
export interface ColumnRules {
  readonly types: Record<StoredType, string | ((field: ValueField) => string)>;
  /** The condition on each type whose column would take other values too. */
  readonly checks: Partial<Record<ValueType, (column: string) => string>>;
  /** What `min=` and `max=` are compared with. */
  measure(field: ValueField, column: string): string;
  readonly namesConstraints: boolean;
  /** The type of a key that the database counts up, and what follows PRIMARY KEY. */
  counter(type: string): readonly [type: string, ending?: string];
  /** What a foreign key needs so that a transaction can put off its check. */
  readonly deferrable?: string;
  quoteText(text: string): string;
  /** Without it, the database takes a time in ISO 8601. */
  spellTime?(time: string): string;
  hashOf?(field: ValueField): Index["hashed"];
}

export interface Table {
  readonly name: string;
  readonly columns: readonly Column[];
  readonly indexes: readonly Index[];
  /** A key of several columns. That of one is among the column's constraints. */
  readonly key?: { readonly name?: string; readonly columns: readonly string[] };
}

export interface Column {
  readonly name: string;
  readonly field: Field;
  readonly type: string;
  readonly nullable: boolean;
  /** A SQL literal. */
  readonly default?: string;
  /** The literal that a row without a value can be given. */
  readonly fill?: string;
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
  /** For one over a list of fields, how it holds each of its columns. */
  readonly parts?: readonly { readonly descending: boolean; readonly hashed?: "text" | "json" }[];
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

/** Postgres's 2,704, less an entry's header and padding. */
const INDEX_BYTES = 2600;
/** What no value takes more of, unless it is text or JSON. */
const FIXED_BYTES = 24;

/** The fields that have a column: the resource's own, and those that are built in. */
function storedFields(resource: Resource): Field[] {
  const timestamps = hasTimestamps(resource) ? ["createdAt", "updatedAt"] : [];
  return [
    ...(hasOwnKey(resource) ? [] : [keyOf(resource)]),
    ...resource.fields,
    ...timestamps.map((name) => ({ ...plainField(name, "time"), default: "now()" })),
    ...(resource.softDelete ? [{ ...plainField("deletedAt", "time"), optional: true }] : []),
  ];
}

export function tableOf(resource: Resource, lookup: Lookup, dialect: ColumnRules): Table {
  const { table } = resourceNames(resource);
  const keys = keyFieldsOf(resource).map(columnOf);
  const name = dialect.namesConstraints ? objectName(table, "pkey") : undefined;
  return {
    name: table,
    columns: storedFields(resource).map((field) =>
      columnFor(table, field, field.key && keys.length === 1, lookup, dialect),
    ),
    indexes: [
      ...indexesOf(table, resource, dialect),
      ...indexedLists(resource).map((list) => listIndex(table, resource, list, lookup, dialect)),
    ],
    ...(keys.length > 1 && { key: { name, columns: keys } }),
  };
}

export function storedAs(field: ValueField): StoredType {
  // isText holds for each type that StoredType leaves out.
  return isText(field) ? "text" : (field.type as StoredType);
}

function typeOf(field: ValueField, { types }: ColumnRules): string {
  const type = types[storedAs(field)];
  return typeof type === "string" ? type : type(field);
}

function literalOf({ type }: ValueField, value: Value, dialect: ColumnRules): string | undefined {
  if (value === null) return undefined;
  if (type === "json") return dialect.quoteText(JSON.stringify(value));
  if (typeof value !== "string") return String(value).toUpperCase();
  return dialect.quoteText(type === "time" && dialect.spellTime ? dialect.spellTime(value) : value);
}

function columnFor(
  table: string,
  field: Field,
  isKey: boolean,
  lookup: Lookup,
  dialect: ColumnRules,
): Column {
  const name = columnOf(field);
  const column = { name, field, nullable: field.optional };
  const constraint = (kind: Constraint["kind"], ...words: (string | undefined)[]): Constraint => {
    const sql = words.filter(Boolean).join(" ");
    return dialect.namesConstraints
      ? { kind, name: objectName(table, name, kind), sql }
      : { kind, sql };
  };
  const keyed = (ending?: string): Constraint[] =>
    isKey ? [constraint("pkey", "PRIMARY KEY", ending)] : [];
  if (isReference(field)) {
    const parent = targetOf(field, lookup);
    const key = keyOf(parent);
    const target = `${quoteName(resourceNames(parent).table)} (${quoteName(columnOf(key))})`;
    const sql = `REFERENCES ${target} ON DELETE ${ON_DELETE_SQL[field.onDelete]}`;
    const constraints = [...keyed(), constraint("fkey", sql, field.inCircle && dialect.deferrable)];
    return { ...column, type: typeOf(key, dialect), constraints };
  }
  if (field.auto) {
    const [type, ending] = dialect.counter(typeOf(field, dialect));
    return { ...column, type, constraints: keyed(ending) };
  }
  const check = conditionsOf(field, quoteName(name), dialect).join(" AND ");
  return {
    ...column,
    type: typeOf(field, dialect),
    default: literalOf(field, defaultOf(field) ?? null, dialect),
    fill: literalOf(field, fillOf(field) ?? null, dialect),
    constraints: [...keyed(), ...(check ? [constraint("check", `CHECK (${check})`)] : [])],
  };
}

export function conditionsOf(field: ValueField, column: string, dialect: ColumnRules): string[] {
  if (field.values) return [`${column} IN (${field.values.map(dialect.quoteText).join(", ")})`];
  const check = dialect.checks[field.type];
  if (check) return [check(column)];
  const { min, max } = boundsOf(field);
  const size = field.type === "bytes" ? `length(${column})` : dialect.measure(field, column);
  return [...(min ? [`${size} >= ${min}`] : []), ...(max ? [`${size} <= ${max}`] : [])];
}

/** The first is for the default order, where a table is ever listed whole. */
function indexesOf(table: string, resource: Resource, dialect: ColumnRules): Index[] {
  const { softDelete } = resource;
  const keys = keyFieldsOf(resource).map(columnOf);
  const newestFirst = hasTimestamps(resource) ? ["created_at", ...keys] : keys;
  const index = (columns: string[], unique = false, liveOnly = false): Index => ({
    name: objectName(table, columns[0] ?? "", unique ? "key" : "idx"),
    columns: [...new Set(columns)],
    unique,
    liveOnly,
  });
  return [
    ...(resource.role === "auth" || !hasTimestamps(resource)
      ? []
      : [index(newestFirst, false, softDelete)]),
    ...resource.fields.flatMap((field) => {
      const column = columnOf(field);
      const isAddress = resource.role === "account" && field.name === "email";
      const isIndexed = field.unique || field.index;
      const hashed = isIndexed && !isAddress && !isReference(field) && dialect.hashOf?.(field);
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
        return column === newestFirst[0] ? unique : [...unique, index([column, ...newestFirst])];
      }
      return field.index ? [index([column])] : unique;
    }),
  ];
}

function listIndex(
  table: string,
  resource: Resource,
  { kind, list }: Indexed,
  lookup: Lookup,
  dialect: ColumnRules,
): Index {
  const stored = storedFields(resource);
  const fields = list.flatMap((item) => stored.filter(({ name }) => name === fieldNameIn(item)));
  const columns = fields.map(columnOf);
  const unique = kind === "unique";
  const needsHashes = unique && dialect.hashOf && !fitsIndex(fields, lookup);
  return {
    name: objectName(table, ...columns, unique ? "key" : "idx"),
    columns,
    unique,
    liveOnly: unique && resource.softDelete,
    parts: fields.map((field, place) => {
      const type = isReference(field) ? undefined : storedAs(field);
      const hashed = needsHashes && (type === "text" || type === "json") && type;
      return { descending: list[place] !== field.name, ...(hashed && { hashed }) };
    }),
  };
}

/** Whether any values of these fields fit one entry of an index. Postgres has the least room. */
export function fitsIndex(fields: readonly Field[], lookup: Lookup): boolean {
  const sizes = fields.map((field) => {
    const value = isReference(field) ? keyOf(targetOf(field, lookup)) : field;
    if (!isText(value)) return ["json", "bytes"].includes(value.type) ? Infinity : FIXED_BYTES;
    const lengths = value.values?.map(({ length }) => length) ?? [boundsOf(value).max ?? Infinity];
    return 4 * Math.max(...lengths.map(Number)) + 4;
  });
  return sizes.reduce((sum, size) => sum + size, 0) <= INDEX_BYTES;
}
