// An override that was made before there were rules would let them pass unchecked.

import { GenError } from "../../model/errors.js";
import type { Model } from "../../model/model.js";
import { readTemplate, type Overrides } from "../../templates/lookup.js";

/** The templates that enforce rules, each with what it must have for that. */
const ENFORCING = {
  "service/service.ts": ".allowNew(",
  "repository/repository.ts": "allowedRows(",
  "repository/memory.ts": "allowedRecords(",
  "app/application/links.ts": ".allowLink(",
  "protocol/live/hub.ts": "actAs(",
  "adapter/shared/caching.ts": ".actor()",
  "middleware/replies.ts": "actor",
};

/** `--protected` alone holds with the older ones too. */
export function assertOverridesKeepRules({ resources }: Model, overrides: Overrides): void {
  if (!resources.some(({ allow }) => allow)) return;
  for (const [name, needed] of Object.entries(ENFORCING)) {
    const path = overrides.get(name)?.path;
    if (!path || readTemplate(path).includes(needed)) continue;
    throw new GenError(
      "outdated-override",
      `Your override ${path} does not enforce access rules, so nothing changed`,
      `Bring it up to date, or remove it. \`gen templates diff ${name}\` shows what it lacks.`,
    );
  }
}
