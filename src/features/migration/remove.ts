import { changeProject } from "../../engine/change-project.js";
import type { Context, Report } from "../../engine/context.js";
import {
  isEdited,
  mentions,
  nameIn,
  readMigrations,
  type MigrationFile,
} from "../../engine/migrations/records.js";
import { whyKept } from "../../engine/migrations/withdrawal.js";
import { planChange } from "../../engine/plan/plan-change.js";
import type { Plan } from "../../engine/plan/types.js";
import type { Project } from "../../engine/project.js";
import type { Proposal } from "../../engine/transact.js";
import { isEqual } from "../../model/equal.js";
import { GenError } from "../../model/errors.js";
import { withResource } from "../../model/model.js";
import { suggest } from "../../model/nearest.js";
import { withCircleMarked } from "../../model/resources/circles.js";
import { enumChanges, enumLabel, type ValueRenames } from "../../model/resources/enums.js";
import { withAddableFields } from "../../model/resources/field-edits.js";
import { holderOf } from "../../model/resources/links.js";
import { renameAll } from "../../model/resources/rename-edits.js";
import { withFields } from "../../model/resources/resource-edits.js";
import type { Resource } from "../../model/resources/resource.js";
import type { Sql } from "../../schema/other-tables.js";
import { applyStep, inverseOf, type Step } from "../../schema/steps.js";
import { migrationFileName } from "./migration-name.js";

/** `gen d migration`: deletes a migration that nothing depends on yet, or writes its reverse. */
export function destroyMigration(
  { name }: { readonly name: string },
  context: Context,
): Promise<Report> {
  return changeProject(context, (project) => {
    const all = readMigrations(project.root);
    const file = find(all, name);
    const step = file.record?.step;
    return step ? undoStep(project, file, step, context) : undoSql(project, file, all, context);
  });
}

/** By the name that it was generated with, or by its file's. */
function find(all: readonly MigrationFile[], typed: string): MigrationFile {
  const id = typed.replace(/^.*[\\/]/, "").replace(/\.sql$/, "");
  const name = /^\d/.test(id) ? id : migrationFileName(id);
  const file = all.findLast((one) => one.id === name || nameIn(one.id) === name);
  if (file) return file;
  const names = all.map((one) => nameIn(one.id));
  const hint = names.length > 0 ? suggest(name, names) : "This app has none yet.";
  throw new GenError(
    "unknown-migration",
    `There is no migration ${typed}, so nothing changed`,
    hint,
  );
}

async function undoStep(
  project: Project,
  file: MigrationFile,
  step: Step,
  context: Context,
): Promise<Proposal> {
  const { model } = project;
  const name = step.after?.name ?? step.before?.name;
  const current = model.resources.find((resource) => resource.name === name);
  if (!step.before || !step.after || step.before.name !== name || !current) {
    const link = [step.before, step.after].find((one) => one?.linkOf);
    const hint = link
      ? `Change ${link.linkOf} with \`gen g attribute ${holderOf(link)}\` or \`gen d attribute ${holderOf(link)}\`.`
      : !step.before && current && !current.role
        ? `To remove ${name}, run \`gen d scaffold ${name}\`.`
        : `Put ${name} back as it was in .gen.yaml, and run \`gen apply\`.`;
    throw new GenError(
      "resource-migration",
      `${file.path} cannot be undone apart from the resource ${name}`,
      hint,
    );
  }
  if (step.values) return undoValues(project, current, file, step.values, context);
  const object = enumChanges(step.before, step.after, step.renamed).find(
    ({ old, next }) =>
      old.object === next.object && next.object && !isEqual(old.values, next.values),
  )?.next.object;
  if (object) {
    throw new GenError(
      "resource-migration",
      `${file.path} cannot be undone apart from the value object ${object}`,
      `Change ${object} back in .gen.yaml, and run \`gen apply\`.`,
    );
  }
  const inverse = inverseOf(step);
  const resources = new Map([[name, current]]);
  applyStep(resources, inverse);
  // A step knows nothing of a many, or of the circle that it was in.
  const stored = resources.get(name) ?? current;
  const fields = withCircleMarked(stored, () => undefined).fields;
  const undone = withFields(
    { ...stored, withoutViews: current.many ? current.withoutViews : stored.withoutViews },
    [...fields, ...(current.many ?? [])],
  );
  const renames = inverse.renamed
    .filter(([field]) => current.fields.some((one) => one.name === field))
    .map(([field, to]) => ({ resource: name, field, to }));

  const planFor = (resource: Resource): Promise<Plan> =>
    planChange(project, withResource(model, resource), context, { renames, undoes: true });
  const exact = await planFor(undone);
  // A column that has been dropped comes back empty.
  const { resource, notes } = withAddableFields(
    current,
    undone,
    renames.map(({ to }) => to),
  );
  const isExact = notes.length === 0 || exact.files.some(({ path }) => path === file.path);
  const plan = isExact ? exact : await planFor(resource);
  return { plan, summary: summaryOf(plan, file, name), warnings: isExact ? [] : notes };
}

