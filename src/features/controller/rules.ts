// Who may use a controller's actions.

import { checkList, checkRole } from "../../model/access/policy.js";
import { newRoleName, roleIn, ruleFor, withRolesRenamed } from "../../model/access/role-words.js";
import { parseRule, ruleText, type Allow } from "../../model/access/rule-text.js";
import { GenError, ModelError, UsageError } from "../../model/errors.js";
import type { Model, Rename } from "../../model/model.js";
import { canonicalMember } from "../../model/names/names.js";
import { suggest } from "../../model/nearest.js";
import { graphOf } from "../../model/resources/relations.js";
import type { Controller } from "./section.js";

/** The key of the rule for each action that has none of its own. */
const ALL = "all";

/** Who may use one action. An empty list of roles is `nobody`. */
export type Admitted = "anyone" | "user" | readonly string[];

export function admittedTo({ allow = {}, ...controller }: Controller, action: string): Admitted {
  const key = [action, ALL].find((one) => Object.hasOwn(allow, one));
  const rules = (key && allow[key]) || [controller.protected ? "user" : "anyone"];
  if (rules.includes("anyone")) return "anyone";
  return rules.includes("user") ? "user" : rules.flatMap((rule) => roleIn(parseRule(rule)) ?? []);
}

export function wordsFor(admitted: Admitted): string {
  return typeof admitted === "string" ? admitted : admitted.map(ruleFor).join(", ") || "nobody";
}

/** `WHO,…` or `ACTION=WHO,…`. The = of a condition names no action. */
function readFlag(flag: string): { key: string; rules: string[] } {
  const [, action, list = ""] = /^(?:([^:=,]*)=)?(.*)$/s.exec(flag) ?? [];
  const rules = list.split(",").filter((one) => one.trim());
  if (rules.length === 0 || action?.trim() === "") {
    const hint = "Write WHO or ACTION=WHO, as in --allow admin or --allow index=anyone.";
    throw new UsageError("invalid-rule", `--allow ${flag} does not say who may`, hint);
  }
  const key = action === undefined ? ALL : canonicalMember(action.trim(), "action");
  return { key, rules: rules.map(parseRule).map(ruleText) };
}

function withAllow({ allow: _, ...controller }: Controller, allow: Allow): Controller {
  return Object.keys(allow).length > 0 ? { ...controller, allow } : controller;
}

/** A rule takes the place of the one for the same action. */
export function withRules(controller: Controller, flags: readonly string[]): Controller {
  const given = new Map<string, string[]>();
  for (const { key, rules } of flags.map(readFlag))
    given.set(key, [...new Set([...(given.get(key) ?? []), ...rules])]);
  return withAllow(controller, { ...controller.allow, ...Object.fromEntries(given) });
}

/** An action by itself removes its rule, and a WHO a part of one. */
export function withoutRules(controller: Controller, flags: readonly string[]): Controller {
  const allow = new Map(Object.entries(controller.allow ?? {}));
  for (const flag of flags) {
    const { key, rules } = readFlag(flag);
    const old = allow.get(key) ?? [];
    if (rules.every((rule) => old.includes(rule))) {
      const left = old.filter((rule) => !rules.includes(rule));
      if (left.length > 0) allow.set(key, left);
      else allow.delete(key);
    } else if (!/^[\w-]+$/.test(flag) || !allow.delete(canonicalMember(flag, "action"))) {
      const known = [...allow].map(([one, who]) => `--allow ${one === ALL ? "" : `${one}=`}${who}`);
      throw new GenError(
        "unknown-rule",
        `The ${controller.name} controller has no --allow ${flag}, so nothing changed`,
        known.length > 0 ? `It has ${known.join(" ")}.` : "It has no rules.",
      );
    }
  }
  return withAllow(controller, Object.fromEntries(allow));
}

/** The controller with only these actions, and only their rules. */
export function withActions(controller: Controller, actions: readonly string[]): Controller {
  const kept = Object.entries(controller.allow ?? {}).filter(
    ([key]) => key === ALL || actions.includes(key),
  );
  return withAllow({ ...controller, actions }, Object.fromEntries(kept));
}

export function checkRules({ name, actions, allow = {} }: Controller, model: Model): void {
  const graph = graphOf(model);
  for (const [key, rules] of Object.entries(allow)) {
    const refuse = (problem: string, hint: string): never => {
      const message = `the ${name} controller's rule ${key}=${rules} cannot hold: ${problem}`;
      throw new ModelError(["controllers", name, "allow", key], "invalid-rule", message, hint);
    };
    if (key !== ALL && !actions.includes(key))
      refuse(`it has no action ${key}`, suggest(key, actions));
    if (key === ALL && actions.includes(ALL) && actions.length > 1)
      refuse("all is also the name of an action", "Give that action another name.");
    checkList(rules, refuse);
    for (const rule of rules) {
      const { prefix, word, where } = parseRule(rule);
      if (where || (prefix ? prefix !== "role" : word === "owner" || word === "team")) {
        const role =
          graph.roles.includes(word) && !prefix ? ` For the role, write role.${word}.` : "";
        refuse(
          `${rule} is about a record, and a controller has none`,
          `Use anyone, user, nobody or a role. A resource's service keeps to that resource's rules.${role}`,
        );
      }
      const role = roleIn({ prefix, word });
      if (role !== undefined) checkRole(role, graph, ["anyone", "user", "nobody"], refuse);
    }
  }
}

export function followRoles(model: Model, renames: readonly Rename[]): Model {
  const controllers = model.controllers.map((one) => withRolesRenamed(one, renames));
  return model.controllers.some(({ allow }) => allow) ? { ...model, controllers } : model;
}

/** A note for each controller of which an action lets in someone whom it kept out. */
export function openingNotes(before: Model, after: Model, renames: readonly Rename[]): string[] {
  return after.controllers.flatMap((controller) => {
    const was = before.controllers.find(({ name }) => name === controller.name);
    const opened = controller.actions.flatMap((action) => {
      if (!was?.actions.includes(action)) return [];
      const [old, next] = [admittedTo(was, action), admittedTo(controller, action)];
      if (old === "anyone" || old === next || (old === "user" && next !== "anyone")) return [];
      const known = old === "user" ? [] : old.map((role) => newRoleName(role, renames));
      const added = typeof next === "string" ? next : next.filter((one) => !known.includes(one));
      return added.length > 0 ? `${action} for ${wordsFor(added)}` : [];
    });
    if (opened.length === 0) return [];
    return `This opens the ${controller.name} controller to more people: ${opened.join("; ")}.`;
  });
}
