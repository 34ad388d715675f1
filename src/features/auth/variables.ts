import { hasPages, type Model } from "../../model/model.js";
import { upperFirst } from "../../model/names/names.js";
import { isAccount } from "../../model/resources/resource.js";
import { fieldsWith, type Provider } from "./accounts.js";

/** `app.auth` in every template. In an app without accounts, all of it is false or empty. */
export interface Auth {
  /** Whether a cookie can sign a request in. Pages need that, and so does making a first API key. */
  readonly hasCookies: boolean;
  /** Whether the API's login sets that cookie. */
  readonly apiSetsCookie: boolean;
  readonly hasJwt: boolean;
  readonly hasApiKeys: boolean;
  /** Whether either of those two travels as `Authorization: Bearer`. */
  readonly hasBearer: boolean;
  readonly hasOauth: boolean;
  /** Where accounts are kept: how the names of their adapters start, and the folder of those. */
  readonly storage: { readonly prefix: "Sql" | "Memory"; readonly folder: "db" | "memory" };
  readonly hasRoles: boolean;
  readonly hasTeams: boolean;
  /** Whether it has either, so that acting for a user starts by reading theirs. */
  readonly loadsActors: boolean;
  /** Whether a setting can be missing that production, or another setting, needs. */
  readonly needsSettings: boolean;
  readonly hasApple: boolean;
  readonly providers: readonly ProviderVariables[];
  /** Whether an account is made only once its address is confirmed. */
  readonly mustConfirm: boolean;
  /** Whether sign-up asks for more than an address and a password. */
  readonly hasSignUpFields: boolean;
  /** Whether anyone can read a user's profile. */
  readonly hasPublicProfiles: boolean;
  /** Whether User has fields that only code sets. */
  readonly userReadonlyFields: boolean;
  readonly userHiddenFields: boolean;
}

export interface ProviderVariables {
  readonly name: Provider;
  readonly label: string;
  /** The settings that switch it on. */
  readonly settings: readonly string[];
  /** The setting that names its issuer, and that setting's default. */
  readonly issuerSetting: string;
  readonly issuer: string;
}

const ISSUERS: Record<Provider, string> = {
  google: "https://accounts.google.com",
  apple: "https://appleid.apple.com",
  microsoft: "https://login.microsoftonline.com/common/v2.0",
};

export function providerSettings(name: Provider): string[] {
  const secrets = name === "apple" ? ["TEAM_ID", "KEY_ID", "PRIVATE_KEY"] : ["CLIENT_SECRET"];
  return ["CLIENT_ID", ...secrets].map((ending) => `${name.toUpperCase()}_${ending}`);
}

export function authVariables(model: Model): Auth {
  const { auth, oauth } = model;
  const [hasJwt, hasApiKeys] = [auth.includes("jwt"), auth.includes("apikey")];
  const apiSetsCookie = auth.includes("session") || (hasApiKeys && !hasJwt);
  const [hasRoles, hasTeams] = [model.roles.length > 0, model.teams !== undefined];
  const user = model.resources.find(isAccount);
  const accesses = user?.fields.map(({ access }) => access) ?? [];
  return {
    mustConfirm: model.confirm ?? false,
    hasSignUpFields: fieldsWith("signup", user).length > 0,
    hasPublicProfiles: fieldsWith("profile", user).length > 0,
    userReadonlyFields: accesses.includes("readonly"),
    userHiddenFields: accesses.includes("hidden"),
    hasCookies: apiSetsCookie || (hasJwt && hasPages(model)),
    apiSetsCookie,
    hasJwt,
    hasApiKeys,
    hasBearer: hasJwt || hasApiKeys,
    hasOauth: oauth.length > 0,
    storage:
      model.db === "none"
        ? { prefix: "Memory", folder: "memory" }
        : { prefix: "Sql", folder: "db" },
    hasRoles,
    hasTeams,
    loadsActors: hasRoles || hasTeams,
    needsSettings: hasJwt || oauth.length > 0,
    hasApple: oauth.includes("apple"),
    providers: oauth.map((name) => ({
      name,
      label: upperFirst(name),
      settings: providerSettings(name),
      issuerSetting: `${name.toUpperCase()}_ISSUER`,
      issuer: ISSUERS[name],
    })),
  };
}
