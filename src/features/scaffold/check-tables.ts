// No two tables have one name, and no two columns of a table. Databases ignore the letter case.

import { fieldError, resourceError } from "../../model/errors.js";
import type { Model } from "../../model/model.js";
import { columnOf, resourceNames } from "../../model/names/names.js";
import { hasOwnKey } from "../../model/resources/keys.js";
import { linkTableOf } from "../../model/resources/links.js";
import { hasTimestamps, type Resource } from "../../model/resources/resource.js";

export function checkTables({ resources, authTables }: Model): void {
  const all = [...authTables, ...resources];
  if (!all.some(({ table, many, fields }) => table ?? many ?? fields.some(({ column }) => column)))
    return;
  const owners = new Map<string, string>();
  // Events go by the name, and queries by the plural.
  const namesOf = (one: Resource): string[] => [
    `the table ${resourceNames(one).table.toLowerCase()}`,
    `the name ${one.name}`,
    `the plural ${one.plural}`,
  ];
  const claim = (one: Resource, owner: string): string | undefined => {
    const taken = namesOf(one).find((name) => owners.has(name));
    if (taken) return `${owner} would have ${taken}, which ${owners.get(taken)} has`;
    for (const name of namesOf(one)) owners.set(name, owner);
    return doubledColumn(one, owner);
  };

  for (const resource of all) {
    const problem = claim(resource, resource.name);
    if (problem)
      throw resourceError(
        resource,
        "name-taken",
        problem,
        "Give one of them another name, with --table or column=.",
      );
  }
  for (const resource of resources) {
    for (const many of resource.many?.filter(({ through }) => !through) ?? []) {
      const link = linkTableOf(resource, many);
      const problem = claim(link, `The links of ${resource.name}'s ${many.name}`);
      const isResource = resources.some(({ name }) => name === link.name);
      const hint = isResource
        ? `If ${link.name} holds these links, add through=${link.name}. Otherwise give ${many.name} another name.`
        : `Give ${many.name} another name, or other ones with table= and column=.`;
      if (problem) throw fieldError(resource, many, "name-taken", problem, hint);
    }
  }
}

function doubledColumn(resource: Resource, owner: string): string | undefined {
  const columns = [
    ...(hasOwnKey(resource) ? [] : ["id"]),
    ...(hasTimestamps(resource) ? ["created_at", "updated_at"] : []),
    ...(resource.softDelete ? ["deleted_at"] : []),
    ...resource.fields.map((field) => columnOf(field).toLowerCase()),
  ];
  const twice = columns.find((name, place) => columns.indexOf(name) < place);
  return twice && `${owner} would have the column ${twice} twice`;
}
