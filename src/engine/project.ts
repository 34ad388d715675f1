import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { readBytes } from "../disk/read.js";
import { GenError } from "../model/errors.js";
import { fromData, toData } from "../model/file/model-data.js";
import {
  MODEL_PATH,
  readModelFile,
  recogniseModelFile,
  type ModelFile,
} from "../model/file/model-file.js";
import type { Feature, Model, PackageManager } from "../model/model.js";
import { decodeText, type Encoding } from "../model/text/text.js";
import { APPLIED_PATH, parseApplied, type Applied } from "./applied.js";
import { lockedManagers } from "./monorepo/lockfiles.js";

/** A project as it was read from disk. */
export interface Project {
  readonly root: string;
  readonly model: Model;
  readonly modelFile: ModelFile & { readonly bytes: Buffer; readonly encoding: Encoding };
  readonly applied: { readonly bytes: Buffer | undefined; readonly records: readonly Applied[] };
}

/** The nearest folder, from `start` upwards, that has a `.gen.yaml`. */
export function findRoot(start: string): string {
  const root = rootAround(start);
  if (!root) throw notInProject(start);
  return root;
}

/** `findRoot`, for the commands that also work outside a project. */
export function rootAround(folder: string): string | undefined {
  if (isProject(folder)) return folder;
  return dirname(folder) === folder ? undefined : rootAround(dirname(folder));
}

export function isProject(folder: string): boolean {
  return existsSync(join(folder, MODEL_PATH));
}

export function openProject(root: string, features: readonly Feature[]): Project {
  // First, since a newer gen's model may hold keys that this one would call mistakes.
  const appliedBytes = readBytes(root, APPLIED_PATH);
  const applied = { bytes: appliedBytes, records: parseApplied(appliedBytes) };
  const bytes = readBytes(root, MODEL_PATH);
  if (!bytes) throw notInProject(root);
  const { text, encoding } = decodeText(bytes, MODEL_PATH);
  const file =
    recogniseModelFile(text, applied.records[0]?.model, features) ?? readModelFile(text, features);
  const modelFile = { ...file, bytes, encoding };
  return { root, model: modelFile.model, modelFile, applied };
}

/** Whether `.gen.yaml` means what gen last applied. The order of fields is part of that. */
export function isApplied({ model, applied: { records } }: Project): boolean {
  const [record, ...others] = records;
  if (!record || others.length > 0) return false;
  const text = JSON.stringify(toData(model));
  if (JSON.stringify(record.model) === text) return true;
  try {
    // An earlier gen may have written the keys of an entry in another order.
    return JSON.stringify(toData(fromData(record.model, model.features))) === text;
  } catch (error) {
    if (error instanceof GenError) return false;
    throw error;
  }
}

/** The project's record, provided that its files and migrations follow from `.gen.yaml`. */
export function assertApplied(project: Project): Applied {
  const [record, ...others] = project.applied.records;
  if (!record) throw damagedBase(APPLIED_PATH);
  if (others.length > 0) {
    throw new GenError(
      "unapplied-merge",
      `${APPLIED_PATH} holds the records of two git branches`,
      "Run `gen apply` to bring them together, then run this command again.",
    );
  }
  if (!isApplied(project)) {
    throw new GenError(
      "unapplied-model",
      `${MODEL_PATH} has changed since gen last applied it`,
      "Run `gen apply` to bring the app in line with it, or undo the edit.",
    );
  }
  return record;
}

export function damagedBase(path: string): GenError {
  return new GenError(
    "damaged-base",
    `${path} is missing or damaged, so gen cannot tell its own code from your edits`,
    "Restore it from git, or run `gen apply` to rebuild it from the model. Either keeps your edits.",
  );
}

/** The package manager in use, which a lockfile tells better than the model. */
export function packageManagerOf({ root, model }: Pick<Project, "root" | "model">): PackageManager {
  const found = lockedManagers(join(root, model.workspace?.replaceAll(/[^/]+/g, "..") ?? "."));
  return found.includes(model.packageManager)
    ? model.packageManager
    : (found[0] ?? model.packageManager);
}

function notInProject(folder: string): GenError {
  return new GenError(
    "not-in-project",
    `There is no ${MODEL_PATH} in ${folder} or above it`,
    "Run this inside an app that gen made, name one with -w, or start one with `gen new NAME`.",
  );
}
