// What the checks of single parts share.

import { ModelError } from "../../model/errors.js";
import { listExisting } from "../../model/nearest.js";

export function need(
  keys: string[],
  kind: string,
  name: string,
  existing: readonly string[],
): void {
  if (existing.includes(name)) return;
  const hint = listExisting(name, existing);
  throw new ModelError(
    keys,
    `unknown-${kind}`,
    `${keys.at(-1)} needs the ${kind} ${name}, which the app would not have`,
    hint,
  );
}

export function nameTaken(keys: string[], by: string): ModelError {
  return new ModelError(
    keys,
    "name-taken",
    `The name ${keys.at(-1)} is taken by ${by}`,
    "Choose another name.",
  );
}

export function noFields(keys: string[]): ModelError {
  return new ModelError(
    keys,
    "no-fields",
    `${keys.at(-1)} has no fields`,
    "Give it at least one, such as value:string.",
  );
}
