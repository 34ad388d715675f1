// An override that was made before there were rules would let them pass unchecked.

import { appVariables, type App } from "../../engine/files/app.js";
import { GenError } from "../../model/errors.js";
import type { Model } from "../../model/model.js";
import { readTemplate, type Overrides } from "../../templates/lookup.js";

type Enforcing = readonly [template: string, marker: string, isNeeded?: (app: App) => boolean];

const hasFieldRules = (app: App): boolean => app.uses.fieldRules;
const hasLive = (app: App): boolean => app.hasLive;
const hasCache = (app: App): boolean => app.hasCache;
const keysByActor = (app: App): boolean => app.sharesReplies && app.auth.loadsActors;

/** The templates that enforce rules, each with a text that it has only in a form that does. */
export const ENFORCING: readonly Enforcing[] = [
  ["service/service.ts", ".allowNew("],
  ["repository/repository.ts", "allowedRows("],
  ["repository/memory.ts", "allowedRecords("],
  ["app/application/links.ts", ".allowLink("],
  ["app/application/relation-loader.ts", "withoutUnseen(", hasFieldRules],
  ["app/db/queries.ts", "searchedWhere", hasFieldRules],
  ["app/memory/listing.ts", "searchedWhere", hasFieldRules],
  ["app/memory/table.ts", ".allowed("],
  ["app/bootstrap/wiring.ts", "#each services", (app) => hasLive(app) || hasCache(app)],
  ["protocol/live/hub.ts", "sightOf(", hasLive],
  ["adapter/cache.ts", "record:", hasCache],
  ["adapter/shared/caching.ts", ".actor()", hasCache],
  ["middleware/replies.ts", "actor: Actor", keysByActor],
  ["middleware/cache.ts", ".actor()", keysByActor],
  ["middleware/coalesce.ts", ".actor()", keysByActor],
];

/** `--protected` alone holds with the older ones too. */
export function assertOverridesKeepRules(model: Model, overrides: Overrides): void {
  if (model.resources.some(({ allow }) => allow)) assertEnforcing(ENFORCING, model, overrides);
}

export function assertEnforcing(
  enforcing: readonly Enforcing[],
  model: Model,
  overrides: Overrides,
): void {
  for (const [name, marker, isNeeded] of enforcing) {
    const path = overrides.get(name)?.path;
    if (!path || readTemplate(path).includes(marker) || isNeeded?.(appVariables(model)) === false)
      continue;
    throw new GenError(
      "outdated-override",
      `Your override ${path} does not enforce access rules, so nothing changed`,
      `Bring it up to date, or remove it. \`gen templates diff ${name}\` shows what it lacks.`,
    );
  }
}
