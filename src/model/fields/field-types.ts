import { decimalRange, integerRange, parseExact, type Range } from "./exact-numbers.js";
import { isReference, type Field, type Value, type ValueField, type ValueType } from "./field.js";
import * as samples from "./samples.js";
import * as syntax from "./value-syntax.js";

/** A type of field, but for how a dialect stores it. The TypeScript type is inferred from `rule`. */
export interface FieldType {
  /** The zod schema, as code in the entity. `rule` is the app's `domain/rules.ts`. */
  rule(field: ValueField): string;
  /** The component that edits it in a form. */
  readonly control: string;
  /** The component that shows it on a page. */
  readonly display: string;
  /** Reads a default or a bound; undefined if the text is no such value. */
  parse(text: string, field: ValueField): Value | undefined;
  /** Valid values, all different. */
  samples(field: ValueField): Value[];
  /** What existing rows get when such a field is added, written as a default would be. */
  readonly zero?: string;
  /** What `min=` and `max=` limit, if they apply. */
  readonly bounds?: "length" | "value" | "size";
  /** The length of text that applies without `max=`. */
  readonly longest?: number;
  /** The least `max=` that leaves room for a valid value. */
  readonly shortest?: number;
  /** Whether it can be a natural key. */
  readonly keyable?: true;
  /** Whether `?q=` looks in it. */
  readonly searchable?: true;
}

const INT = integerRange(32n);
const BIGINT = integerRange(64n);

const text = {
  control: "TextField",
  display: "Text",
  parse: (value: string) => value,
  bounds: "length",
  searchable: true,
} as const;

export const FIELD_TYPES: Record<ValueType, FieldType> = {
  string: {
    ...text,
    rule: (field) => `rule.text()${limits(field)}`,
    samples: samples.stringSamples,
    zero: "",
    longest: 255,
    keyable: true,
  },
  text: {
    ...text,
    rule: (field) => `rule.text()${limits(field)}`,
    control: "TextArea",
    display: "LongText",
    samples: samples.textSamples,
    zero: "",
  },
  email: {
    ...text,
    rule: (field) => `rule.email()${limits(field)}`,
    control: "EmailField",
    display: "Email",
    parse: syntax.parseEmail,
    samples: samples.emailSamples,
    longest: 254,
    shortest: 6,
    keyable: true,
  },
  url: {
    ...text,
    rule: (field) => `rule.url()${limits(field)}`,
    control: "UrlField",
    display: "Url",
    parse: syntax.parseUrl,
    samples: samples.urlSamples,
    longest: 2048,
    shortest: 9,
    keyable: true,
  },
  uuid: {
    rule: () => "rule.uuid()",
    control: "TextField",
    display: "Code",
    parse: syntax.parseUuid,
    samples: () => [1, 2, 3].map((n) => `7c9e6679-7425-40de-944b-e07fc1f90ae${n}`),
    keyable: true,
  },
  int: {
    rule: (field) => `z.int32()${limits(field)}`,
    control: "IntegerField",
    display: "Numeric",
    parse: (value) => (parseExact(value, INT) === undefined ? undefined : Number(value)),
    samples: (field) => samples.exactSamples(field, INT).map(Number),
    zero: "0",
    bounds: "value",
    keyable: true,
  },
  float: {
    rule: (field) => `z.number()${limits(field)}`,
    control: "NumberField",
    display: "Numeric",
    parse: syntax.parseFloatingPoint,
    samples: samples.floatSamples,
    zero: "0",
    bounds: "value",
  },
  bigint: {
    rule: ({ min, max }) => `rule.bigint(${options({ min, max })})`,
    control: "ExactNumberField",
    display: "Numeric",
    parse: (value) => parseExact(value, BIGINT),
    samples: (field) => samples.exactSamples(field, BIGINT),
    zero: "0",
    bounds: "value",
    keyable: true,
  },
  decimal: {
    rule: (field) =>
      `rule.decimal(${options({ ...digitsOf(field), min: field.min, max: field.max })})`,
    control: "ExactNumberField",
    display: "Numeric",
    parse: (value, field) => parseExact(value, rangeOf(field)),
    samples: (field) => samples.exactSamples(field, rangeOf(field)),
    zero: "0",
    bounds: "value",
  },
  bool: {
    rule: () => "z.boolean()",
    control: "Checkbox",
    display: "YesNo",
    parse: syntax.parseBool,
    samples: () => [true, false],
  },
  date: {
    rule: () => "rule.date()",
    control: "DateField",
    display: "Day",
    parse: syntax.parseDate,
    samples: () => ["2026-03-01", "2026-06-15", "2026-12-31"],
    keyable: true,
  },
  time: {
    rule: () => "rule.time()",
    control: "TimeField",
    display: "Time",
    parse: syntax.parseTime,
    samples: () => ["03-01T09:30", "06-15T14:00", "12-31T23:45"].map((t) => `2026-${t}:00.000Z`),
  },
  json: {
    rule: () => "rule.json()",
    control: "JsonField",
    display: "Json",
    parse: syntax.parseJson,
    samples: () => ["green", "blue", "red"].map((colour) => ({ colour })),
    zero: "{}",
  },
  bytes: {
    rule: ({ min, max }) => `rule.bytes(${options({ min: min && +min, max: max && +max })})`,
    control: "BytesField",
    display: "Bytes",
    parse: () => undefined,
    samples: samples.byteSamples,
    bounds: "size",
  },
  enum: {
    rule: ({ values = [] }) =>
      `${values.some((value) => /^\d+$/.test(value)) ? "rule.oneOf" : "z.enum"}(${JSON.stringify(values)})`,
    control: "Select",
    display: "Badge",
    parse: (value, field) => field.values?.find((known) => known === value),
    samples: (field) => [...(field.values ?? [])],
    keyable: true,
    searchable: true,
  },
};

