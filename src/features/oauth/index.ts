import { changeProject } from "../../engine/change-project.js";
import type { Context, Report } from "../../engine/context.js";
import { defineFeature } from "../../engine/feature.js";
import { codeFrom } from "../../engine/files/contributions.js";
import * as takes from "../../engine/parameters.js";
import type { Taken } from "../../engine/parameters.js";
import { planChange } from "../../engine/plan/plan-change.js";
import { isSetInEnv, withEnvValues } from "../../engine/plan/secrets.js";
import { GenError, UsageError } from "../../model/errors.js";
import { readChoices } from "../../model/file/data-values.js";
import * as shape from "../../model/file/shapes.js";
import type { ValueOf } from "../../model/file/shapes.js";
import { hasAccounts, PROVIDERS, withAccounts } from "../auth/accounts.js";
import { accountPath, remaining } from "../auth/commands.js";
import { providerSettings } from "../auth/variables.js";
import { askForCredentials } from "./credentials.js";

declare module "../../model/model.js" {
  interface Model {
    readonly oauth: ValueOf<typeof section>;
  }
}

const section = shape.choices("The providers that users can sign in with", PROVIDERS);

const parameters = takes.parameters(() => ({
  providers: takes.rest("[provider...]", PROVIDERS.join(", "), takes.among(PROVIDERS)),
}));

/** Its files are among those of the accounts. */
export const oauth = defineFeature({
  name: "oauth",
  sections: { oauth: section },
  generator: {
    summary: "sign-in through a provider",
    parameters,
    examples: { generate: ["google apple"], destroy: ["", "apple"] },
    effect: "settles",
    add: addOauth,
    remove: destroyOauth,
  },
  packages: (model) =>
    model.oauth.length > 0 ? { dependencies: { "openid-client": "^6.9.1" } } : {},
  contributes: (_, app) => ({
    mounts: [
      app.auth.hasOauth && {
        path: "/auth/oauth",
        place: "provider",
        ...codeFrom(
          app,
          app.hasPages ? "pages" : "api",
          "auth/oauth-routes",
          "authProviderRoutes(services)",
        ),
      },
    ],
    settings: app.auth.providers.map(({ name, label, settings }) => ({
      note: `Register APP_URL/auth/oauth/${name}/callback with ${label}. Without these, it has no button.`,
      examples: Object.fromEntries(settings.map((setting) => [setting, ""])),
      manual: {
        [settings.join(", ")]:
          `None, so ${label} is off. Its callback is \`APP_URL/auth/oauth/${name}/callback\``,
      },
    })),
  }),
});

/** `gen g oauth`: adds sign-in through providers, and offers to put their credentials in `.env`. */
function addOauth({ providers }: Taken<typeof parameters>, context: Context): Promise<Report> {
  const asked = readChoices(providers, PROVIDERS, "a provider");
  if (asked.length === 0) {
    const hint = `Name any of ${PROVIDERS.join(", ")}, as in \`gen g oauth google\`.`;
    throw new UsageError("missing-provider", "No provider was given", hint);
  }
  return changeProject(context, async (project) => {
    const { model } = project;
    const added = asked.filter((provider) => !model.oauth.includes(provider));
    const next = withAccounts(model, model.auth, [...model.oauth, ...added]);
    const planned = await planChange(project, next, context);
    const { ask, cwd } = context;
    const isSet = (setting: string): boolean => isSetInEnv(planned, project.root, setting);
    const values = ask
      ? await askForCredentials(asked, isSet, { ask, cwd })
      : new Map<string, string>();
    const plan = withEnvValues(planned, project.root, values);
    if (added.length === 0) {
      const outcome =
        values.size > 0 ? `Set ${[...values.keys()].join(", ")} in .env` : "Nothing changed";
      return { plan, summary: `The app already has ${asked.join(", ")}. ${outcome}.` };
    }
    return {
      plan,
      summary: `Added sign-in with ${added.join(", ")}.`,
      next: added.map((name) => {
        const lacking = providerSettings(name).filter((one) => !values.has(one) && !isSet(one));
        const setting = lacking.length > 0 ? `, and set ${lacking.join(", ")} in .env` : "";
        return `Register APP_URL/auth/oauth/${name}/callback${setting}`;
      }),
    };
  });
}

/** `gen d oauth`: removes the providers that are named, or else all. */
function destroyOauth({ providers }: Taken<typeof parameters>, context: Context): Promise<Report> {
  const asked = readChoices(providers, PROVIDERS, "a provider");
  return changeProject(context, async (project) => {
    const { model } = project;
    if (model.oauth.length === 0) {
      const problem = "This app has no provider, so nothing changed";
      const hint = hasAccounts(model)
        ? "`gen g oauth google` adds one."
        : "It has no accounts either.";
      throw new GenError("not-in-app", problem, hint);
    }
    const left = remaining(model.oauth, asked);
    const next = withAccounts(model, model.auth, left);
    return {
      plan: await planChange(project, next, context, { undoes: true }),
      summary: `Removed sign-in with ${(asked.length > 0 ? asked : model.oauth).join(", ")}.`,
      warnings: [
        `Whoever has no password can set one at ${accountPath(model, "forgot-password")}.`,
      ],
    };
  });
}
