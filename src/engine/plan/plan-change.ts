// The plans for commands that edit the model.

import { fingerprint } from "#embedded";
import { migrationsBetween } from "../../dialects/index.js";
import { isEqual } from "../../model/equal.js";
import { GenError } from "../../model/errors.js";
import { checkModel, toData } from "../../model/file/model-data.js";
import { MODEL_PATH } from "../../model/file/model-file.js";
import { withTables, type Model, type Rename } from "../../model/model.js";
import { decodeText, encodeText } from "../../model/text/text.js";
import type { Migration } from "../../schema/migration.js";
import type { Applied } from "../applied.js";
import { generate } from "../files/generate.js";
import { historyOf, plainHistory, type History } from "../migrations/history.js";
import { planMigrations } from "../migrations/plan-migrations.js";
import { migrationIds, readMigrations, type MigrationFile } from "../migrations/records.js";
import { withRepairs } from "../migrations/repairs.js";
import { assertApplied, type Project } from "../project.js";
import { assemble } from "./assemble.js";
import { changedFiles, everyFile, movedFiles } from "./file-work.js";
import { refreshed, settled } from "./next-model.js";
import { create, type Outcome } from "./reconcile.js";
import { EMPTY_PLAN, type Plan, type PlanOptions } from "./types.js";

/** What the two models alone do not tell. */
export interface Details {
  readonly renames?: readonly Rename[];
  /** The name that the user gave the change's migration. */
  readonly migrationName?: string;
  /** Migrations to write that change no resource. */
  readonly otherMigrations?: readonly Migration[];
  /** Migrations to delete that change no resource. */
  readonly withdrawn?: readonly MigrationFile[];
  /** It is a `destroy`, which deletes the migrations that nothing depends on yet. */
  readonly undoes?: boolean;
}

/** The plan that takes a project from its model to `wanted`. */
export async function planChange(
  project: Project,
  wanted: Model,
  options: PlanOptions,
  details: Details = {},
): Promise<Plan> {
  const { root, model: before } = project;
  const { renames = [], migrationName, otherMigrations = [], withdrawn = [], undoes } = details;
  const applied = assertApplied(project);
  const followed = wanted.features.reduce(
    (model, { followValues }) => followValues?.(model, renames) ?? model,
    wanted,
  );
  checkModel(followed);
  const after = await refreshed(before, settled(before, followed, renames), { ...options, root });
  const modelFile = modelEdit(project, after, renames);
  if (!modelFile && otherMigrations.length + withdrawn.length === 0) return EMPTY_PLAN;

  const history = historyFor(project, applied, after, renames);
  const schema = await planMigrations(
    project,
    { before: history.reached, after, renames, undoes },
    options,
  );
  const migrations = [
    ...schema.migrations.map((one) => ({ ...one, name: migrationName ?? one.name })),
    ...otherMigrations,
  ];
  // New files may need shared code that only the newer templates write.
  const work = isOutdated(applied)
    ? everyFile(root, after, applied.pending)
    : changedFiles(before, after, applied.pending);
  const parts = {
    root,
    before,
    after,
    renames,
    modelFile,
    work: renames.some(({ field }) => !field)
      ? { ...work, moves: movedFiles(before, after, renames) }
      : work,
    isUpgrade: isOutdated(applied),
    ...withRepairs({ ...schema, migrations }, root, after, [applied].find(isOutdated)),
    withdrawn: [...schema.withdrawn, ...withdrawn],
    carried: { ...applied, migrations: history.counted },
  };
  return withUpgradeNote(await assemble(parts, options), applied);
}

/** Where migrations have come or gone behind gen's back, only a change that accounts for them can go on. */
function historyFor(
  project: Project,
  applied: Applied,
  after: Model,
  renames: readonly Rename[],
): History {
  const ids = migrationIds(project.root);
  if (isEqual(ids, applied.migrations.toSorted()))
    return plainHistory(project.model, applied.migrations);
  const history = historyOf(project, readMigrations(project.root));
  const [arrived, undone] = [history.arrived[0], history.undone[0]];
  const isBehind = (model: Model, how: readonly Rename[]): boolean =>
    migrationsBetween(history.reached, model, how).length > 0;
  if (!(arrived ?? undone) || !isBehind(project.model, []) || !isBehind(after, renames))
    return history;
  throw new GenError(
    "unapplied-migrations",
    arrived
      ? `${arrived} makes a change that ${MODEL_PATH} does not have`
      : `The migration ${undone} is gone, but ${MODEL_PATH} still has its change`,
    arrived
      ? `Delete it if it has not run. Otherwise add its change to ${MODEL_PATH}, and run \`gen apply\`.`
      : "Restore it, or run `gen apply` to write it again.",
  );
}

/** The plan that writes a whole new app into `root`. `modelText` becomes its `.gen.yaml`. */
export function planNew(
  root: string,
  model: Model,
  modelText: string,
  options: PlanOptions,
): Promise<Plan> {
  checkModel(model);
  const before = withTables(model, []);
  const parts = {
    root,
    before,
    after: model,
    modelFile: create(MODEL_PATH, modelText),
    work: { render: generate(model), remove: [], keep: [], known: new Set<string>() },
    migrations: migrationsBetween(before, model),
    carried: { pending: [], migrations: [] },
    isNew: true,
  };
  return assemble(parts, options);
}

export function isOutdated(applied: Applied): boolean {
  return applied.templates !== fingerprint;
}

export function withUpgradeNote(plan: Plan, applied: Applied | undefined): Plan {
  if (!applied || !isOutdated(applied)) return plan;
  const note = `gen's templates have changed since gen ${applied.gen} wrote this app, so the whole app was brought up to date.`;
  return { ...plan, warnings: [note, ...plan.warnings] };
}

/** Undefined if `.gen.yaml` already means `next`. */
export function modelEdit(
  { model, modelFile }: Project,
  next: Model,
  renames: readonly Rename[] = [],
): Outcome | undefined {
  if (isEqual(toData(model), toData(next))) return undefined;
  const { bytes, encoding } = modelFile;
  const [before, after] = [decodeText(bytes, MODEL_PATH).text, modelFile.textWith(next, renames)];
  return {
    change: { path: MODEL_PATH, action: "update", before, after },
    writes: [{ path: MODEL_PATH, before: bytes, after: encodeText({ text: after, encoding }) }],
  };
}
