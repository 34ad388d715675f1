import { changeProject } from "../engine/change-project.js";
import type { Context, Report } from "../engine/context.js";
import { packageCommands } from "../engine/files/package-commands.js";
import { planChange } from "../engine/plan/plan-change.js";
import { EMPTY_PLAN } from "../engine/plan/types.js";
import { packageManagerOf, type Project } from "../engine/project.js";
import type { Proposal } from "../engine/transact.js";
import { addAttributes } from "../features/attribute/commands.js";
import { GenError, UsageError } from "../model/errors.js";
import { canonicalName, pluralOf, singularOf } from "../model/names/names.js";
import { renameResource, renamingOf } from "../model/resources/rename-resource.js";
import { findResource, requireResource } from "../model/resources/resource-edits.js";
import { isAccount } from "../model/resources/resource.js";

export interface RenameOptions {
  /** `Post`, `Post.title` or `Post.status.open`. */
  readonly name: string;
  readonly to: string;
  /** For a resource. The usual one by default. */
  readonly plural?: string;
}

/** `gen rename`: in the model, the database, the generated code and the user's own. */
export async function rename(
  { name, to, plural }: RenameOptions,
  context: Context,
): Promise<Report> {
  const [resource = "", ...member] = name.split(".");
  if (member.length === 0)
    return changeProject(context, (project) =>
      proposeRename(project, { name, to, plural }, context),
    );
  if (plural !== undefined)
    throw new UsageError("usage", "Only a resource has a plural", "Leave out --plural.");
  // The new name may be written as fully as the old.
  const word = to.toLowerCase().startsWith(`${resource.toLowerCase()}.`)
    ? to.slice(resource.length + 1)
    : to;
  return addAttributes(
    { name: resource, fields: [], rename: [`${member.join(".")}:${word}`] },
    context,
  );
}

export async function proposeRename(
  project: Project,
  { name: typed, to, plural }: RenameOptions,
  context: Context,
): Promise<Proposal> {
  const { model } = project;
  const word = canonicalName(to, "resource");
  const name = plural === undefined ? singularOf(word) : word;
  if (!findResource(model, typed) && findResource(model, name))
    return { plan: EMPTY_PLAN, summary: `The app has ${name}, and no ${typed}. Nothing changed.` };
  const old = requireResource(model, typed);
  const next = {
    ...old,
    name,
    plural: plural === undefined ? pluralOf(name) : canonicalName(plural, "plural"),
  };
  if (isAccount(old))
    throw new GenError(
      "in-use",
      `${old.name} has the app's accounts, whose code knows it by that name`,
      "Its fields can be renamed, except those that the accounts need.",
    );
  if (name === old.name) {
    const hint = "To change only its plural, set `plural` in .gen.yaml and run `gen apply`.";
    throw new UsageError("invalid-rename", `${name} has that name already`, hint);
  }
  if (model.resources.some((other) => other.name === name))
    throw new GenError(
      "name-taken",
      `The app has a resource ${name} already`,
      "Choose another name, or rename that one first.",
    );

  const { model: renamed, renames } = renameResource(model, old, next);
  const renaming = renamingOf(old, next);
  const wanted = model.features.reduce(
    (all, { follow }) => follow?.(all, renaming) ?? all,
    renamed,
  );
  return {
    plan: await planChange(project, wanted, context, { renames }),
    summary: `Renamed ${old.name} to ${name}.`,
    next: [`${packageCommands(packageManagerOf(project)).run} dev`],
  };
}
