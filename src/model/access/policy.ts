// What a resource's rules come to, once the actions that they do not name are filled in.

import { ModelError } from "../errors.js";
import { fieldTypeOf } from "../fields/field-types.js";
import { isReference, type Field, type Reference, type Value } from "../fields/field.js";
import { lowerFirst } from "../names/names.js";
import { nearest, suggest } from "../nearest.js";
import { keyOf } from "../resources/keys.js";
import { claimsOn, isDecisive, ownerOf, type Claim } from "../resources/ownership.js";
import { targetOf, type Graph, type Relation } from "../resources/relations.js";
import { hasPolicy, type Resource } from "../resources/resource.js";
import { ACTIONS, parseRule, partsOfKey, WHO_WORDS, type Action } from "./rule-text.js";

export const RANKS = ["member", "admin", "owner"] as const;

export type Who =
  | { readonly kind: "anyone" }
  /** Whoever is signed in, and of whom all the claims hold: so also an owner, or a parent's. */
  | { readonly kind: "user"; readonly claims: readonly Claim[] }
  | { readonly kind: "role"; readonly role: string }
  | { readonly kind: "team"; readonly rank: (typeof RANKS)[number] }
  | { readonly kind: "parent"; readonly parent: Relation; readonly action: "read" | "update" };

export interface Rule {
  /** As it is written. */
  readonly text: string;
  readonly who: Who;
  readonly where?: { readonly field: Field; readonly value: Value };
}

export interface FieldRule {
  readonly field: Field;
  readonly action: "read" | "write";
  readonly rules: readonly Rule[];
}

/** An empty list is `nobody`. */
export interface Policy extends Readonly<Record<Action, readonly Rule[]>> {
  readonly fields: readonly FieldRule[];
}

const ANYONE: readonly Rule[] = [{ text: "anyone", who: { kind: "anyone" } }];
const OPEN: Policy = { read: ANYONE, create: ANYONE, update: ANYONE, delete: ANYONE, fields: [] };

/** Throws a `ModelError` for a rule that names what is not there. A resource without rules is open to anyone. */
export function policyOf(resource: Resource, graph: Graph): Policy {
  if (!hasPolicy(resource)) return OPEN;
  const { allow = {} } = resource;
  const rulesOf = (key: string): Rule[] =>
    (allow[key] ?? [])
      .filter((text) => text !== "nobody")
      .map((text) => readRule(text, resource, graph, refusalAt(resource, key)));
  const actions = ACTIONS.map((action) => {
    const key = keyFor(resource, action);
    return [action, key ? rulesOf(key) : unnamed(resource, graph)];
  });
  const fields = Object.keys(allow).flatMap((key) => {
    const { field, action } = partsOfKey(key);
    if (field === undefined) return [];
    return {
      field: fieldIn(resource, field, refusalAt(resource, key)),
      action,
      rules: rulesOf(key),
    };
  });
  return { ...Object.fromEntries(actions), fields };
}

/** The key in `allow` that settles an action: the narrowest that is there. */
export function keyFor({ allow = {} }: Resource, action: Action): string | undefined {
  return [action, ...(action === "read" ? [] : ["write"]), "all"].find((key) => key in allow);
}

/** The reference that leads to a record's team, or to the parent whose team it shares. */
export function teamParentOf(
  resource: Resource,
  graph: Graph,
  below: readonly Resource[] = [],
): Relation | undefined {
  const { team } = graph;
  if (!team || !hasPolicy(resource) || resource.name === team || below.includes(resource))
    return undefined;
  const parents = graph.parents(resource);
  const direct = parents.filter(({ other }) => other.name === team);
  return (
    direct.find(({ name }) => name === "team" || name === lowerFirst(team)) ??
    direct[0] ??
    parents.find(
      ({ field, other }) => !field.optional && teamParentOf(other, graph, [...below, resource]),
    )
  );
}

