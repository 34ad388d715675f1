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
  | "bytes"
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
  /** A natural key, or a part of one, in place of `id`. */
  readonly key: boolean;
  /** The database's own spelling. */
  readonly column?: string;
  /** Only code sets it. Only code reads it either, if it is `hidden`. */
  readonly access?: "readonly" | "hidden";
}

export interface ValueField extends AnyField {
  readonly type: ValueType;
  /** A key that the database counts up. */
  readonly auto?: true;
  /** For a slug, which is a unique string, the field that it is made from. */
  readonly slug?: string;
  /** Sign-up asks for it. One that is `required` there is `optional`, since not every user has signed up so. */
  readonly signup?: "asked" | "required";
  /** Others can see it of a user. */
  readonly profile?: true;
  /** For a list, which is stored as `json`, what it holds. */
  readonly items?: ValueField;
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
  /** The parent has one such child, or has them as its parts. */
  readonly kind?: "one" | "nested";
  /** What the parent calls the relation. */
  readonly inverse?: string;
  /** It is in a circle of required references. Only `tablesOf` says so. */
  readonly inCircle?: true;
}

/** What has a column. */
export type Field = ValueField | Reference;

/** A many-to-many relation, on the side that declares it. */
export interface Many {
  readonly name: string;
  readonly type: "many";
  readonly target: string;
  /** The resource whose records are the links. Without one, they have a table of their own. */
  readonly through?: string;
  readonly inverse?: string;
  /** The database's own spelling of that table, and of its columns for this side and the other. */
  readonly table?: string;
  readonly columns?: readonly string[];
}

/** What a spec can declare. */
export type Member = Field | Many;

export function isReference(field: Member): field is Reference {
  return field.type === "references";
}

export function isMany(member: Member): member is Many {
  return member.type === "many";
}

export function isValue(member: Member): member is ValueField {
  return !isReference(member) && !isMany(member);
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
