// What features ask of each other.

import type { Keys } from "../../model/file/data-values.js";
import type { Model } from "../../model/model.js";

export type Need =
  | "api"
  | "cache"
  | "client address"
  | "events"
  | "jobs"
  | "logger"
  | "redis"
  | "root path";

/** Says that one part of the app needs another. */
export interface PartUse {
  /** The words of the `gen d` that removes the part, and the keys of its entry in the model. */
  readonly by: string;
  readonly keys: Keys;
  readonly kind: "entity" | "port" | "service" | "accounts";
  readonly name: string;
}

export function isNeeded(model: Model, need: Need): boolean {
  return model.features.some((feature) => feature.needs?.(model).includes(need));
}

export function usesIn(model: Model): PartUse[] {
  return model.features.flatMap((feature) => feature.uses?.(model) ?? []);
}
