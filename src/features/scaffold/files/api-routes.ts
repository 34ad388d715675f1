import type { App } from "../../../engine/files/app.js";
import { file, type FileSpec } from "../../../engine/files/file-spec.js";
import { othersIn } from "../variables/relation.js";
import { inApi, withItself, type Subject } from "../variables/resource.js";
import { needed } from "./names.js";

/** A resource's JSON API, with the routes to its children and links. */
export function apiRoutes(subject: Subject, app: App): FileSpec[] {
  const resource = inApi(subject);
  const { dependents, links, isReadonly } = resource;
  const services = withItself(subject, othersIn([...dependents, ...links]));
  const written = [
    ...(isReadonly ? [] : [resource]),
    ...othersIn(dependents.filter(({ isWritable }) => isWritable)),
  ];
  const entities = services.map(({ className, camelName, entityFile, inputSchema }) => ({
    entityFile,
    names: needed(
      written.some((one) => one.className === className) && inputSchema,
      `${camelName}Schema`,
    ),
  }));
  const context = { app, resource, services, entities };
  return [file("api/routes.ts", "api", `${resource.fileName}-routes.ts`, context)];
}
