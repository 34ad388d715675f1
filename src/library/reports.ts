// A command's report as a program gets it: that of `--json`, with each file's text.

import type { Report as OwnReport } from "../engine/context.js";
import type { FileChange as OwnChange, FilesError } from "../engine/plan/types.js";
import { GenError } from "../model/errors.js";
import { conflictsData, type ConflictData } from "../output/structured/data.js";

/** What happens to one of the user's files. */
export interface FileChange extends Omit<OwnChange, "conflicts"> {
  readonly conflicts?: readonly ConflictData[];
}

/** What every command gives back. */
export interface Report extends Omit<OwnReport, "files"> {
  /** False if a check has found faults, which `error` then sums up. */
  readonly ok: boolean;
  readonly files: readonly FileChange[];
}

export type Published<R extends OwnReport> = Omit<R, keyof OwnReport> & Report;

/** Your changes conflict with gen's. Nothing is written, unless `onConflict` is `markers`. */
export class ConflictError extends GenError {
  readonly files: readonly FileChange[];
  readonly warnings: readonly string[];

  constructor(cause: FilesError) {
    super(cause.code, cause.message, cause.hint, { cause });
    this.files = cause.files.map(publishedFile);
    this.warnings = cause.warnings;
  }
}

export function published<R extends OwnReport>(report: R): Published<R> {
  return { ok: !report.error, ...report, files: report.files.map(publishedFile) };
}

function publishedFile({ conflicts, ...file }: OwnChange): FileChange {
  return conflicts ? { ...file, conflicts: conflictsData(conflicts) } : file;
}
