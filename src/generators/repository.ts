import { isShortText } from "../dialects/mysql/columns.js";
import { isAccount } from "../model/accounts.js";
import { isReference, type Field } from "../model/fields/field.js";
import type { Resource } from "../model/model.js";
import { propertyOf, resourceNames } from "../model/names/names.js";
import { hasLayer } from "../model/parts.js";
import { claimsOn, isDecisive, type Claim } from "../model/resources/ownership.js";
import { keyOf, naturalKeyOf } from "../model/resources/relations.js";
import { file, type FileSpec } from "./file-spec.js";
import type { App } from "./variables/app.js";
import { searchedProperties } from "./variables/label.js";
import type { Subject } from "./variables/resource.js";

/** What the app's `ownership.ts` exports. */
const CONDITIONS = ["allOf", "nullOr", "ownedBy", "signedIn", "through"];

/** The adapter of a resource's port. */
export function repository(subject: Subject, app: App): FileSpec[] {
  return [(isInSql(subject.definition, app) ? sqlRepository : memoryRepository)(subject, app)];
}

export function isInSql(resource: Resource, app: App): boolean {
  return app.hasSql && hasLayer(resource, "database");
}

export function repositoryClassOf(resource: Resource, app: App): string {
  return `${isInSql(resource, app) ? "Sql" : "Memory"}${resource.name}Repository`;
}

function memoryRepository({ definition, resource }: Subject, app: App): FileSpec {
  const properties = (holds: (field: Field) => boolean): string[] =>
    definition.fields.filter(holds).map(propertyOf);
  const context = {
    app,
    resource,
    search: searchedProperties(definition),
    unique: properties(({ unique }) => unique),
    exactNumbers: properties(({ type }) => type === "decimal" || type === "bigint"),
  };
  return file("repository/memory.ts", "memory", `${resource.fileName}-repository.ts`, context);
}

function sqlRepository({ definition, graph, resource }: Subject, app: App): FileSpec {
  const ofType = (...types: string[]): string[] =>
    resource.fields.filter(({ type }) => types.includes(type)).map(({ property }) => property);
  const times = app.isMysql ? ofType("time") : [];
  /** The code that turns values into what the driver takes. */
  const stored = (values: string): string => {
    const json = ofType("json");
    const text = json.length > 0 ? `jsonAsText(${values}, ${JSON.stringify(json)})` : values;
    const own = times.length > 0 ? `, ${JSON.stringify(times)}` : "";
    return app.isMysql ? `timesAsSql(${text}${own})` : text;
  };
  const reach = definition.protected ? conditionOf(claimsOn(definition, graph)) : "";
  const context = {
    app,
    resource,
    isAccount: isAccount(definition),
    hasFoldedEmail:
      app.isMysql &&
      definition.fields.some((f) => f.name === "email" && !isReference(f) && isShortText(f)),
    reach,
    reachImports: CONDITIONS.filter((name) => reach.includes(`${name}(`)),
    search: searchedProperties(definition),
    inserted: stored(resource.variable),
    updated: stored("changes"),
    times,
    // MySQL does not say which column a duplicate key is in.
    namesKey: app.isMysql && naturalKeyOf(definition) !== undefined,
    queryImports: [
      ...(resource.softDelete ? [] : ["explainDelete"]),
      "explainWrite",
      ...(ofType("json").length > 0 ? ["jsonAsText"] : []),
      ...(resource.parents.length > 0 ? ["newestPerParent"] : []),
      "paginate",
      ...(app.isMysql && resource.softDelete ? ["sqlTime"] : []),
      ...(app.isMysql ? ["timesAsSql"] : []),
    ],
    // SQLite keeps decimals as text, which would sort 10 before 9. MySQL compares one with text as floats.
    textNumbers: app.isSqlite || app.isMysql ? ofType("decimal") : [],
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
