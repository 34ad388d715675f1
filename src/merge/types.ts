/** Three versions of one file. None has a byte-order mark; only `yours` may have CRLF. */
export interface MergeInput {
  /** The file's path, whose extension chooses how it is merged. */
  readonly path: string;
  /** As gen last rendered it. */
  readonly base: string;
  /** As it is on disk. */
  readonly yours: string;
  /** As gen renders it now. */
  readonly next: string;
  /** What gen renamed between `base` and `next`, with a pair for each spelling of a name. */
  readonly renames?: readonly Rename[];
  /** The fields and resources that the user destroys. Their code goes even where it was edited. */
  readonly destroyed?: readonly string[];
  /** Without it, the merge sees this file alone. */
  readonly project?: Project;
}

/** The TypeScript files around the one that is merged. The merge asks only if it has to. */
export interface Project {
  /** The file that an import in `from` stands for. */
  open(from: string, specifier: string): Promise<Module | undefined>;
  /** The hand-written files that may export a name. */
  declaring(name: string): Module[];
  /** The generated files that import one of these, directly or through hand-written files. */
  importing(paths: readonly string[]): Promise<Module[]>;
}

export interface Module {
  readonly path: string;
  /** With LF. */
  readonly text: string;
  /** Undefined if the file is hand-written. */
  readonly base?: string;
}

export interface Rename {
  readonly from: string;
  readonly to: string;
}

/** One thing that both sides changed differently, or that one changed and the other deleted. */
export interface Conflict {
  /** The 1-based line in `yours`. */
  readonly line: number;
  readonly yours: string;
  readonly next: string;
}

/** gen added or removed optional parameters of a function, ahead of one that the user added. */
export interface Shift {
  readonly name: string;
  readonly index: number;
  /** How many were added. Negative if they were removed. */
  readonly by: number;
}

export type MergeResult = Verdict & {
  /** The edits that went with a destroyed field or resource. */
  readonly dropped?: readonly Conflict[];
  readonly shifts?: readonly Shift[];
  /** What becomes of each hand-written file that holds some of this one's code, with LF. */
  readonly modules?: ReadonlyMap<string, MergeResult>;
};

type Verdict =
  | { readonly ok: true; readonly text: string }
  | {
      readonly ok: false;
      /** Empty if they are all in `modules`. */
      readonly conflicts: readonly Conflict[];
      /** The merge with gen's side taken at each conflict, and the user's other edits kept. */
      readonly forced: string;
      /** The merge with git-style markers around the lines of each conflict. */
      readonly marked: string;
    };
