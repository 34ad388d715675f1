import { FIELD_TYPES } from "../../../model/fields/field-types.js";
import { isReference, type ValueField } from "../../../model/fields/field.js";
import { fieldsIn } from "../../../model/resources/field-lists.js";
import { keyOf, naturalKeyOf } from "../../../model/resources/relations.js";
import type { Resource } from "../../../model/resources/resource.js";

const NAMING_FIELD = /^(name|title|label|subject|fullName|displayName)$/;

const PERSON = [/^(first|given)Name$/, /^((last|family)Name|surname)$/];

/** The first is also what a picker sorts by. */
export function labelFieldOf(resource: Resource): ValueField {
  return labelFieldsOf(resource)[0] ?? keyOf(resource);
}

/** The fields by which people know a record: its `label`, else a name or title, else the first text, else its key. */
export function labelFieldsOf(resource: Resource): ValueField[] {
  if (resource.label)
    return fieldsIn(resource, resource.label).filter((field) => !isReference(field));
  const shown = resource.fields.filter(({ name }) => !resource.withoutViews.includes(name));
  const values = shown.filter((field) => !isReference(field));
  const texts = values.filter(({ type }) => FIELD_TYPES[type].bounds === "length");
  const required = texts.filter(({ optional }) => !optional);
  const named = (pattern: RegExp): ValueField | undefined =>
    texts.find(({ name }) => pattern.test(name));
  const person = PERSON.flatMap((pattern) => named(pattern) ?? []);
  // On a person, a title is "Dr" or a job.
  if (person.length === PERSON.length && !named(/^(name|fullName|displayName)$/)) return person;
  return [
    named(NAMING_FIELD) ??
      required.find(({ type }) => type !== "text") ??
      naturalKeyOf(resource) ??
      required[0] ??
      texts[0] ??
      keyOf(resource),
  ];
}

/** The properties that `?q=` looks in: all text, and whatever a record's label can show. */
export function searchedProperties(resource: Resource): string[] {
  const texts = resource.fields.filter((f) => !isReference(f) && FIELD_TYPES[f.type].searchable);
  const label = labelFieldsOf(resource);
  const key =
    naturalKeyOf(resource) ?? (label.every(({ optional }) => optional) ? keyOf(resource) : []);
  return [...new Set([texts, label, key].flat().map(({ name }) => name))];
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
