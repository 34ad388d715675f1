// A result or an error as plain data, which programs and output templates both read.

import type { Report } from "../../engine/context.js";
import { BreaksError, FilesError, type FileChange } from "../../engine/plan/types.js";
import type { Conflict } from "../../merge/types.js";
import type { GenError } from "../../model/errors.js";
import { diffOf } from "../diff.js";
import type { Format, Rows } from "../results.js";

/** One thing that both sides changed. */
export interface ConflictData {
  /** In your file, from 1. */
  readonly line: number;
  readonly yours: string;
  readonly new: string;
}

export function resultData(result: Report, format: Format): object {
  const files = result.files.map((file) => fileData(file, format));
  return { ok: !result.error, ...result, files, ...(format.dryRun && { dryRun: true }) };
}

export function errorData(error: GenError, format: Format): object {
  const { code, message, hint } = error;
  const failure = { ok: false, error: { code, message, hint } };
  if (error instanceof BreaksError) return { ...failure, breaks: error.breaks };
  if (!(error instanceof FilesError)) return failure;
  const files = error.files.map((file) => fileData(file, format));
  return { ...failure, files, warnings: error.warnings };
}

export function fileData(file: FileChange, { diff }: Pick<Format, "diff">): object {
  const { path, action, reason, conflicts } = file;
  return {
    path,
    action,
    reason,
    conflicts: conflicts && conflictsData(conflicts),
    diff: diff ? diffOf(file) : undefined,
  };
}

export function conflictsData(conflicts: readonly Conflict[]): ConflictData[] {
  return conflicts.map(({ line, yours, next }) => ({ line, yours, new: next }));
}

/** What a command adds to the usual report, as one row. */
export function ownRow(result: Report): Rows {
  const { summary: _, files: _files, warnings: _warnings, next: _next, ...own } = result;
  return { columns: Object.keys(own), rows: [own] };
}

export function errorRow({ code, message, hint }: GenError): Rows {
  return { columns: ["ok", "code", "message", "hint"], rows: [{ ok: false, code, message, hint }] };
}
