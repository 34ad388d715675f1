// What a rename changes for those who call the app.

import { hasPages, type Model, type Rename } from "../../model/model.js";
import { kebabCase } from "../../model/names/casing.js";
import { propertyOf, resourceNames } from "../../model/names/names.js";
import { graphOf, type Link, type Relation } from "../../model/resources/relations.js";
import { newNameOf, renamedFields } from "../../model/resources/renames.js";
import { hasRoutes, membersOf, type Resource } from "../../model/resources/resource.js";

type Pair = readonly [from: string, to: string];

export interface OutsideChanges {
  /** A nested route is given under its parent's new path, and after that. */
  readonly routes: readonly Pair[];
  /** Each with its resource's new name and the new path of its pages. A value has its field's old name. */
  readonly keys: readonly { name: string; route: string; pair: Pair; field?: string }[];
}

export function outsideChanges(
  before: Model,
  after: Model,
  renames: readonly Rename[],
): OutsideChanges {
  if (renames.length === 0) return { routes: [], keys: [] };
  const [old, current] = [graphOf(before), graphOf(after)];
  const [routes, keys]: [Pair[], OutsideChanges["keys"][number][]] = [[], []];
  const newField = (owner: Resource, name: string): string =>
    new Map(renamedFields(owner.name, renames)).get(name) ?? name;
  for (const resource of before.resources.filter(hasRoutes)) {
    const next = current.resource(newNameOf(resource.name, renames));
    if (!next) continue;
    const [from, to] = [resourceNames(resource), resourceNames(next)];
    const place = { name: next.name, route: to.route };
    const starts = [...(hasPages(after) ? [""] : []), ...(next.api ? ["/api"] : [])];
    for (const start of starts) routes.push([start + from.route, start + to.route]);
    for (const field of membersOf(resource)) {
      const successor = membersOf(next).find(({ name }) => name === newField(resource, field.name));
      if (successor) keys.push({ ...place, pair: [propertyOf(field), propertyOf(successor)] });
    }
    for (const relation of old.relations(resource)) {
      const { kind, name, other, field } = relation;
      const holder =
        relation.kind === "linked" ? relation.holder : kind === "parent" ? resource : other;
      const successor = current
        .relations(next)
        .find(
          (one) =>
            one.kind === kind &&
            isDeclared(one) === isDeclared(relation) &&
            one.other.name === newNameOf(other.name, renames) &&
            one.field.name === newField(holder, field.name),
        );
      if (!successor) continue;
      keys.push({ ...place, pair: [name, successor.name] });
      const nested = (child: string): string => `/api${to.route}/:id/${kebabCase(child)}`;
      if (kind !== "parent" && next.api && successor.other.api)
        routes.push([nested(name), nested(successor.name)]);
    }
    for (const { resource: owner, field, value, to: word } of renames)
      if (owner === resource.name && value !== undefined)
        keys.push({ ...place, field, pair: [value, word] });
  }
  for (const feature of after.features)
    routes.push(...(feature.movedRoutes?.(before, after) ?? []));
  const differs = ([from, to]: Pair): boolean => from !== to;
  return { routes: routes.filter(differs), keys: keys.filter(({ pair }) => differs(pair)) };
}

/** One note for the routes, and one for the keys and values in JSON. */
export function outsideNotes(before: Model, after: Model, renames: readonly Rename[]): string[] {
  const { routes, keys } = outsideChanges(before, after, renames);
  const paths = routes.map((pair) => pair.join(" to ")).join(", ");
  const words = keys.map(({ name, field, pair }) =>
    field === undefined
      ? `${name}'s ${pair.join(" to ")}`
      : `${name}'s ${field} ${pair.map((value) => JSON.stringify(value)).join(" to ")}`,
  );
  return [
    ...(paths ? [`These routes change: ${paths}. Update your clients and links.`] : []),
    ...(words.length > 0
      ? [`This changes in JSON, and in every other protocol: ${words.join(", ")}.`]
      : []),
  ];
}

function isDeclared(relation: Relation | Link): boolean {
  return relation.kind === "linked" && relation.isDeclared;
}
