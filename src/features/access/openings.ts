// Whether new rules let in anyone whom the old ones kept out.

import { policyOf, RANKS, teamParentOf, type Rule } from "../../model/access/policy.js";
import { ACTIONS } from "../../model/access/rule-text.js";
import type { Rename } from "../../model/model.js";
import { isDecisive, type Claim } from "../../model/resources/ownership.js";
import type { Graph } from "../../model/resources/relations.js";
import { USER, type Resource } from "../../model/resources/resource.js";

interface Side {
  readonly resource: Resource;
  readonly graph: Graph;
}

/** One way in, as all that it asks for. A way that asks for a part of that lets in the same people, and more. */
type Way = readonly string[];

/** Each action or field that more people can reach, with the rules that let them. */
export function openings(before: Side, after: Side, renames: readonly Rename[]): string[] {
  const [old, next] = [
    policyOf(before.resource, before.graph),
    policyOf(after.resource, after.graph),
  ];
  const wider = (key: string, was: readonly Rule[], rules: readonly Rule[]): string[] => {
    const known = was.flatMap((rule) => waysOf(rule, before, renames));
    const isNew = (way: Way): boolean =>
      !known.some((one) => one.every((part) => way.includes(part)));
    const added = rules.filter((rule) => waysOf(rule, after, []).some(isNew));
    return added.length > 0 ? [`${key} for ${added.map(({ text }) => text).join(" and ")}`] : [];
  };
  const fields = old.fields.flatMap(({ field, action, rules }) => {
    const name = renamed(renames, before.resource.name, field.name);
    if (!after.resource.fields.some((one) => one.name === name)) return [];
    const now = next.fields.find((one) => one.field.name === name && one.action === action);
    return wider(
      `${name}.${action}`,
      rules,
      now?.rules ?? (action === "read" ? next.read : next.update),
    );
  });
  return [...ACTIONS.flatMap((action) => wider(action, old[action], next[action])), ...fields];
}

function waysOf(
  { who, where }: Rule,
  { resource, graph }: Side,
  renames: readonly Rename[],
  path = "",
): Way[] {
  const nameOf = (field: string, holder = resource): string => renamed(renames, holder.name, field);
  const value = where && renamed(renames, resource.name, where.field.name, String(where.value));
  const narrowed = where ? [`${path}${nameOf(where.field.name)}=${value}`] : [];
  const claimed = (claims: readonly Claim[], holder: Resource, start: string): string[] =>
    claims.flatMap((claim) => {
      const step = start + nameOf(claim.field.name, holder);
      return claim.kind === "owner" ? step : claimed(claim.claims, claim.parent, `${step}.`);
    });
  switch (who.kind) {
    case "anyone":
      return [narrowed];
    case "user": {
      const paths = claimed(who.claims, resource, path);
      // To be the owner is one way of being the owner where there is one.
      return [
        [
          ...narrowed,
          "user",
          ...paths.map((one) => `${one}?`),
          ...(who.claims.some(isDecisive) ? paths : []),
        ],
      ];
    }
    case "role":
      return [[...narrowed, "user", `role ${renamed(renames, USER, "role", who.role)}`]];
    case "team": {
      const team = path + nameOf(teamParentOf(resource, graph)?.field.name ?? "id");
      return [
        [
          ...narrowed,
          "user",
          ...RANKS.slice(0, RANKS.indexOf(who.rank) + 1).map((rank) => `${team} ${rank}`),
        ],
      ];
    }
    case "parent": {
      const { other, field } = who.parent;
      const further = (rule: Rule): Way[] =>
        waysOf(rule, { resource: other, graph }, renames, `${path}${nameOf(field.name)}.`);
      return policyOf(other, graph)
        [who.action].flatMap(further)
        .map((way) => [...narrowed, ...way]);
    }
  }
}

/** The new name of a field, or with `value`, of that. */
function renamed(
  renames: readonly Rename[],
  resource: string,
  field: string,
  value?: string,
): string {
  const rename = renames.find(
    (one) => one.resource === resource && one.field === field && one.value === value,
  );
  return rename?.to ?? value ?? field;
}
