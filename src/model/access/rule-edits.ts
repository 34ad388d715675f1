// The flags that give a resource its rules, or take them away.

import { isEqual } from "../equal.js";
import { GenError } from "../errors.js";
import { propertyOf } from "../names/names.js";
import { editOf, extended, type Edit } from "../resources/field-edits.js";
import { withUsualOwner } from "../resources/ownership.js";
import { requireField, ruleArguments } from "../resources/resource-edits.js";
import { hasPolicy, membersOf, type Resource } from "../resources/resource.js";
import { mapRules, readFlags, withFieldsRenamed, type Allow, type RuleText } from "./rule-text.js";

export interface RuleFlags {
  readonly allow?: readonly string[];
  readonly owner?: string;
  readonly protected?: boolean;
}

export function hasRuleFlags({ allow = [], owner, protected: isProtected }: RuleFlags): boolean {
  return allow.length > 0 || owner !== undefined || isProtected === true;
}

/** A rule takes the place of the one for the same action. An owner alone protects the resource. */
export function addRules(start: Resource | Edit, flags: RuleFlags): Edit {
  let edit = editOf(start);
  const step = (next: Resource, done: string): void => {
    if (!isEqual(next, edit.resource)) edit = extended(edit, next, done);
  };
  if (flags.owner !== undefined) {
    const owner = requireField(edit.resource, flags.owner).name;
    step({ ...edit.resource, owner }, `made ${owner} the owner`);
  }
  for (const [key, rules] of Object.entries(spelled(edit.resource, readFlags(flags.allow ?? []))))
    step(
      withAllow(edit.resource, { ...edit.resource.allow, [key]: rules }),
      `allowed ${key}=${rules}`,
    );
  if (flags.protected || (flags.owner !== undefined && !hasPolicy(edit.resource)))
    step({ ...edit.resource, protected: true }, "added --protected");
  return edit;
}

/** `--allow update` removes that rule, and `--allow update=editor` a part of it. */
export function removeRules(start: Edit, flags: RuleFlags): Edit {
  let edit = start;
  for (const [key, named] of Object.entries(
    spelled(edit.resource, readFlags(flags.allow ?? [], true)),
  )) {
    const { [key]: rules, ...others } = edit.resource.allow ?? {};
    const words = named.length > 0 ? `${key}=${named}` : key;
    if (!rules || named.some((rule) => !rules.includes(rule)))
      throw lacks(start.resource, `--allow ${words}`);
    const left = named.length > 0 ? rules.filter((rule) => !named.includes(rule)) : [];
    const allow = left.length > 0 ? { ...edit.resource.allow, [key]: left } : others;
    edit = extended(edit, withAllow(edit.resource, allow), `removed the rule ${words}`);
  }
  if (flags.protected) {
    const { protected: isProtected, ...rest } = edit.resource;
    if (!isProtected) throw lacks(start.resource, "--protected");
    edit = extended(edit, rest, "removed --protected");
  }
  const { owner, ...ownerless } = edit.resource;
  if (flags.owner !== undefined) {
    if (
      requireField(start.resource, flags.owner).name !== owner ||
      withUsualOwner(ownerless).owner === owner
    )
      throw lacks(start.resource, `--owner ${flags.owner}`);
    return extended(edit, withUsualOwner(ownerless), `removed --owner ${owner}`);
  }
  return hasPolicy(ownerless) ? edit : { ...edit, resource: ownerless };
}

/** A rule that asks for a value of an enum follows it to its new name. */
export function withValuesFollowed(
  resource: Resource,
  field: string,
  renamed: readonly (readonly [string, string])[],
): Resource {
  const followed = ({ where, ...rule }: RuleText): RuleText => ({
    ...rule,
    where:
      where?.field === field
        ? { field, value: new Map(renamed).get(where.value) ?? where.value }
        : where,
  });
  return withAllow(resource, mapRules(resource.allow ?? {}, followed));
}

/** No rules are left out, so that equal resources compare as equal. */
export function withAllow({ allow: _, ...resource }: Resource, allow: Allow): Resource {
  return Object.keys(allow).length > 0 ? { ...resource, allow } : resource;
}

/** A reference may be named with its `Id`. */
export function spelled(resource: Resource, allow: Allow): Allow {
  const nameOf = (typed: string): string =>
    membersOf(resource).find((one) => propertyOf(one) === typed)?.name ?? typed;
  return withFieldsRenamed(allow, nameOf);
}

function lacks(resource: Resource, what: string): GenError {
  const known = ruleArguments(resource);
  const hint = known.length > 0 ? `It has ${known.join(" ")}.` : "It has no rules.";
  return new GenError("unknown-rule", `${resource.name} has no ${what}, so nothing changed`, hint);
}
