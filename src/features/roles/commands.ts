import type { Context, Report } from "../../engine/context.js";
import { changeProject } from "../../engine/change-project.js";
import { packageCommands } from "../../engine/files/package-commands.js";
import * as takes from "../../engine/parameters.js";
import type { Taken } from "../../engine/parameters.js";
import { planChange } from "../../engine/plan/plan-change.js";
import { packageManagerOf } from "../../engine/project.js";
import { WHO_WORDS } from "../../model/access/rule-text.js";
import { isEqual } from "../../model/equal.js";
import { GenError, UsageError } from "../../model/errors.js";
import { withResource, type Model } from "../../model/model.js";
import { requireResource, withField, withFields } from "../../model/resources/resource-edits.js";
import { membersOf, USER } from "../../model/resources/resource.js";
import { remaining } from "../auth/commands.js";
import {
  checkRoleName,
  isRoleName,
  MEMBER,
  ROLE,
  roleFieldOf,
  withRoleField,
} from "./role-field.js";

export const roleParameters = takes.parameters((isDestroy) => ({
  names: takes.rest(
    "[role...]",
    isDestroy ? "the roles to remove (default: all)" : "the roles; the first manages users",
    isDestroy ? takes.from("roles") : {},
  ),
}));

const IN_MEMORY =
  "No script can reach users that are kept in memory. Give the first role in code, with authRoleService.change inside asSystem.";

type RoleOptions = Taken<typeof roleParameters>;

/** `gen g roles`: gives users a role, or adds to the roles that there are. */
export function addRoles({ names }: RoleOptions, context: Context): Promise<Report> {
  if (wordsOf(names).every((name) => name.toLowerCase() === MEMBER)) {
    const hint = `Name those beside ${MEMBER}, as in \`gen g roles admin editor\`.`;
    throw new UsageError("missing-role", "No role was given", hint);
  }
  return changeProject(context, async (project) => {
    const { model } = project;
    const old = roleFieldOf(model);
    const adopted = model.roles.length > 0 ? [] : (old?.values ?? []);
    const all = [
      ...model.roles,
      ...spelled(names, model),
      ...adopted.filter((value) => value !== old?.default && isRoleName(value)),
    ];
    const roles = all.filter((role, index) => role !== MEMBER && indexIn(all, role) === index);
    const next = withRoleField({ ...model, roles });
    const plan = await planChange(project, next, context);
    if (isEqual(roles, model.roles))
      return { plan, summary: `The app already has ${roles.join(", ")}. Nothing changed.` };
    const { run, isNpm } = packageCommands(packageManagerOf(project));
    const added = roles.filter((role) => !model.roles.includes(role));
    return {
      plan,
      summary: `The app has the roles ${roles.join(", ")}. Whoever is ${roles[0]} manages users.`,
      warnings: [
        ...(model.db === "none" && model.roles.length === 0 ? [IN_MEMORY] : []),
        ...added
          .filter((role) => WHO_WORDS.includes(role))
          .map((role) => `In a rule, write this role as role.${role}.`),
      ],
      next:
        model.db === "none"
          ? []
          : [`${isNpm ? `${run} grant --` : `${run} grant`} EMAIL ${added[0]}`],
    };
  });
}

/** `gen d roles`: removes the roles that are named, or else all. */
export function destroyRoles({ names }: RoleOptions, context: Context): Promise<Report> {
  return changeProject(context, async (project) => {
    const { model } = project;
    if (model.roles.length === 0) {
      const problem = "This app has no roles, so nothing changed";
      throw new GenError("not-in-app", problem, "The generator `roles` adds them.");
    }
    const left = remaining(model.roles, spelled(names, model));
    const gone = model.roles.filter((role) => !left.includes(role));
    const next = left.length > 0 ? withoutValues(model, gone) : withoutRoles(model);
    return {
      plan: await planChange(project, { ...next, roles: left }, context, { undoes: true }),
      summary: `Removed ${left.length > 0 ? gone.join(", ") : "the roles"}.`,
      warnings: [
        left.length > 0 &&
          `The migration stops if any ${USER} has the ${ROLE} ${gone.join(" or ")}, and says how to go on.`,
        left.length === 0 &&
          model.adoptedRole === true &&
          `${USER} had its ${ROLE} before, and keeps it. \`gen d attribute ${USER} ${ROLE}\` removes it.`,
      ].filter((note) => note !== false),
    };
  });
}

function wordsOf(names: readonly string[]): string[] {
  return names.flatMap((name) => name.split(",").filter(Boolean)).map(checkRoleName);
}

function indexIn(words: readonly string[], word: string): number {
  return words.findIndex((one) => one.toLowerCase() === word.toLowerCase());
}

/** A name in another letter case means the value that is there. */
function spelled(names: readonly string[], model: Model): string[] {
  const known = [MEMBER, ...(roleFieldOf(model)?.values ?? [])];
  return wordsOf(names).map((name) => known[indexIn(known, name)] ?? name);
}

function withoutValues(model: Model, gone: readonly string[]): Model {
  const field = roleFieldOf(model);
  if (!field) return model;
  const values = field.values?.filter((value) => !gone.includes(value));
  return withResource(model, withField(requireResource(model, USER), { ...field, values }));
}

function withoutRoles(model: Model): Model {
  if (model.adoptedRole) return model;
  const user = requireResource(model, USER);
  const others = membersOf(user).filter(({ name }) => name !== ROLE);
  return withResource(model, withFields(user, others));
}
