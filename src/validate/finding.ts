import type { Rule } from "../model/file/validation-settings.js";

/** One place where a rule is broken. */
export interface Violation {
  readonly rule: Rule;
  readonly severity: "error" | "warning";
  /** From the root of the app, with forward slashes. Absolute for a personal override. */
  readonly path: string;
  /** 1 where a finding is about a whole file or folder. */
  readonly line: number;
  readonly message: string;
  readonly remedy: string;
}

/** What `--fix` can do about a violation. */
export type Fix =
  | { readonly kind: "folder" }
  | { readonly kind: "rename"; readonly to: string }
  /** Puts back the lines of the violation's file that import `module` and use it. */
  | { readonly kind: "restore"; readonly module: string }
  /** Nothing of its own: it is mended once a file is renamed to what `stem` names. */
  | { readonly kind: "follows"; readonly stem: string };

export interface Finding extends Violation {
  readonly fix?: Fix;
}

export const FIX_COMMAND = "gen validate --fix";
