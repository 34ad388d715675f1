// Roles in the model: their names, and the field of User that holds one.

import { newRoleName, withRolesRenamed } from "../../model/access/role-words.js";
import { ModelError, UsageError } from "../../model/errors.js";
import { fullSpecOf } from "../../model/fields/field-spec.js";
import { isValue, plainField, type ValueField } from "../../model/fields/field.js";
import { withResource, type Model, type Rename } from "../../model/model.js";
import { withField } from "../../model/resources/resource-edits.js";
import { isAccount, membersOf, USER } from "../../model/resources/resource.js";

export const ROLE = "role";

/** The role of whoever has not been given one. */
export const MEMBER = "member";

/** They are free in an app without roles. */
const OWN_NAMES = ["AuthRole", "AuthUser", "AuthUsers"];

/** A rule must be able to name it. */
export function isRoleName(word: string): boolean {
  return /^[a-z][\w-]*$/i.test(word);
}

export function checkRoleName(typed: string): string {
  if (isRoleName(typed.trim())) return typed.trim();
  throw new UsageError(
    "invalid-role",
    `"${typed}" cannot be the name of a role`,
    "Start with a letter, and use only letters, digits, - and _.",
  );
}

/** User's `role`, if that is an enum that can hold roles. */
export function roleFieldOf({ resources }: Model): ValueField | undefined {
  const field = resources.find(isAccount)?.fields.find(({ name }) => name === ROLE);
  return field && isValue(field) && field.values && !field.object ? field : undefined;
}

/**
 * The model with a field that holds its roles. An enum that is there keeps its values, and its
 * default too, unless that would give a role to everyone who signs up.
 */
export function withRoleField(model: Model): Model {
  const { roles } = model;
  const [user, old] = [model.resources.find(isAccount), roleFieldOf(model)];
  if (!user || roles.length === 0) return model;
  if (!old && membersOf(user).some(({ name }) => name === ROLE)) return model;

  const usual = old?.default === undefined || roles.includes(old.default) ? MEMBER : old.default;
  const values = [...new Set([...(old?.values ?? []), usual, ...roles])];
  const { signup: _, ...plain } = old ?? plainField(ROLE, "enum");
  // No input has a readonly field, whatever lists it as editable.
  const field = { ...plain, optional: false, unique: false, access: "readonly" as const };
  return withResource(model, withField(user, { ...field, values, default: usual }));
}

export function checkRoles(model: Model): void {
  if (model.roles.length === 0) return;
  const refuse = (problem: string, hint: string): never => {
    throw new ModelError(["roles"], "role-field", problem, hint);
  };
  for (const role of model.roles) checkRoleName(role);
  if (model.roles.includes(MEMBER))
    refuse(`${MEMBER} is the role of whoever has no other`, "Leave it out of the roles.");

  const taken = [...model.resources, ...model.services].find(({ name }) =>
    OWN_NAMES.includes(name),
  );
  if (taken)
    refuse(`Roles use the name ${taken.name}`, "Give yours a name that does not start with Auth.");

  const found = model.resources.filter(isAccount).flatMap(membersOf);
  const field = found.find(({ name }) => name === ROLE);
  const needed = roleFieldOf(withRoleField(model));
  if (!field) {
    refuse(`Roles need ${USER}'s ${ROLE}`, "It cannot be renamed. `gen d roles` removes it.");
  } else if (!needed) {
    refuse(
      `Roles need an enum, and ${USER} has ${fullSpecOf(field)}`,
      "Make it an enum of the values that it holds, or give it another name.",
    );
  } else if (fullSpecOf(field) !== fullSpecOf(needed)) {
    refuse(
      `Roles need ${fullSpecOf(needed)}, and ${USER} would have ${fullSpecOf(field)}`,
      "Add and remove roles with the generator `roles`.",
    );
  }
}

/** A renamed value of the field is a renamed role, in the rules too. */
export function followRoles(model: Model, renames: readonly Rename[]): Model {
  const own = renames.filter(({ resource, field }) => resource === USER && field === ROLE);
  if (model.roles.length === 0 || own.length === 0) return model;
  return {
    ...model,
    roles: model.roles.map((role) => newRoleName(role, own)),
    resources: model.resources.map((one) => withRolesRenamed(one, own)),
  };
}

/** What to know when an enum that User had comes to hold the roles. */
export function adoptionNotes(before: Model, after: Model): string[] {
  const [old, field] = [roleFieldOf(before), roleFieldOf(after)];
  if (!old || before.roles.length > 0 || after.roles.length === 0) return [];
  return [
    `${USER} keeps its ${ROLE}, with every value and row. It is now readonly, so users cannot set their own. If they could before, check who has which.`,
    ...(old.default !== undefined && old.default !== field?.default
      ? [
          `Its default was ${old.default}, so everyone who has signed up may have that role. New users are ${MEMBER}.`,
        ]
      : []),
  ];
}
