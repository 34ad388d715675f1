// The rules for accounts and protected resources.

import { usesIn } from "../../engine/files/needs.js";
import { fieldError, ModelError, resourceError } from "../../model/errors.js";
import { fullSpecOf } from "../../model/fields/field-spec.js";
import { defaultOf, FIELD_TYPES, isMade, mustBeGiven } from "../../model/fields/field-types.js";
import { isReference, isValue, type Field, type ValueField } from "../../model/fields/field.js";
import type { Model } from "../../model/model.js";
import { upperFirst } from "../../model/names/names.js";
import { AUTH_NAMES } from "../../model/names/reserved-words.js";
import { slugOf } from "../../model/resources/keys.js";
import { inputFields, leakingReferences, ownerOf } from "../../model/resources/ownership.js";
import { graphOf, type Graph } from "../../model/resources/relations.js";
import {
  hasPolicy,
  hasTimestamps,
  isAccount,
  USER,
  type Resource,
} from "../../model/resources/resource.js";
import { authTablesOf, hasAccounts, looksSecret, userFields } from "./accounts.js";

export function checkAccounts(model: Model): void {
  for (const resource of model.resources) {
    for (const field of resource.fields.filter(isValue)) checkModifiers(resource, field);
  }
  if (!hasAccounts(model)) return assertNothingNeedsThem(model);
  const plurals = authTablesOf({ ...model, oauth: ["google"] }).map(({ plural }) => plural);
  for (const resource of model.resources) {
    const { name, plural } = resource;
    if (
      AUTH_NAMES.has(name) ||
      model.authTables.some((one) => one.name === name) ||
      plurals.includes(plural)
    ) {
      const hint = "Give the resource a name and a plural that do not start with Auth.";
      const problem = `Accounts use the name ${name} themselves`;
      throw resourceError(resource, "reserved-name", problem, hint);
    }
    if (isAccount(resource)) checkUser(resource);
    else checkOwner(resource, graphOf(model));
  }
}

/** The hint for an app that has no accounts. */
export const HOW_TO_ADD_ACCOUNTS = "Run `gen g auth` first.";

function assertNothingNeedsThem(model: Model): void {
  const hint = HOW_TO_ADD_ACCOUNTS;
  if (model.confirm)
    throw new ModelError(["confirm"], "no-accounts", "Confirming addresses needs accounts", hint);
  if (model.oauth.length > 0) {
    throw new ModelError(["oauth"], "no-accounts", "Sign-in by a provider needs accounts", hint);
  }
  const keys = usesIn(model).find(({ kind }) => kind === "accounts")?.keys;
  if (keys)
    throw new ModelError(
      keys,
      "no-accounts",
      `${keys.at(-1)} cannot be protected, since this app has no accounts`,
      hint,
    );
}

function checkUser(user: Resource): void {
  const refuse = (problem: string, hint: string): never => {
    throw resourceError(user, "account-field", problem, hint);
  };
  const key = user.fields.find((field) => field.key);
  if (key) {
    refuse(
      `${USER} has the key ${key.name}, and accounts need a generated id`,
      `Run \`gen rename ${USER} Member\`, and add accounts then.`,
    );
  }
  if (hasPolicy(user))
    refuse(`${USER} has no routes to protect`, "Remove `protected` and `allow` from it.");
  if (user.readonly || !hasTimestamps(user))
    refuse(
      `Accounts write to ${USER}, with its timestamps`,
      "Leave out --readonly and --no-timestamps.",
    );
  const slug = slugOf(user);
  if (slug)
    refuse(`Sign-up makes no slug for ${USER}`, `Make ${slug.name} an optional, unique string.`);
  for (const needed of userFields()) {
    const field = user.fields.find(({ name }) => name === needed.name);
    if (!field) {
      refuse(`Accounts need ${USER}'s ${needed.name}`, "It cannot be removed or renamed.");
    } else if (!holdsText(field) || field.access || (field.name === "email" && !field.unique)) {
      refuse(
        `Accounts need ${fullSpecOf(needed)}, and ${USER} has ${fullSpecOf(field)}`,
        `Give it that type, or before adding accounts, rename it with \`gen rename ${USER}.${field.name} NAME\`.`,
      );
    }
  }
  for (const field of user.fields.filter(({ name }) => name !== "email")) {
    if (mustBeGiven(field)) {
      const problem = `Sign-up does not set ${USER}'s ${field.name}, which is required`;
      refuse(problem, "Make it optional, give it a default, or add :signup.");
    }
    if (field.unique && !isReference(field) && !isMade(field) && defaultOf(field) !== null) {
      const problem = `Every new ${USER} would get the same ${field.name}, which is unique`;
      refuse(problem, "Make it optional, with no default.");
    }
  }
}

function checkModifiers(resource: Resource, field: ValueField): void {
  const { name, signup, profile } = field;
  if (!signup && !profile) return;
  const word = signup ? "signup" : "profile";
  const refuse = (problem: string, hint = "Leave out that modifier."): never => {
    throw fieldError(resource, field, "account-field", problem, hint);
  };
  if (resource.name !== USER) {
    const hint = `Leave it out. A reference to a ${upperFirst(word)} is written ${name}:${word}:references.`;
    refuse(
      `${word} is for the fields of ${USER}, and ${resource.name} has ${fullSpecOf(field)}`,
      hint,
    );
  }
  if (!isAccount(resource))
    refuse(`${word} needs accounts`, "Leave it out until `gen g auth` has added them.");
  if (name === "email") refuse("Sign-up asks for the address already, and no profile has it");
  if (field.type === "bytes") refuse(`A field of bytes cannot have ${word}`);
  if (signup && field.items) refuse(`Sign-up cannot ask for a list, which ${name} is`);
  if (looksSecret(name))
    refuse(`${name} is named like a secret, so it cannot have ${word}`, "Give it another name.");
}

function holdsText(field: Field): boolean {
  return !isReference(field) && FIELD_TYPES[field.type].bounds === "length";
}

function checkOwner(resource: Resource, graph: Graph): void {
  const { name, owner, withoutViews } = resource;
  if (owner !== undefined && (!hasPolicy(resource) || ownerOf(resource)?.target !== USER)) {
    throw resourceError(
      resource,
      "invalid-owner",
      `${name}'s owner, ${owner}, must be a reference to ${USER} in a protected resource`,
      "Name such a reference with --owner. To let everyone who is signed in reach its records, remove `owner` from .gen.yaml with the field, and run `gen apply`.",
    );
  }
  if (inputFields(resource).every((field) => withoutViews.includes(field.name))) {
    const hint = "Give it another, such as name:string.";
    throw resourceError(resource, "no-fields", `${name} shows no field but its owner`, hint);
  }
  const [leak] = leakingReferences(resource, graph);
  if (leak) {
    throw resourceError(
      resource,
      "ownerless",
      `${name} belongs to the owner of its ${leak.name}, so deleting that would open it to every user`,
      `Use ${fullSpecOf({ ...leak, onDelete: "restrict" })} or on_delete=cascade, or give ${name} an owner with user:references.`,
    );
  }
}
