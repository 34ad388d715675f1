import { hasPages, hasTable, oncePerModel } from "../../model/model.js";
import { resourceNames } from "../../model/names/names.js";
import { hasLayer, hasPolicy, hasRoutes } from "../../model/resources/resource.js";

/** `resources`, in the templates that list them all. */
export const resourceListOf = oncePerModel((model) =>
  model.resources.map((resource) => ({
    ...resourceNames(resource),
    softDelete: resource.softDelete,
    isProtected: hasPolicy(resource),
    hasPolicy: hasPolicy(resource),
    hasApi: resource.api && hasRoutes(resource),
    hasPages: hasPages(model) && hasRoutes(resource),
    hasRoutes: hasRoutes(resource),
    hasService: hasLayer(resource, "service"),
    isInSql: hasTable(model, resource),
    hasHidden: resource.fields.some(({ access }) => access === "hidden"),
    counter: resource.fields.find((field) => "auto" in field)?.name ?? "",
  })),
);
