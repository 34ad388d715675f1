import type { Dialect } from "../../../dialects/dialect.js";
import { dialectOf } from "../../../dialects/index.js";
import type { App } from "../../../engine/files/app.js";
import { file } from "../../../engine/files/file-spec.js";
import type { Field } from "../../../model/fields/field.js";
import { propertyOf, resourceNames } from "../../../model/names/names.js";
import { fieldsIn } from "../../../model/resources/field-lists.js";
import { claimsOn, isDecisive, type Claim } from "../../../model/resources/ownership.js";
import { keyOf } from "../../../model/resources/relations.js";
import { hasLayer, isAccount, type Resource } from "../../../model/resources/resource.js";
import type { FileSpec } from "../../../templates/renderer.js";
import { searchedProperties } from "../variables/label.js";
import type { Subject } from "../variables/resource.js";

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
    search: searchedProperties(definition),
    unique: [
      ...properties(({ unique }) => unique),
      ...(definition.unique ?? []).map((list) => fieldsIn(definition, list).map(propertyOf)),
    ],
    exactNumbers: properties(({ type }) => type === "decimal" || type === "bigint"),
  };
  return file("repository/memory.ts", "memory", `${resource.fileName}-repository.ts`, context);
}

function sqlRepository(
  { definition, graph, resource }: Subject,
  app: App,
  dialect: Dialect,
): FileSpec {
  const { stored, queryImports, ...own } = dialect.repositoryVariables(definition);
  const json = resource.fields
    .filter(({ type }) => type === "json")
    .map(({ property }) => property);
  const asText = (values: string): string =>
    json.length > 0 ? `jsonAsText(${values}, ${JSON.stringify(json)})` : values;
  const reach = definition.protected ? conditionOf(claimsOn(definition, graph)) : "";
  const context = {
    app,
    resource,
    isAccount: isAccount(definition),
    ...own,
    reach,
    reachImports: CONDITIONS.filter((name) => reach.includes(`${name}(`)),
    search: searchedProperties(definition),
    inserted: stored(asText(resource.variable)),
    updated: stored(asText("changes")),
    queryImports: [
      ...(resource.softDelete ? [] : ["explainDelete"]),
      "explainWrite",
      ...(json.length > 0 ? ["jsonAsText"] : []),
      ...(resource.parents.length > 0 ? ["newestPerParent"] : []),
      "paginate",
      ...queryImports,
    ],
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
