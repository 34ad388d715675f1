/** A refusal that the user can act on: what is wrong, where, and what to type instead. */
export class GenError extends Error {
  constructor(
    /** A stable kebab-case name, for programs that read `--json`. */
    readonly code: string,
    message: string,
    readonly hint: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

/** The command line itself is wrong, whatever the state of the project. */
export class UsageError extends GenError {}

/** The message of anything that can be thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The user pressed Ctrl-C, or backed out of a question. */
export class CancelledError extends GenError {
  constructor(hint = "Nothing was written.") {
    super("cancelled", "Cancelled", hint);
  }
}

/** A fault in the model or another YAML file, with the keys that lead to it there. */
export class ModelError extends GenError {
  constructor(
    readonly keys: readonly string[],
    code: string,
    message: string,
    hint: string,
  ) {
    super(code, message, hint);
  }
}

type Reason = [code: string, problem: string, hint: string];
type Named = { readonly name: string };

export function resourceError(resource: Named, ...reason: Reason): ModelError {
  return new ModelError(["resources", resource.name], ...reason);
}

export function fieldError(resource: Named, field: Named, ...reason: Reason): ModelError {
  return new ModelError(["resources", resource.name, "fields", field.name], ...reason);
}

/** An error that shows the text, with a mark under the place. */
export function faultAt(
  code: string,
  text: string,
  at: number,
  problem: string,
  hint: string,
): UsageError {
  const line = text.replaceAll(/[\s\p{Cc}]/gu, " ");
  return new UsageError(
    code,
    `${problem}, at column ${at + 1}:\n    ${line}\n    ${" ".repeat(at)}^`,
    hint,
  );
}
