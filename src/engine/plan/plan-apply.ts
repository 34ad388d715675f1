// The plans that look at the whole project: for a model edited by hand or merged by git, for
// newer templates, and for a base that has to be rebuilt.

import { existsSync } from "node:fs";
import { join } from "node:path";
import { readBytes } from "../../disk/read.js";
import { assertNoConflictMarkers } from "../../merge/refusals.js";
import { isEqual } from "../../model/equal.js";
import { GenError, ModelError } from "../../model/errors.js";
import { checkModel } from "../../model/file/model-data.js";
import { SCHEMA_PATH } from "../../model/file/model-text.js";
import type { Model, Rename } from "../../model/model.js";
import { searchableText } from "../../model/text/text.js";
import type { FileSpec } from "../../templates/renderer.js";
import { filesWithBase, readBase } from "../base.js";
import type { History } from "../migrations/history.js";
import { planMigrations } from "../migrations/plan-migrations.js";
import { withRepairs } from "../migrations/repairs.js";
import { isApplied, type Project } from "../project.js";
import { assemble } from "./assemble.js";
import { movedFiles, trackedFiles, type FileWork } from "./file-work.js";
import type { Candidates } from "./lost-base.js";
import { isOutdated, modelEdit, withUpgradeNote } from "./plan-change.js";
import { assertParse } from "./soundness.js";
import type { Plan, PlanOptions } from "./types.js";

export interface Application {
  readonly history: History;
  readonly after: Model;
  readonly renames: readonly Rename[];
  /** Renders every file, whatever has changed, and leaves a `.gen.yaml` alone that has edits of its own. */
  readonly upgrade?: boolean;
  /** Deleted files to write again. */
  readonly restore?: readonly string[];
}

/** The plan that brings every file, base and migration in line with `after`. */
export async function planApply(
  project: Project,
  application: Application,
  options: PlanOptions,
): Promise<Plan> {
  const { root, applied } = project;
  const { history, after, renames, upgrade } = application;
  checkModel(after);
  const pending = [...new Set(applied.records.flatMap((record) => record.pending))];
  const work = workOf(project, application, pending);
  for (const { path } of [...work.render, ...work.keep]) {
    assertNoConflictMarkers(path, searchableText(readBytes(root, path) ?? Buffer.alloc(0)));
  }

  const schema = await planMigrations(
    project,
    { before: history.reached, after, renames },
    options,
  );
  const plan = await assemble(
    {
      root,
      before: history.reached,
      after,
      renames,
      modelFile: upgrade && !isApplied(project) ? undefined : modelEdit(project, after),
      work,
      isUpgrade: upgrade || pending.length > 0 || applied.records.some(isOutdated),
      ...withRepairs(schema, root, after, applied.records.find(isOutdated)),
      carried: {
        pending,
        outputs: Object.assign({}, ...applied.records.map(({ outputs }) => outputs)),
        migrations: history.counted,
      },
    },
    options,
  );
  await assertParse(root, [...(work.lostBases?.keys() ?? [])], plan.files);
  const noted = {
    ...plan,
    warnings: [...history.warnings, ...rebuildNotes(project, work), ...plan.warnings],
  };
  return upgrade ? noted : withUpgradeNote(noted, applied.records.find(isOutdated));
}

function workOf({ root, applied }: Project, application: Application, pending: string[]): FileWork {
  const { history, after, renames, upgrade = false } = application;
  const current = trackedFiles(after);
  const earlier = earlierModels(history).map((model) => trackedFiles(model));
  const isStale = applied.records.some(isOutdated);
  const withBase = new Set(filesWithBase(root));
  const written = new Set([...withBase, ...earlier.flatMap((files) => [...files.keys()])]);

  const ownPaths = applied.records.flatMap(({ outputs = {} }) => Object.values(outputs).flat());
  const lostBases = new Map<string, Candidates>();
  for (const path of written) {
    // Without a base of its own, it is a user's file that was in the way, or a newer template's.
    const isNew = !withBase.has(path) && (pending.includes(path) || isStale);
    // The schema goes when `.gen/` is deleted, and nobody means it to stay away.
    if (isNew || (path === SCHEMA_PATH && !withBase.has(path) && !existsSync(join(root, path))))
      written.delete(path);
    else if (!readBase(root, path).base && !ownPaths.includes(path)) {
      // With one record it is known what was rendered. Otherwise the file may be up to date already.
      const likely =
        applied.records.length === 1 && earlier.length === 1 ? earlier : [current, ...earlier];
      const specsIn = (all: typeof earlier): FileSpec[] =>
        all.flatMap((files) => files.get(path) ?? []);
      const branches =
        history.recorded.length > 1 ? specsIn(earlier.slice(-history.recorded.length)) : [];
      lostBases.set(path, { specs: specsIn(likely), branches });
    }
  }

  for (const path of application.restore ?? []) {
    if (!current.has(path) || existsSync(join(root, path))) {
      throw new GenError(
        "not-deleted",
        `${path} is not a generated file that was deleted`,
        "`gen status` lists those, as paths from the app's root.",
      );
    }
    // With no base, it is written as if it were new.
    lostBases.set(path, { specs: [] });
    written.delete(path);
  }

  const mayDiffer = (spec: FileSpec): boolean =>
    upgrade ||
    isStale ||
    pending.includes(spec.path) ||
    lostBases.has(spec.path) ||
    !written.has(spec.path) ||
    earlier.some((files) => !isEqual(files.get(spec.path), spec));
  const render = new Set([...current.values()].filter(mayDiffer));
  return {
    render: [...render],
    keep: [...current.values()].filter((spec) => !render.has(spec)),
    remove: [...written].filter((path) => !current.has(path)),
    known: new Set([...written].filter((path) => !pending.includes(path))),
    moves: movedFiles(history.reached, after, renames),
    lostBases,
    dropsOverrides: upgrade,
  };
}

/** The models from which the files on disk may have been rendered. */
function earlierModels({ reached, recorded }: History): Model[] {
  if (recorded.some((model) => isEqual(model, reached))) return [...recorded];
  try {
    checkModel(reached);
    return [reached, ...recorded];
  } catch (error) {
    // Two branches' changes need not fit together, and such a model cannot be rendered.
    if (error instanceof ModelError) return [...recorded];
    throw error;
  }
}

function rebuildNotes({ root }: Project, { lostBases, remove }: FileWork): string[] {
  const paths = [...(lostBases ?? [])]
    .filter(([, { specs }]) => specs.length > 0)
    .map(([path]) => path);
  if (paths.length === 0) return [];
  return [
    `Rebuilt the base of ${paths.length === 1 ? "1 file" : `${paths.length} files`} from the model. Whatever differs from it counts as your edit.`,
    ...paths
      .filter((path) => !remove.includes(path) && !existsSync(join(root, path)))
      .map(
        (path) =>
          `${path} is absent, so it counts as deleted by you. \`gen apply --restore ${path}\` writes it again.`,
      ),
  ];
}
