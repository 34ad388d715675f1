// Migrations from two branches that cannot both run.

import { isEqual } from "../../model/equal.js";
import { GenError } from "../../model/errors.js";
import { isReference } from "../../model/fields/field.js";
import { resourceNames } from "../../model/names/names.js";
import { enumChanges, enumLabel } from "../../model/resources/enums.js";
import { areAlike, fieldsIn, listsBeyond, wordsOf } from "../../model/resources/field-lists.js";
import type { Resource } from "../../model/resources/resource.js";
import { changedFields, type Step } from "../../schema/steps.js";

/** Refuses a migration that would fail on a database which has these resources. */
export function assertFollows(
  resources: ReadonlyMap<string, Resource>,
  step: Step,
  path: string,
): void {
  const problem = clashOf(resources, step);
  if (!problem) return;
  throw new GenError(
    "migration-clash",
    `${path} ${problem}, so it cannot run after the other branch's migrations`,
    "Revert it on each database that has run it (`migrate down`), and delete it. `gen apply` then writes what is still needed.",
  );
}

function clashOf(resources: ReadonlyMap<string, Resource>, step: Step): string | undefined {
  const { before, after } = step;
  const name = before?.name ?? after?.name ?? "";
  const current = resources.get(name);
  if (!before && current) return `adds ${name}, which exists`;
  if (before && !current) return `changes ${name}, which is gone`;

  const has = (resource: Resource | undefined, field: string): boolean =>
    resource?.fields.some((one) => one.name === field) ?? false;
  for (const field of after ? changedFields(step) : []) {
    if (has(before, field.name) && !has(current, field.name))
      return `changes ${name}.${field.name}, which is gone`;
    if (!has(before, field.name) && has(current, field.name))
      return `adds ${name}.${field.name}, which exists`;
    const target = isReference(field) ? field.target : name;
    if (target !== name && target !== after?.name && !resources.has(target))
      return `refers to ${target}, which is gone`;
  }
  const changed = changedFields(step).map((field) => field.name);
  const stale = (before && current ? enumChanges(before, current) : []).find(
    ({ old, removed }) => changed.includes(old.field) && removed.length > 0,
  );
  if (stale)
    return `changes ${name}.${enumLabel(stale.old)}, whose value ${stale.removed[0]} is gone`;
  return before && after && current && listClashOf(current, before, after);
}

/** An index is named after its table and columns, so a migration must know each one that it meets. */
function listClashOf(current: Resource, before: Resource, after: Resource): string | undefined {
  const { name } = before;
  for (const unknown of listsBeyond(current, before)) {
    if (listsBeyond(after, before).some((added) => areAlike(added, unknown)))
      return `adds ${name}'s ${wordsOf(unknown)}, which exists`;
    const isMet =
      resourceNames(before).table !== resourceNames(after).table ||
      fieldsIn(before, unknown.list).some((old) => !after.fields.some((one) => isEqual(one, old)));
    if (isMet) return `changes what ${name}'s ${wordsOf(unknown)} depends on`;
  }
  return undefined;
}
