import { changeProject } from "../../engine/change-project.js";
import type { Context, Report } from "../../engine/context.js";
import type { FieldRules } from "../../engine/feature.js";
import { packageCommands } from "../../engine/files/package-commands.js";
import { migrationIds, nameIn, readRecord } from "../../engine/migrations/records.js";
import * as takes from "../../engine/parameters.js";
import type { Taken } from "../../engine/parameters.js";
import { planChange } from "../../engine/plan/plan-change.js";
import { packageManagerOf } from "../../engine/project.js";
import { addRules, hasRuleFlags } from "../../model/access/rule-edits.js";
import { isEqual } from "../../model/equal.js";
import { GenError, UsageError } from "../../model/errors.js";
import { parseMember } from "../../model/fields/field-syntax.js";
import { isMany, isReference, isValue } from "../../model/fields/field.js";
import { checkModel } from "../../model/file/model-data.js";
import {
  hasPages,
  hasTable,
  usualApi,
  withoutResource,
  withResource,
  type Model,
} from "../../model/model.js";
import { canonicalName, pluralOf, resourceNames, singularOf } from "../../model/names/names.js";
import { indexedLists, withLists, type FieldLists } from "../../model/resources/field-lists.js";
import { addLists } from "../../model/resources/list-edits.js";
import { protectionNotes, withSafeOwnership } from "../../model/resources/protection.js";
import { settableNotes, shiftedNames } from "../../model/resources/relation-notes.js";
import {
  requireResource,
  resourceFinder,
  scaffoldArguments,
} from "../../model/resources/resource-edits.js";
import {
  isAccount,
  membersOf,
  sortedMembers,
  type Resource,
} from "../../model/resources/resource.js";
import { assertUnused, dependentsOf } from "../parts/propose.js";

export const LIST_PARAMETERS = {
  unique: takes.list("--unique <a,b>", "no two records share all of these fields"),
  index: takes.list("--index <a,-b>", "an index over these fields; - is descending"),
  label: takes.text("--label <a,b>", "the fields by which people know a record"),
  table: takes.text("--table <name>", "the database's own name of its table"),
  timestamps: takes.toggle("--timestamps", "give it createdAt and updatedAt (the default)", {
    opposite: "leave out createdAt and updatedAt",
  }),
  readonly: takes.toggle("--readonly", "no route, form or service writes its records"),
};

export const RULE_PARAMETERS = {
  protected: takes.toggle(
    "--protected",
    "only for signed-in users; user:references is then the owner",
  ),
  allow: takes.list(
    "--allow <action=who>",
    "who may do what, as in read=anyone or delete=owner,admin",
  ),
  owner: takes.text("--owner <field>", "the reference to the user whose a record is"),
};

export const scaffoldParameters = takes.parameters((isDestroy) => ({
  name: takes.needed(
    "<name>",
    "the resource, such as Post",
    isDestroy ? takes.from("resources") : { offers: [{ source: "unfinished" }] },
  ),
  fields: takes.fields(isDestroy),
  plural: takes.text("--plural <word>", "the plural, for its table and paths"),
  ...LIST_PARAMETERS,
  softDelete: takes.toggle("--soft-delete", "keep the rows of deleted records"),
  ...RULE_PARAMETERS,
}));

export type ScaffoldOptions = Taken<typeof scaffoldParameters>;

export const RESOURCE_FIELDS: FieldRules<ScaffoldOptions> = {
  areNeeded: true,
  checkName(options, model) {
    const sample = resourceOf(
      {
        ...options,
        fields: ["name"],
        unique: [],
        index: [],
        label: undefined,
        allow: [],
        owner: undefined,
      },
      model,
    );
    const existing = model.resources.find(({ name }) => name === sample.name);
    if (!existing) checkModel(withResource(model, sample));
    else if (!existing.without && !hasRuleFlags(options)) throw differs(existing);
  },
  check: (options, model) => checkModel(withResource(model, resourceOf(options, model))),
};

/** `gen g scaffold`: adds a resource to every layer. */
export function addScaffold(options: ScaffoldOptions, context: Context): Promise<Report> {
  return changeProject(context, async (project) => {
    const { model } = project;
    const resource = resourceOf(options, model);
    const existing = model.resources.find(({ name }) => name === resource.name);
    const isSame = isEqual(existing, resource);
    if (existing && !isSame && !isFullerForm(resource, existing, options, model))
      throw differs(existing);
    if (!existing || !hasTable(model, existing)) assertTableIsFree(project.root, resource);

    const plan = await planChange(project, withResource(model, resource), context);
    if (isSame) {
      return {
        plan,
        summary: `${resource.name} already exists with these fields. Nothing changed.`,
      };
    }
    const path = `${hasPages(model) ? "" : "/api"}${resourceNames(resource).route}`;
    const place = hasPages(model) || resource.api ? `, at ${path}` : "";
    const { run } = packageCommands(packageManagerOf(project));
    return {
      plan,
      summary: `${existing && !existing.without ? "Protected" : "Added"} ${resource.name}${place}.`,
      warnings: [
        ...selfReferenceNotes(resource, options.fields),
        ...settableNotes(resource, options.fields),
        ...shiftedNames(model, withResource(model, resource)),
        ...protectionNotes(model, resource),
      ],
      next: [`${run} dev`],
    };
  });
}

