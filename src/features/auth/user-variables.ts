// What the templates of accounts know of User's own fields.

import { boundsOf, isFreeText, isNumber } from "../../model/fields/field-types.js";
import type { ValueField } from "../../model/fields/field.js";
import { SAMPLE_ROWS } from "../../model/fields/samples.js";
import { propertyOf } from "../../model/names/names.js";
import type { Resource } from "../../model/resources/resource.js";
import { valueObjectsIn, type FieldVariables } from "../scaffold/variables/field.js";
import type { Subject } from "../scaffold/variables/resource.js";
import { sampleValue } from "../scaffold/variables/samples.js";
import { fieldsWith, looksSecret, userFields } from "./accounts.js";

/** For `domain/auth/users.ts`. */
export function userVariables(user: Resource): object {
  const open = [...fieldsWith("signup", user), ...fieldsWith("profile", user)];
  const editable = new Set(
    [...userFields(), ...open.filter(({ access }) => !access)].map(propertyOf),
  );
  const asked = fieldsWith("signup", user).map((field) => ({
    property: propertyOf(field),
    isRequired: field.signup === "required",
  }));
  return {
    hasOptionalEmail: user.fields.some(({ name, optional }) => name === "email" && optional),
    editable: [...editable].filter((name) => name !== "email" && !user.withoutViews.includes(name)),
    hidden: user.fields
      .filter(({ access }) => access !== "hidden")
      .map(propertyOf)
      .filter(looksSecret),
    asked,
    unique: user.fields
      .filter((field) => field.unique && !field.access && field.type !== "json")
      .map(propertyOf)
      .filter((name) => name !== "email"),
    hasRequired: asked.some(({ isRequired }) => isRequired),
  };
}

/** These fields as a form of the accounts has them, and the controls that it imports. */
export function formVariables(all: readonly FieldVariables[]): object {
  const fields = all
    .filter(
      ({ property, isReference, subfields, control }) =>
        property !== "email" &&
        !isReference &&
        subfields.length === 0 &&
        control !== "TickedValues",
    )
    .map((field) => (field.property === "timeZone" ? { ...field, control: "TimeZone" } : field));
  return { fields, controls: [...new Set(fields.map(({ control }) => control))].sort() };
}

/** The profile fields by which a user can be found. */
export function handlesOf(user: Resource): string[] {
  return fieldsWith("profile", user)
    .filter((field) => field.unique && isFreeText(field))
    .map(propertyOf);
}

/** What tests give at sign-up, as code in which `count` differs from one user to the next. */
export function signUpSamples({ definition, graph }: Subject): object {
  const fields = fieldsWith("signup", definition).filter(({ signup }) => signup === "required");
  const values = fields.map((field) => ({ property: propertyOf(field), code: sampleOf(field) }));
  return {
    values,
    isCounted: values.some(({ code }) => /\bcount\b/.test(code)),
    usesNth: values.some(({ code }) => code.startsWith("nth(")),
    valueObjects: valueObjectsIn(
      fields.filter(({ unique }) => !unique),
      graph,
    ),
  };
}

function sampleOf(field: ValueField): string {
  const { min = "0", max = "Infinity" } = boundsOf(field);
  if (!field.unique) return sampleValue(field, 0);
  if (field.type === "uuid") return "crypto.randomUUID()";
  if (field.type === "email") return "`user${count}@example.com`";
  if (field.type === "url") return "`https://example.com/${count}`";
  if (field.type === "int" || field.type === "float") return `${min} + count`;
  if (isNumber(field)) return `String(${min} + count)`;
  if (field.type === "date" || field.type === "time")
    return `new Date(Date.UTC(2000, 0, count)).toISOString()${field.type === "date" ? ".slice(0, 10)" : ""}`;
  if (isFreeText(field))
    return `count.toString(36).padStart(${Math.min(Math.max(6, Number(min)), Number(max))}, "u")`;
  const samples = Array.from({ length: SAMPLE_ROWS }, (_, row) =>
    sampleValue({ ...field, object: undefined }, row),
  );
  return `nth([${[...new Set(samples)].join(", ")}], count)`;
}
