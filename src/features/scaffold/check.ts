// The rules that span more than one field. Every model passes them before anything is rendered.

import { fieldError, ModelError, resourceError } from "../../model/errors.js";
import { fullSpecOf } from "../../model/fields/field-spec.js";
import { mustBeGiven } from "../../model/fields/field-types.js";
import { isReference, type Field } from "../../model/fields/field.js";
import { LIMITS, withCommas } from "../../model/limits.js";
import { plainResource, type Model } from "../../model/model.js";
import { snakeCase } from "../../model/names/casing.js";
import { propertyOf, resourceNames } from "../../model/names/names.js";
import { RESERVED_PATHS } from "../../model/names/reserved-words.js";
import { nearest } from "../../model/nearest.js";
import {
  BUILT_IN_PROPERTIES,
  graphOf,
  leadsTo,
  naturalKeyOf,
  type Graph,
} from "../../model/resources/relations.js";
import type { Resource } from "../../model/resources/resource.js";
import { checkLayers } from "../parts/layers.js";
import { checkLists } from "./check-lists.js";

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
    for (const field of resource.fields) checkTarget(model, graph, resource, field);
    checkLists(resource, graph);
  }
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
  if (/^(sqlite|pg)_/.test(table)) {
    refuse("reserved-table", `would have the table ${table}, whose prefix databases reserve`);
  }
  owners.set(route, name);
}

function checkFields(resource: Resource): void {
  const { name, fields, softDelete } = resource;
  if (fields.length === 0) {
    const hint = "Give it at least one, such as name:string.";
    throw resourceError(resource, "no-fields", `${name} has no fields`, hint);
  }
  if (fields.length > LIMITS.fields) {
    const problem = `${name} has ${fields.length} fields, and can have at most ${LIMITS.fields}`;
    const hint = "Move some to a resource of their own, or into one json field.";
    throw resourceError(resource, "too-large", problem, hint);
  }
  const key = naturalKeyOf(resource);
  const builtIn = [...BUILT_IN_PROPERTIES, ...(softDelete ? ["deletedAt"] : [])];
  const seen = new Map<string, Field>();
  for (const field of fields) {
    if (builtIn.includes(field.name) && !(field === key && field.name === "id")) {
      const hint =
        field.name === "id"
          ? "Leave it out, or mark it as a natural key, as in id:int:key."
          : "Leave it out: the app sets it.";
      throw fieldError(resource, field, "built-in-field", `${field.name} is built in`, hint);
    }
    if (!isReference(field) && field.key && field !== key) {
      const problem = `${name} has two keys, ${key?.name} and ${field.name}`;
      throw fieldError(resource, field, "two-keys", problem, "Make one of them unique instead.");
    }
    for (const taken of new Set([field.name, propertyOf(field)])) {
      const earlier = seen.get(taken);
      if (earlier) {
        const problem = `${fullSpecOf(earlier)} and ${fullSpecOf(field)} both give ${name} a ${taken}`;
        throw fieldError(resource, field, "duplicate-field", problem, "Remove or rename one.");
      }
      seen.set(taken, field);
    }
  }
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
  if (withoutViews.length === fields.length) {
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

function checkTarget(model: Model, graph: Graph, resource: Resource, field: Field): void {
  if (!isReference(field)) return;
  const target = graph.resource(field.target);
  if (!target) {
    const names = model.resources.map(({ name }) => name);
    const near = nearest(field.target, names);
    const scaffold = `\`gen g scaffold ${field.target} name:string\``;
    const first = `Run ${field.target === "User" && model.db !== "none" ? `\`gen g auth\` or ` : ""}${scaffold} first`;
    const isValue = model.valueObjects.some(({ name }) => name === field.target);
    throw fieldError(
      resource,
      field,
      "unknown-resource",
      `${fullSpecOf(field)} refers to ${field.target}, which does not exist`,
      isValue
        ? `${field.target} is a value object, which a field holds as in ${field.name}:${field.target}.`
        : near
          ? `${first}, or did you mean ${field.name}:${snakeCase(near)}:references?`
          : `${first}, or name the resource, as in ${field.name}:RESOURCE:references.`,
    );
  }
  if (!field.optional && leadsTo(graph, target, resource, ({ optional }) => !optional)) {
    const problem = `${resource.name} and ${target.name} would each need the other to exist first`;
    const hint = `Use ${fullSpecOf({ ...field, optional: true, onDelete: "nullify" })}.`;
    throw fieldError(resource, field, "reference-cycle", problem, hint);
  }
}
