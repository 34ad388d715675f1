// The test that takes a resource through every action, as every kind of user.

import { policyOf, teamParentOf } from "../../../model/access/policy.js";
import { isEqual } from "../../../model/equal.js";
import { fieldTypeOf } from "../../../model/fields/field-types.js";
import { isReference, type Field } from "../../../model/fields/field.js";
import { propertyOf, resourceNames } from "../../../model/names/names.js";
import { circleOf } from "../../../model/resources/circles.js";
import { keyFieldsOf } from "../../../model/resources/keys.js";
import type { Graph } from "../../../model/resources/relations.js";
import { hasRoutes, type Resource } from "../../../model/resources/resource.js";
import { sampleCount } from "../variables/samples.js";
import { Outcomes, unsentFields, type Stage } from "./outcomes.js";
import { castOf, isInCircle, sampledValue, variationsOf, type Setting } from "./scene.js";
import { creatorOf, peopleIn } from "./users.js";

/** A cell that the test leaves out. */
const UNTRIED = "-";

interface Column {
  readonly heading: string;
  cell(outcomes: Outcomes): number | string;
}

/** The variables of `tests/matrix.test.ts`. */
export function matrixVariables(resource: Resource, graph: Graph): object {
  const cast = castOf(resource, graph);
  const hasApi = hasRoutes(resource) && resource.api;
  const tables = variationsOf(cast, graph).map((settings) => ({
    settings,
    lines: tableOf(resource, { graph, cast, settings, hasApi, guess: true }),
  }));
  const distinct = tables.filter(
    ({ lines }, place) => !tables.slice(0, place).some((one) => isEqual(one.lines, lines)),
  );
  const records = cast.map((one) => recordOf(one, cast, graph));
  return {
    hasApi,
    records,
    imports: importsOf(records),
    keys: keyFieldsOf(resource).map(propertyOf),
    unsent: unsentFields(resource, graph).map(propertyOf),
    tables: distinct.map(({ settings, lines }) => ({ ...wordsFor(settings, resource), lines })),
  };
}

interface RecordVariables {
  readonly name: string;
  readonly by: string;
  readonly samples: string;
  /** The function that stores it, if its service cannot. */
  readonly store: string;
  readonly fileName: string;
}

function recordOf(resource: Resource, cast: readonly Resource[], graph: Graph): RecordVariables {
  const [first] = circleOf(resource, graph.resource);
  const { camelName, className } = resourceNames(resource);
  const direct = resource.readonly ? `store${className}Sample` : "";
  return {
    name: camelName,
    by: creatorOf(resource, cast, graph),
    samples: `${camelName}Samples`,
    store: first ? `seed${first.name}Round` : direct,
    fileName: resourceNames(first ?? resource).fileName,
  };
}

function importsOf(records: readonly RecordVariables[]): object[] {
  return [...new Set(records.map(({ fileName }) => fileName))].sort().map((fileName) => {
    const own = records.filter((one) => one.fileName === fileName);
    const names = own.flatMap(({ samples, store }) => [samples, store]).filter(Boolean);
    return { fileName, names: [...new Set(names)].sort() };
  });
}

/** A test's name, and its values as code. */
function wordsFor(settings: readonly Setting[], own: Resource): { title: string; values: string } {
  const values: Record<string, object> = {};
  const phrases = settings.map(({ resource, field, value }) => {
    const [name, property] = [resourceNames(resource).camelName, propertyOf(field)];
    values[name] = { ...values[name], [property]: value };
    const text = typeof value === "string" && value.length > 30 ? "a text" : value;
    return `${resource === own ? "" : `${name}.`}${property} is ${text}`;
  });
  const title = `who may do what to ${resourceNames(own).aNoun}`;
  if (phrases.length === 0) return { title, values: "" };
  return { title: `${title} where ${phrases.join(" and ")}`, values: JSON.stringify(values) };
}

function tableOf(resource: Resource, stage: Stage): string[] {
  const columns = columnsOf(resource, stage);
  const rows = peopleIn(stage.cast, stage.graph).map((person) => ({
    ...person,
    cells: columns.map(({ cell }) => {
      const [one, other] = [true, false].map((guess) =>
        String(cell(new Outcomes({ ...stage, guess }, resource, person))),
      );
      return one === other && one ? one : UNTRIED;
    }),
  }));
  const telling = rows.filter(
    ({ like, cells }) => !isEqual(cells, rows.find(({ name }) => name === like)?.cells),
  );
  const all = [
    ["who", ...columns.map(({ heading }) => heading)],
    ...telling.map(({ name, cells }) => [name, ...cells]),
  ];
  const widthOf = (place: number): number => Math.max(...all.map((row) => row[place]?.length ?? 0));
  return all.map((row) =>
    row
      .map((cell, place) => cell.padEnd(widthOf(place)))
      .join(" | ")
      .trimEnd(),
  );
}

function columnsOf(resource: Resource, stage: Stage): Column[] {
  const { fields } = policyOf(resource, stage.graph);
  const read: Column = { heading: "read", cell: (one) => one.read() };
  const shown = fields
    .filter(({ action }) => action === "read")
    .map(({ field, rules }): Column => ({
      heading: `read ${propertyOf(field)}`,
      cell: (one) => ({ true: "yes", false: "no", undefined: UNTRIED })[`${one.shows(rules)}`],
    }));
  if (resource.readonly) return [read, ...shown];

  const written = fields
    .filter(({ action, field }) => action === "write" && canChange(resource, field, stage))
    .map(({ field, rules }): Column => ({
      heading: `write ${propertyOf(field)}`,
      cell: (one) => one.write(field, rules),
    }));
  // No one record of a circle can be created by itself, and its deletion depends on the others.
  const isAlone = !isInCircle(resource, stage.graph);
  const deleting = (status: number): number | string =>
    isAlone || status !== 204 ? status : UNTRIED;
  return [
    read,
    ...(isAlone ? [{ heading: "create", cell: (one: Outcomes) => one.create() }] : []),
    { heading: "update", cell: (one) => one.change("update") },
    { heading: "delete", cell: (one) => deleting(one.change("delete")) },
    ...shown,
    ...written,
  ];
}

/** Whether a test has another value for the field: that of another sample, or else null. */
function canChange(resource: Resource, field: Field, { graph, settings }: Stage): boolean {
  const setting = settings.find((one) => one.field === field);
  const value = setting ? setting.value : sampledValue(resource, field, graph);
  if (field.key || field === teamParentOf(resource, graph)?.field) return false;
  if (isReference(field)) return field.optional && value !== null;
  const count = sampleCount(resource, graph);
  const inner = graph.valueObject(field.object ?? "")?.fields;
  const differs = inner
    ? count > 1 && inner.some((one) => fieldTypeOf(one).samples(one).length > 1)
    : fieldTypeOf(field)
        .samples(field)
        .slice(0, count)
        .some((one) => !isEqual(one, value));
  return differs || (field.optional && value !== null);
}
