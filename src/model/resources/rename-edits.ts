// `--rename`, and with it the renaming of an enum's values.

import { withValuesFollowed } from "../access/rule-edits.js";
import { GenError } from "../errors.js";
import { invalidField } from "../fields/field-rules.js";
import { fullSpecOf } from "../fields/field-spec.js";
import { parseField } from "../fields/field-syntax.js";
import { isMany, isReference, isValue } from "../fields/field.js";
import { withResource, type Model, type Rename } from "../model.js";
import { withPart } from "../names/named-lists.js";
import { canonicalMember } from "../names/names.js";
import { suggest } from "../nearest.js";
import { changeCommand } from "./change-advice.js";
import { enumLabel, enumsIn, withRenamedValues, type Enum } from "./enums.js";
import { renameFields, type Edit } from "./field-edits.js";
import { findField, requireField, requireResource } from "./resource-edits.js";
import type { Resource } from "./resource.js";

type Pair = readonly [string, string];

interface ValueRename {
  readonly place: Enum;
  readonly pair: Pair;
}

/** Renames fields, and values given as `FIELD.OLD`. With `undoes`, takes those renames back. */
export function renameAll(
  model: Model,
  resource: Resource,
  typed: readonly Pair[],
  undoes = false,
): Edit {
  const directed = (pair: Pair): Pair => (undoes ? [pair[1], pair[0]] : pair);
  const all = undoes ? typed.toReversed() : typed;
  const fields = all.filter(([from]) => !from.includes(".")).map(directed);
  // A field that is renamed too may go by either name.
  const nameNow = (name: string): string =>
    findField(resource, name)?.name ?? fields.find(([, to]) => to === name)?.[0] ?? name;
  const values = all
    .filter(([from]) => from.includes("."))
    .map(([path, to]) => readValueRename(resource, path, to, nameNow))
    .map(({ place, pair }) => ({ place, pair: directed(pair) }));
  return renameFields(renameValues(model, resource, values), fields);
}

function renameValues(model: Model, resource: Resource, asked: readonly ValueRename[]): Edit {
  const labels = new Set(asked.map(({ place }) => enumLabel(place)));
  return [...labels].reduce<Edit>(
    (edit, label) => {
      const place = edit.resource.fields.flatMap(enumsIn).find((one) => enumLabel(one) === label);
      const pairs = asked.flatMap((one) => (enumLabel(one.place) === label ? [one.pair] : []));
      return place ? renameInEnum(edit.model ?? model, edit, place, pairs) : edit;
    },
    { resource, renames: [], done: [], notes: [] },
  );
}

/** Reads `status.open` or `price.currency.usd`. A value may have dots of its own. */
function readValueRename(
  resource: Resource,
  path: string,
  to: string,
  nameNow: (typed: string) => string,
): ValueRename {
  const [name = "", ...rest] = path.split(".");
  const field = requireField(resource, nameNow(name));
  const enums = enumsIn(field);
  const [first] = enums;
  if (!first) {
    throw new GenError(
      "not-an-enum",
      `${resource.name}'s ${fullSpecOf(field)} is not an enum, so it has no value ${rest.join(".")}`,
      "To rename the field itself, leave out the dot and what follows it.",
    );
  }
  const part = first.part && canonicalMember(rest.shift() ?? "", "field");
  const place = enums.find((one) => one.part === part);
  if (!place || rest.length === 0) {
    throw new GenError(
      "not-an-enum",
      `${path} is not a value of an enum in ${first.object}`,
      `Name the enum and its value, as in ${enumLabel(place ?? first)}.${(place ?? first).values[0]}.`,
    );
  }
  const from = rest.join(".");
  // The new name may be written as fully as the old.
  const start = path.slice(0, path.length - from.length);
  return {
    place,
    pair: [from.trim(), (to.startsWith(start) ? to.slice(start.length) : to).trim()],
  };
}

