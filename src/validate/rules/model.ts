// The rule `model`: .gen.yaml is valid, and the app follows from it.

import { APPLIED_PATH } from "../../engine/applied.js";
import { assertApplied, isApplied, openProject, type Project } from "../../engine/project.js";
import { FEATURES } from "../../features/index.js";
import { GenError } from "../../model/errors.js";
import { fromData } from "../../model/file/model-data.js";
import { MODEL_PATH } from "../../model/file/model-file.js";
import { VALIDATION, type Validation } from "../../model/file/validation-settings.js";
import type { Model } from "../../model/model.js";
import type { Finding } from "../finding.js";

export interface ModelState {
  /** The model that the code should follow from. Undefined if `.gen.yaml` cannot be read. */
  readonly model: Model | undefined;
  readonly settings: Validation;
  /** The ids of the migrations that lead to the model. */
  readonly migrations: readonly string[];
  readonly findings: readonly Finding[];
}

export function readModel(root: string): ModelState {
  let project: Project;
  try {
    project = openProject(root, FEATURES);
  } catch (error) {
    // A newer gen may have other rules, so this one's verdict would mislead.
    if (!(error instanceof GenError) || error.code === "newer-project") throw error;
    const findings = [findingOf(error)];
    return { model: undefined, settings: VALIDATION.read(undefined, []), migrations: [], findings };
  }
  const { records } = project.applied;
  const pending = new Set(records.flatMap((record) => record.pending));
  return {
    model: lastApplied(project),
    settings: project.modelFile.settings.validate,
    migrations: [...new Set(records.flatMap((record) => record.migrations))],
    findings: [...unapplied(project), ...[...pending].map(pendingFinding)],
  };
}

/** What is not applied yet is one finding, and not one more for each file that it would change. */
function lastApplied(project: Project): Model {
  const [record] = project.applied.records;
  try {
    return record && !isApplied(project) ? fromData(record.model, FEATURES) : project.model;
  } catch (error) {
    if (!(error instanceof GenError)) throw error;
    return project.model;
  }
}

function unapplied(project: Project): Finding[] {
  try {
    assertApplied(project);
    return [];
  } catch (error) {
    if (!(error instanceof GenError)) throw error;
    return [findingOf(error)];
  }
}

function findingOf({ message: whole, hint: remedy }: GenError): Finding {
  const path = whole.includes(APPLIED_PATH) ? APPLIED_PATH : MODEL_PATH;
  const [, line = 1, message = whole] = /^\.gen\.yaml:(\d+): (.*)/s.exec(whole) ?? [];
  return { rule: "model", severity: "error", path, line: Number(line), message, remedy };
}

function pendingFinding(path: string): Finding {
  return {
    rule: "model",
    severity: "error",
    path,
    line: 1,
    message: `gen's change to ${path} was skipped, so the file does not follow from the model`,
    remedy: "Run `gen apply` to try it again.",
  };
}
