import type { Dialect } from "../../dialects/dialect.js";
import { dialectOf } from "../../dialects/index.js";
import { changeProject } from "../../engine/change-project.js";
import type { Context, Report } from "../../engine/context.js";
import {
  mentions,
  nameIn,
  readMigrations,
  tablesNamedIn,
  type MigrationFile,
} from "../../engine/migrations/records.js";
import * as takes from "../../engine/parameters.js";
import type { Taken } from "../../engine/parameters.js";
import { planChange } from "../../engine/plan/plan-change.js";
import type { Project } from "../../engine/project.js";
import type { Proposal } from "../../engine/transact.js";
import { isEqual } from "../../model/equal.js";
import { GenError, UsageError } from "../../model/errors.js";
import { parseField } from "../../model/fields/field-syntax.js";
import { isReference } from "../../model/fields/field.js";
import type { Model } from "../../model/model.js";
import { snakeCase } from "../../model/names/casing.js";
import { canonicalName, pluralOf, resourceNames } from "../../model/names/names.js";
import { nearest } from "../../model/nearest.js";
import {
  addFields,
  newName,
  removeFields,
  renameFields,
  type Edit,
} from "../../model/resources/field-edits.js";
import { graphOf } from "../../model/resources/relations.js";
import { requireResource, resourceFinder } from "../../model/resources/resource-edits.js";
import type { Resource } from "../../model/resources/resource.js";
import { shellWord } from "../../model/text/typed-line.js";
import {
  alterOther,
  createOther,
  EMPTY_SQL,
  OTHER_TABLE,
  renameInOther,
  type Sql,
} from "../../schema/other-tables.js";
import { proposeEdit } from "../attribute/commands.js";
import { checkOtherTable } from "../scaffold/check.js";
import { migrationFileName, readMigrationName, type MigrationIntent } from "./migration-name.js";

export const migrationParameters = takes.parameters((isDestroy) => ({
  name: takes.needed("<name>", "AddXToT, RemoveXFromT, RenameAToBInT, CreateT, or any other", {
    offers: isDestroy ? [{ source: "migrations" }] : [],
  }),
  fields: takes.fields(isDestroy),
}));

export type MigrationOptions = Taken<typeof migrationParameters>;

type OnTable = Exclude<MigrationIntent, { kind: "empty" }>;

/** `gen g migration`: on a resource it is an attribute command, and otherwise writes only SQL. */
export function addMigration(options: MigrationOptions, context: Context): Promise<Report> {
  return changeProject(context, async (project) => {
    const { model } = project;
    requireDialect(model);
    const name = migrationFileName(options.name);
    const migrations = readMigrations(project.root);
    const tables = migrations.flatMap(tablesNamedIn);
    const intent = readMigrationName(options.name, options.fields, model, tables);
    assertTakesFields(intent, options);
    if (intent.kind === "empty") return proposeEmpty(project, name, context);

    if (
      intent.kind === "create" &&
      model.authTables.some((one) => resourceNames(one).table === intent.table)
    ) {
      throw new GenError(
        "table-exists",
        `Accounts have the table ${intent.table}`,
        "Choose another name.",
      );
    }
    if (intent.kind !== "create" && !intent.resource && !tables.includes(intent.table))
      assertNotMisspelled(intent.table, options, model, tables);
    const previous = migrations.findLast(
      (file) => mentions(file, intent.table) || nameIn(file.id) === name,
    );
    const repeated = previous && nameIn(previous.id) === name ? previous : undefined;
    const specs =
      options.fields.length > 0 || !("fields" in intent) ? options.fields : intent.fields;
    if (!intent.resource) return proposeSql(project, name, intent, specs, repeated, context);
    if (repeated && intent.kind === "remove") return unchanged(project, repeated, context);
    return proposeEdit(project, editOf(model, intent.resource, intent, specs), context, name);
  });
}

/** No migration makes the table, so SQL for it is more likely a slip than a table made elsewhere. */
function assertNotMisspelled(
  table: string,
  options: MigrationOptions,
  model: Model,
  tables: readonly string[],
): void {
  const spellings = new Map(tables.map((one) => [one, one]));
  for (const resource of model.resources) {
    const own = resourceNames(resource).table;
    spellings.set(own, own).set(snakeCase(resource.name), own);
  }
  const meant = spellings.get(nearest(table, spellings.keys(), table.length > 7 ? 2 : 1) ?? "");
  if (!meant) return;
  const name = migrationFileName(options.name);
  const words = [name.slice(0, name.lastIndexOf(table)) + meant, ...options.fields].map(shellWord);
  throw new GenError(
    "unknown-table",
    `No migration makes a table ${table}, so nothing changed`,
    `Did you mean ${meant}? Then run \`gen g migration ${words.join(" ")}\`. If ${table} was made elsewhere, give the migration a name such as change_${table}, and write its SQL.`,
  );
}

