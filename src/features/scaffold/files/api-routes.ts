import type { App } from "../../../engine/files/app.js";
import { file, type FileSpec } from "../../../engine/files/file-spec.js";
import { inApi, withItself, type Subject } from "../variables/resource.js";

/** A resource's JSON API, with the routes to its children. */
export function apiRoutes(subject: Subject, app: App): FileSpec[] {
  const resource = inApi(subject);
  const services = withItself(subject, resource.childResources);
  return [
    file("api/routes.ts", "api", `${resource.fileName}-routes.ts`, { app, resource, services }),
  ];
}
