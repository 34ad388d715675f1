// Who may read a cached record can change with a write to another one.

import { oncePerModel, type Model } from "../../model/model.js";
import { graphOf } from "../../model/resources/relations.js";
import { hasPolicy, isAccount, type Resource } from "../../model/resources/resource.js";

/** Whether it has a relation to anything but users. */
export function isRelated(resource: Resource, model: Model): boolean {
  const relations = isAccount(resource) ? [] : graphOf(model).relations(resource);
  return relations.some(({ kind, other }) => kind === "linked" || !isAccount(other));
}

/** Its policy may not follow a relation yet, but its owner can edit that. */
export function hasRelatedPolicy(resource: Resource, model: Model): boolean {
  return hasPolicy(resource) && isRelated(resource, model);
}

/** Whether the repository of such a resource has a cache. */
export const cachesRuled = oncePerModel((model): boolean =>
  model.resources.some(
    (resource) =>
      model.adapters.some(
        ({ kind, target }) => kind === "cache" && target === `${resource.name}Repository`,
      ) && hasRelatedPolicy(resource, model),
  ),
);
