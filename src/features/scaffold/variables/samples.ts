import { hasOwnRules } from "../../../model/access/policy.js";
import { fieldTypeOf } from "../../../model/fields/field-types.js";
import {
  isReference,
  type Field,
  type Reference,
  type ValueField,
} from "../../../model/fields/field.js";
import { SAMPLE_ROWS } from "../../../model/fields/samples.js";
import { propertyOf, valueObjectNames } from "../../../model/names/names.js";
import { circleOf } from "../../../model/resources/circles.js";
import { fieldsIn } from "../../../model/resources/field-lists.js";
import { hasNaturalKey, keyFieldsOf } from "../../../model/resources/keys.js";
import { inputFields } from "../../../model/resources/ownership.js";
import { leadsTo, type Graph } from "../../../model/resources/relations.js";
import { hasPolicy, isAccount, type Resource } from "../../../model/resources/resource.js";
import { valueFieldOf } from "./field.js";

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
  const isInput = (field: Field): boolean => inputFields(resource).includes(field);
  const varietyOf = (field: Field): number => {
    if (!isReference(field))
      return isInput(field) ? fieldTypeOf(field).samples(field).length : Infinity;
    if (field.name === resource.owner) return 1;
    const parent = sampledParent(resource, field, graph);
    return !parent ? Infinity : parent.name === graph.team ? 1 : sampleCount(parent, graph);
  };
  const limits = uniqueFields(resource).map((fields) => Math.max(...fields.map(varietyOf)));
  return Math.min(SAMPLE_ROWS, ...limits);
}

/** The fields that no two records share: each by itself, or together with others. */
export function uniqueFields(resource: Resource): Field[][] {
  const alone = resource.fields.filter(({ unique }) => unique);
  const key = hasNaturalKey(resource) ? [keyFieldsOf(resource)] : [];
  const together = (resource.unique ?? []).map((list) => fieldsIn(resource, list));
  return [...key, ...alone.map((field) => [field]), ...together];
}

/** The parent that samples point to. A reference that leads back stays null, or is set afterwards. */
export function sampledParent(
  child: Resource,
  field: Reference,
  graph: Graph,
): Resource | undefined {
  // The app sets an owner, and users come before anyone is signed in.
  if (field.name === child.owner || field.access || isAccount(child)) return undefined;
  const parent = graph.resource(field.target);
  const leadsBack =
    parent && leadsTo(graph, parent, child, ({ optional }) => field.optional || !optional);
  return leadsBack ? undefined : parent;
}

function sampleCode(resource: Resource, field: Field, row: number, graph: Graph): string {
  if (isReference(field)) {
    if (sampledParent(resource, field, graph)) return `nth(${propertyOf(field)}s, ${row})`;
    return field.optional ? "null" : sampleValue(valueFieldOf(field, graph), row);
  }
  const isTimeZone = isAccount(resource) && field.name === "timeZone";
  return isTimeZone ? JSON.stringify(TIME_ZONES[row]) : sampleValue(field, row);
}

/** A valid value, as code. */
export function sampleValue(field: ValueField, row: number): string {
  if (field.object) return `nth(${valueObjectNames(field.object).samples}, ${row})`;
  const values = fieldTypeOf(field).samples(field);
  return JSON.stringify(values[row % values.length]);
}

/** The function that gives a resource's tests their app, and its file in `test/support`. */
export function setUpOf(
  resource: Resource,
  graph: Graph,
  ...others: Resource[]
): { setUp: string; setUpFile: string } {
  const needed = [resource, ...others].flatMap((one) => neededFor(one, graph));
  // Their access tests have the rules. The others must not depend on those.
  if (needed.some((one) => hasOwnRules(one, graph)))
    return { setUp: "unrestrictedApp", setUpFile: "unrestricted" };
  return needed.some(hasPolicy)
    ? { setUp: "signedInApp", setUpFile: "auth" }
    : { setUp: "testApp", setUpFile: "app" };
}

/** The resource, and those that its samples refer to. */
function neededFor(resource: Resource, graph: Graph): Resource[] {
  const needed = new Set([resource]);
  for (const child of needed) {
    for (const { field, other } of graph.parents(child)) {
      if (sampledParent(child, field, graph) ?? !field.optional) needed.add(other);
    }
  }
  return [...needed];
}

/** Whether its samples go straight to its repository, since its service cannot create the first ones. */
export function isSeededDirectly(resource: Resource, graph: Graph): boolean {
  return resource.readonly ?? circleOf(resource, graph.resource).length > 0;
}
