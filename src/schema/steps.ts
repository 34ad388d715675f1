// The way from one model to another, as changes of one resource each, in an order that a
// database can follow.

import { isEqual } from "../model/equal.js";
import { isReference, type Field } from "../model/fields/field.js";
import { tablesOf, type Model, type Rename } from "../model/model.js";
import { enumChanges, withRenamedValues, type ValueRenames } from "../model/resources/enums.js";
import {
  indexedLists,
  listsBeyond,
  withLists,
  withNamesFollowed,
  type Indexed,
} from "../model/resources/field-lists.js";
import { renamedFields, renamedValues } from "../model/resources/renames.js";
import { withFields } from "../model/resources/resource-edits.js";
import type { Resource } from "../model/resources/resource.js";
import { linkRenames } from "./link-renames.js";
import { checkChange } from "./refusals.js";
import { namedLike, retargeted, takeNewNames } from "./resource-renames.js";

/** A change to one resource. It is created if there is no `before`, and dropped if no `after`. */
export interface Step {
  readonly before?: Resource;
  readonly after?: Resource;
  /** Each renamed field's old and new name. */
  readonly renamed: readonly (readonly [string, string])[];
  /** The values that it renames. Such a step changes nothing else. */
  readonly values?: ValueRenames;
}

/** What shapes a resource's table, beside its fields and their lists. */
export const TABLE_OPTIONS = ["plural", "table", "softDelete", "timestamps", "role"] as const;

/** Calls `visit` with each step, and all the resources as they are at that step. */
export function mapSteps<T>(
  before: Model,
  after: Model,
  asked: readonly Rename[],
  visit: (step: Step, resources: ReadonlyMap<string, Resource>) => T,
): T[] {
  const [olds, nexts] = [tablesOf(before), tablesOf(after)];
  const renames = [...asked, ...linkRenames(before, after, asked)];
  const current = new Map(olds.map((resource) => [resource.name, resource]));
  const wanted = new Map(nexts.map((resource) => [resource.name, resource]));
  const results: T[] = [];
  const take = (old?: Resource, next?: Resource, names: Partial<Step> = {}): void => {
    const step = { before: old, after: next, renamed: [], ...names };
    if (isEqual(old, next)) return;
    if (old && next) checkChange(withNewNames(old, next, step), next);
    results.push(visit(step, current));
    applyStep(current, step);
  };
  // What each resource that stays will be, by its old name.
  const moves = new Map(
    renames.flatMap(({ resource, field, to }) =>
      field || !current.has(resource) ? [] : [[resource, to] as const],
    ),
  );
  const taken = new Set(moves.values());
  const futures = new Map(
    olds.flatMap(({ name }) => {
      const next = wanted.get(moves.get(name) ?? (taken.has(name) ? "" : name));
      return next ? [[name, next] as const] : [];
    }),
  );

  takeNewNames(current, futures, nexts, take);
  // Where new tables refer to each other in a circle, the last reference is added afterwards.
  const created = parentsFirst(nexts.filter(({ name }) => !current.has(name)));
  for (const next of created) take(undefined, withTargets(next, current));
  for (const next of created)
    take(current.get(next.name), withOptionalRest(next, current.get(next.name)));
  const oldNames = new Map([...futures].map(([name, next]) => [next, name]));
  for (const next of nexts) {
    const oldName = oldNames.get(next) ?? "";
    const now = (): Resource => current.get(next.name) ?? next;
    for (const values of renamedValues(oldName, renames))
      take(now(), { ...now(), fields: withRenamedValues(now().fields, values) }, { values });
    const renamed = renamedFields(oldName, renames).filter(([, to]) =>
      next.fields.some(({ name }) => name === to),
    );
    take(now(), withReplacedValues(now(), next, renamed), { renamed });
    take(now(), next);
  }
  const dropped = parentsFirst([...current.values()].filter(({ name }) => !wanted.has(name)));
  const earlier = new Set(wanted.keys());
  for (const old of dropped) {
    take(old, withTargets(old, earlier));
    earlier.add(old.name);
  }
  for (const { name } of dropped.toReversed()) take(current.get(name), undefined);
  return results;
}

/**
 * `next`, where an enum that both gains and loses values still has them all. The rows can then be
 * given a new value before the old one goes.
 */
function withReplacedValues(old: Resource, next: Resource, renamed: Step["renamed"]): Resource {
  const replaced = enumChanges(old, next, renamed).filter(
    ({ removed, added }) => removed.length > 0 && added.length > 0,
  );
  if (replaced.length === 0) return next;
  const fields = next.fields.map((field) => {
    const removed = replaced.find((change) => change.next.field === field.name)?.removed;
    return removed && !isReference(field) && field.values
      ? { ...field, values: [...field.values, ...removed] }
      : field;
  });
  return { ...next, fields };
}

export function inverseOf({ before, after, renamed, values }: Step): Step {
  const back = (names: Step["renamed"]): Step["renamed"] => names.map(([from, to]) => [to, from]);
  return {
    before: after,
    after: before,
    renamed: back(renamed),
    ...(values && { values: { ...values, renamed: back(values.renamed) } }),
  };
}

