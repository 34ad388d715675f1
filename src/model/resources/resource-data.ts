// A resource as plain data, in `.gen.yaml` and in the record of a migration.

import { fieldsToData, readFields } from "../fields/field-data.js";
import { parseField, type FieldScope } from "../fields/field-syntax.js";
import { isReference, type Field } from "../fields/field.js";
import {
  at,
  choices,
  flag,
  invalid,
  mapping,
  names,
  text,
  type Data,
  type Keys,
} from "../file/data-values.js";
import { sortedByName, usualApi, type Render, type Resource } from "../model.js";
import { canonicalName, pluralOf, singularOf } from "../names/names.js";
import { suggest } from "../nearest.js";
import { LAYERS, type Parts } from "../parts.js";
import { withUsualOwner } from "./ownership.js";
import { resourceFinder } from "./resource-edits.js";

export const RESOURCE_KEYS = [
  "plural",
  "scaffolded",
  "softDelete",
  "api",
  "without",
  "protected",
  "owner",
  "fields",
  "withoutViews",
] as const;

/** One resource as data that means the same without the model around it. */
export function resourceToData(resource: Resource): Data {
  const { name, plural, role } = resource;
  // A field of a value object is written as the type that it has now.
  const fields = resource.fields.map((field) =>
    isReference(field) ? field : { ...field, object: undefined },
  );
  const objects = resource.fields.flatMap((field) =>
    !isReference(field) && field.object ? [[field.name, field.object]] : [],
  );
  const enums = fields.flatMap((field) =>
    !isReference(field) && field.enums ? [[field.name, field.enums]] : [],
  );
  const more = {
    plural,
    ...(role && { role }),
    ...(objects.length > 0 && { objects: Object.fromEntries(objects) }),
    ...(enums.length > 0 && { enums: Object.fromEntries(enums) }),
  };
  return { [name]: { ...resourceData({ ...resource, fields }, "both"), ...more } };
}

export function resourceFromData(data: unknown): Resource | undefined {
  const [name = "", value] = Object.entries(Object(data))[0] ?? [];
  const { role, objects = {}, enums = {}, ...rest } = Object(value);
  const [resource] = readResources({ [name]: rest }, "both", { valueObjects: [] }, (word) => word);
  const marked = (field: Field): Field =>
    !isReference(field) && Object.hasOwn(objects, field.name)
      ? {
          ...field,
          object: objects[field.name],
          ...(Object.hasOwn(enums, field.name) && { enums: enums[field.name] }),
        }
      : field;
  return resource && { ...resource, fields: resource.fields.map(marked), ...(role && { role }) };
}

const written = new WeakMap<Resource, { render: Render; data: Data }>();

/** A run compares and records a model several times, and most of its resources stay as they are. */
export function resourceData(resource: Resource, render: Render): Data {
  const known = written.get(resource);
  if (known?.render === render) return known.data;
  const data = dataOf(resource, render);
  written.set(resource, { render, data });
  return data;
}

function dataOf(resource: Resource, render: Render): Data {
  const { name, plural, softDelete, api, fields, withoutViews, scaffolded, owner } = resource;
  return {
    ...((plural !== pluralOf(name) || name !== singularOf(name)) && { plural }),
    ...(scaffolded && { scaffolded }),
    ...(softDelete && { softDelete }),
    ...(api !== usualApi(render) && { api }),
    ...(resource.without && { without: resource.without }),
    ...(resource.protected && { protected: true }),
    ...(owner !== undefined && { owner }),
    fields: fieldsToData(fields),
    ...(withoutViews.length > 0 && { withoutViews }),
  };
}

export interface Entry {
  readonly name: string;
  readonly keys: Keys;
  readonly value: unknown;
}

/** The entries of a section such as `resources`, each under its canonical name. */
export function named(data: unknown, kind: string, above: Keys = [`${kind}s`]): Entry[] {
  const seen = new Set<string>();
  return Array.from(mapping(data, above), ([key, value]) => {
    const keys = [...above, key];
    const typed = at(keys, () => canonicalName(key, kind));
    // As on the command line, whoever gives the plural has typed the singular.
    const name =
      kind === "resource" && !Object.hasOwn(Object(value), "plural") ? singularOf(typed) : typed;
    if (seen.has(name)) throw invalid(keys, `${name} is listed twice`, "Remove one of them.");
    seen.add(name);
    return { name, keys, value };
  });
}

export function readResources(
  data: unknown,
  render: Render,
  { valueObjects }: Pick<Parts, "valueObjects">,
  finder?: FieldScope["resourceNamed"],
): Resource[] {
  const entries = named(data, "resource").map(({ name, keys, value }) => {
    const entry = mapping(value, keys, RESOURCE_KEYS);
    const where = [...keys, "plural"];
    const typed = entry.get("plural") ?? pluralOf(name);
    const plural = at(where, () => canonicalName(text(typed, where), "plural"));
    return { name, plural, keys, entry };
  });
  const resourceNamed = finder ?? resourceFinder(entries);
  const resources = entries.map(({ name, plural, keys, entry }) => {
    const scope = { owner: name, resourceNamed, valueObjects, isStored: true };
    const fields = readFields(entry.get("fields"), keys, (spec) => parseField(spec, scope));
    const isSet = (key: string): boolean => flag(entry.get(key) ?? false, [...keys, key]);
    const atOwner = [...keys, "owner"];
    const [owner] = readFieldNames([entry.get("owner") ?? []].flat(), atOwner, fields);
    const without = choices(entry.get("without"), [...keys, "without"], LAYERS);
    return withUsualOwner({
      name,
      plural,
      softDelete: isSet("softDelete"),
      api: flag(entry.get("api") ?? usualApi(render), [...keys, "api"]),
      fields,
      withoutViews: readFieldNames(entry.get("withoutViews"), [...keys, "withoutViews"], fields),
      ...(without.length > 0 && { without }),
      ...(isSet("protected") && { protected: true }),
      ...(owner !== undefined && { owner }),
      ...(isSet("scaffolded") && { scaffolded: true }),
    });
  });
  return sortedByName(resources);
}

function readFieldNames(data: unknown, keys: Keys, fields: readonly Field[]): string[] {
  const known = fields.map(({ name }) => name);
  const listed = names(data ?? [], keys, "field");
  const unknown = listed.find((name) => !known.includes(name));
  if (unknown) throw invalid(keys, `there is no field ${unknown}`, suggest(unknown, known));
  return known.filter((name) => listed.includes(name));
}
