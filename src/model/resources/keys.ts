// What identifies a resource's records.

import { isReference, plainField, type Field, type ValueField } from "../fields/field.js";
import type { Resource } from "./resource.js";

const generatedId: ValueField = { ...plainField("id", "uuid"), key: true };

/** Its own fields that have `key`, else the generated `id`. */
export function keyFieldsOf(resource: Resource): Field[] {
  return hasOwnKey(resource) ? resource.fields.filter(({ key }) => key) : [generatedId];
}

export function hasOwnKey({ fields }: Resource): boolean {
  return fields.some(({ key }) => key);
}

/** Its own, and not counted by the database. */
export function hasNaturalKey({ fields }: Resource): boolean {
  return fields.some((field) => field.key && !("auto" in field));
}

/** Several fields, or a reference. Nothing can refer to such a resource. */
export function hasCompositeKey(resource: Resource): boolean {
  return keyFieldsOf(resource).some((field, place) => place > 0 || isReference(field));
}

/** The one field that identifies a record, unless the key is composite. */
export function keyOf({ fields }: Resource): ValueField {
  return (
    fields.find((field): field is ValueField => !isReference(field) && field.key) ?? generatedId
  );
}

export function slugOf({ fields }: Resource): ValueField | undefined {
  return fields.find((field): field is ValueField => !isReference(field) && Boolean(field.slug));
}