/**
 * Makes a step's change to a set of resources. Its resource may have changed in other ways since,
 * as on another branch, and those changes stay.
 */
export function applyStep(resources: Map<string, Resource>, step: Step): void {
  const { before, after } = step;
  const current = before && resources.get(before.name);
  if (before) resources.delete(before.name);
  if (!after || (before && !current)) return;
  resources.set(after.name, before && current ? patched(current, before, after, step) : after);
  if (!before || before.name === after.name) return;
  for (const [name, resource] of resources)
    resources.set(name, retargeted(resource, before.name, after.name));
}

/** `before` under the names of `after`, less any field whose name a renamed one takes. */
export function withNewNames(
  before: Resource,
  after: Resource,
  { renamed }: Step,
  takesColumns = true,
): Resource {
  const names = new Map(renamed);
  const isTaken = (name: string): boolean =>
    renamed.some(([from, to]) => to === name && before.fields.some((f) => f.name === from));
  const newName = (old: string): string | undefined =>
    names.get(old) ?? (isTaken(old) ? undefined : old);
  const followed = withNamesFollowed(retargeted(before, before.name, after.name), newName);
  const fields = followed.fields.flatMap((field) => {
    const name = newName(field.name);
    if (name === undefined) return [];
    const { column: _, ...plain } = field;
    const { column } = (takesColumns && after.fields.find((one) => one.name === name)) || field;
    return { ...plain, name, ...(column && { column }) };
  });
  return { ...namedLike(followed, after), fields };
}

function patched(current: Resource, before: Resource, after: Resource, step: Step): Resource {
  if (isEqual(current, before)) return after;
  const [old, own] = [
    withNewNames(before, after, step, false),
    withNewNames(current, after, step, false),
  ];
  const named = ({ fields }: Resource, name: string): Field | undefined =>
    fields.find((f) => f.name === name);
  const isChanged = (name: string): boolean => !isEqual(named(old, name), named(after, name));
  const fields = [
    ...own.fields.flatMap((field) =>
      isChanged(field.name) ? (named(after, field.name) ?? []) : field,
    ),
    ...after.fields.filter(({ name }) => !named(old, name) && !named(own, name)),
  ];
  const removed = listsBeyond(old, after);
  const listed = withLists(own, [
    ...indexedLists(own).filter((list) => !removed.some((one) => isEqual(one, list))),
    ...listsBeyond(after, own).filter(
      (list) => !indexedLists(old).some((one) => isEqual(one, list)),
    ),
  ]);
  const result = { ...listed };
  for (const option of TABLE_OPTIONS) {
    const value = (before[option] === after[option] ? current : after)[option];
    if (value === undefined) delete result[option];
    else Object.assign(result, { [option]: value });
  }
  return withFields(result, fields);
}

/** A required column cannot be added to a table, even an empty one, so each that `made` lacks is optional at first. */
function withOptionalRest(resource: Resource, made: Resource = resource): Resource {
  const isMade = ({ name }: Field): boolean => made.fields.some((one) => one.name === name);
  const fields = resource.fields.map((field) =>
    isMade(field) ? field : { ...field, optional: true },
  );
  return { ...resource, fields };
}

/** The resource without its references to others that do not exist. */
function withTargets(resource: Resource, existing: Pick<ReadonlySet<string>, "has">): Resource {
  const kept = resource.fields.filter(
    (f) => !isReference(f) || f.target === resource.name || existing.has(f.target),
  );
  return withFields(resource, kept);
}

/** A reference points to a later resource only in a circle, and an optional one rather than a required one. */
function parentsFirst(resources: readonly Resource[]): Resource[] {
  const waiting = new Map(resources.map((resource) => [resource.name, resource]));
  const sorted: Resource[] = [];
  const isReady = ({ name, fields }: Resource, patient: boolean): boolean =>
    fields.every(
      (f) =>
        !isReference(f) || f.target === name || !waiting.has(f.target) || (f.optional && !patient),
    );
  while (waiting.size > 0) {
    const all = [...waiting.values()];
    const ready = all.filter((resource) => isReady(resource, true));
    const isInCircle = ({ fields }: Resource): boolean =>
      fields.every((f) => !isReference(f) || f.optional || f.inCircle || !waiting.has(f.target));
    const first = (): Resource | undefined =>
      all.find((r) => isReady(r, false)) ?? all.find(isInCircle);
    const next = ready.length > 0 ? ready : [first() ?? all].flat();
    for (const resource of next) {
      sorted.push(resource);
      waiting.delete(resource.name);
    }
  }
  return sorted;
}

/** Each field that the step adds or removes, and both forms of each that it changes. */
export function changedFields({ before, after }: Step): Field[] {
  const only = (one?: Resource, other?: Resource): Field[] =>
    one?.fields.filter((field) => !other?.fields.some((f) => isEqual(f, field))) ?? [];
  return [...only(before, after), ...only(after, before)];
}

/** The same for the lists of fields that have an index. */
export function changedLists({ before, after }: Step): Indexed[] {
  return [...listsBeyond(before, after), ...listsBeyond(after, before)];
}