/** Whether it is the team, or belongs to one. */
export function hasTeam(resource: Resource, graph: Graph): boolean {
  return resource.name === graph.team || teamParentOf(resource, graph) !== undefined;
}

/** Whether one of the rules can hold for someone who is not signed in. */
export function admitsVisitors(rules: readonly Rule[], graph: Graph): boolean {
  return rules.some(({ who }) =>
    who.kind === "parent"
      ? admitsVisitors(policyOf(who.parent.other, graph)[who.action], graph)
      : who.kind === "anyone",
  );
}

/** Whether a visitor can do nothing at all with its records. */
export function needsUser(resource: Resource, graph: Graph): boolean {
  if (!resource.allow) return hasPolicy(resource);
  const policy = policyOf(resource, graph);
  return !ACTIONS.some((action) => admitsVisitors(policy[action], graph));
}

/** Whether its rules are more than `--protected` alone gives: whoever can reach a record may do anything. */
export function hasOwnRules(resource: Resource, graph: Graph): boolean {
  return resource.allow !== undefined || hasTeam(resource, graph);
}

/** Whether a rule keeps some of those who can read a record from reading this field. */
export function isGuarded({ allow = {} }: Resource, { name }: { name: string }): boolean {
  return `${name}.read` in allow;
}

export type Refuse = (problem: string, hint: string) => never;

export function refusalAt({ name, allow = {} }: Resource, key: string): Refuse {
  return (problem, hint) => {
    const message = `${name}'s rule ${key}=${allow[key]} cannot hold: ${problem}`;
    throw new ModelError(["resources", name, "allow", key], "invalid-rule", message, hint);
  };
}

function unnamed(resource: Resource, graph: Graph): Rule[] {
  if (hasTeam(resource, graph)) return [{ text: "team", who: { kind: "team", rank: "member" } }];
  const claims = claimsOn(resource, graph);
  if (!resource.protected && claims.length === 0) return [];
  const [claim] = claims.filter(isDecisive);
  const text = !claim ? "user" : claim.kind === "owner" ? "owner" : `${claim.field.name}.owner`;
  return [{ text, who: { kind: "user", claims } }];
}

function readRule(text: string, resource: Resource, graph: Graph, refuse: Refuse): Rule {
  const { prefix, word, where } = parseRule(text);
  const who = prefix
    ? whoThrough(prefix, word, resource, graph, refuse)
    : whoIs(word, resource, graph, refuse);
  if (!where) return { text, who };
  const field = fieldIn(resource, where.field, refuse);
  return { text, who, where: { field, value: valueIn(field, where.value, graph, refuse) } };
}

function whoIs(word: string, resource: Resource, graph: Graph, refuse: Refuse): Who {
  if (word === "anyone") return { kind: "anyone" };
  if (word === "user") return { kind: "user", claims: [] };
  if (word === "team") return teamRank("member", resource, graph, refuse);
  if (word === "nobody") refuse("nobody cannot be narrowed", "Name those who may.");
  if (word !== "owner") return roleNamed(word, graph, refuse);
  if (!ownerOf(resource)) {
    const inherited = claimsOn({ ...resource, protected: true }, graph).find(isDecisive);
    const hint = inherited
      ? `For the owner of its ${inherited.field.name}, write ${inherited.field.name}.owner. `
      : "";
    refuse(
      `${resource.name} has no owner`,
      `${hint}To give it one, add user:references, or name a reference to User with --owner.`,
    );
  }
  return { kind: "user", claims: claimsOn(resource, graph) };
}

