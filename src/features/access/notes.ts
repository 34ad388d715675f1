// What a change to the model does to who may do what.

import {
  hasOwnRules,
  needsUser,
  policyOf,
  type Policy,
  type Rule,
} from "../../model/access/policy.js";
import { ACTIONS } from "../../model/access/rule-text.js";
import { fullSpecOf } from "../../model/fields/field-spec.js";
import { mustBeGiven } from "../../model/fields/field-types.js";
import type { Model, Rename } from "../../model/model.js";
import { claimsOn, isDecisive } from "../../model/resources/ownership.js";
import { graphOf, type Graph, type Relation } from "../../model/resources/relations.js";
import { newNameOf } from "../../model/resources/renames.js";
import { hasPolicy, hasRoutes, isAccount, type Resource } from "../../model/resources/resource.js";
import { needed } from "../scaffold/files/names.js";
import { profileProperties } from "../scaffold/variables/label.js";
import { openings } from "./openings.js";

export function accessNotes(before: Model, after: Model, renames: readonly Rename[]): string[] {
  const isRuled = (one: Resource): boolean => hasPolicy(one) || isAccount(one);
  if (![before, after].some(({ resources }) => resources.some(isRuled))) return [];
  const [old, next] = [graphOf(before), graphOf(after)];
  const earlier = new Map(before.resources.map((one) => [newNameOf(one.name, renames), one]));
  const ofResources = after.resources.flatMap((resource) => {
    const was = earlier.get(resource.name);
    if (was && isRuled(was) && !isRuled(resource))
      return `${resource.name} is public now: anyone can read and change every record.`;
    if (!hasPolicy(resource)) return [];
    const summary = hasOwnRules(resource, next) ? summaryOf(resource, next) : undefined;
    const known = was && renames.length === 0 ? cascadeNotes(was, old) : [];
    const isRenamed = was && renames.length > 0 && was.fields.length === resource.fields.length;
    return [
      ...(summary && !isRenamed && (!was || summary !== summaryOf(was, old)) ? [summary] : []),
      ...(isRenamed
        ? []
        : unfillable(resource, next).filter(
            (note) => !was || !unfillable(was, old).includes(note),
          )),
      ...(was ? openingNotes(was, resource, old, next, renames) : []),
      ...(isRenamed ? [] : cascadeNotes(resource, next).filter((note) => !known.includes(note))),
    ];
  });
  return [...ofResources, ...accountNotes(before, after, renames)];
}

/** Who manages users, and what others see of one. */
function accountNotes(before: Model, after: Model, renames: readonly Rename[]): string[] {
  const [was, user] = [before, after].map(({ resources }) => resources.find(isAccount));
  if (!was || !user) return [];
  const renamed = (old: string | undefined): unknown =>
    renames.find(({ resource, field, value }) => resource === user.name && (value ?? field) === old)
      ?.to ?? old;
  const isPublic = ({ fields }: Resource): boolean => fields.some((field) => "profile" in field);
  const known = isPublic(was) ? profileProperties(was).properties.map(renamed) : [];
  const shown = isPublic(user)
    ? profileProperties(user).properties.filter((name) => !known.includes(name))
    : [];
  const [manager] = after.roles;
  return needed(
    shown.length > 0 && `Anyone can now read each user's ${shown.join(", ")}.`,
    before.roles.length > 0 &&
      manager &&
      manager !== renamed(before.roles[0]) &&
      `Whoever is ${manager} now manages users, and can give any role.`,
  );
}

/** The required fields that some who may create a record may not write. */
function unfillable(resource: Resource, graph: Graph): string[] {
  const { create, fields } = policyOf(resource, graph);
  const covers = (rules: readonly Rule[], { text }: Rule): boolean =>
    rules.some((rule) =>
      [text, "anyone", ...(text.startsWith("anyone") ? [] : ["user", "owner"])].includes(rule.text),
    );
  return fields
    .filter(
      ({ field, action, rules }) =>
        action === "write" && mustBeGiven(field) && !create.every((one) => covers(rules, one)),
    )
    .map(
      ({ field }) =>
        `${field.name} is required, so only those who may write it can create ${resource.plural}. To let the others, make it optional or give it a default.`,
    );
}

/** Every action, since those that no rule names are settled too. */
function summaryOf(resource: Resource, graph: Graph): string {
  const policy = policyOf(resource, graph);
  const words = (rules: Policy["read"]): string =>
    rules.map(({ text }) => text).join(",") || "nobody";
  const all = [
    ...(resource.readonly ? (["read"] as const) : ACTIONS).map(
      (action) => `${action}=${words(policy[action])}`,
    ),
    ...policy.fields.map(({ field, action, rules }) => `${field.name}.${action}=${words(rules)}`),
  ];
  return `The rules of ${resource.name} are ${all.join(" ")}.`;
}

function openingNotes(
  was: Resource,
  resource: Resource,
  old: Graph,
  next: Graph,
  renames: readonly Rename[],
): string[] {
  const { name } = resource;
  const opened = openings({ resource: was, graph: old }, { resource, graph: next }, renames);
  if (opened.length === 0) return [];
  if (
    !hasOwnRules(resource, next) &&
    claimsOn(resource, next).length === 0 &&
    claimsOn(was, old).some(isDecisive)
  )
    return [`${name} has no owner now: all who are signed in share its records.`];
  const isUnguarded = hasRoutes(resource) && needsUser(was, old) && !needsUser(resource, next);
  return [
    `This opens ${name} to more people: ${opened.join("; ")}.`,
    ...(isUnguarded
      ? [
          `Its routes no longer turn visitors away by themselves. Any that you added must call its service, or requireUser.`,
        ]
      : []),
  ];
}

/** The parents whose deletion takes along records that other people own. */
function cascadeNotes(resource: Resource, graph: Graph): string[] {
  const [claim] = claimsOn(resource, graph).filter(isDecisive);
  const isOwnersAlone = (rules: readonly Rule[], text: string): boolean =>
    rules.every((rule) => rule.text === text);
  return cascadingParents(resource, graph)
    .filter(
      ({ field, other }) =>
        claim &&
        claim.field !== field &&
        (resource.allow ?? other.allow) &&
        canBeDeleted(other, graph),
    )
    .filter(({ field, other }) => {
      const { create } = policyOf(resource, graph);
      const { read, delete: deleters } = policyOf(other, graph);
      const isPrivate =
        isOwnersAlone(read, "owner") || isOwnersAlone(create, `${field.name}.owner`);
      return !(isPrivate && isOwnersAlone(deleters, "owner"));
    })
    .map(
      ({ field, other }) =>
        `Whoever deletes one of the ${other.plural} also deletes other people's ${resource.plural} in it. To prevent that, run \`gen g attribute ${resource.name} ${fullSpecOf({ ...field, onDelete: "restrict" })} --change\`.`,
    );
}

function cascadingParents(resource: Resource, graph: Graph): Relation[] {
  return graph
    .parents(resource)
    .filter(({ field, other }) => field.onDelete === "cascade" && !other.softDelete);
}

function canBeDeleted(resource: Resource, graph: Graph, below: readonly Resource[] = []): boolean {
  if (below.includes(resource)) return false;
  return (
    (!resource.readonly && policyOf(resource, graph).delete.length > 0) ||
    cascadingParents(resource, graph).some(({ other }) =>
      canBeDeleted(other, graph, [...below, resource]),
    )
  );
}