/** By way of the model, since the enum may be a value object's, and may have changed since. */
async function undoValues(
  project: Project,
  current: Resource,
  file: MigrationFile,
  values: ValueRenames,
  context: Context,
): Promise<Proposal> {
  const pairs = values.renamed.map(([from, to]) => [`${enumLabel(values)}.${from}`, to] as const);
  const { model = project.model, renames, notes } = renameAll(project.model, current, pairs, true);
  const plan = await planChange(project, model, context, { renames, undoes: true });
  return { plan, summary: summaryOf(plan, file, current.name), warnings: notes };
}

function summaryOf({ files }: Plan, { id }: MigrationFile, name: string): string {
  return files.length === 0
    ? `${id} is undone already. Nothing changed.`
    : `Undid ${id} in every layer of ${name}.`;
}

async function undoSql(
  project: Project,
  file: MigrationFile,
  all: MigrationFile[],
  context: Context,
): Promise<Proposal> {
  const sql = isEdited(file) ? undefined : file.record?.sql;
  const name = `revert_${nameIn(file.id)}`;
  if (all.some(({ id }) => id > file.id && nameIn(id) === name)) {
    const plan = await planChange(project, project.model, context);
    return { plan, summary: `${file.id} is undone already. Nothing changed.` };
  }
  // An empty migration is never recorded, so no database knows of it.
  const obstacle =
    sql?.up.length === 0
      ? undefined
      : (builtOn(file, all) ?? (await whyKept(project, [file], context))?.reason);
  if (!obstacle) {
    const plan = await planChange(project, project.model, context, { withdrawn: [file] });
    return { plan, summary: `Deleted the migration ${file.id}.` };
  }
  if (!sql) {
    const hint = "Write a new migration that undoes it, starting with `gen g migration NAME`.";
    throw new GenError("migration-in-use", `${obstacle}, and its SQL is your own`, hint);
  }
  const plan = await planChange(project, project.model, context, {
    otherMigrations: [{ name, ...reversed(sql) }],
  });
  return {
    plan,
    summary: `Added the migration ${name}.`,
    warnings: [`${obstacle}, so it stays and a new migration undoes it.`],
  };
}

function builtOn(file: MigrationFile, all: readonly MigrationFile[]): string | undefined {
  const [, table] = /TABLE "(\w+)"/.exec(file.record?.sql?.up.join("\n") ?? "") ?? [];
  const later = all.find((other) => table && other.id > file.id && mentions(other, table));
  return later && `${later.path} builds on ${file.path}`;
}

function reversed({ up, down }: Sql): Sql {
  return {
    up: down,
    down: up,
    destructive: down.some((statement) => /\bDROP (TABLE|COLUMN)\b/.test(statement)),
  };
}
