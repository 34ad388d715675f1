// What MySQL cannot store, though the other databases can.

import { ModelError } from "./errors.js";
import { boundsOf, digitsOf, isText } from "./fields/field-types.js";
import { isReference, type Field } from "./fields/field.js";
import type { Resource } from "./model.js";
import { columnOf, resourceNames } from "./names/names.js";

const LONGEST_NAME = 64;
const SHORT_TEXT = 255;
const MOST_PLACES = 30;
/** A row has room for 65,535 bytes, and each such column reserves 1,022 of them. */
const MOST_SHORT_TEXTS = 60;

export function checkForMysql(resource: Resource): void {
  const { name, fields } = resource;
  const keys = ["resources", name];
  if (resourceNames(resource).table.length > LONGEST_NAME) {
    const problem = `${name} would have a table name of over ${LONGEST_NAME} characters, MySQL's limit`;
    const hint = "Give it another plural, as in --plural records.";
    throw new ModelError(keys, "name-too-long", problem, hint);
  }
  if (fields.filter((field) => isText(field) && !isLongText(field)).length > MOST_SHORT_TEXTS) {
    const problem = `${name} has over ${MOST_SHORT_TEXTS} fields of short text, more than a row holds on MySQL`;
    throw new ModelError(keys, "row-too-large", problem, "Give some of them the type text.");
  }
  for (const field of fields) {
    const refuse = (code: string, problem: string, hint: string): never => {
      throw new ModelError([...keys, "fields", field.name], code, problem, hint);
    };
    if (columnOf(field).length > LONGEST_NAME) {
      const problem = `the column ${columnOf(field)} has over ${LONGEST_NAME} characters, MySQL's limit`;
      refuse("name-too-long", problem, "Give the field a shorter name.");
    }
    if (isReference(field)) continue;
    if (field.key && isLongText(field)) {
      const problem = `${name}'s key ${field.name} can have over ${SHORT_TEXT} characters, too many for a key on MySQL`;
      refuse("invalid-field", problem, `Add max=${SHORT_TEXT}, or use unique in place of key.`);
    }
    if (field.type === "decimal" && digitsOf(field).scale > MOST_PLACES) {
      const problem = `${field.name} has over ${MOST_PLACES} decimal places, MySQL's limit`;
      refuse("invalid-field", problem, `Give it scale=${MOST_PLACES} or less.`);
    }
  }
}

function isLongText(field: Field): boolean {
  if (isReference(field) || !isText(field)) return false;
  const lengths = field.values?.map(({ length }) => length) ?? [boundsOf(field).max ?? Infinity];
  return lengths.some((length) => Number(length) > SHORT_TEXT);
}