const SLUG: FieldType = {
  ...FIELD_TYPES.string,
  rule: () => "rule.slug()",
  samples: samples.slugSamples,
};

function listOf(items: ValueField): FieldType {
  const type = FIELD_TYPES[items.type];
  return {
    rule: () => `rule.list(${type.rule(items)})`,
    control: items.values ? "TickedValues" : "ListField",
    display: "Items",
    parse: (value) => syntax.parseList(value, (item) => type.parse(item, items)),
    samples() {
      const all = type.samples(items);
      return [all.slice(0, 1), all.slice(1, 3), ...(all.length > 1 ? [all.slice(0, 3)] : [])];
    },
  };
}

/** The row of its type. Slugs and lists are stored as another type, and have rows of their own. */
export function fieldTypeOf({ type, items, slug }: ValueField): FieldType {
  return items ? listOf(items) : slug ? SLUG : FIELD_TYPES[type];
}

/** The defaults that are made for each new record, by the types that have one, each with the app's function. */
const MADE_DEFAULTS: Partial<Record<ValueType, readonly [typed: string, code: string]>> = {
  time: ["now()", "rule.now"],
  date: ["now()", "rule.today"],
  uuid: ["uuid()", "rule.randomUuid"],
};

/** The function that makes its default, as code, if it has such a one. */
export function makerOf({ type, default: typed }: ValueField): string | undefined {
  const [word, code] = MADE_DEFAULTS[type] ?? [];
  return typed?.toLowerCase() === word ? code : undefined;
}

/** Whether a record that is given no value gets one of its own. */
export function isMade(field: Field): boolean {
  return !isReference(field) && Boolean(field.auto ?? field.slug ?? makerOf(field));
}

/** Other names for the types, with the modifiers that each implies. */
export const TYPE_ALIASES = new Map<string, { type: ValueType | "references"; min?: string }>([
  ["integer", { type: "int" }],
  ["uint", { type: "int", min: "0" }],
  ["float64", { type: "float" }],
  ["double", { type: "float" }],
  ["int64", { type: "bigint" }],
  ["boolean", { type: "bool" }],
  ["datetime", { type: "time" }],
  ["timestamp", { type: "time" }],
  ["belongs_to", { type: "references" }],
]);

/** The bounds in force: those given, and the type's own limit on length. */
export function boundsOf(field: ValueField): { min?: string; max?: string } {
  return { min: field.min, max: field.max ?? FIELD_TYPES[field.type].longest?.toString() };
}

/** Whether it is stored as text of any length: a string, text, email, url or enum. */
export function isText(field: Field): boolean {
  return (
    !isReference(field) && (field.type === "enum" || FIELD_TYPES[field.type].bounds === "length")
  );
}

/** Text of no particular form. */
export function isFreeText({ type }: ValueField): boolean {
  return type === "string" || type === "text";
}

export function isNumber({ type }: ValueField): boolean {
  return FIELD_TYPES[type].bounds === "value";
}

/** The value that a field has when none is given; undefined if one must be given, or is made. */
export function defaultOf(field: ValueField): Value | undefined {
  if (field.default !== undefined) return fieldTypeOf(field).parse(field.default, field);
  if (field.optional) return null;
  return field.items ? [] : field.type === "bool" ? false : undefined;
}

/** Whether a record cannot be created without a value for this field. */
export function mustBeGiven(field: Field): boolean {
  return isReference(field) ? !field.optional : !isMade(field) && defaultOf(field) === undefined;
}

export function digitsOf({
  precision = 12,
  scale = 2,
}: ValueField): Record<"precision" | "scale", number> {
  return { precision, scale };
}

/** The values that an int, bigint or decimal can take, before `min=` and `max=`. */
export function rangeOf(field: ValueField): Range {
  if (field.type !== "decimal") return field.type === "int" ? INT : BIGINT;
  const { precision, scale } = digitsOf(field);
  return decimalRange(precision, scale);
}

function limits(field: ValueField): string {
  const { min, max } = boundsOf(field);
  return `${min ? `.min(${min})` : ""}${max ? `.max(${max})` : ""}`;
}

function options(values: Record<string, string | number | undefined>): string {
  const literal = JSON.stringify(values);
  return literal === "{}" ? "" : literal;
}
