import { boundsOf, digitsOf, isText } from "../../model/fields/field-types.js";
import type { ValueField } from "../../model/fields/field.js";
import { quoteText } from "../../schema/sql.js";
import type { ColumnRules } from "../../schema/tables.js";

/** Text up to this length has one type whatever its `max=`, so a key's children always fit. */
export const SHORT_TEXT = 255;

export const columnRules: ColumnRules = {
  types: {
    text: (field) => (isShortText(field) ? `varchar(${SHORT_TEXT})` : "longtext"),
    uuid: "varchar(36) COLLATE ascii_bin",
    int: "int",
    float: "double",
    bigint: "bigint",
    decimal: (field) => `decimal(${digitsOf(field).precision}, ${digitsOf(field).scale})`,
    bool: "boolean",
    date: "date",
    // A timestamp ends in 2038, and moves with the connection's zone.
    time: "datetime(3)",
    json: "json",
    bytes: "longblob",
  },
  counter: (type) => [`${type} AUTO_INCREMENT`],
  checks: { bool: (column) => `${column} IN (0, 1)` },
  measure: (field, column) => (isText(field) ? `char_length(${column})` : column),
  namesConstraints: true,
  quoteText: (text) => quoteText(text.replaceAll("\\", "\\\\")),
  spellTime: (time) => time.replace("T", " ").replace("Z", ""),
};

export function isShortText(field: ValueField): boolean {
  const lengths = field.values?.map(({ length }) => length) ?? [boundsOf(field).max ?? Infinity];
  return lengths.every((length) => Number(length) <= SHORT_TEXT);
}
