// The migrations that mend what an earlier gen made of a schema. None loses anything.

import type { Model } from "../../model/model.js";
import { longIndexMigrations } from "../../schema/long-indexes.js";
import type { Applied } from "../applied.js";
import type { MigrationPlan } from "./plan-migrations.js";
import { readMigrations } from "./records.js";

/** `outdated` is the record of the gen that the project is being upgraded from. */
export function withRepairs(
  plan: MigrationPlan,
  root: string,
  model: Model,
  outdated: Applied | undefined,
): MigrationPlan {
  if (outdated?.gen !== "0.1.0") return plan;
  const repairs = longIndexMigrations(model, () =>
    [
      ...readMigrations(root).map(({ text }) => text),
      ...plan.migrations.flatMap(({ up }) => up),
    ].join("\n"),
  );
  const notes = repairs.map(
    ({ name }) =>
      `The migration ${name} builds the indexes on long text and JSON again, so that a value of any length fits. It changes no row.`,
  );
  return {
    ...plan,
    migrations: [...plan.migrations, ...repairs],
    warnings: [...plan.warnings, ...notes],
  };
}
