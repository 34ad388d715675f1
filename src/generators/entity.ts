import { isAccount } from "../model/accounts.js";
import { file, type FileSpec } from "./file-spec.js";
import type { App } from "./variables/app.js";
import { usesRule, valueObjectsIn } from "./variables/field.js";
import type { Subject } from "./variables/resource.js";

/** The entity with its rules, and the port through which it is stored. */
export function entity({ definition, graph, resource }: Subject, app: App): FileSpec[] {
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
