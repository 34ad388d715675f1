// Migrations from two branches that cannot both run.

import { GenError } from "../../model/errors.js";
import { isReference } from "../../model/fields/field.js";
import { enumChanges, enumLabel } from "../../model/resources/enums.js";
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
  return (
    stale && `changes ${name}.${enumLabel(stale.old)}, whose value ${stale.removed[0]} is gone`
  );
}
