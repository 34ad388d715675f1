// A resource as plain data, in `.gen.yaml` and in the record of a migration.

import { spelled, withAllow } from "../access/rule-edits.js";
import { readFields, specsOf } from "../fields/field-data.js";
import { parseMember, type FieldScope } from "../fields/field-syntax.js";
import { isReference, type Field } from "../fields/field.js";
import { at, invalid, type Data } from "../file/data-values.js";
import * as shape from "../file/shapes.js";
import { usualApi, type Model, type Render, type Section } from "../model.js";
import { canonicalName, pluralOf, singularOf } from "../names/names.js";
import { suggest } from "../nearest.js";
import { indexedLists, readList, withLists } from "./field-lists.js";
import { withUsualOwner } from "./ownership.js";
import { resourceFinder } from "./resource-edits.js";
import { membersOf, RESOURCE_ENTRY, sortedMembers, type Resource } from "./resource.js";

/** One resource as data that means the same without the model around it. */
export function resourceToData(resource: Resource): Data {
  const { name, plural, role, linkOf } = resource;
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
  const circle = fields.filter((field) => "inCircle" in field).map((field) => field.name);
  const more = {
    plural,
    ...(role && { role }),
    ...(linkOf && { linkOf }),
    ...(circle.length > 0 && { circle }),
    ...(objects.length > 0 && { objects: Object.fromEntries(objects) }),
    ...(enums.length > 0 && { enums: Object.fromEntries(enums) }),
  };
  return { [name]: { ...resourceData({ ...resource, fields }, "both"), ...more } };
}

export function resourceFromData(data: unknown): Resource | undefined {
  const [name = "", value] = Object.entries(Object(data))[0] ?? [];
  const { role, linkOf, circle = [], objects = {}, enums = {}, ...rest } = Object(value);
  const [resource] = readResources(
    { [name]: rest },
    { render: "both", valueObjects: [] },
    (word) => word,
  );
  const marked = (field: Field): Field =>
    isReference(field)
      ? { ...field, ...(circle.includes(field.name) && { inCircle: true }) }
      : Object.hasOwn(objects, field.name)
        ? {
            ...field,
            object: objects[field.name],
            ...(Object.hasOwn(enums, field.name) && { enums: enums[field.name] }),
          }
        : field;
  const marks = { ...(role && { role }), ...(linkOf && { linkOf }) };
  return resource && { ...resource, fields: resource.fields.map(marked), ...marks };
}

const written = new WeakMap<Resource, { render: Render; data: Data }>();

/** A run compares and records a model several times, and most of its resources stay as they are. */
function resourceData(resource: Resource, render: Render): Data {
  const known = written.get(resource);
  if (known?.render === render) return known.data;
  const { name, plural, api } = resource;
  const isUsual = plural === pluralOf(name) && name === singularOf(name);
  const entry = {
    ...resource,
    plural: isUsual ? undefined : plural,
    api: api === usualApi(render) ? undefined : api,
    fields: specsOf(membersOf(resource)),
  };
  const data: Data = Object(RESOURCE_ENTRY.write(entry));
  written.set(resource, { render, data });
  return data;
}

// As on the command line, whoever gives the plural has typed the singular.
const ENTRIES = shape.entries("resource", RESOURCE_ENTRY, (key, entry) => {
  const typed = canonicalName(key, "resource");
  return Object.hasOwn(Object(entry), "plural") ? typed : singularOf(typed);
});

export const RESOURCES: Section<readonly Resource[]> = {
  schema: ENTRIES.schema,
  read: (data, _, model) => readResources(data, model),
  write: (resources, { render }) =>
    resources.length > 0
      ? Object.fromEntries(resources.map((one) => [one.name, resourceData(one, render)]))
      : undefined,
};

function readResources(
  data: unknown,
  { render, valueObjects }: Pick<Model, "render" | "valueObjects">,
  finder?: FieldScope["resourceNamed"],
): Resource[] {
  const entries = ENTRIES.read(data, ["resources"]).map((entry) => ({
    ...entry,
    plural: entry.plural ?? pluralOf(entry.name),
  }));
  const resourceNamed = finder ?? resourceFinder(entries);
  return entries.map(({ keys = [], without = [], ...entry }) => {
    const scope = { owner: entry.name, resourceNamed, valueObjects, isStored: true };
    const members = sortedMembers(
      readFields(entry.fields, [...keys, "fields"], (spec) => parseMember(spec, scope)),
    );
    const known = [...members.fields, ...(members.many ?? [])].map(({ name }) => name);
    for (const key of ["owner", "withoutViews"] as const) {
      const unknown = [entry[key] ?? []].flat().find((name) => !known.includes(name));
      if (unknown)
        throw invalid([...keys, key], `there is no field ${unknown}`, suggest(unknown, known));
    }
    const read: Resource = {
      ...entry,
      api: entry.api ?? usualApi(render),
      ...members,
      withoutViews: known.filter((name) => entry.withoutViews.includes(name)),
      ...(without.length > 0 && { without }),
    };
    const resource = withUsualOwner(read.allow ? withAllow(read, spelled(read, read.allow)) : read);
    if (!entry.unique && !entry.indexes && !entry.label) return resource;
    const lists = indexedLists(entry).map(({ kind, list }) => ({
      kind,
      list: at([...keys, kind === "index" ? "indexes" : kind], () =>
        readList(resource, kind, list),
      ),
    }));
    const label = at([...keys, "label"], () => readList(resource, "label", entry.label ?? []));
    return withLists(resource, lists, label);
  });
}
