import { makeWhole } from "../engine/commit/lock.js";
import { fileStates, type FileState } from "../engine/file-states.js";
import { historyOf } from "../engine/migrations/history.js";
import { readMigrations } from "../engine/migrations/records.js";
import { isOutdated } from "../engine/plan/plan-change.js";
import { findRoot, isApplied, openProject } from "../engine/project.js";
import type { Context, Report } from "../engine/context.js";

export interface StatusReport extends Report {
  /** The generated files that are not as gen last rendered them. */
  readonly changes: readonly FileState[];
  /** Whether the app follows from `.gen.yaml` as it is now. */
  readonly applied: boolean;
  /** Whether this gen has other templates than the one that wrote the app. */
  readonly outdated: boolean;
}

/** `gen status`: the files that are edited, deleted or pending. */
export async function status(context: Context): Promise<StatusReport> {
  const root = findRoot(context.cwd);
  const warnings = await makeWhole(root, context);
  const project = openProject(root, context.features);
  const changes = fileStates(project);
  const { arrived, undone } = historyOf(project, readMigrations(root));
  const strays = [
    ...arrived.map((path) => `${path} is new to gen's record.`),
    ...undone.map((id) => `The migration ${id} is gone.`),
  ];
  const applied = isApplied(project) && strays.length === 0;
  const outdated = project.applied.records.some(isOutdated);
  const needsApply =
    !applied || changes.some(({ state }) => state === "pending" || state === "no-base");

  const counts = [...new Set(changes.map(({ state }) => state))].map(
    (state) => `${changes.filter((change) => change.state === state).length} ${state}`,
  );
  const summary = [
    counts.length > 0
      ? `Generated files: ${counts.join(", ")}.`
      : "Every generated file is as gen wrote it.",
    ...strays,
    ...(isApplied(project)
      ? []
      : [".gen.yaml is pending: it is not the model that gen last applied."]),
    ...(outdated ? ["This gen has newer templates than the app."] : []),
  ].join(" ");
  const next = [...(needsApply ? ["gen apply"] : []), ...(outdated ? ["gen upgrade"] : [])];
  return { summary, files: [], warnings, next, changes, applied, outdated };
}