function renameInEnum(model: Model, edit: Edit, place: Enum, pairs: readonly Pair[]): Edit {
  const { name } = edit.resource;
  const renamed = settled(edit.resource, place, pairs);
  if (renamed.length === 0) return edit;

  const holders = holdersOf(model, name, place);
  let next = model;
  for (const { resource, field } of holders) {
    const holder = requireResource(next, resource);
    const fields = withRenamedValues(holder.fields, { field, part: place.part, renamed });
    next = withResource(next, withValuesFollowed({ ...holder, fields }, field, renamed));
  }
  const object = model.valueObjects.find((one) => one.name === place.object);
  if (object) {
    const field = place.part ?? object.fields[0]?.name ?? "";
    const fields = withRenamedValues(object.fields, { field, renamed });
    next = { ...next, valueObjects: withPart(next.valueObjects, { ...object, fields }) };
  }

  const others = holders.filter((one) => one.resource !== name || one.field !== place.field);
  const reused = renamed.filter(([, to]) => place.values.includes(to)).map(([, to]) => to);
  return {
    model: next,
    resource: requireResource(next, name),
    renames: [...edit.renames, ...renamesFor(holders, place, renamed)],
    done: [
      ...edit.done,
      ...renamed.map(([from, to]) => `renamed ${enumLabel(place)}.${from} to ${to}`),
    ],
    notes: [
      ...edit.notes,
      ...others.map(
        ({ resource, field }) => `${resource}.${field} holds ${place.object} too, and follows.`,
      ),
      ...reused.map((value) => `Where your own code says "${value}", it now means another value.`),
    ],
  };
}

interface Holder {
  readonly resource: string;
  readonly field: string;
}

/** The fields that have this enum: one, or all that hold its value object. */
function holdersOf({ resources }: Model, resource: string, { field, object }: Enum): Holder[] {
  if (!object) return [{ resource, field }];
  return resources.flatMap(({ name, fields }) =>
    fields.flatMap((one) =>
      !isReference(one) && one.object === object ? { resource: name, field: one.name } : [],
    ),
  );
}

function renamesFor(holders: readonly Holder[], { part }: Enum, renamed: Pair[]): Rename[] {
  return holders.flatMap((holder) =>
    renamed.map(([value, to]) => ({ ...holder, part, value, to })),
  );
}

/**
 * Each changed value's old and new name. A name means the value that had it at the start, unless
 * that is renamed already. So a swap needs no spare name, and may have one.
 */
function settled(resource: Resource, place: Enum, pairs: readonly Pair[]): Pair[] {
  const label = `${resource.name}.${enumLabel(place)}`;
  const names = new Map(place.values.map((value) => [value, value]));
  for (const [from, to] of pairs) {
    const [value] = [...names].find(([old, now]) => old === from && now === from) ??
      [...names].find(([, now]) => now === from) ?? [undefined];
    if (value !== undefined) names.set(value, to);
    // If it has the new name, the command has run before.
    else if (![...names.values()].includes(to)) {
      const problem = `${label} has no value ${from}, so nothing changed`;
      throw new GenError("unknown-value", problem, suggest(from, place.values));
    }
  }
  const renamed = [...names].filter(([from, to]) => from !== to);
  for (const [from, to] of renamed) {
    if ([...names].some(([other, now]) => now === to && other !== from))
      throw valueExists(resource, place, from, to);
    checkValue(resource, place, to);
  }
  return renamed;
}

function checkValue(resource: Resource, place: Enum, value: string): void {
  const field = requireField(resource, place.field);
  const spec = `${field.name}:enum=${value}`;
  if (value.includes(",")) throw invalidField(spec, "a value cannot hold a comma", "Remove it.");
  const more = !isValue(field) ? "" : field.items ? ":list" : field.key ? ":key" : "";
  parseField(spec + more, { owner: resource.name, resourceNamed: () => undefined });
}

function valueExists(resource: Resource, place: Enum, from: string, to: string): GenError {
  const field = requireField(resource, place.field);
  const [merged = field] = isMany(field)
    ? []
    : withRenamedValues([field], { ...place, renamed: [[from, to]] });
  const values = [...new Set(enumsIn(merged)[0]?.values)];
  const items = isValue(merged) && merged.items;
  const next = isValue(merged)
    ? { ...merged, ...(items ? { items: { ...items, values } } : { values }) }
    : merged;
  const removal = place.object
    ? `from ${place.object} in .gen.yaml, and run \`gen apply\``
    : `with ${changeCommand(resource, next)}`;
  return new GenError(
    "value-exists",
    `${resource.name}.${enumLabel(place)} would have the value ${to} twice`,
    `Choose another name. To make the two one, remove ${from} ${removal}. Its migration says how to move the rows.`,
  );
}
