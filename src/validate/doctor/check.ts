/** What `gen doctor` found out about one thing that an app needs. */
export interface Check {
  readonly name:
    | "node"
    | "package-manager"
    | "git"
    | "project"
    | "workspace"
    | "packages"
    | "database";
  /** `warning` is for what gen can work without, or a step that has not been taken yet. */
  readonly status: "ok" | "warning" | "error";
  readonly message: string;
  /** How to mend it. Absent if it is ok. */
  readonly remedy?: string;
}

/** A check before it has its name. */
export type Verdict = Omit<Check, "name">;

export function ok(message: string): Verdict {
  return { status: "ok", message };
}

export function warning(message: string, remedy: string): Verdict {
  return { status: "warning", message, remedy };
}

export function fault(message: string, remedy: string): Verdict {
  return { status: "error", message, remedy };
}
