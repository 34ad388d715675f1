import type { Dialect } from "../../../dialects/dialect.js";
import { dialectOf } from "../../../dialects/index.js";
import { propertiesOfType } from "../../../dialects/repository.js";
import type { App } from "../../../engine/files/app.js";
import { file } from "../../../engine/files/file-spec.js";
import type { Field } from "../../../model/fields/field.js";
import { propertyOf } from "../../../model/names/names.js";
import { fieldsIn } from "../../../model/resources/field-lists.js";
import { hasLayer, isAccount, type Resource } from "../../../model/resources/resource.js";
import type { FileSpec } from "../../../templates/renderer.js";
import { searchedProperties } from "../variables/label.js";
import type { ResourceVariables, Subject } from "../variables/resource.js";
import { needed } from "./names.js";

/** The adapter of a resource's port. */
export function repository(subject: Subject, app: App): FileSpec[] {
  const dialect = isInSql(subject.definition, app) && dialectOf(app.db);
  return [dialect ? sqlRepository(subject, app, dialect) : memoryRepository(subject, app)];
}

export function isInSql(resource: Resource, app: App): boolean {
  return app.hasSql && hasLayer(resource, "database");
}

function memoryRepository({ definition, resource }: Subject, app: App): FileSpec {
  const properties = (holds: (field: Field) => boolean): string[] =>
    definition.fields.filter(holds).map(propertyOf);
  const context = {
    app,
    resource,
    isAccount: isAccount(definition),
    search: searchedProperties(definition),
    unique: [
      ...properties(({ unique }) => unique),
      ...(definition.unique ?? []).map((list) => fieldsIn(definition, list).map(propertyOf)),
    ],
    exactNumbers: shown(
      properties(({ type }) => type === "decimal" || type === "bigint"),
      resource,
    ),
    counted: resource.keyType.startsWith("number")
      ? "this.table.count()"
      : "String(this.table.count())",
    newestBy: resource.hasTimestamps ? "" : JSON.stringify(resource.counter ? [] : resource.keys),
  };
  return file("repository/memory.ts", "memory", `${resource.fileName}-repository.ts`, context);
}

function sqlRepository({ definition, resource }: Subject, app: App, dialect: Dialect): FileSpec {
  const { stored, queryImports, ...own } = dialect.repositoryVariables(definition);
  const [json, bytes] = [
    propertiesOfType(definition, "json"),
    propertiesOfType(definition, "bytes"),
  ];
  const converted = (values: string): string => {
    const text = json.length > 0 ? `jsonAsText(${values}, ${JSON.stringify(json)})` : values;
    return stored(bytes.length > 0 ? `bytesAsBuffers(${text}, ${JSON.stringify(bytes)})` : text);
  };
  const context = {
    app,
    resource,
    isAccount: isAccount(definition),
    ...own,
    times: shown(own.times, resource),
    textNumbers: shown(own.textNumbers, resource),
    lists: resource.shownFields.filter(({ isList }) => isList).map(({ property }) => property),
    whereKey: resource.hasCompositeKey ? "hasKey(KEY, key)" : `"${resource.key}", "=", key`,
    counted: `${resource.keyType.startsWith("number") ? "Number" : "String"}(stored.insertId)`,
    reach: resource.hasPolicy ? `allowedRows(this.auth, this.db, ${resource.camelName}Schema)` : "",
    reachImports: needed(resource.hasPolicy && "allowedRows"),
    hasOwnRules: definition.allow !== undefined,
    search: searchedProperties(definition),
    inserted: converted(resource.variable),
    updated: converted("changes"),
    queryImports: needed(
      bytes.length > 0 && "bytesAsBuffers",
      !resource.softDelete && "explainDelete",
      "explainWrite",
      resource.hasCompositeKey && "hasKey",
      json.length > 0 && "jsonAsText",
      resource.parents.length > 0 && "newestPerParent",
      "paginate",
      ...queryImports,
      bytes.length > 0 && "withBase64",
    ),
  };
  return file("repository/repository.ts", "db", `${resource.fileName}-repository.ts`, context);
}

/** No list has the hidden ones. */
function shown(properties: readonly string[], { hiddenFields }: ResourceVariables): string[] {
  return properties.filter((name) => !hiddenFields.some(({ property }) => property === name));
}
