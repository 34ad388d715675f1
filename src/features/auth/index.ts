import { defineFeature } from "../../engine/feature.js";
import * as shape from "../../model/file/shapes.js";
import type { ValueOf } from "../../model/file/shapes.js";
import { hasPages, withResource } from "../../model/model.js";
import { AUTH_KINDS, authTablesOf, completeUser, hasAccounts } from "./accounts.js";
import { checkAccounts } from "./check.js";
import { addAuth, authParameters, destroyAuth } from "./commands.js";
import { accountContributions } from "./contributions.js";
import { authFiles } from "./files.js";
import { authVariables, type Auth } from "./variables.js";

declare module "../../model/model.js" {
  interface Model {
    /** The ways to sign in. Without one, the app has no accounts. */
    readonly auth: ValueOf<typeof kinds>;
    /** Whether nobody logs in before their address is confirmed. */
    readonly confirm: true | undefined;
  }
}

declare module "../../engine/files/app.js" {
  interface App {
    readonly hasAuth: boolean;
    readonly auth: Auth;
  }
}

const kinds = shape.choices("Accounts, and the ways to sign in to them", AUTH_KINDS);

export const auth = defineFeature({
  name: "auth",
  sections: {
    auth: { ...kinds, read: (data, keys) => kinds.read(data === true ? "session" : data, keys) },
    confirm: shape.mark("Nobody logs in before their address is confirmed"),
  },
  generator: {
    summary: "accounts",
    parameters: authParameters,
    examples: { generate: ["", "jwt apikey", "--confirm"], destroy: ["", "apikey", "--confirm"] },
    // Accounts take away the public routes and pages of a User resource.
    effect: "settles",
    add: addAuth,
    remove: destroyAuth,
  },
  options: {
    auth: {
      kind: "choices",
      usage: "--auth [kinds]",
      description: "accounts, with any of session,jwt,apikey (default: session)",
      values: { session: "a cookie", jwt: "bearer tokens", apikey: "keys for programs" },
      what: "a kind of sign-in",
      none: "none",
      bare: { value: "session", opposite: "no accounts" },
      label: "Sign-in",
      question: "How do users sign in? Choose none for an app without accounts.",
    },
  },
  complete(model) {
    if (!hasAccounts(model)) return model;
    return withResource({ ...model, authTables: authTablesOf(model) }, completeUser(model));
  },
  check: checkAccounts,
  needs: (model) => [
    hasAccounts(model) && "client address",
    model.auth.some((kind) => kind !== "session" || !hasPages(model)) && "api",
  ],
  variables: (model) => ({ hasAuth: hasAccounts(model), auth: authVariables(model) }),
  packages: (model) => ({
    dependencies: {
      ...(hasAccounts(model) && { nodemailer: "^10.6.7" }),
      ...((model.auth.includes("jwt") || model.oauth.includes("apple")) && { jose: "^6.3.1" }),
    },
  }),
  secrets: (model) => (model.auth.includes("jwt") ? ["JWT_SECRET"] : []),
  files: authFiles,
  contributes: (model, app) => (hasAccounts(model) ? accountContributions(model, app) : {}),
});