/** Refuses an app that has no database. */
function requireDialect({ db }: Model): Dialect {
  const dialect = dialectOf(db);
  if (dialect) return dialect;
  const hint =
    "Change a field with `gen g attribute`. For a database, set `db: sqlite` in .gen.yaml and run `gen apply`.";
  throw new GenError("needs-database", "This app has no database, and so no migrations", hint);
}

function editOf(model: Model, resource: Resource, intent: OnTable, specs: readonly string[]): Edit {
  if (intent.kind === "add") return addFields(model, resource, specs);
  if (intent.kind === "remove") return removeFields(resource, specs);
  if (intent.kind === "rename") return renameFields(resource, [[intent.from, intent.to]]);
  const hint = `To add a field, run \`gen g attribute ${resource.name} FIELD\`.`;
  throw new GenError("resource-exists", `${resource.name} already has its table`, hint);
}

async function proposeSql(
  project: Project,
  name: string,
  intent: OnTable,
  specs: readonly string[],
  repeated: MigrationFile | undefined,
  context: Context,
): Promise<Proposal> {
  const sql = sqlFor(project.model, intent, specs);
  if (repeated && isEqual(repeated.record?.sql?.up, sql.up))
    return unchanged(project, repeated, context);
  if (repeated) {
    const hint = `Give this one another name, or remove that one with \`gen d migration ${name}\`.`;
    throw new GenError("migration-exists", `${repeated.path} already exists, with other SQL`, hint);
  }
  const plan = await planChange(project, project.model, context, {
    otherMigrations: [{ name, ...sql }],
  });
  const warning = `${intent.table} is not the table of a resource, so gen wrote only SQL. No code knows of this change.`;
  return { plan, summary: `Added the migration ${name}.`, warnings: [warning] };
}

function sqlFor(model: Model, intent: OnTable, specs: readonly string[]): Sql {
  const other = {
    table: intent.table,
    lookup: graphOf(model).resource,
    dialect: requireDialect(model),
  };
  if (intent.kind === "rename") return renameInOther(other, intent.from, intent.to);

  const known = resourceFinder(model.resources);
  const own = canonicalName(intent.table, "table");
  const resourceNamed = (word: string): string | undefined =>
    known(word) ?? (pluralOf(word) === own ? OTHER_TABLE : undefined);
  const fields = specs.map((spec) => {
    const field = parseField(spec, { owner: OTHER_TABLE, resourceNamed });
    if (isReference(field) && field.target !== OTHER_TABLE) requireResource(model, field.target);
    return field.name === OTHER_TABLE
      ? { ...field, name: newName(field, spec.split(":")[0] ?? "") }
      : field;
  });
  checkOtherTable(intent.table, fields);
  if (intent.kind === "create") return createOther(other, fields);
  return intent.kind === "add" ? alterOther(other, [], fields) : alterOther(other, fields, []);
}

async function proposeEmpty(project: Project, name: string, context: Context): Promise<Proposal> {
  const existing = readMigrations(project.root).find(({ id }) => nameIn(id) === name);
  if (existing) return unchanged(project, existing, context);
  const plan = await planChange(project, project.model, context, {
    otherMigrations: [{ name, ...EMPTY_SQL }],
  });
  const path = plan.files.find((file) => file.path.endsWith(`_${name}.sql`))?.path;
  return {
    plan,
    summary: `Added the empty migration ${name}.`,
    next: [`Write its SQL in ${path}`],
  };
}

async function unchanged(
  project: Project,
  { path }: MigrationFile,
  context: Context,
): Promise<Proposal> {
  const plan = await planChange(project, project.model, context);
  return { plan, summary: `${path} already exists. Nothing changed.` };
}

function assertTakesFields({ kind }: MigrationIntent, { name, fields }: MigrationOptions): void {
  if (fields.length === 0 || (kind !== "empty" && kind !== "rename")) return;
  throw new UsageError(
    "unused-fields",
    `${name} does not say what to do with ${fields.join(" ")}`,
    "Only AddXToT, RemoveXFromT and CreateT take fields. Use one of those names, or leave the fields out.",
  );
}
