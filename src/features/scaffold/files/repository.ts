import type { Dialect } from "../../../dialects/dialect.js";
import { dialectOf } from "../../../dialects/index.js";
import { propertiesOfType } from "../../../dialects/repository.js";
import type { App } from "../../../engine/files/app.js";
import { file } from "../../../engine/files/file-spec.js";
import type { Field } from "../../../model/fields/field.js";
import { propertyOf, resourceNames } from "../../../model/names/names.js";
import { fieldsIn } from "../../../model/resources/field-lists.js";
import { keyOf } from "../../../model/resources/keys.js";
import { claimsOn, isDecisive, type Claim } from "../../../model/resources/ownership.js";
import { hasLayer, isAccount, type Resource } from "../../../model/resources/resource.js";
import type { FileSpec } from "../../../templates/renderer.js";
import { searchedProperties } from "../variables/label.js";
import type { ResourceVariables, Subject } from "../variables/resource.js";
import { needed } from "./names.js";

/** What the app's `ownership.ts` exports. */
const CONDITIONS = ["allOf", "nullOr", "ownedBy", "signedIn", "through"];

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

function sqlRepository(
  { definition, graph, resource }: Subject,
  app: App,
  dialect: Dialect,
): FileSpec {
  const { stored, queryImports, ...own } = dialect.repositoryVariables(definition);
  const [json, bytes] = [
    propertiesOfType(definition, "json"),
    propertiesOfType(definition, "bytes"),
  ];
  const converted = (values: string): string => {
    const text = json.length > 0 ? `jsonAsText(${values}, ${JSON.stringify(json)})` : values;
    return stored(bytes.length > 0 ? `bytesAsBuffers(${text}, ${JSON.stringify(bytes)})` : text);
  };
  const reach = definition.protected ? conditionOf(claimsOn(definition, graph)) : "";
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
    reach,
    reachImports: CONDITIONS.filter((name) => reach.includes(`${name}(`)),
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

/** The rows that the signed-in user can reach, as code. */
function conditionOf(claims: readonly Claim[], isOutermost = true): string {
  const parts = claims.map((claim) => {
    const column = `"${propertyOf(claim.field)}"`;
    if (claim.kind === "owner") return `ownedBy(this.auth, ${column})`;
    const { parent, field } = claim;
    const key = `"${resourceNames(parent).pluralCamelName}.${keyOf(parent).name}"`;
    const condition = `through(${column}, ${key}, ${conditionOf(claim.claims, false)})`;
    return field.optional ? `nullOr(${column}, ${condition})` : condition;
  });
  if (isOutermost && !claims.some(isDecisive)) parts.unshift("signedIn(this.auth)");
  return parts.length === 1 ? parts.join("") : `allOf(${parts.join(", ")})`;
}

/** No list has the hidden ones. */
function shown(properties: readonly string[], { hiddenFields }: ResourceVariables): string[] {
  return properties.filter((name) => !hiddenFields.some(({ property }) => property === name));
}
