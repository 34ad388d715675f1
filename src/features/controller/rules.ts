// Who may use a controller's actions.

import { GenError, ModelError, UsageError } from "../../model/errors.js";
import { parseRule, ruleText, WHO_WORDS, type Allow } from "../../model/access/rule-text.js";
import type { Model, Rename } from "../../model/model.js";
import { canonicalMember } from "../../model/names/names.js";
import { nearest, suggest } from "../../model/nearest.js";
import { graphOf } from "../../model/resources/relations.js";
import { USER } from "../../model/resources/resource.js";
import type { Controller } from "./section.js";

/** The key of the rule for each action that has none of its own. */
const ALL = "all";

/** Who may use one action. An empty list of roles is `nobody`. */
export type Admitted = "anyone" | "user" | readonly string[];

export function admittedTo({ allow = {}, ...controller }: Controller, action: string): Admitted {
  const key = [action, ALL].find((one) => Object.hasOwn(allow, one));
  const rules = (key && allow[key]) || [controller.protected ? "user" : "anyone"];
  if (rules.includes("anyone")) return "anyone";
  return rules.includes("user") ? "user" : rules.flatMap((rule) => roleIn(rule) ?? []);
}

export function wordsFor(admitted: Admitted): string {
  return typeof admitted === "string" ? admitted : admitted.map(ruleFor).join(", ") || "nobody";
}

function roleIn(rule: string): string | undefined {
  const { prefix, word } = parseRule(rule);
  return prefix || !WHO_WORDS.includes(word) ? word : undefined;
}

function ruleFor(role: string): string {
  return WHO_WORDS.includes(role) ? `role.${role}` : role;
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
  const { roles } = graphOf(model);
  for (const [key, rules] of Object.entries(allow)) {
    const refuse = (problem: string, hint: string): never => {
      const message = `the ${name} controller's rule ${key}=${rules} cannot hold: ${problem}`;
      throw new ModelError(["controllers", name, "allow", key], "invalid-rule", message, hint);
    };
    if (key !== ALL && !actions.includes(key))
      refuse(`it has no action ${key}`, suggest(key, actions));
    if (key === ALL && actions.includes(ALL) && actions.length > 1)
      refuse("all is also the name of an action", "Give that action another name.");
    if (rules.length === 0) refuse("it names no one", "If that is what you mean, write nobody.");
    if (rules.length > 1 && rules.includes("nobody"))
      refuse("nobody stands beside others", "Leave out one or the other.");
    for (const rule of rules) {
      const { prefix, word, where } = parseRule(rule);
      if (where || (prefix ? prefix !== "role" : word === "owner" || word === "team")) {
        const role = roles.includes(word) && !prefix ? ` For the role, write role.${word}.` : "";
        refuse(
          `${rule} is about a record, and a controller has none`,
          `Use anyone, user, nobody or a role. A resource's service keeps to that resource's rules.${role}`,
        );
      }
      const role = roleIn(rule);
      if (role === undefined || roles.includes(role)) continue;
      const meant = nearest(role, ["anyone", "user", "nobody", ...roles], 2);
      refuse(
        `there is no role ${role}`,
        `${meant ? `Did you mean ${meant}? ` : ""}Add the role with \`gen g roles ${role}\`, or take it out of the rule.`,
      );
    }
  }
}

function newRoleName(role: string, renames: readonly Rename[]): string {
  const isIt = ({ resource, field, value }: Rename): boolean =>
    resource === USER && field === "role" && value === role;
  return renames.find(isIt)?.to ?? role;
}

export function followRoles(model: Model, renames: readonly Rename[]): Model {
  const followed = (rule: string): string => {
    const role = roleIn(rule);
    const next = role && newRoleName(role, renames);
    return next && next !== role ? ruleFor(next) : rule;
  };
  const controllers = model.controllers.map((one) => {
    const rules = Object.entries(one.allow ?? {}).map(([key, who]) => [key, who.map(followed)]);
    return withAllow(one, Object.fromEntries(rules));
  });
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
