import { isGuarded } from "../../../model/access/policy.js";
import { FIELD_TYPES } from "../../../model/fields/field-types.js";
import { isReference, isValue, type Field, type ValueField } from "../../../model/fields/field.js";
import { propertyOf } from "../../../model/names/names.js";
import { fieldsIn } from "../../../model/resources/field-lists.js";
import {
  hasCompositeKey,
  hasNaturalKey,
  keyFieldsOf,
  keyOf,
} from "../../../model/resources/keys.js";
import type { Resource } from "../../../model/resources/resource.js";

const NAMING_FIELD = /^(name|title|label|subject|fullName|displayName)$/;

const PERSON = [/^(first|given)Name$/, /^((last|family)Name|surname)$/];

/** The first is also what a picker sorts by. */
export function labelFieldOf(resource: Resource): Field {
  return labelFieldsOf(resource)[0] ?? keyFieldsOf(resource)[0] ?? keyOf(resource);
}

/** The fields by which people know a record: its `label`, else a name or title, else the first text, else a key of one field. */
export function labelFieldsOf(resource: Resource): ValueField[] {
  if (resource.label)
    return fieldsIn(resource, resource.label).filter((field) => !isReference(field));
  const shown = resource.fields.filter(
    (field) => !resource.withoutViews.includes(field.name) && !isGuarded(resource, field),
  );
  const values = shown.filter(isValue).filter(({ access, slug }) => access !== "hidden" && !slug);
  const texts = values.filter(({ type }) => FIELD_TYPES[type].bounds === "length");
  const required = texts.filter(({ optional }) => !optional);
  const named = (pattern: RegExp): ValueField | undefined =>
    texts.find(({ name }) => pattern.test(name));
  const person = PERSON.flatMap((pattern) => named(pattern) ?? []);
  // On a person, a title is "Dr" or a job.
  if (person.length === PERSON.length && !named(/^(name|fullName|displayName)$/)) return person;
  const key = hasCompositeKey(resource) ? undefined : keyOf(resource);
  const field =
    named(NAMING_FIELD) ??
    required.find(({ type }) => type !== "text") ??
    (hasNaturalKey(resource) ? key : undefined) ??
    required[0] ??
    texts[0] ??
    key;
  return field ? [field] : [];
}

/** The properties that `?q=` looks in: all text, and whatever a record's label can show. */
export function searchedProperties(resource: Resource): string[] {
  const texts = resource.fields
    .filter(isValue)
    .filter(({ type, access }) => FIELD_TYPES[type].searchable && access !== "hidden");
  const label = labelFieldsOf(resource);
  const isKnownByKey =
    (hasNaturalKey(resource) && !hasCompositeKey(resource)) ||
    label.every(({ optional }) => optional);
  return [
    ...new Set([texts, label, isKnownByKey ? keyFieldsOf(resource) : []].flat().map(propertyOf)),
  ];
}

/** What others see of a user. `labelProperties` are in the order in which a label tries them. */
export function profileProperties(user: Resource): {
  properties: string[];
  labelProperties: string[];
} {
  const { name } = labelFieldOf(user);
  const shown = user.fields.filter(isValue).filter(({ profile }) => profile);
  const names = shown.filter(
    ({ type, unique, name: own }) => type === "string" && (unique || /name$/i.test(own)),
  );
  const naming = ["fullName", ...(NAMING_FIELD.test(name) ? [name] : [])];
  return {
    properties: [...new Set(["id", ...naming, "avatarUrl", ...shown.map(propertyOf)])],
    labelProperties: [...new Set([...naming, ...names.map(propertyOf)])],
  };
}
