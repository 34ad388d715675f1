// Refuses the rules that cannot hold. `policyOf` has refused those that name what is not there.

import {
  checkList,
  hasTeam,
  keyFor,
  policyOf,
  refusalAt,
  type FieldRule,
  type Refuse,
} from "../../model/access/policy.js";
import { ACTIONS, partsOfKey, type Action } from "../../model/access/rule-text.js";
import { resourceError } from "../../model/errors.js";
import { mustBeGiven } from "../../model/fields/field-types.js";
import type { Model } from "../../model/model.js";
import { lowerFirst } from "../../model/names/names.js";
import { slugOf } from "../../model/resources/keys.js";
import { inputFields, ownerOf } from "../../model/resources/ownership.js";
import { graphOf, type Graph } from "../../model/resources/relations.js";
import { hasPolicy, type Resource } from "../../model/resources/resource.js";

export function checkRules(model: Model): void {
  const graph = graphOf(model);
  for (const resource of model.resources.filter(hasPolicy)) {
    checkTeam(resource, graph);
    if (!resource.allow) continue;
    checkKeys(resource);
    for (const action of ACTIONS) checkAction(resource, action, graph);
    for (const rule of policyOf(resource, graph).fields)
      checkField(resource, rule, graph, refusalAt(resource, `${rule.field.name}.${rule.action}`));
  }
}

/** Without its parent, such a record would have no team. */
function checkTeam(resource: Resource, graph: Graph): void {
  const loose = graph.parents(resource).find(({ other }) => hasTeam(other, graph));
  if (!graph.team || !loose || hasTeam(resource, graph)) return;
  throw resourceError(
    resource,
    "invalid-rule",
    `${resource.name} would belong to no team where it has no ${loose.field.name}`,
    `Give it ${lowerFirst(graph.team)}:references too, or make ${loose.field.name} required.`,
  );
}

function checkKeys(resource: Resource): void {
  for (const [key, rules] of Object.entries(resource.allow ?? {})) {
    const refuse = refusalAt(resource, key);
    checkList(rules, refuse);
    if (
      resource.readonly &&
      !["read", "all"].includes(partsOfKey(key).action) &&
      rules[0] !== "nobody"
    )
      refuse(`${resource.name} is readonly`, "Leave out one or the other.");
  }
}

function checkAction(resource: Resource, action: Action, graph: Graph): void {
  const rules = policyOf(resource, graph)[action];
  const refuse = refusalAt(resource, keyFor(resource, action) ?? action);
  if (isCircular(resource, action, graph))
    refuse(
      "it depends on itself",
      "Name an owner, a role or a team in place of the parent's rule.",
    );
  if (action !== "create") return;
  const owner = ownerOf(resource);
  if (
    owner &&
    !owner.optional &&
    !resource.readonly &&
    rules.some(({ who }) => who.kind === "anyone")
  )
    refuse(
      `a visitor cannot be the ${owner.name} of what they create`,
      `Use --allow create=user, or make ${owner.name} optional.`,
    );
  if (resource.name === graph.team && rules.some(({ who }) => who.kind === "team"))
    refuse(`a new ${resource.name} has no members yet`, "Use --allow create=user, or a role.");
}

/** Whoever may update a parent must also be able to read it. */
function isCircular(
  resource: Resource,
  action: Action,
  graph: Graph,
  above: readonly string[] = [],
): boolean {
  const step = `${resource.name} ${action}`;
  if (above.includes(step)) return true;
  const further = [...above, step];
  return (
    (action === "update" && above.length > 0 && isCircular(resource, "read", graph, further)) ||
    policyOf(resource, graph)[action].some(
      ({ who }) =>
        who.kind === "parent" && isCircular(who.parent.other, who.action, graph, further),
    )
  );
}

function checkField(
  resource: Resource,
  { field, action, rules }: FieldRule,
  graph: Graph,
  refuse: Refuse,
): void {
  const { name } = field;
  if (field.access === "hidden")
    refuse(`only code reaches ${name}, which is hidden`, "Leave out one or the other.");
  if (action === "write") {
    if (!inputFields(resource).includes(field))
      refuse(`no input sets ${name}`, "Leave out the rule.");
    if (rules.length === 0 && mustBeGiven(field) && policyOf(resource, graph).create.length > 0)
      refuse(
        `no ${resource.name} can be created without ${name}`,
        "Make it optional, or give it a default.",
      );
    return;
  }
  const slug = slugOf(resource);
  if (field.key || field === slug)
    refuse(`${name} is part of each record's address`, "Narrow read for the whole record instead.");
  if (slug?.slug === name)
    refuse(`${slug.name} is made from ${name}, and shows it`, "Make the slug from another field.");
  if (resource.label?.includes(name))
    refuse(`${name} is the label, which pickers and links show`, "Choose another with --label.");
  const isLink = graph
    .parents(resource)
    .some(({ other }) =>
      graph.links(other).some(({ near, far }) => near === field || far === field),
    );
  if (isLink || ("kind" in field && field.kind === "nested"))
    refuse(
      `${name} makes each ${resource.name} a part of another record`,
      "Narrow read for the whole record instead.",
    );
}
