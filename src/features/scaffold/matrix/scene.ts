// The records that a test of access stores: one of its resource, and one of each that this refers to.

import { policyOf, teamParentOf, type Rule } from "../../../model/access/policy.js";
import { ACTIONS } from "../../../model/access/rule-text.js";
import { isEqual } from "../../../model/equal.js";
import { isInBounds } from "../../../model/fields/field-rules.js";
import { defaultOf, fieldTypeOf, isMade } from "../../../model/fields/field-types.js";
import { isReference, type Field, type Value } from "../../../model/fields/field.js";
import { circleOf } from "../../../model/resources/circles.js";
import { inputFields } from "../../../model/resources/ownership.js";
import type { Graph } from "../../../model/resources/relations.js";
import { isAccount, type Resource } from "../../../model/resources/resource.js";
import { sampledParent } from "../variables/samples.js";

/** Stands for a value that only the running app knows, such as a key. It is not null. */
export const SOME = Symbol("some value");

/** What a test gives a field in place of its sample's value. */
export interface Setting {
  readonly resource: Resource;
  readonly field: Field;
  readonly value: Value;
}

/** The resources of the records, in the order in which they are stored. Users are not among them. */
export function castOf(resource: Resource, graph: Graph): Resource[] {
  const cast = new Set<Resource>();
  const add = (one: Resource): void => {
    if (cast.has(one) || isAccount(one)) return;
    const together = [...circleOf(one, graph.resource).filter((other) => other !== one), one];
    for (const child of together) {
      for (const { field, other } of graph.parents(child))
        if (sampledParent(child, field, graph)) add(other);
    }
    for (const member of together) cast.add(member);
  };
  add(resource);
  return [...cast];
}

export function isInCircle(resource: Resource, graph: Graph): boolean {
  return circleOf(resource, graph.resource).length > 0;
}

/** What a stored record has, unless a setting says otherwise. */
export function sampledValue(resource: Resource, field: Field, graph: Graph): Value | typeof SOME {
  if (isReference(field)) {
    const isSet = field.name === resource.owner || sampledParent(resource, field, graph);
    return isSet || !field.optional ? SOME : null;
  }
  if (!inputFields(resource).includes(field)) return valueIfUnsent(field);
  return field.object ? SOME : (fieldTypeOf(field).samples(field)[0] ?? SOME);
}

export function valueIfUnsent(field: Field): Value | typeof SOME {
  if (isReference(field)) return null;
  const value = isMade(field) ? undefined : defaultOf(field);
  return value === undefined ? SOME : value;
}

/** Lists of settings that take each `:FIELD=VALUE` from both sides: with none met, with each alone, and with all. */
export function variationsOf(cast: readonly Resource[], graph: Graph): Setting[][] {
  const sides = cast.flatMap((resource) => {
    const policy = policyOf(resource, graph);
    const rules = [...ACTIONS.map((one) => policy[one]), ...policy.fields.map((one) => one.rules)];
    return resource.fields.map((field) => sidesOf(resource, field, rules.flat(), graph));
  });
  const unmet = (except?: object): Setting[] =>
    sides.flatMap((one) => (one === except ? [] : one.unmet));
  return [
    unmet(),
    ...sides.flatMap((one) => one.met.map((setting) => [setting, ...unmet(one)])),
    sides.flatMap(({ met }) => met.slice(0, 1)),
  ];
}

function sidesOf(
  resource: Resource,
  field: Field,
  rules: readonly Rule[],
  graph: Graph,
): Record<"met" | "unmet", Setting[]> {
  const named = rules.flatMap(({ where }) => (where?.field === field ? [where.value] : []));
  const settings = (values: readonly Value[]): Setting[] =>
    [...new Set(values)]
      .filter((value) => canBeSet(resource, field, value, graph))
      .map((value) => ({ resource, field, value }));
  if (named.length === 0) return { met: [], unmet: [] };
  const others = (isReference(field) ? [] : [...fieldTypeOf(field).samples(field), null]).filter(
    (value) => !named.some((one) => isEqual(one, value)),
  );
  return { met: settings(named), unmet: settings(others).slice(0, 1) };
}

function canBeSet(resource: Resource, field: Field, value: Value, graph: Graph): boolean {
  const isInput = inputFields(resource).includes(field);
  if (isInCircle(resource, graph) || (value === null && !field.optional)) return false;
  if (isReference(field))
    return value === null && isInput && field !== teamParentOf(resource, graph)?.field;
  const isInternal = field.access === "readonly" && !resource.readonly;
  if (field.object || field.slug || !(isInput || isInternal)) return false;
  return value === null || (value !== "" && isInBounds(field, String(value)));
}
