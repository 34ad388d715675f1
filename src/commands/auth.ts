import { planChange } from "../engine/plan/plan-change.js";
import { isSetInEnv, withEnvValues } from "../engine/plan/secrets.js";
import { packageManagerOf } from "../engine/project.js";
import { packageCommands } from "../generators/variables/app.js";
import { providerSettings } from "../generators/variables/auth.js";
import {
  AUTH_KINDS,
  hasAccounts,
  looksSecret,
  PROVIDERS,
  USER,
  withAccounts,
} from "../model/accounts.js";
import { howToAddAccounts } from "../model/check-accounts.js";
import { isEqual } from "../model/equal.js";
import { GenError, UsageError } from "../model/errors.js";
import { fullSpecOf } from "../model/fields/field-spec.js";
import { readChoices } from "../model/file/data-values.js";
import type { Model, Resource } from "../model/model.js";
import { graphOf, leadsTo } from "../model/resources/relations.js";
import { changeProject } from "./change-project.js";
import type { Context, Report } from "./context.js";
import { askForCredentials } from "./credentials.js";
import { assertNotReferenced } from "./scaffold.js";

const PROTECTED_EXAMPLE = "gen g scaffold Note title user:references --protected";

export interface AuthOptions {
  /** Any of `session`, `jwt` and `apikey`. */
  readonly kinds?: readonly string[];
}

export interface OauthOptions {
  /** Any of `google`, `apple` and `microsoft`. */
  readonly providers?: readonly string[];
}

/** `gen g auth`: adds accounts, or more ways to sign in to them. */
export function addAuth({ kinds = [] }: AuthOptions, context: Context): Promise<Report> {
  const asked = readChoices(kinds, AUTH_KINDS, "a kind of sign-in");
  return changeProject(context, async (project) => {
    const { model } = project;
    const wanted = [...model.auth, ...asked];
    const next = withAccounts(model, wanted.length > 0 ? wanted : ["session"], model.oauth);
    const plan = await planChange(project, next, context);
    const listed = next.auth.join(", ");
    if (isEqual(next.auth, model.auth)) {
      return { plan, summary: `The app already has accounts (${listed}). Nothing changed.` };
    }
    const [before, after] = [model, next].map((one) => graphOf(one).resource(USER));
    return {
      plan,
      summary: `The app has accounts (${listed}), from ${pathOf(model, "signup")}.`,
      warnings: before && after && !hasAccounts(model) ? extensionNotes(before, after) : [],
      next: [
        ...(next.resources.some(({ name }) => name === "Note") ? [] : [PROTECTED_EXAMPLE]),
        `${packageCommands(packageManagerOf(project)).run} dev`,
      ],
    };
  });
}

/** `gen d auth`: removes the kinds of sign-in that are named, or else accounts altogether. */
export function destroyAuth({ kinds = [] }: AuthOptions, context: Context): Promise<Report> {
  const asked = readChoices(kinds, AUTH_KINDS, "a kind of sign-in");
  return changeProject(context, async (project) => {
    const { model } = project;
    if (!hasAccounts(model)) {
      const problem = "This app has no accounts, so nothing changed";
      throw new GenError(
        "not-in-app",
        problem,
        model.db === "none" ? howToAddAccounts(model) : "`gen g auth` adds them.",
      );
    }
    const left = without(model.auth, asked);
    const user = graphOf(model).resource(USER);
    if (left.length === 0) assertNothingProtected(model);
    if (left.length === 0 && user && !user.scaffolded) assertNotReferenced(model, user);

    const next = withAccounts(model, left, left.length > 0 ? model.oauth : []);
    const reopened = `${USER} is an ordinary resource again, so its routes and pages are public, with every address. \`gen d scaffold ${USER}\` removes it.`;
    return {
      plan: await planChange(project, next, context, { undoes: true }),
      summary: `Removed ${left.length > 0 ? asked.join(", ") : "accounts"}.`,
      warnings: left.length === 0 && user?.scaffolded ? [reopened] : [],
    };
  });
}

/** `gen g oauth`: adds sign-in through providers, and offers to put their credentials in `.env`. */
export function addOauth({ providers = [] }: OauthOptions, context: Context): Promise<Report> {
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
export function destroyOauth({ providers = [] }: OauthOptions, context: Context): Promise<Report> {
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
    const left = without(model.oauth, asked);
    const next = withAccounts(model, model.auth, left);
    return {
      plan: await planChange(project, next, context, { undoes: true }),
      summary: `Removed sign-in with ${(asked.length > 0 ? asked : model.oauth).join(", ")}.`,
      warnings: [`Whoever has no password can set one at ${pathOf(model, "forgot-password")}.`],
    };
  });
}

function pathOf({ render }: Model, action: string): string {
  return `${render === "api" ? "/api" : ""}/auth/${action}`;
}

/** What is left of `all`. To name none is to name them all. */
function without<T extends string>(all: readonly T[], named: readonly T[]): T[] {
  const absent = named.find((one) => !all.includes(one));
  if (absent) {
    const problem = `This app does not have ${absent}, so nothing changed`;
    throw new GenError("not-in-app", problem, `It has ${all.join(", ")}.`);
  }
  return all.filter((one) => named.length > 0 && !named.includes(one));
}

function assertNothingProtected(model: Model): void {
  // Each must go before what it needs.
  const graph = graphOf(model);
  const depthOf = (one: Resource): number =>
    model.resources.filter((other) => leadsTo(graph, one, other)).length;
  const resources = model.resources
    .filter((one) => one.protected)
    .sort((a, b) => depthOf(b) - depthOf(a));
  const commands = Object.entries({ controller: model.controllers, scaffold: resources }).flatMap(
    ([generator, parts]) => parts.filter((p) => p.protected).map(({ name }) => [generator, name]),
  );
  if (commands.length === 0) return;
  throw new GenError(
    "in-use",
    `Accounts protect ${commands.map(([, name]) => name).join(", ")}`,
    `Remove that first, with ${commands.map((words) => `\`gen d ${words.join(" ")}\``).join(" and ")}. To keep it and make it public, take \`protected\` and \`owner\` out of .gen.yaml, and run \`gen apply\`.`,
  );
}

function extensionNotes(before: Resource, after: Resource): string[] {
  const changed = after.fields.filter((field) =>
    before.fields.some((old) => old.name === field.name && !isEqual(old, field)),
  );
  const hadAddress = before.fields.some(({ name }) => name === "email");
  return [
    `${USER} keeps its fields and rows. Its public routes and pages are gone, as they would let anyone take an account.`,
    hadAddress
      ? "Its users get a password through forgot-password. The migration stops if two have the same address, whatever its letter case."
      : "Its email is optional, since existing rows have none. Once one has an address, that user gets a password through forgot-password.",
    ...changed
      .filter(({ name }) => name !== "email")
      .map((field) => `Sign-up does not set ${field.name}, so it is now ${fullSpecOf(field)}.`),
    ...before.fields
      .filter(({ name }) => looksSecret(name))
      .map(
        ({ name }) =>
          `Accounts do not use ${name}, and show it to nobody. \`gen d attribute ${USER} ${name}\` removes it.`,
      ),
  ];
}
