// The changes for which no SQL could know what the rows should become.

import { isEqual } from "../model/equal.js";
import { GenError } from "../model/errors.js";
import { fullSpecOf } from "../model/fields/field-spec.js";
import type { Member } from "../model/fields/field.js";
import { canBecome } from "../model/fields/meaning.js";
import type { Resource } from "../model/resources/resource.js";

const BY_HAND = "Add a field with another name, fill it in a migration, then remove the old one.";

/** `old` has the new names already. */
export function checkChange(old: Resource, next: Resource): void {
  if (!isEqual(keyOf(old), keyOf(next))) {
    throw new GenError(
      "key-change",
      `${next.name}'s key cannot be added, removed or given another type, since its rows are known by it`,
      "Use a unique field instead, or scaffold a new resource and copy the rows in a migration.",
    );
  }
  for (const field of next.fields) {
    const earlier = old.fields.find(({ name }) => name === field.name);
    if (earlier && !canBecome(earlier, field)) throw otherMeaning(earlier, field);
  }
}

export function otherMeaning(old: Member, next: Member): GenError {
  const problem = `${fullSpecOf(old)} cannot become ${fullSpecOf(next)}, since its values would mean something else`;
  return new GenError("reference-change", problem, BY_HAND);
}

function keyOf({ fields }: Resource): unknown[] {
  return fields.filter(({ key }) => key).map((field) => [field.name, field.type, "auto" in field]);
}
