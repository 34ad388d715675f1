// gen cannot see the database, so it assumes that every table has rows.

import { isInBounds } from "./field-rules.js";
import { defaultOf, FIELD_TYPES, isMade, isNumber, mustBeGiven } from "./field-types.js";
import { isReference, usualOnDelete, type Field, type Value, type ValueField } from "./field.js";

/** The value that every row without one can be given: the default, else the type's zero value. */
export function fillOf(field: Field): Value | undefined {
  if (isReference(field) || field.unique || field.key) return undefined;
  const zero = zeroOf(field);
  const value = defaultOf({
    ...field,
    default: field.default ?? (mustBeGiven(field) ? zero : undefined),
  });
  return value ?? undefined;
}

/** The field as it can be added to a table that has rows: optional, if they cannot be filled in. */
export function addable<T extends Field>(field: T): T {
  return field.optional || canBeFilled(field) ? field : asOptional(field);
}

/** Whether a migration can give every row a value. */
export function canBeFilled(field: Field): boolean {
  return isMade(field) || fillOf(field) !== undefined;
}

/** The field as it must be if no input has it: a number starts at zero, and the rest without a value. */
export function settable(field: Field): Field {
  return !isReference(field) && isNumber(field)
    ? omittable(field)
    : mustBeGiven(field)
      ? asOptional(field)
      : field;
}

/** The field as it must be if no form has it: with a default, or else optional. */
export function omittable(field: Field): Field {
  if (!mustBeGiven(field)) return field;
  if (isReference(field) || fillOf(field) === undefined) return asOptional(field);
  return { ...field, default: zeroOf(field) };
}

/** A key stays as it is, for the model's checks to refuse. */
function asOptional<T extends Field>(field: T): T {
  if (field.key) return field;
  if (!isReference(field)) return { ...field, optional: true };
  const onDelete = field.onDelete === "restrict" ? field.onDelete : usualOnDelete(true);
  return { ...field, optional: true, onDelete };
}

/** Written as a default would be. An enum's zero value is its first. */
function zeroOf(field: ValueField): string | undefined {
  // The user may have given a value object any rule.
  if (field.object) return undefined;
  const zero = field.values?.[0] ?? FIELD_TYPES[field.type].zero;
  return zero !== undefined && isInBounds(field, zero) ? zero : undefined;
}
