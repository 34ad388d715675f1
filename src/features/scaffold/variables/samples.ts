import { FIELD_TYPES } from "../../../model/fields/field-types.js";
import {
  isReference,
  type Field,
  type Reference,
  type ValueField,
} from "../../../model/fields/field.js";
import { SAMPLE_ROWS } from "../../../model/fields/samples.js";
import { propertyOf, valueObjectNames } from "../../../model/names/names.js";
import { fieldsIn } from "../../../model/resources/field-lists.js";
import { inputFields } from "../../../model/resources/ownership.js";
import { leadsTo, type Graph } from "../../../model/resources/relations.js";
import { isAccount, type Resource } from "../../../model/resources/resource.js";

const TIME_ZONES = ["Europe/London", "America/Chicago", "Asia/Tokyo"];

/** One property of a sample record. */
export interface SampleValue {
  readonly property: string;
  readonly code: string;
}

/** The sample records of a resource. There are fewer where a unique field has few values. */
export function sampleRows(resource: Resource, graph: Graph): SampleValue[][] {
  return Array.from({ length: sampleCount(resource, graph) }, (_, row) =>
    inputFields(resource).map((field) => ({
      property: propertyOf(field),
      code: sampleCode(resource, field, row, graph),
    })),
  );
}

export function sampleCount(resource: Resource, graph: Graph): number {
  // Samples take a field's values in turn, so that many differ in it. Nulls are never the same.
  const varietyOf = (field: Field): number => {
    if (!isReference(field)) return FIELD_TYPES[field.type].samples(field).length;
    if (field.name === resource.owner) return 1;
    const parent = sampledParent(resource, field, graph);
    return parent ? sampleCount(parent, graph) : Infinity;
  };
  const limits = uniqueFields(resource).map((fields) => Math.max(...fields.map(varietyOf)));
  return Math.min(SAMPLE_ROWS, ...limits);
}

/** The fields that no two records share: each by itself, or together with others. */
export function uniqueFields(resource: Resource): Field[][] {
  const alone = resource.fields.filter(
    (field) => field.unique || (!isReference(field) && field.key),
  );
  const together = (resource.unique ?? []).map((list) => fieldsIn(resource, list));
  return [...alone.map((field) => [field]), ...together];
}

/** The parent that samples point to. An optional reference that leads back stays null. */
export function sampledParent(
  child: Resource,
  field: Reference,
  graph: Graph,
): Resource | undefined {
  // The app sets an owner, and users come before anyone is signed in.
  if (field.name === child.owner || isAccount(child)) return undefined;
  const parent = graph.resource(field.target);
  return parent && field.optional && leadsTo(graph, parent, child) ? undefined : parent;
}

function sampleCode(resource: Resource, field: Field, row: number, graph: Graph): string {
  if (isReference(field)) {
    return sampledParent(resource, field, graph) ? `nth(${propertyOf(field)}s, ${row})` : "null";
  }
  const isTimeZone = isAccount(resource) && field.name === "timeZone";
  return isTimeZone ? JSON.stringify(TIME_ZONES[row]) : sampleValue(field, row);
}

/** A valid value, as code. */
export function sampleValue(field: ValueField, row: number): string {
  if (field.object) return `nth(${valueObjectNames(field.object).samples}, ${row})`;
  const values = FIELD_TYPES[field.type].samples(field);
  return JSON.stringify(values[row % values.length]);
}

/** The function that gives a resource's tests their app, and its file in `test/support`. */
export function setUpOf(resource: Resource, graph: Graph): { setUp: string; setUpFile: string } {
  return needsSignIn(resource, graph)
    ? { setUp: "signedInApp", setUpFile: "auth" }
    : { setUp: "testApp", setUpFile: "app" };
}

/** Whether only a signed-in user can store its samples, with those that they refer to. */
function needsSignIn(resource: Resource, graph: Graph): boolean {
  const needed = new Set([resource]);
  for (const child of needed) {
    for (const { field, other } of graph.parents(child)) {
      if (sampledParent(child, field, graph)) needed.add(other);
    }
  }
  return [...needed].some((one) => one.protected);
}
