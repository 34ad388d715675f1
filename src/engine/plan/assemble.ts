// Puts a plan together: the model's file, the migrations, the generated files and gen's records.

import { fingerprint, version } from "#embedded";
import { toData } from "../../model/file/model-data.js";
import { FORMAT_VERSION, type Model, type Rename } from "../../model/model.js";
import { renamedSpellings } from "../../model/resources/renames.js";
import { withLf } from "../../model/text/text.js";
import type { Migration } from "../../schema/migration.js";
import { findOverrides } from "../../templates/lookup.js";
import { Renderer } from "../../templates/renderer.js";
import { appliedWrite, type Applied, type Outputs } from "../applied.js";
import { outsideNotes } from "../apply/outside-names.js";
import { assertInside } from "../commit/paths.js";
import { appVariables } from "../files/app.js";
import { migrationFiles } from "../migrations/files.js";
import {
  idOf,
  isEdited,
  migrationIds,
  recordRemoval,
  recordWrite,
  type MigrationFile,
} from "../migrations/records.js";
import { withOwnCode } from "../own-code/index.js";
import { assertNotImported } from "./deleted-imports.js";
import type { FileWork, WorkInHand } from "./file-work.js";
import { planOf, policyFor } from "./outcomes.js";
import { planFiles, type PlannedFile } from "./plan-files.js";
import { ProjectMerger } from "./project-merger.js";
import { generated, reconcile, type Outcome, type Policy } from "./reconcile.js";
import { withSecrets } from "./secrets.js";
import type { Plan, PlanOptions } from "./types.js";

/** The parts of a plan. */
export interface Parts {
  readonly root: string;
  readonly before: Model;
  readonly after: Model;
  readonly renames?: readonly Rename[];
  /** What happens to `.gen.yaml`. */
  readonly modelFile?: Outcome;
  readonly work: FileWork;
  readonly migrations?: readonly Migration[];
  /** Migrations to delete. */
  readonly withdrawn?: readonly MigrationFile[];
  readonly warnings?: readonly string[];
  /** There was no app before. */
  readonly isNew?: boolean;
  /** The templates may have changed too. */
  readonly isUpgrade?: boolean;
  /** What the new record carries on from the old. */
  readonly carried: Pick<Applied, "pending" | "migrations" | "outputs">;
}

export async function assemble(parts: Parts, options: PlanOptions): Promise<Plan> {
  const { root, before, after, carried, migrations = [], withdrawn = [] } = parts;
  let merger: ProjectMerger | undefined;
  const policy: Policy = {
    ...policyFor(root, options),
    async merge(input, yours, current) {
      const { ProjectMerger } = await import("./project-merger.js");
      return (merger ??= new ProjectMerger(parts, current)).merge(input, yours);
    },
    renames: renamedSpellings(before, after, parts.renames ?? []),
  };
  const specs = migrationFiles(migrations, migrationIds(root), appVariables(after));
  const renderer = new Renderer(options.overrides ?? findOverrides({ ...options, root }));
  let inHand: WorkInHand = {
    before,
    after,
    work: parts.work,
    outputs: carried.outputs ?? {},
    pending: carried.pending,
    warnings: [],
  };
  for (const { extend } of after.features)
    inHand = (await extend?.(inHand, renderer, { ...options, root })) ?? inHand;
  const { work, outputs, warnings } = inHand;
  let planned: readonly PlannedFile[] = await planFiles(
    { ...work, render: [...specs, ...work.render] },
    renderer,
    policy,
  );
  planned = (await merger?.complete(planned)) ?? planned;
  const remarks: string[] = [];
  for (const { review } of after.features) {
    const reviewed = await review?.(parts, planned, renderer.overrides, policy);
    planned = reviewed?.planned ?? planned;
    remarks.push(...(reviewed?.warnings ?? []));
  }
  const outcomes = [parts.modelFile ?? { writes: [] }, ...planned];
  for (const file of withdrawn) outcomes.push(await withdraw(file, policy));

  const merged = withSecrets(planOf(outcomes), root, parts.isNew ? undefined : before, after);
  const moves = new Map(
    planned.flatMap(({ path, change, movedFrom }) =>
      movedFrom ? [[change?.path ?? path, movedFrom]] : [],
    ),
  );
  await assertNotImported(root, merged.files, [...moves.values()]);
  const rendered = new Map(
    planned.flatMap((file) => (file.rendered ? [[file.path, file.rendered]] : [])),
  );
  const change = {
    root,
    before,
    after,
    renames: parts.renames ?? [],
    rendered,
    moves,
    successions: work.moves ?? new Map<string, string>(),
    isUpgrade: parts.isUpgrade ?? false,
  };
  const plan = parts.isNew ? merged : await withOwnCode(merged, change, options);

  const written = specs.map(({ path }) => idOf(path));
  const dangers = specs
    .filter((_, index) => migrations[index]?.destructive)
    .map(
      ({ path }) =>
        `${path} can drop data, so the app will not run it by itself on an existing database.`,
    );
  const writes = [
    ...plan.writes,
    ...migrations.map((migration, index) => {
      const path = specs[index]?.path ?? "";
      return generated(recordWrite(root, idOf(path), migration, rendered.get(path) ?? ""));
    }),
    generated(appliedWrite(root, recordOf(parts, planned, written, outputs))),
  ];
  assertInside(
    root,
    writes.map(({ path }) => path),
  );
  return {
    ...plan,
    writes,
    warnings: [
      ...(parts.warnings ?? []),
      ...warnings,
      ...plan.warnings,
      ...remarks,
      ...outsideNotes(before, after, change.renames),
      ...dangers,
    ],
  };
}

async function withdraw(file: MigrationFile, policy: Policy): Promise<Outcome> {
  const base = isEdited(file) ? "" : withLf(file.text);
  const outcome = await reconcile({ path: file.path, base, next: undefined }, policy);
  if (outcome.pending) return outcome;
  return { ...outcome, writes: [...outcome.writes, recordRemoval(policy.root, file.id)] };
}

function recordOf(
  { after, work, carried, withdrawn = [] }: Parts,
  planned: readonly PlannedFile[],
  written: string[],
  outputs: Outputs,
): Applied {
  const paths = new Set(planned.map(({ path }) => path));
  // Where every file was looked at, one that was passed over is the user's own again.
  const isStillDue = (path: string): boolean =>
    !work.lostBases || Object.values(outputs).flat().includes(path);
  const pending = [
    ...carried.pending.filter((path) => !paths.has(path) && isStillDue(path)),
    ...planned.filter((file) => file.pending).map(({ path }) => path),
  ];
  const kept = carried.migrations.filter((id) => !withdrawn.some((file) => file.id === id));
  return {
    format: FORMAT_VERSION,
    gen: version,
    templates: fingerprint,
    pending: pending.sort(),
    migrations: [...kept, ...written],
    ...(Object.keys(outputs).length > 0 && { outputs }),
    model: toData(after),
  };
}
