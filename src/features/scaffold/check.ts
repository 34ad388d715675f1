// The rules that span more than one field. Every model passes them before anything is rendered.

import { fieldError, ModelError, resourceError } from "../../model/errors.js";
import { fullSpecOf } from "../../model/fields/field-spec.js";
import { mustBeGiven } from "../../model/fields/field-types.js";
import { isMany, isValue, type Field, type Member } from "../../model/fields/field.js";
import { LIMITS, withCommas } from "../../model/limits.js";
import { plainResource, type Model } from "../../model/model.js";
import { snakeCase } from "../../model/names/casing.js";
import { propertyOf, resourceNames } from "../../model/names/names.js";
import { RESERVED_PATHS } from "../../model/names/reserved-words.js";
import { suggest } from "../../model/nearest.js";
import { hasCompositeKey, keyFieldsOf } from "../../model/resources/keys.js";
import { inputFields } from "../../model/resources/ownership.js";
import { graphOf } from "../../model/resources/relations.js";
import { hasTimestamps, membersOf, type Resource } from "../../model/resources/resource.js";
import { checkLayers } from "../parts/layers.js";
import { checkLists } from "./check-lists.js";
import { checkRelations } from "./check-relations.js";
import { checkTables } from "./check-tables.js";

export function checkResources(model: Model): void {
  if (model.resources.length > LIMITS.resources) {
    const problem = `An app can have at most ${withCommas(LIMITS.resources)} resources`;
    throw new ModelError(["resources"], "too-large", problem, "Split it into several apps.");
  }
  const graph = graphOf(model);
  const owners = new Map<string, string>();
  for (const resource of model.resources) {
    checkPlural(resource, owners);
    checkFields(resource);
    checkAdapters(model, resource);
    checkRelations(model, resource);
    checkLists(resource, graph);
  }
  checkTables(model);
  for (const resource of model.resources) checkLayers(model, resource, graph);
}

/** The rules for the fields that a migration gives a table which is not a resource's. */
export function checkOtherTable(table: string, fields: readonly Field[]): void {
  if (fields.length > 0) checkFields(plainResource(table, table, fields));
}

/** Records the resource as the owner of its paths. */
function checkPlural(resource: Resource, owners: Map<string, string>): void {
  const { name } = resource;
  const { route, table } = resourceNames(resource);
  const refuse = (code: string, problem: string): never => {
    const example = `${table.length > 40 ? "" : `${snakeCase(name).replace(/^(sqlite|pg)_/, "")}_`}records`;
    const hint = `Give it another plural, as in --plural ${example}.`;
    throw resourceError(resource, code, `${name} ${problem}`, hint);
  };
  if (RESERVED_PATHS.has(route.slice(1))) {
    refuse("reserved-path", `would take the path ${route}, which every app reserves`);
  }
  if (owners.has(route)) {
    refuse("path-taken", `would take the path ${route}, which ${owners.get(route)} has`);
  }
  if (/^(sqlite|pg)_|^_migrations/i.test(table)) {
    refuse("reserved-table", `would have the table ${table}, whose prefix databases reserve`);
  }
  owners.set(route, name);
}

function checkFields(resource: Resource): void {
  const { name, fields } = resource;
  if (fields.length === 0) {
    const hint = "Give it at least one, such as name:string.";
    throw resourceError(resource, "no-fields", `${name} has no fields`, hint);
  }
  if (fields.length > LIMITS.fields) {
    const problem = `${name} has ${fields.length} fields, and can have at most ${LIMITS.fields}`;
    const hint = "Move some to a resource of their own, or into one json field.";
    throw resourceError(resource, "too-large", problem, hint);
  }
  const seen = new Map<string, Member>();
  for (const field of membersOf(resource)) {
    checkBuiltIn(resource, field);
    for (const taken of new Set([field.name, propertyOf(field)])) {
      const earlier = seen.get(taken);
      if (earlier) {
        const problem = `${fullSpecOf(earlier)} and ${fullSpecOf(field)} both give ${name} a ${taken}`;
        throw fieldError(resource, field, "duplicate-field", problem, "Remove or rename one.");
      }
      seen.set(taken, field);
    }
  }
  checkKey(resource);
  checkSlug(resource);
}

