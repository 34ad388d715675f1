export type ValueType =
  | "string"
  | "text"
  | "email"
  | "url"
  | "uuid"
  | "int"
  | "float"
  | "bigint"
  | "decimal"
  | "bool"
  | "date"
  | "time"
  | "json"
  | "enum";

export const ON_DELETE = ["cascade", "restrict", "nullify"] as const;
export type OnDelete = (typeof ON_DELETE)[number];

/** A value as the app's JSON has it. */
export type Value = string | number | boolean | null | Value[] | { [key: string]: Value };

interface AnyField {
  /** In camelCase. A reference's name has no `Id`. */
  readonly name: string;
  readonly optional: boolean;
  readonly unique: boolean;
  readonly index: boolean;
}

export interface ValueField extends AnyField {
  readonly type: ValueType;
  /** A natural key, in place of `id`. */
  readonly key: boolean;
  /** As typed. `defaultOf` gives its value. */
  readonly default?: string;
  /** Bounds are kept as text, since a bigint's or a decimal's may not fit a number. */
  readonly min?: string;
  readonly max?: string;
  readonly precision?: number;
  readonly scale?: number;
  /** An enum's values. */
  readonly values?: readonly string[];
  /** The value object that it holds. It has the type of that one's only field, or else `json`. */
  readonly object?: string;
  /** The values of each enum among the fields of a value object that is stored as `json`. */
  readonly enums?: Readonly<Record<string, readonly string[]>>;
}

export interface Reference extends AnyField {
  readonly type: "references";
  /** The name of the resource that it points to. */
  readonly target: string;
  readonly onDelete: OnDelete;
}

export type Field = ValueField | Reference;

export function isReference(field: Field): field is Reference {
  return field.type === "references";
}

/** What happens to a child when its parent is deleted, unless `on_delete=` says otherwise. */
export function usualOnDelete(optional: boolean): OnDelete {
  return optional ? "nullify" : "cascade";
}

/** A required field with no modifiers. */
export function plainField(name: string, type: ValueType): ValueField {
  return { name, type, optional: false, unique: false, index: false, key: false };
}

export interface ValueObject {
  readonly name: string;
  readonly fields: readonly ValueField[];
}
