import { changeProject } from "../../engine/change-project.js";
import type { Context, Report } from "../../engine/context.js";
import { packageCommands } from "../../engine/files/package-commands.js";
import * as takes from "../../engine/parameters.js";
import type { Taken } from "../../engine/parameters.js";
import { planChange } from "../../engine/plan/plan-change.js";
import { packageManagerOf, type Project } from "../../engine/project.js";
import type { Proposal } from "../../engine/transact.js";
import { addRules, hasRuleFlags, removeRules } from "../../model/access/rule-edits.js";
import { UsageError } from "../../model/errors.js";
import { pathIn } from "../../model/layout.js";
import { hasTable, withResource } from "../../model/model.js";
import {
  addFields,
  changeFields,
  removeFields,
  type Edit,
} from "../../model/resources/field-edits.js";
import { indexedLists, wordsOf } from "../../model/resources/field-lists.js";
import { addLists, hasListFlags, removeLists } from "../../model/resources/list-edits.js";
import { inputFields } from "../../model/resources/ownership.js";
import { protectionNotes, withSafeOwnership } from "../../model/resources/protection.js";
import { settableNotes, shiftedNames } from "../../model/resources/relation-notes.js";
import { renameAll } from "../../model/resources/rename-edits.js";
import { requireResource } from "../../model/resources/resource-edits.js";
import { isAccount, type Resource } from "../../model/resources/resource.js";
import { LIST_PARAMETERS, RULE_PARAMETERS } from "../scaffold/commands.js";

export const attributeParameters = takes.parameters((isDestroy) => ({
  name: takes.needed("<name>", "the resource, such as Post", takes.from("resources")),
  fields: takes.fields(isDestroy, isDestroy ? { offers: [{ source: "fields" }] } : {}),
  rename: takes.list(
    "--rename <old:new>",
    isDestroy
      ? "undo this rename"
      : "rename a field, or a value as FIELD.OLD:NEW, and keep the data",
    {
      offers: [{ source: "renames" }],
    },
  ),
  ...LIST_PARAMETERS,
  ...RULE_PARAMETERS,
  views: takes.toggle("--views", "show the fields on the pages (the default)", {
    opposite: "leave the fields off the pages",
  }),
  change: takes.toggle("--change", "give existing fields these specs", { only: "generate" }),
}));

export type AttributeOptions = Taken<typeof attributeParameters>;

/** `gen g attribute`: adds, renames or changes fields in every layer. */
export function addAttributes(options: AttributeOptions, context: Context): Promise<Report> {
  const { name, fields, rename = [], change, views } = options;
  assertNamesFields(options, "g", "views:int");
  return changeProject(context, (project) => {
    const { model } = project;
    const renamed = renameAll(model, requireResource(model, name), rename.map(readRename));
    const edit = (change ? changeFields : addFields)(
      renamed.model ?? model,
      renamed,
      fields,
      views,
    );
    const notes = [
      ...edit.notes,
      ...(edit.done.length > 0 ? settableNotes(edit.resource, fields) : []),
    ];
    return proposeEdit(project, addRules(addLists({ ...edit, notes }, options), options), context);
  });
}

/** `gen d attribute`: removes fields from every layer, or with `rename` undoes a rename. */
export function destroyAttributes(options: AttributeOptions, context: Context): Promise<Report> {
  const { name, fields, rename = [] } = options;
  assertNamesFields(options, "d", "title");
  return changeProject(context, async (project) => {
    const removal = removeFields(
      removeRules(removeLists(requireResource(project.model, name), options), options),
      fields,
    );
    const undone = renameAll(project.model, removal.resource, rename.map(readRename), true);
    const edit = {
      ...undone,
      done: [...removal.done, ...undone.done],
      notes: [...removal.notes, ...undone.notes],
    };
    const plan = await planChange(
      project,
      withResource(edit.model ?? project.model, edit.resource),
      context,
      {
        renames: edit.renames,
        undoes: true,
      },
    );
    const notes = protectionNotes(
      project.model,
      edit.resource,
      requireResource(project.model, name),
    );
    return { plan, ...wordsFor(project, { ...edit, notes: [...edit.notes, ...notes] }) };
  });
}

/** The plan for an edit to one resource's fields. */
export async function proposeEdit(
  project: Project,
  edit: Edit,
  context: Context,
  migrationName?: string,
): Promise<Proposal> {
  const { model = project.model } = edit;
  const resource = withSafeOwnership(model, edit.resource);
  const next = withResource(model, resource);
  const plan = await planChange(project, next, context, { renames: edit.renames, migrationName });
  const before = requireResource(project.model, resource.name);
  const notes = [
    ...edit.notes,
    ...protectionNotes(model, resource, before),
    ...shiftedNames(project.model, next),
    ...accountNotes(before, resource),
    ...(hasTable(model, resource) ? uniqueNotes(edit) : []),
  ];
  return { plan, ...wordsFor(project, { ...edit, notes }) };
}

function uniqueNotes({ resource, done }: Edit): string[] {
  return indexedLists(resource)
    .filter((one) => one.kind === "unique" && done.includes(`added ${wordsOf(one)}`))
    .map(
      ({ list }) =>
        `The migration stops if two ${resource.plural} have the same ${list.join(" and ")}, and names some.`,
    );
}

function accountNotes(before: Resource, after: Resource): string[] {
  const closed = (user: Resource): number =>
    inputFields(user).filter((field) => !("signup" in field || "profile" in field)).length;
  if (!isAccount(after) || closed(after) <= closed(before)) return [];
  const path = pathIn("domain", "auth/users.ts");
  return [
    `Users can read their new field. To let them set it, add it to EDITABLE_FIELDS in ${path}.`,
  ];
}

function wordsFor(project: Project, { resource, done, notes }: Edit): Omit<Proposal, "plan"> {
  if (done.length === 0)
    return { summary: `${resource.name} already has these fields. Nothing changed.` };
  const { run } = packageCommands(packageManagerOf(project));
  return {
    summary: `${resource.name}: ${done.join("; ")}.`,
    warnings: notes,
    next: [`${run} dev`],
  };
}

function readRename(typed: string): [string, string] {
  const [from, to, ...rest] = typed.split(":");
  if (from && to && rest.length === 0) return [from, to];
  throw new UsageError(
    "invalid-rename",
    `"${typed}" is not a rename`,
    "Write it as OLD:NEW, as in --rename title:headline, or for a value of an enum as --rename status.open:pending.",
  );
}

function assertNamesFields(options: AttributeOptions, verb: string, example: string): void {
  const { name, fields, rename = [] } = options;
  if (name.includes(":")) {
    const hint = `The resource's name comes first, as in \`gen ${verb} attribute Post ${name}\`.`;
    throw new UsageError("invalid-name", `"${name}" is a field, not a resource`, hint);
  }
  if (fields.length + rename.length > 0 || hasListFlags(options) || hasRuleFlags(options)) return;
  const hint = `List them after the resource, as in \`gen ${verb} attribute ${name} ${example}\`.`;
  throw new UsageError("no-fields", "No field was given", hint);
}
