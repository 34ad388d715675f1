// From a `.gen.yaml` that was edited by hand or merged by git, to a plan.

import { assertNoConflictMarkers } from "../../merge/refusals.js";
import { GenError } from "../../model/errors.js";
import { assertNoNewQuotes, MODEL_PATH } from "../../model/file/model-file.js";
import { hasTable, type Model, type Rename } from "../../model/model.js";
import { doubtfulDefaults } from "../../model/resources/doubtful-defaults.js";
import { withAddableFields } from "../../model/resources/field-edits.js";
import { newNameOf, renamedFields } from "../../model/resources/renames.js";
import { decodeText } from "../../model/text/text.js";
import type { Context } from "../context.js";
import { historyOf } from "../migrations/history.js";
import { readMigrations } from "../migrations/records.js";
import { refreshed, settled } from "../plan/next-model.js";
import { planApply } from "../plan/plan-apply.js";
import type { Project } from "../project.js";
import type { Proposal } from "../transact.js";
import { settleRenames, type Answers } from "./rename-or-drop.js";

export interface ApplyOptions extends Answers {
  /** The paths of deleted files to write again. */
  readonly restore?: readonly string[];
}

/** With `upgrade`, it also does what `gen upgrade` does. */
export async function proposeApply(
  project: Project,
  options: ApplyOptions & { readonly upgrade?: boolean },
  context: Context,
): Promise<Proposal> {
  const applied = project.applied.records.map(({ model }) => model);
  assertNoNewQuotes(
    decodeText(project.modelFile.bytes, MODEL_PATH).text,
    applied,
    context.features,
  );
  assertNoNewDoubts(project.model, applied);
  const migrations = readMigrations(project.root);
  for (const { path, text } of migrations) assertNoConflictMarkers(path, text);
  const history = historyOf(project, migrations);
  const { reached } = history;
  if (reached.db !== project.model.db && migrations.length > 0) {
    throw new GenError(
      "database-change",
      `db cannot change from ${reached.db} to ${project.model.db}, since the migrations are written for ${reached.db}`,
      `Change it back. For the same model on ${project.model.db}, run \`gen new NAME --from .gen.yaml --db ${project.model.db}\`.`,
    );
  }

  // What a merge has lost from .gen.yaml was seldom meant to go.
  const isMerge = history.recorded.length > 1 || history.arrived.length > 0;
  const renames = await settleRenames(
    reached,
    project.model,
    { ...options, confirmsDrops: isMerge },
    context.ask,
  );
  const { after, notes } = fitForRows(reached, project.model, renames);
  const plan = await planApply(
    project,
    {
      history,
      after: await refreshed(
        reached,
        settled(reached, after, renames),
        { ...context, root: project.root },
        options.upgrade,
      ),
      renames,
      upgrade: options.upgrade,
      restore: options.restore,
    },
    context,
  );
  const isSame = plan.writes.every(({ before, after: next }) =>
    before && next ? before.equals(next) : before === next,
  );
  const summary =
    isSame && plan.files.length === 0
      ? "The app is in line with .gen.yaml. Nothing changed."
      : "Applied .gen.yaml.";
  return { plan, summary, warnings: notes };
}

function assertNoNewDoubts(model: Model, applied: readonly unknown[]): void {
  const known = JSON.stringify(applied);
  const doubt = doubtfulDefaults(model).find(({ spec }) => !known.includes(JSON.stringify(spec)));
  if (doubt && applied.length > 0) throw new GenError("invalid-field", doubt.problem, doubt.hint);
}

function fitForRows(
  before: Model,
  wanted: Model,
  renames: readonly Rename[],
): { after: Model; notes: string[] } {
  const earlier = new Map(before.resources.map((old) => [newNameOf(old.name, renames), old]));
  const edits = wanted.resources.map((resource) => {
    const known = earlier.get(resource.name);
    const old = known && hasTable(before, known) ? known : resource;
    const renamedTo = renamedFields(old.name, renames).map(([, to]) => to);
    return withAddableFields(old, resource, renamedTo);
  });
  return {
    after: { ...wanted, resources: edits.map(({ resource }) => resource) },
    notes: edits.flatMap(({ notes }) => notes),
  };
}
