import type { App } from "../../../engine/files/app.js";
import type { FileSpec } from "../../../engine/files/file-spec.js";
import type { Graph } from "../../../model/resources/relations.js";
import { hasLayer, hasRoutes, type Resource } from "../../../model/resources/resource.js";
import { subjectOf } from "../variables/resource.js";
import { apiRoutes } from "./api-routes.js";
import { entityFiles } from "./entity.js";
import { pages } from "./pages.js";
import { repository } from "./repository.js";
import { samples } from "./samples.js";
import { serviceFiles } from "./service.js";
import { entityTest, tests } from "./tests.js";

/** The files of one resource, from its entity out to its adapters. */
export function resourceFiles(definition: Resource, graph: Graph, app: App): FileSpec[] {
  const subject = subjectOf(definition, graph);
  const hasService = hasLayer(definition, "service");
  return [
    ...entityFiles(subject, app),
    ...(hasService ? serviceFiles(subject, app) : []),
    ...repository(subject, app),
    ...(hasRoutes(definition) && definition.api ? apiRoutes(subject, app) : []),
    ...(hasRoutes(definition) && app.hasPages ? pages(subject, app) : []),
    ...(hasService ? [...samples(subject, app), ...tests(subject, app)] : entityTest(subject, app)),
  ];
}