function whoThrough(
  prefix: string,
  word: string,
  resource: Resource,
  graph: Graph,
  refuse: Refuse,
): Who {
  const parent = graph.parents(resource).find(({ field }) => field.name === prefix);
  if (prefix === "role" && (graph.roles.length > 0 || !parent))
    return roleNamed(word, graph, refuse);
  const isTeam =
    parent && parent.other.name !== graph.team
      ? false
      : prefix === "team" || (parent && parent.field === teamParentOf(resource, graph)?.field);
  if (isTeam && (word === "admin" || word === "owner"))
    return teamRank(word, resource, graph, refuse);
  if (!parent) {
    const names = graph.parents(resource).map(({ field }) => field.name);
    const hint =
      prefix === "team"
        ? "Write team, team.admin or team.owner."
        : names.length > 0
          ? suggest(prefix, names)
          : "Add one, or take it out of the rule.";
    return refuse(`${resource.name} has no reference ${prefix}`, hint);
  }
  if (word === "read" || word === "update") return { kind: "parent", parent, action: word };
  if (word !== "owner")
    refuse(
      `${prefix}.${word} is nobody`,
      `Write ${prefix}.read, ${prefix}.update or ${prefix}.owner.`,
    );
  const claims = claimsOn(parent.other, graph);
  if (!claims.some(isDecisive))
    refuse(
      `${parent.other.name} has no owner`,
      `Give it one, or if ${prefix} is the user that you mean, use --owner ${prefix}.`,
    );
  // Without a parent it has no such owner, so here the reference counts as required.
  const field: Reference = { ...parent.field, optional: false };
  return { kind: "user", claims: [{ kind: "parent", field, parent: parent.other, claims }] };
}

function teamRank(
  rank: (typeof RANKS)[number],
  resource: Resource,
  graph: Graph,
  refuse: Refuse,
): Who {
  if (!graph.team) refuse("this app has no teams", "Run `gen g teams` first.");
  if (!hasTeam(resource, graph))
    refuse(
      `${resource.name} belongs to no team`,
      `Give it ${lowerFirst(graph.team)}:references, or a required reference to a resource that has one.`,
    );
  return { kind: "team", rank };
}

function roleNamed(role: string, graph: Graph, refuse: Refuse): Who {
  checkRole(role, graph, WHO_WORDS, refuse);
  return { kind: "role", role };
}

/** `words` are the others that could have been meant in its place. */
export function checkRole(
  role: string,
  { roles }: Graph,
  words: readonly string[],
  refuse: Refuse,
): void {
  if (roles.includes(role)) return;
  const meant = nearest(role, [...words, ...roles], 2);
  refuse(
    `there is no role ${role}`,
    `${meant ? `Did you mean ${meant}? ` : ""}Add the role with \`gen g roles ${role}\`, or take it out of the rule.`,
  );
}

/** What holds of any list of those who may. */
export function checkList(rules: readonly string[], refuse: Refuse): void {
  if (rules.length === 0) refuse("it names no one", "If that is what you mean, write nobody.");
  if (rules.length > 1 && rules.includes("nobody"))
    refuse("nobody stands beside others", "Leave out one or the other.");
}

function fieldIn(
  { name: resource, fields, many = [] }: Resource,
  name: string,
  refuse: Refuse,
): Field {
  if (many.some((one) => one.name === name))
    refuse(
      `${name} is a many-to-many relation`,
      "Its links follow update on this side, and read on the other.",
    );
  const field = fields.find((one) => one.name === name);
  const hint = `${suggest(
    name,
    fields.map((one) => one.name),
  )} Before you remove a field, take it out of the rules.`;
  return field ?? refuse(`${resource} has no field ${name}`, hint);
}

function valueIn(field: Field, text: string, graph: Graph, refuse: Refuse): Value {
  if (field.access === "hidden" || field.type === "json" || field.type === "bytes")
    refuse(
      `no list can be narrowed by ${field.name}`,
      "Use a field that is not hidden, JSON, a list or bytes.",
    );
  if (text === "null" && field.optional) return null;
  const own = isReference(field) ? keyOf(targetOf(field, graph.resource)) : field;
  const hint = own.values ? suggest(text, own.values) : `Give a value of the type ${own.type}.`;
  return fieldTypeOf(own).parse(text, own) ?? refuse(`${field.name} cannot be "${text}"`, hint);
}