/** `gen d scaffold`: removes a resource from every layer. */
export function destroyScaffold(
  { name }: Pick<ScaffoldOptions, "name">,
  context: Context,
): Promise<Report> {
  return changeProject(context, async (project) => {
    const { model } = project;
    const resource = requireResource(model, name);
    if (isAccount(resource)) {
      const problem = `${resource.name} holds the app's accounts`;
      throw new GenError("in-use", problem, "To remove those, run `gen d auth`.");
    }
    if (resource.name === model.teams) {
      const problem = `${resource.name} holds the app's teams`;
      throw new GenError("in-use", problem, "To remove those, run `gen d teams`.");
    }
    assertNotReferenced(model, resource);
    assertUnused(resource.name, dependentsOf(model, "entity", resource.name));
    const plan = await planChange(project, withoutResource(model, resource.name), context, {
      undoes: true,
    });
    return { plan, summary: `Removed ${resource.name}.` };
  });
}

export function assertNotReferenced(model: Model, resource: Resource): void {
  const children = model.resources.flatMap((other) =>
    membersOf(other)
      .filter(
        (field) =>
          !isValue(field) &&
          (field.target === resource.name || (isMany(field) && field.through === resource.name)),
      )
      .flatMap((field) => (other === resource ? [] : { other, field })),
  );
  if (children.length > 0) {
    const references = children.map(({ other, field }) => `${other.name}.${field.name}`);
    const commands = children.map(({ other, field }) =>
      other.fields.length > 1 || isMany(field)
        ? `\`gen d attribute ${other.name} ${field.name}\``
        : `\`gen d scaffold ${other.name}\``,
    );
    throw new GenError(
      "in-use",
      `${resource.name} is referenced by ${references.join(", ")}`,
      `Remove that first, with ${commands.join(" and ")}.`,
    );
  }
}

/** With the same fields, the command gives an entity its other layers, or gives a resource rules. */
function isFullerForm(
  resource: Resource,
  { without: _, ...whole }: Resource,
  flags: ScaffoldOptions,
  model: Model,
): boolean {
  if (
    !isEqual(
      membersOf(whole).map(({ name }) => name),
      membersOf(resource).map(({ name }) => name),
    )
  )
    return false;
  const forms = [whole, withSafeOwnership(model, addRules(whole, flags).resource)];
  return forms.some((form) => isEqual(form, resource));
}

/** `gen g migration CreateT` makes a table that the model does not know. */
export function assertTableIsFree(root: string, resource: Resource): void {
  const { table } = resourceNames(resource);
  const last = migrationIds(root).findLast(
    (id) => id.endsWith(`create_${table}`) || id.endsWith(`drop_${table}`),
  );
  if (!last || nameIn(last) !== `create_${table}` || !readRecord(root, last)?.sql) return;
  throw new GenError(
    "table-exists",
    `The migration ${last} already creates the table ${table}`,
    `Undo it with \`gen d migration ${nameIn(last)}\`, or give ${resource.name} another table with --plural.`,
  );
}

export function resourceOf(options: ScaffoldOptions, model: Model): Resource {
  const { name, plural } = namesOf(options, model);
  if (options.fields.length === 0) {
    const hint = `List them after the name, as in \`gen g scaffold ${name} name:string\`.`;
    throw new UsageError("no-fields", `${name} needs at least one field`, hint);
  }
  const resourceNamed = resourceFinder([...model.resources, { name, plural }]);
  const scope = { owner: name, resourceNamed, valueObjects: model.valueObjects };
  const members = sortedMembers(options.fields.map((spec) => parseMember(spec, scope)));
  const softDelete = options.softDelete ?? false;
  const existing = model.resources.find((other) => other.name === name);
  const { api = usualApi(model.render), withoutViews = [] } = existing ?? {};
  const plain = { name, plural, softDelete, api, ...members, withoutViews };
  const known: FieldLists = existing && isEqual(existing.fields, members.fields) ? existing : {};
  const { resource } = addLists(withLists(plain, indexedLists(known), known.label), options);
  return withSafeOwnership(model, addRules(resource, options).resource);
}

function namesOf(options: ScaffoldOptions, model: Model): Pick<Resource, "name" | "plural"> {
  if (options.name.includes(":")) {
    const hint = `The resource's name comes first, as in \`gen g scaffold Post ${options.name}\`.`;
    throw new UsageError("invalid-name", `"${options.name}" is a field, not a resource`, hint);
  }
  const typed = canonicalName(options.name, "resource");
  if (options.plural !== undefined) {
    // Whoever gives the plural has typed the singular, unless it is that same word.
    const plural = canonicalName(options.plural, "plural");
    return { name: typed === plural ? singularOf(typed) : typed, plural };
  }
  const name = resourceFinder(model.resources)(typed) ?? singularOf(typed);
  return model.resources.find((other) => other.name === name) ?? { name, plural: pluralOf(name) };
}

function selfReferenceNotes({ name, fields }: Resource, typed: readonly string[]): string[] {
  const specs = typed.filter((spec) => !/^[^:]*(:[^:=]*)?:many(:|$)/i.test(spec));
  return fields
    .filter(
      (field, index) =>
        isReference(field) && field.target === name && !/:optional/i.test(specs[index] ?? ""),
    )
    .map((field) => `${field.name} is optional, since the first ${name} has no other to point to.`);
}

export function differs(existing: Resource): GenError {
  const { name } = existing;
  return new GenError(
    "resource-exists",
    `${name} already exists, as ${scaffoldArguments(existing)}`,
    `To add a field, run \`gen g attribute ${name} FIELD\`.`,
  );
}
