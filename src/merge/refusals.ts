import { GenError } from "../model/errors.js";
import { lineAt } from "../model/text/text.js";
import type { MergeInput } from "./types.js";

/** The first thing that keeps a text from parsing. */
export class ParseError extends Error {
  constructor(
    message: string,
    readonly offset: number,
  ) {
    super(message);
  }
}

/** Parses `yours`, and refuses it with its path and line if that fails. */
export function parseYours<T>(
  { path, yours }: Pick<MergeInput, "path" | "yours">,
  parse: (text: string) => T,
): T {
  try {
    return parse(yours);
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    throw new GenError(
      "syntax-error",
      `${path}:${lineAt(yours, error.offset)} has a syntax error: ${error.message}`,
      "Fix it, then run the command again.",
      { cause: error },
    );
  }
}

/** Parses a text that the user did not write, and so cannot be asked to fix. */
export function tryParse<T>(text: string, parse: (text: string) => T): T | undefined {
  try {
    return parse(text);
  } catch (error) {
    if (error instanceof ParseError) return undefined;
    throw error;
  }
}

/** Refuses a file in the middle of a git conflict. Markers that gen wrote as content are fine. */
export function refuseConflictMarkers({ path, base, yours }: MergeInput): void {
  if (conflictMarkerLine(base) === undefined) assertNoConflictMarkers(path, yours);
}

/** Refuses a text that holds conflict markers, with its path and line. */
export function assertNoConflictMarkers(path: string, text: string): void {
  const line = conflictMarkerLine(text);
  if (line === undefined) return;
  throw new GenError(
    "conflict-markers",
    `${path}:${line} still holds conflict markers`,
    "Keep the lines you want, delete the markers, then run the command again.",
  );
}

function conflictMarkerLine(text: string): number | undefined {
  const lines = text.split("\n");
  const index = lines.findIndex(
    (line) => line.startsWith("<<<<<<< ") || line.startsWith(">>>>>>> "),
  );
  return index === -1 ? undefined : index + 1;
}
