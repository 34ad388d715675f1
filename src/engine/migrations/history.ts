// Which model the project's migrations lead to. As a rule that is the model last applied. After a
// git merge it is more than either branch's, after a migration was deleted it is less, and without
// a record it must be read from the SQL.

import { fromData } from "../../model/file/model-data.js";
import { tablesOf, withTables, type Model } from "../../model/model.js";
import { columnOf, resourceNames } from "../../model/names/names.js";
import { withFields } from "../../model/resources/resource-edits.js";
import type { Resource } from "../../model/resources/resource.js";
import { applyStep, inverseOf, type Step } from "../../schema/steps.js";
import type { Applied } from "../applied.js";
import type { Project } from "../project.js";
import { assertFollows } from "./clashes.js";
import { isOwnSql, mentions, readRecord, type MigrationFile } from "./records.js";

export interface History {
  /** The model that the migrations lead to. */
  readonly reached: Model;
  /** The model of each record of what was applied. */
  readonly recorded: readonly Model[];
  /** The migrations that `reached` takes into account. */
  readonly counted: readonly string[];
  /** The paths of gen's migrations that the record does not know, as from another branch. */
  readonly arrived: readonly string[];
  /** The ids of gen's migrations that were deleted, and that nothing has replaced. */
  readonly undone: readonly string[];
  readonly warnings: readonly string[];
}

const GUESSED =
  "gen had no record of what it last applied, so it took each table and column that a migration names to be as .gen.yaml has it.";

const TABLE_RENAME = /\btable\s+["`]?(\w+)["`]?\s+(?:rename\s+)?to\s+["`]?(\w+)/gi;

/** The history of a project whose migrations are those of its record. */
export function plainHistory(model: Model, counted: readonly string[]): History {
  return { reached: model, recorded: [model], counted, arrived: [], undone: [], warnings: [] };
}

export function historyOf(
  { root, model, applied }: Project,
  migrations: readonly MigrationFile[],
): History {
  const ids = new Set(migrations.map(({ id }) => id));
  const lost = (record: Applied): string[] => record.migrations.filter((id) => !ids.has(id));
  // After `git revert`, the record to go by is the one whose migrations are all still there.
  const records = applied.records.toSorted((a, b) => lost(a).length - lost(b).length);
  const plain = {
    ...plainHistory(model, [...ids]),
    recorded: records.map((record) => fromData(record.model, model.features)),
  };

  // Each branch's database meets the other's migrations, so each way round must work.
  const [history] = records.map((record, index): History => {
    const counted = new Set(record.migrations);
    const arrived = migrations.filter((file) => !counted.has(file.id) && file.record?.step);
    const undone = lost(record).flatMap((id) => {
      const step = readRecord(root, id)?.step;
      return step && !isSquashed(step, migrations) ? { id, step } : [];
    });
    const start = replay(
      plain.recorded[index] ?? model,
      undone.toReversed().map(({ step }) => ({ step: inverseOf(step) })),
    );
    const reached = replay(
      start,
      arrived.flatMap(({ path, record: own }) => (own?.step ? { path, step: own.step } : [])),
    );
    return {
      ...plain,
      reached,
      arrived: arrived.map(({ path }) => path),
      undone: undone.map(({ id }) => id),
    };
  });
  if (history) return history;

  const steps = migrations.flatMap(({ record }) => (record?.step ? { step: record.step } : []));
  if (steps.length > 0 && !migrations.some((file) => !file.record))
    return { ...plain, reached: replay(withTables(model, []), steps) };
  return { ...plain, reached: mentioned(model, migrations), warnings: [GUESSED] };
}

/** A step that has a path is checked to fit what it meets. */
function replay(start: Model, steps: readonly { step: Step; path?: string }[]): Model {
  const resources = new Map(tablesOf(start).map((resource) => [resource.name, resource]));
  for (const { step, path } of steps) {
    if (path) assertFollows(resources, step, path);
    applyStep(resources, step);
  }
  return withTables(start, [...resources.values()]);
}

/** Whether the user's own SQL may have taken a deleted migration's place. */
function isSquashed({ before, after }: Step, migrations: readonly MigrationFile[]): boolean {
  const tables = [before, after].flatMap((resource) =>
    resource ? resourceNames(resource).table : [],
  );
  return migrations.some((file) => isOwnSql(file) && tables.some((table) => mentions(file, table)));
}

/** The model, less the tables and columns that no migration names. */
function mentioned(model: Model, migrations: readonly MigrationFile[]): Model {
  const renames = migrations.flatMap(({ text }) => [...text.matchAll(TABLE_RENAME)]);
  const resources = tablesOf(model).flatMap((resource): Resource | [] => {
    // A table's columns may have been made while it had another name.
    const tables = new Set([resourceNames(resource).table]);
    for (const table of tables)
      for (const [, from = "", to] of renames) if (to === table) tables.add(from);
    const own = migrations.filter((file) => [...tables].some((table) => mentions(file, table)));
    const named = resource.fields.filter((f) => own.some((file) => mentions(file, columnOf(f))));
    return own.length > 0 ? withFields(resource, named) : [];
  });
  return withTables(model, resources);
}
