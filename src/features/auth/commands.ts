import { changeProject } from "../../engine/change-project.js";
import type { Context, Report } from "../../engine/context.js";
import { usesIn } from "../../engine/files/needs.js";
import { packageCommands } from "../../engine/files/package-commands.js";
import * as takes from "../../engine/parameters.js";
import type { Taken } from "../../engine/parameters.js";
import { planChange } from "../../engine/plan/plan-change.js";
import { packageManagerOf } from "../../engine/project.js";
import { isEqual } from "../../model/equal.js";
import { GenError } from "../../model/errors.js";
import { fullSpecOf } from "../../model/fields/field-spec.js";
import { readChoices } from "../../model/file/data-values.js";
import type { Model } from "../../model/model.js";
import { graphOf, leadsTo } from "../../model/resources/relations.js";
import { hasPolicy, USER, type Resource } from "../../model/resources/resource.js";
import { assertNotReferenced } from "../scaffold/commands.js";
import { AUTH_KINDS, hasAccounts, looksSecret, withAccounts } from "./accounts.js";

const PROTECTED_EXAMPLE = "gen g scaffold Note title user:references --protected";

const CONFIRMATION_NOTE =
  "Sign-up answers 202, and the mailed link makes the account, so production needs SMTP_URL. A user from before who has not confirmed gets a new link at their next login.";

export const authParameters = takes.parameters((isDestroy) => ({
  kinds: takes.rest(
    "[kind...]",
    `session, jwt, apikey (default: ${isDestroy ? "all" : "session"})`,
    takes.among(AUTH_KINDS),
  ),
  confirm: takes.toggle(
    "--confirm",
    isDestroy
      ? "only stop asking for a confirmed address"
      : "let nobody log in before their address is confirmed",
  ),
}));

type AuthOptions = Taken<typeof authParameters>;

/** `gen g auth`: adds accounts, or more ways to sign in to them. */
export function addAuth({ kinds, confirm }: AuthOptions, context: Context): Promise<Report> {
  const asked = readChoices(kinds, AUTH_KINDS, "a kind of sign-in");
  return changeProject(context, async (project) => {
    const { model } = project;
    const wanted = [...model.auth, ...asked];
    const next = withAccounts(
      { ...model, confirm: confirm || model.confirm },
      wanted.length > 0 ? wanted : ["session"],
      model.oauth,
    );
    const plan = await planChange(project, next, context);
    const listed = next.auth.join(", ") + (next.confirm ? "; with confirmation" : "");
    if (isEqual(next.auth, model.auth) && next.confirm === model.confirm) {
      return { plan, summary: `The app already has accounts (${listed}). Nothing changed.` };
    }
    const [before, after] = [model, next].map((one) => graphOf(one).resource(USER));
    return {
      plan,
      summary: `The app has accounts (${listed}), from ${accountPath(model, "signup")}.`,
      warnings: [
        ...(before && after && !hasAccounts(model) ? extensionNotes(before, after) : []),
        ...(next.confirm === model.confirm ? [] : [CONFIRMATION_NOTE]),
      ],
      next: [
        ...(next.resources.some(({ name }) => name === "Note") ? [] : [PROTECTED_EXAMPLE]),
        `${packageCommands(packageManagerOf(project)).run} dev`,
      ],
    };
  });
}

/** `gen d auth`: removes the kinds of sign-in that are named, or else accounts altogether. */
export function destroyAuth({ kinds, confirm }: AuthOptions, context: Context): Promise<Report> {
  const asked = readChoices(kinds, AUTH_KINDS, "a kind of sign-in");
  return changeProject(context, async (project) => {
    const { model } = project;
    if (!hasAccounts(model)) {
      const problem = "This app has no accounts, so nothing changed";
      throw new GenError("not-in-app", problem, "`gen g auth` adds them.");
    }
    if (confirm && !model.confirm) {
      const problem = "This app does not ask for a confirmed address, so nothing changed";
      throw new GenError("not-in-app", problem, "`gen g auth --confirm` makes it do so.");
    }
    const left = confirm && asked.length === 0 ? model.auth : remaining(model.auth, asked);
    const user = graphOf(model).resource(USER);
    if (left.length === 0) assertNoRolesOrTeams(model);
    if (left.length === 0) assertNothingProtected(model);
    if (left.length === 0 && user && !user.scaffolded) assertNotReferenced(model, user);

    const kept = { ...model, confirm: confirm || left.length === 0 ? undefined : model.confirm };
    const next = withAccounts(kept, left, left.length > 0 ? model.oauth : []);
    const removed = [...asked, ...(confirm ? ["confirmation"] : [])];
    const reopened = `${USER} is an ordinary resource again, so its routes and pages are public, with every address. \`gen d scaffold ${USER}\` removes it.`;
    return {
      plan: await planChange(project, next, context, { undoes: true }),
      summary: `Removed ${left.length > 0 ? removed.join(", ") : "accounts"}.`,
      warnings: left.length === 0 && user?.scaffolded ? [reopened] : [],
    };
  });
}

export function accountPath({ render }: Model, action: string): string {
  return `${render === "api" ? "/api" : ""}/auth/${action}`;
}

/** What is left of `all`. To name none is to name them all. */
export function remaining<T extends string>(all: readonly T[], named: readonly T[]): T[] {
  const absent = named.find((one) => !all.includes(one));
  if (absent) {
    const problem = `This app does not have ${absent}, so nothing changed`;
    throw new GenError("not-in-app", problem, `It has ${all.join(", ")}.`);
  }
  return all.filter((one) => named.length > 0 && !named.includes(one));
}

function assertNoRolesOrTeams({ roles, teams }: Model): void {
  const parts = [...(teams ? ["teams"] : []), ...(roles.length > 0 ? ["roles"] : [])];
  if (parts.length === 0) return;
  throw new GenError(
    "in-use",
    `The app's ${parts.join(" and ")} need accounts`,
    `Remove them first, with ${parts.map((part) => `\`gen d ${part}\``).join(" and ")}.`,
  );
}

function assertNothingProtected(model: Model): void {
  // Each must go before what it needs.
  const graph = graphOf(model);
  const depthOf = (one: Resource): number =>
    model.resources.filter((other) => leadsTo(graph, one, other)).length;
  const resources = model.resources.filter(hasPolicy).sort((a, b) => depthOf(b) - depthOf(a));
  const others = usesIn(model).filter(
    ({ kind, keys }) => kind === "accounts" && keys[0] !== "resources",
  );
  const commands = [
    ...others.map(({ by }) => by.split(" ")),
    ...resources.map(({ name }) => ["scaffold", name]),
  ];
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