function checkBuiltIn(resource: Resource, field: Member): void {
  const isBuiltIn = {
    // `id` can be the key, or a part of it.
    id: isMany(field) || !field.key,
    createdAt: hasTimestamps(resource),
    updatedAt: hasTimestamps(resource),
    deletedAt: resource.softDelete,
  };
  if (!Object.hasOwn(isBuiltIn, field.name) || !Reflect.get(isBuiltIn, field.name)) return;
  const hint =
    field.name === "id"
      ? "Leave it out, or mark it as a natural key, as in id:int:key."
      : "Leave it out: the app sets it.";
  throw fieldError(resource, field, "built-in-field", `${field.name} is built in`, hint);
}

function checkKey(resource: Resource): void {
  const keys = keyFieldsOf(resource);
  const counter = keys.findLast((field) => "auto" in field);
  if (counter && keys.length > 1) {
    const problem = `${resource.name} has the keys ${keys.map(({ name }) => name).join(" and ")}, and one that is auto must be the only one`;
    throw fieldError(
      resource,
      counter,
      "two-keys",
      problem,
      "Keep auto and key on one field, and make the others unique.",
    );
  }
  if (keys.length > LIMITS.indexedFields) {
    const problem = `The key of ${resource.name} has over ${LIMITS.indexedFields} fields`;
    throw resourceError(resource, "too-large", problem, "Name fewer.");
  }
}

function checkSlug(resource: Resource): void {
  const { name, fields } = resource;
  const [slug, second] = fields.filter(isValue).filter((field) => field.slug);
  if (!slug) return;
  const refuse = (problem: string, hint: string): never => {
    throw fieldError(resource, second ?? slug, "invalid-field", problem, hint);
  };
  if (second)
    refuse(
      `${name} has two slugs, and a path can take only one`,
      `Make ${second.name} a unique string.`,
    );
  if (hasCompositeKey(resource))
    refuse(
      `${name} has a composite key, so a path cannot take a slug`,
      "Make those fields unique together, with --unique.",
    );
  const sources = inputFields(resource)
    .filter((field) => field !== slug && !["references", "json", "bytes"].includes(field.type))
    .map((field) => field.name);
  if (sources.includes(slug.slug ?? "")) return;
  const why = fields.some((field) => field.name === slug.slug)
    ? "which is no plain value that input gives"
    : "which it does not have";
  const hint =
    sources.length > 0 ? suggest(slug.slug ?? "", sources) : "Add a field such as title.";
  refuse(
    `${name}'s ${slug.name} is made from ${slug.slug}, ${why}`,
    `${hint} Or remove ${slug.name}.`,
  );
}

/** A resource must be reachable, and its form must be able to create one. */
function checkAdapters({ render }: Model, resource: Resource): void {
  const { name, api, fields, withoutViews } = resource;
  if (render === "api" && !api) {
    const problem = `${name} would have no routes, since this app has no pages`;
    throw resourceError(
      resource,
      "no-routes",
      problem,
      `To remove it, run \`gen d scaffold ${name}\`.`,
    );
  }
  const given = fields.filter((field) => !field.access && !("auto" in field));
  if (given.length === 0 && fields.length > 0) {
    const hint = `Give it one without auto, readonly or hidden.${resource.readonly ? "" : " --readonly keeps all of them from being written."}`;
    throw resourceError(resource, "no-fields", `${name} has no field that input could give`, hint);
  }
  if (given.every((field) => withoutViews.includes(field.name))) {
    const hint = `Leave one on the pages, or bring one back with \`gen g attribute ${name} FIELD --change --views\`.`;
    throw resourceError(resource, "no-views", `the pages of ${name} would show no field`, hint);
  }
  const needed = fields.find((field) => withoutViews.includes(field.name) && mustBeGiven(field));
  if (needed) {
    const problem = `${name}'s form leaves out ${needed.name}, which is required and has no default`;
    throw fieldError(
      resource,
      needed,
      "no-views",
      problem,
      "Make it optional, or give it a default.",
    );
  }
}
