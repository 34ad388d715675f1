// When a migration may be deleted, in place of writing one that undoes it.

import { columnOf, resourceNames } from "../../model/names/names.js";
import { fieldsIn, wordsOf } from "../../model/resources/field-lists.js";
import type { Resource } from "../../model/resources/resource.js";
import {
  applyStep,
  changedFields,
  changedLists,
  inverseOf,
  TABLE_OPTIONS,
  type Step,
} from "../../schema/steps.js";
import { trackedFiles } from "../programs/git.js";
import { unrunMigrations, type DatabaseAccess } from "../programs/migrate-status.js";
import type { Project } from "../project.js";
import { isEdited, mentions, type MigrationFile } from "./records.js";

/** What keeps a migration from being deleted. */
export interface Obstacle {
  readonly reason: string;
  /** It is in git or has run, so it is part of the project's past. */
  readonly isSettled: boolean;
}

/** The fewest of the newest migrations that together did what `undoing` undoes, and no more. */
export function makersOf(undoing: Step, all: readonly MigrationFile[]): MigrationFile[] {
  const name = nameOf(undoing);
  const undone = changesOf(undoing);
  const resources = new Map(undoing.before ? [[name, undoing.before]] : []);
  const isOfFields = undoing.before && undoing.after;
  const makers: MigrationFile[] = [];
  for (const file of all.toReversed()) {
    const step = file.record?.step;
    if (!step || nameOf(inverseOf(step)) !== name) continue;
    if (isOfFields && !(step.before && step.after)) break;
    if (isOfFields && changesOf(step).some((change) => !undone.includes(change))) continue;
    // A swap of values leaves the fields as a change of their order would, but not the rows.
    if (undoing.values && !step.values) break;
    makers.unshift(file);
    applyStep(resources, inverseOf(step));
    if (isStoredAlike(resources.get(name), undoing.after)) return makers;
    if (!undoing.before) break;
  }
  return [];
}

/** Why the migrations that `undoing` undoes cannot go. */
export async function obstacleTo(
  project: Project,
  files: readonly MigrationFile[],
  all: readonly MigrationFile[],
  undoing: Step,
  access: DatabaseAccess,
): Promise<Obstacle | undefined> {
  const kept = await whyKept(project, files, access);
  const reason = kept?.isSettled ? undefined : builtOn(files, all, undoing);
  return reason ? { reason, isSettled: false } : kept;
}

/** Why these cannot be deleted, if a database or a teammate may depend on one. */
export async function whyKept(
  project: Project,
  files: readonly MigrationFile[],
  access: DatabaseAccess,
): Promise<Obstacle | undefined> {
  const paths = files.map(({ path }) => path);
  const [tracked] = await trackedFiles(project.root, paths);
  if (tracked) return { reason: `git tracks ${tracked}`, isSettled: true };
  const unrun = await unrunMigrations(project, access);
  if (unrun === "all") return undefined;
  if ("reason" in unrun)
    return {
      reason: `gen cannot tell whether ${paths[0]} has run (${unrun.reason})`,
      isSettled: false,
    };
  const ran = files.find(({ id }) => !unrun.has(id));
  return ran && { reason: `${ran.path} has run`, isSettled: true };
}

/** The fields and the lists of fields that it changes, each by its name. */
function changesOf(step: Step): string[] {
  return [...changedFields(step).map(({ name }) => name), ...changedLists(step).map(wordsOf)];
}

function nameOf({ before, after }: Step): string {
  return before?.name ?? after?.name ?? "";
}

function isStoredAlike(one: Resource | undefined, other: Resource | undefined): boolean {
  if (!one || !other) return one === other;
  const changed = changesOf({ before: one, after: other, renamed: [] });
  return changed.length === 0 && TABLE_OPTIONS.every((option) => one[option] === other[option]);
}

/** Why the migrations cannot go, if the user has edited one or a later one needs what they made. */
function builtOn(
  files: readonly MigrationFile[],
  all: readonly MigrationFile[],
  undoing: Step,
): string | undefined {
  const edited = files.find(isEdited);
  if (edited) return `You edited ${edited.path}`;
  const [[first], resource] = [files, undoing.before ?? undoing.after];
  if (!first || !resource) return undefined;
  const { table } = resourceNames(resource);
  const fields = [
    ...changedFields(undoing),
    ...changedLists(undoing).flatMap(({ list }) => fieldsIn(resource, list)),
  ];
  const names = undoing.before && undoing.after ? fields.map(columnOf) : [table];
  const later = all
    .filter((file) => file.id > first.id && !files.includes(file))
    .find((file) => mentions(file, table) && names.some((name) => mentions(file, name)));
  return later && `${later.path} builds on ${first.path}`;
}
