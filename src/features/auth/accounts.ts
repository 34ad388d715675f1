// Accounts in the model: the User resource, and the tables that stand behind it.

import { omittable } from "../../model/fields/existing-rows.js";
import { parseField } from "../../model/fields/field-syntax.js";
import { isValue, type Field, type ValueField } from "../../model/fields/field.js";
import {
  plainResource,
  usualApi,
  withoutResource,
  withResource,
  type Model,
} from "../../model/model.js";
import { withField } from "../../model/resources/resource-edits.js";
import { isAccount, USER, type Resource } from "../../model/resources/resource.js";

export const AUTH_KINDS = ["session", "jwt", "apikey"] as const;
export const PROVIDERS = ["google", "apple", "microsoft"] as const;

export type AuthKind = (typeof AUTH_KINDS)[number];
export type Provider = (typeof PROVIDERS)[number];

/** The fields of User that the generated code names. */
export const userFields = once(() =>
  fieldsOf(USER, [
    "email:email:unique",
    "fullName:string:optional",
    "avatarUrl:url:optional",
    "timeZone:string:default=UTC",
  ]),
);

const tables = once(() => [
  table("AuthAttempt", "AuthAttempts", ["slot:string:key", "expiresAt:time:index"]),
  table("AuthCredential", "AuthCredentials", [
    "user:references:unique",
    "passwordHash:string:optional",
    "confirmedEmail:string:optional",
  ]),
  table("AuthToken", "AuthTokens", [
    "user:references",
    "purpose:string",
    "hash:string:unique",
    "session:auth_token:references:on_delete=cascade",
    "sentTo:string:optional",
    "name:string:optional",
    "usedAt:time:optional",
    "expiresAt:time:optional:index",
  ]),
]);

const identities = once(() =>
  table("AuthIdentity", "AuthIdentities", [
    "user:references",
    "provider:string",
    "subject:text:unique",
  ]),
);

const signUps = once(() =>
  table("AuthSignUp", "AuthSignUps", [
    "hash:string:unique",
    "email:string:index",
    "passwordHash:string",
    "fields:text",
    "expiresAt:time:index",
  ]),
);

/** Their field is `team`, whatever the resource is called, so no rename changes a column. */
function teamTables(name: string): Resource[] {
  const [team, role] = [`team:${name}:references`, "role:enum=member,admin,owner"];
  const invitation = ["email:string", role, "inviter:user:references", "hash:string:unique"];
  return [
    {
      ...table("AuthMember", "AuthMembers", [team, "user:references", role]),
      unique: [["team", "user"]],
    },
    table("AuthInvitation", "AuthInvitations", [team, ...invitation, "expiresAt:time:index"]),
  ];
}

export function hasAccounts({ auth }: Pick<Model, "auth">): boolean {
  return auth.length > 0;
}

/** A scaffolded User may have had a password of its own. */
export function looksSecret(field: string): boolean {
  return (
    /^password|(password|secret|token|hash|digest|salt)$/i.test(field) && field !== "hasPassword"
  );
}

/** The tables that accounts need beside User's. */
export function authTablesOf(
  model: Pick<Model, "auth" | "confirm" | "oauth" | "teams">,
): Resource[] {
  if (!hasAccounts(model)) return [];
  const all = [
    ...tables(),
    ...(model.oauth.length > 0 ? [identities()] : []),
    ...(model.confirm ? [signUps()] : []),
    ...(model.teams ? teamTables(model.teams) : []),
  ];
  return all.sort((a, b) => (a.name < b.name ? -1 : 1));
}

/** The model with these kinds of sign-in and these providers, and User made to fit. */
export function withAccounts(
  model: Model,
  kinds: readonly AuthKind[],
  providers: readonly Provider[],
): Model {
  const auth = AUTH_KINDS.filter((kind) => kinds.includes(kind));
  const oauth = PROVIDERS.filter((provider) => providers.includes(provider));
  const next = { ...model, auth, oauth, authTables: authTablesOf({ ...model, auth, oauth }) };
  const user = model.resources.find(({ name }) => name === USER);
  if (hasAccounts(next)) {
    if (!user) return withResource(next, newUser(model));
    return isAccount(user) ? next : withResource(next, extended(user));
  }
  if (!user || !isAccount(user)) return next;
  const { role: _, scaffolded, ...plain } = user;
  if (!scaffolded) return withoutResource(next, USER);
  return withResource(next, { ...plain, fields: plain.fields.map(withoutAccountModifiers) });
}

function withoutAccountModifiers(field: Field): Field {
  if (!isValue(field)) return field;
  const { signup: _, profile: __, ...plain } = field;
  return plain;
}

/** User's fields that have this modifier. */
export function fieldsWith(modifier: "signup" | "profile", user?: Resource): ValueField[] {
  return user?.fields.filter(isValue).filter((field) => field[modifier]) ?? [];
}

/** User as a model file gives it. What it leaves out is filled in. */
export function completeUser(model: Model): Resource {
  const given = model.resources.find(({ name }) => name === USER);
  if (!given) return newUser(model);
  const absent = userFields().filter(({ name }) => !given.fields.some((f) => f.name === name));
  return { ...given, role: "account", softDelete: true, fields: [...given.fields, ...absent] };
}

function newUser({ render }: Pick<Model, "render">): Resource {
  const user = plainResource(USER, "Users", userFields());
  return { ...user, softDelete: true, api: usualApi(render), role: "account" };
}

/** A scaffolded User may have rows, and sign-up gives it nothing but an address. */
function extended(user: Resource): Resource {
  const fields = user.fields.map((field) =>
    field.name === "email" ? { ...field, unique: true, index: false } : omittable(field),
  );
  const absent = userFields().filter(({ name }) => !fields.some((field) => field.name === name));
  return absent.reduce<Resource>(
    (resource, field) =>
      withField(resource, field.name === "email" ? { ...field, optional: true } : field),
    { ...user, fields, role: "account", scaffolded: true, softDelete: true },
  );
}

function table(name: string, plural: string, specs: readonly string[]): Resource {
  return { ...plainResource(name, plural, fieldsOf(name, specs)), role: "auth" };
}

function fieldsOf(owner: string, specs: readonly string[]): Field[] {
  return specs.map((spec) => parseField(spec, { owner, resourceNamed: (word) => word }));
}

/** A run in an app without accounts never parses their fields. */
function once<T>(make: () => T): () => T {
  let made: T | undefined;
  return () => (made ??= make());
}
