// Which migrations to write or delete, given those that the project has.

import { migrationsBetween } from "../../dialects/index.js";
import type { Field } from "../../model/fields/field.js";
import { withResource, type Model, type Rename } from "../../model/model.js";
import { columnOf, resourceNames } from "../../model/names/names.js";
import type { Migration } from "../../schema/migration.js";
import type { Step } from "../../schema/steps.js";
import type { DatabaseAccess } from "../programs/migrate-status.js";
import type { Project } from "../project.js";
import {
  asPattern,
  isOwnSql,
  mentions,
  migrationIds,
  nameIn,
  readMigrations,
  type MigrationFile,
} from "./records.js";
import { makersOf, obstacleTo, whyKept } from "./withdrawal.js";

export interface MigrationPlan {
  readonly migrations: readonly Migration[];
  /** Migrations to delete. */
  readonly withdrawn: readonly MigrationFile[];
  readonly warnings: readonly string[];
}

export interface SchemaChange {
  readonly before: Model;
  readonly after: Model;
  readonly renames: readonly Rename[];
  /** It is a `destroy`, which deletes the migrations that nothing depends on yet. */
  readonly undoes?: boolean;
}

export async function planMigrations(
  project: Project,
  change: SchemaChange,
  access: DatabaseAccess,
): Promise<MigrationPlan> {
  const { after, renames, undoes } = change;
  const wanted = migrationsBetween(change.before, after, renames);
  // A plain scaffold has no need to read any migration.
  const drops = new Set(migrationIds(project.root).map(nameIn));
  const isPlain = ({ step, name }: Migration): boolean =>
    !step?.before && !drops.has(name.replace(/^create/, "drop"));
  if (wanted.every(isPlain)) return { migrations: wanted, withdrawn: [], warnings: [] };

  const all = readMigrations(project.root);
  const { before, warnings } = withOwnColumns(change.before, wanted, all);
  const [migrations, withdrawn]: [Migration[], MigrationFile[]] = [[], []];
  for (const migration of migrationsBetween(before, after, renames)) {
    const left = all.filter((file) => !withdrawn.includes(file));
    const { files, warning } = migration.step
      ? await replacement(project, migration.step, left, undoes, access)
      : { files: [] };
    if (files.length === 0) migrations.push(migration);
    withdrawn.push(...files);
    if (warning) warnings.push(warning);
  }
  return { migrations, withdrawn, warnings };
}

/** The migrations whose deletion does what the step would. Bringing back what is yet to be dropped keeps its data. */
async function replacement(
  project: Project,
  step: Step,
  all: readonly MigrationFile[],
  undoes: boolean | undefined,
  access: DatabaseAccess,
): Promise<{ files: MigrationFile[]; warning?: string }> {
  const drop = lastDropOf(step, all);
  const files = undoes || drop ? makersOf(step, all) : [];
  if (files.length === 0 && !drop) return { files };

  const obstacle =
    files.length > 0
      ? await obstacleTo(project, files, all, step, access)
      : drop && (await whyKept(project, [drop], access));
  if (files.length > 0 && !obstacle) {
    return {
      files,
      warning: drop && `${drop.path} had not run, so it is deleted and the data stays.`,
    };
  }
  if (drop && !obstacle?.isSettled) {
    const warning = `${drop.path} comes first, and drops the old data. To keep that, undo this command and bring it back exactly as it was.`;
    return { files: [], warning };
  }
  return {
    files: [],
    warning: undoes ? `${obstacle?.reason}, so it stays and a new migration undoes it.` : undefined,
  };
}

/** The newest migration that drops the table or a column which the step adds. */
function lastDropOf(step: Step, all: readonly MigrationFile[]): MigrationFile | undefined {
  const added = addedFields(step).map(({ name }) => name);
  const table = step.after && resourceNames(step.after).table;
  if (!table || added.length === 0) return undefined;
  return all.findLast((file) => {
    const { before, after, renamed = [] } = (mentions(file, table) && file.record?.step) || {};
    if (before?.name !== step.after?.name) return false;
    if (!step.before) return !after;
    const removed = addedFields({
      before: after,
      after: before,
      renamed: renamed.map(([from, to]) => [to, from]),
    });
    return after !== undefined && removed.some(({ name }) => added.includes(name));
  });
}

function addedFields({ before, after, renamed }: Step): Field[] {
  const known = [...(before?.fields.map(({ name }) => name) ?? []), ...renamed.map(([, to]) => to)];
  return after?.fields.filter(({ name }) => !known.includes(name)) ?? [];
}

/** The model with each new field whose column the user's own SQL has added already. */
function withOwnColumns(
  model: Model,
  wanted: readonly Migration[],
  all: readonly MigrationFile[],
): { before: Model; warnings: string[] } {
  let before = model;
  const warnings: string[] = [];
  for (const { step } of wanted) {
    if (!step?.before || !step.after) continue;
    const { table } = resourceNames(step.after);
    for (const field of addedFields(step)) {
      const column = columnOf(field);
      const last = all.findLast((file) => mentions(file, table) && mentions(file, column));
      const adds = new RegExp(
        `alter\\s+table\\s+["\`]?${asPattern(table)}["\`]?\\s[^;]*?\\badd\\s+(column\\s+)?(if\\s+not\\s+exists\\s+)?["\`]?${asPattern(column)}(?!\\w)`,
        "i",
      );
      const up = last?.text.split(/--\s*migrate:\s*down/i)[0]?.replaceAll(/--.*/g, "") ?? "";
      const resource = before.resources.find(({ name }) => name === step.before?.name);
      if (!last || !resource || !isOwnSql(last) || !adds.test(up)) continue;
      before = withResource(before, { ...resource, fields: [...resource.fields, field] });
      warnings.push(
        `${last.path} adds ${table}.${column} already, so gen wrote no SQL for it. See that its type and rules fit the field.`,
      );
    }
  }
  return { before, warnings };
}
