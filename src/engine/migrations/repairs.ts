// The migrations that mend what an earlier gen made of a schema. None loses anything.

import { dialectOf } from "../../dialects/index.js";
import { tablesOf, type Model } from "../../model/model.js";
import { tableOf } from "../../schema/tables.js";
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
  const dialect = dialectOf(model.db);
  if (outdated?.gen !== "0.1.0" || !dialect?.repairs) return plan;
  const all = new Map(tablesOf(model).map((resource) => [resource.name, resource]));
  const tables = [...all.values()].map((one) => tableOf(one, (name) => all.get(name), dialect));
  const repairs = dialect.repairs(tables, () =>
    [
      ...readMigrations(root).map(({ text }) => text),
      ...plan.migrations.flatMap(({ up }) => up),
    ].join("\n"),
  );
  return {
    ...plan,
    migrations: [...plan.migrations, ...repairs.map(({ migration }) => migration)],
    warnings: [...plan.warnings, ...repairs.map(({ note }) => note)],
  };
}
