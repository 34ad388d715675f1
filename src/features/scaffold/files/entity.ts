import type { App } from "../../../engine/files/app.js";
import { file, type FileSpec } from "../../../engine/files/file-spec.js";
import { isAccount } from "../../../model/resources/resource.js";
import { usesRule, valueObjectsIn } from "../variables/field.js";
import type { Subject } from "../variables/resource.js";

/** The entity with its rules, and the port through which it is stored. */
export function entityFiles({ definition, graph, resource }: Subject, app: App): FileSpec[] {
  return [
    file("entity/entity.ts", "entities", `${resource.entityFile}.ts`, {
      app,
      resource,
      usesRule: resource.owner !== null || usesRule(resource.fields),
      valueObjects: valueObjectsIn(definition.fields, graph),
    }),
    file("entity/port.ts", "ports", `${resource.fileName}-repository.ts`, {
      app,
      resource,
      isAccount: isAccount(definition),
    }),
  ];
}
