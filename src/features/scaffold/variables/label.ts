import { FIELD_TYPES } from "../../../model/fields/field-types.js";
import { isReference, type ValueField } from "../../../model/fields/field.js";
import { keyOf, naturalKeyOf } from "../../../model/resources/relations.js";
import type { Resource } from "../../../model/resources/resource.js";

const NAMING_FIELD = /^(name|title|label|subject|fullName|displayName)$/;

/** The field by which people know a record: a name or title, else the first text, else its key. */
export function labelFieldOf(resource: Resource): ValueField {
  const shown = resource.fields.filter(({ name }) => !resource.withoutViews.includes(name));
  const values = shown.filter((field) => !isReference(field));
  const texts = values.filter(({ type }) => FIELD_TYPES[type].bounds === "length");
  const required = texts.filter(({ optional }) => !optional);
  return (
    texts.find(({ name }) => NAMING_FIELD.test(name)) ??
    required.find(({ type }) => type !== "text") ??
    naturalKeyOf(resource) ??
    required[0] ??
    texts[0] ??
    keyOf(resource)
  );
}

/** The properties that `?q=` looks in: all text, and whatever a record's label can show. */
export function searchedProperties(resource: Resource): string[] {
  const texts = resource.fields.filter((f) => !isReference(f) && FIELD_TYPES[f.type].searchable);
  const label = labelFieldOf(resource);
  const key = naturalKeyOf(resource) ?? (label.optional ? keyOf(resource) : label);
  return [...new Set([...texts, label, key].map(({ name }) => name))];
}

/** What others see of a user. `labelProperties` are in the order in which a label tries them. */
export function profileProperties(user: Resource): {
  properties: string[];
  labelProperties: string[];
} {
  const { name } = labelFieldOf(user);
  const naming = [...new Set(["fullName", ...(NAMING_FIELD.test(name) ? [name] : [])])];
  return { properties: ["id", ...naming, "avatarUrl"], labelProperties: naming };
}
