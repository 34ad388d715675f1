// A role as a word of a rule.

import type { Rename } from "../model.js";
import { USER } from "../resources/resource.js";
import { mapRules, ruleText, WHO_WORDS, type Allow, type RuleText } from "./rule-text.js";

/** The role that a rule names, if it names one. */
export function roleIn({ prefix, word }: RuleText): string | undefined {
  return (prefix ? prefix === "role" : !WHO_WORDS.includes(word)) ? word : undefined;
}

/** `editor`, or `role.owner` for one that is spelled like a word of WHO. */
export function ruleFor(role: string): string {
  return ruleText(partsFor(role));
}

export function newRoleName(role: string, renames: readonly Rename[]): string {
  const isIt = ({ resource, field, value }: Rename): boolean =>
    resource === USER && field === "role" && value === role;
  return renames.find(isIt)?.to ?? role;
}

export function withRolesRenamed<T extends { readonly allow?: Allow }>(
  holder: T,
  renames: readonly Rename[],
): T {
  const followed = (rule: RuleText): RuleText => {
    const role = roleIn(rule);
    const next = role && newRoleName(role, renames);
    return next && next !== role ? { ...rule, ...partsFor(next) } : rule;
  };
  return holder.allow ? { ...holder, allow: mapRules(holder.allow, followed) } : holder;
}

function partsFor(role: string): RuleText {
  return { prefix: WHO_WORDS.includes(role) ? "role" : undefined, word: role };
}
