// Whether the stored values of a field still mean the same under another spec.

import { digitsOf, isText } from "./field-types.js";
import { isReference, type Field, type ValueField } from "./field.js";
import { narrows } from "./narrowing.js";

export function canBecome(old: Field, next: Field): boolean {
  if (isReference(old) || isReference(next))
    return isReference(old) && isReference(next) && old.target === next.target;
  if (old.type === "bytes" || next.type === "bytes") return old.type === next.type;
  if (old.items && next.items) return staysAsStored(old.items, next.items);
  return old.items ? next.type === "json" && !next.object : !next.items;
}

/** No migration converts the items of a list. A value that an enum loses has a check of its own. */
function staysAsStored(old: ValueField, next: ValueField): boolean {
  if (old.type === next.type) return digitsOf(old).scale === digitsOf(next).scale;
  return isText(old) && isText(next) && !narrows(old, next);
}
