import type { Break } from "../../analysis/types/breaks.js";
import type { Conflict } from "../../merge/types.js";
import { GenError } from "../../model/errors.js";
import type { Overrides, Surroundings } from "../../templates/lookup.js";
import type { Write } from "../commit/commit.js";
import type { DatabaseAccess } from "../programs/migrate-status.js";

export type Action = "create" | "update" | "merge" | "delete" | "skip" | "conflict";

/** What to do where gen's change and the user's cannot both stand. */
export type OnConflict = "refuse" | "force" | "skip" | "markers";

export interface PlanOptions extends Omit<Surroundings, "root">, DatabaseAccess {
  readonly onConflict: OnConflict;
  /** Type-checks the result of any change, and refuses one that brings an error. */
  readonly check?: boolean;
  /** The overrides to render with, where they are not those on disk. */
  readonly overrides?: Overrides;
  /** Asks the user about a conflict that `onConflict` would refuse. */
  readonly askAbout?: (conflict: FileChange) => Promise<OnConflict>;
}

/** What happens to one of the user's files. */
export interface FileChange {
  readonly path: string;
  readonly action: Action;
  /** The text on disk, if the file exists. */
  readonly before?: string;
  /** The text to be written; for a conflict, what `--force` would write. */
  readonly after?: string;
  /** Why it is skipped or in conflict. */
  readonly reason?: string;
  readonly conflicts?: readonly Conflict[];
}

/** A line of hand-written code that probably uses something which has been renamed or removed. */
export interface Use {
  /** `Post.title`, or `Post`. */
  readonly name: string;
  readonly path: string;
  readonly line: number;
  readonly text: string;
  /** It is the other way round: the line probably lacks this new field. */
  readonly isMissing?: true;
}

/** All that a command will do. A dry run prints it; any other run also commits `writes`. */
export interface Plan {
  readonly files: readonly FileChange[];
  /** Includes gen's own records under `.gen/`. */
  readonly writes: readonly Write[];
  readonly warnings: readonly string[];
  readonly uses: readonly Use[];
  /** The type errors that it brings. Undefined if gen has not looked. */
  readonly breaks?: readonly Break[];
}

export const EMPTY_PLAN: Plan = { files: [], writes: [], warnings: [], uses: [] };

/** A failure that has files to show. */
export class FilesError extends GenError {
  constructor(
    readonly files: readonly FileChange[],
    readonly warnings: readonly string[],
    message: string,
    hint: string,
  ) {
    super("conflict", message, hint);
  }
}

export class ConflictError extends FilesError {
  constructor(files: readonly FileChange[]) {
    super(
      files,
      [],
      `Your changes conflict with gen's in ${files.map(({ path }) => path).join(", ")}. Nothing was written`,
      "Use --force to take gen's side (yours is saved under .gen/backup/), --skip to keep yours and write the rest, or --markers to write both sides.",
    );
  }
}

export class BreaksError extends GenError {
  constructor(readonly breaks: readonly Break[]) {
    const count = breaks.length === 1 ? "a type error" : `${breaks.length} type errors`;
    super(
      "would-break",
      `The change would bring ${count}. Nothing was written`,
      "Change that code first, or leave out --check and correct it afterwards.",
    );
  }
}
