// What a rename changes for those who call the app.

import { hasPages, type Model, type Rename } from "../../model/model.js";
import { kebabCase } from "../../model/names/casing.js";
import { propertyOf, resourceNames } from "../../model/names/names.js";
import { graphOf } from "../../model/resources/relations.js";
import { newNameOf, renamedFields } from "../../model/resources/renames.js";
import { hasRoutes, type Resource } from "../../model/resources/resource.js";

/** One note for the routes, and one for the keys and values in JSON. */
export function outsideNotes(before: Model, after: Model, renames: readonly Rename[]): string[] {
  const [old, current] = [graphOf(before), graphOf(after)];
  const [routes, keys]: [string[], string[]] = [[], []];
  const note = (list: string[], from: string, to: string): unknown =>
    from !== to && list.push(`${from} to ${to}`);
  for (const resource of renames.length > 0 ? before.resources.filter(hasRoutes) : []) {
    const next = current.resource(newNameOf(resource.name, renames));
    if (!next) continue;
    const [from, to] = [resourceNames(resource), resourceNames(next)];
    const starts = [...(hasPages(after) ? [""] : []), ...(next.api ? ["/api"] : [])];
    for (const start of starts) note(routes, start + from.route, start + to.route);
    const newField = (owner: Resource, name: string): string =>
      new Map(renamedFields(owner.name, renames)).get(name) ?? name;
    for (const field of resource.fields) {
      const successor = next.fields.find(({ name }) => name === newField(resource, field.name));
      if (successor)
        note(
          keys,
          `${next.name}'s ${propertyOf(field)}`,
          `${next.name}'s ${propertyOf(successor)}`,
        );
    }
    for (const side of ["parents", "children"] as const) {
      for (const { name, other, field } of old[side](resource)) {
        const fieldName = newField(side === "parents" ? resource : other, field.name);
        const successor = current[side](next).find(
          (one) =>
            one.other.name === newNameOf(other.name, renames) && one.field.name === fieldName,
        );
        if (!successor) continue;
        note(keys, `${next.name}'s ${name}`, `${next.name}'s ${successor.name}`);
        const nested = (child: string): string => `/api${to.route}/:id/${kebabCase(child)}`;
        if (side === "children" && next.api && successor.other.api)
          note(routes, nested(name), nested(successor.name));
      }
    }
    for (const { field, value, to: word } of renames.filter(
      (one) => one.resource === resource.name && one.value !== undefined,
    ))
      note(keys, `${next.name}'s ${field} ${JSON.stringify(value)}`, JSON.stringify(word));
  }
  for (const feature of renames.length > 0 ? after.features : [])
    for (const [from, to] of feature.movedRoutes?.(before, after) ?? []) note(routes, from, to);
  const shorter = keys.map((pair) => pair.replace(/ to \w+'s /, " to "));
  return [
    ...(routes.length > 0
      ? [`These routes change: ${routes.join(", ")}. Update your clients and links.`]
      : []),
    ...(keys.length > 0
      ? [`This changes in JSON, and in every other protocol: ${shorter.join(", ")}.`]
      : []),
  ];
}
