import type { App } from "../../engine/files/app.js";
import { file, type FileSpec } from "../../engine/files/file-spec.js";
import {
  admitsVisitors,
  policyOf,
  teamParentOf,
  type Rule,
  type Who,
} from "../../model/access/policy.js";
import { ruleFor } from "../../model/access/role-words.js";
import { ACTIONS } from "../../model/access/rule-text.js";
import type { Folder } from "../../model/layout.js";
import type { Model } from "../../model/model.js";
import { lowerFirst, propertyOf } from "../../model/names/names.js";
import { isDecisive, ownerOf, type Claim } from "../../model/resources/ownership.js";
import type { Graph, Relation } from "../../model/resources/relations.js";
import { hasPolicy, type Resource } from "../../model/resources/resource.js";
import { subjectOf } from "../scaffold/variables/resource.js";

export function sharedFiles({ teams }: Model, app: App): (FileSpec | false)[] {
  if (!app.uses.rules) return [];
  const spec = (template: string, folder: Folder, name: string): FileSpec =>
    file(template, folder, name, { app });
  const layer = (name: string): FileSpec => spec(`policy/${name}`, "application", `access/${name}`);
  return [
    spec("policy/types.ts", "domain", "policy.ts"),
    spec("policy/conditions.ts", "domain", "access.ts"),
    layer("access.ts"),
    layer("judging.ts"),
    app.uses.fieldRules && layer("fields.ts"),
    app.auth.hasTeams && layer("teams.ts"),
    app.hasSql
      ? spec("auth/db/ownership.ts", "db", "auth/ownership.ts")
      : spec("policy/memory.ts", "memory", "allowed.ts"),
    app.hasPages && spec("app/web/permissions.ts", "web", "permissions.ts"),
    app.hasApi && spec("api/access-docs.ts", "api", "access-docs.ts"),
    app.uses.ownRules && spec("policy/unrestricted.ts", "testSupport", "unrestricted.ts"),
    app.uses.ownRules &&
      file("tests/matrix-support.ts", "testSupport", "access.ts", {
        app,
        team: lowerFirst(teams ?? ""),
      }),
  ];
}

export function policyFile(definition: Resource, graph: Graph, app: App): FileSpec[] {
  if (!hasPolicy(definition)) return [];
  const { resource } = subjectOf(definition, graph);
  const policy = policyOf(definition, graph);
  const code = (rules: readonly Rule[], needsOwner = false): unknown[] =>
    rules.map((rule) => {
      const words = wordsOf(rule.who, definition, graph);
      const all = needsOwner && admitsVisitors([rule], graph) ? ["user", ...words] : words;
      const who = all.length > 1 ? all : all[0];
      if (rule.where) return { who, filter: { [propertyOf(rule.where.field)]: rule.where.value } };
      return all.length > 1 ? { who } : who;
    });
  const fields = [...new Set(policy.fields.map(({ field }) => field))];
  return [
    file("policy/policy.ts", "domain", `policies/${resource.fileName}-policy.ts`, {
      app,
      resource,
      team: definition.name === graph.team ? "id" : teamOf(teamParentOf(definition, graph), graph),
      actions: ACTIONS.map((name) => ({
        name,
        rules: JSON.stringify(
          code(policy[name], name === "create" && ownerOf(definition)?.optional === false),
        ),
      })),
      fieldRules: fields.map((field) => {
        const own = policy.fields.filter((one) => one.field === field);
        const rules = Object.fromEntries(own.map((one) => [one.action, code(one.rules)]));
        return { property: propertyOf(field), rules: JSON.stringify(rules) };
      }),
    }),
  ];
}

function teamOf(parent: Relation | undefined, graph: Graph): string {
  return !parent ? "" : parent.other.name === graph.team ? propertyOf(parent.field) : parent.name;
}

/** As a policy says it. All of them must hold. */
function wordsOf(who: Who, resource: Resource, graph: Graph): string[] {
  switch (who.kind) {
    case "anyone":
      return ["anyone"];
    case "user":
      return [
        ...(who.claims.some(isDecisive) ? [] : ["user"]),
        ...pathsOf(who.claims, resource, graph),
      ];
    case "role":
      return [ruleFor(who.role)];
    case "team":
      return [who.rank === "member" ? "team" : `team.${who.rank}`];
    case "parent":
      return [`${who.parent.name}.${who.action}`];
  }
}

function pathsOf(claims: readonly Claim[], resource: Resource, graph: Graph): string[] {
  return claims.flatMap((claim) => {
    if (claim.kind === "owner") return "owner";
    const { name = "" } =
      graph.parents(resource).find(({ field }) => field.name === claim.field.name) ?? {};
    return pathsOf(claim.claims, claim.parent, graph).map(
      (rest) => `${name}${claim.field.optional ? "?" : ""}.${rest}`,
    );
  });
}
