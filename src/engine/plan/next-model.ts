// What features add to a model on the way to it.

import { checkModel } from "../../model/file/model-data.js";
import type { Model, Rename } from "../../model/model.js";
import type { Surroundings } from "../../templates/lookup.js";

export function settled(before: Model, after: Model, renames: readonly Rename[] = []): Model {
  return after.features.reduce(
    (model, { settle }) => settle?.(before, model, renames) ?? model,
    after,
  );
}

/** With `everything`, features also read again what the change does not touch. */
export async function refreshed(
  before: Model,
  wanted: Model,
  surroundings: Surroundings & { root: string },
  everything = false,
): Promise<Model> {
  let after = wanted;
  for (const { refresh } of wanted.features)
    after = (await refresh?.({ before, after, everything }, surroundings)) ?? after;
  if (after !== wanted) checkModel(after);
  return after;
}
