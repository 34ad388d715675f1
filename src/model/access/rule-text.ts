// A rule as it is written: `read=anyone:published=true,owner`.

import { GenError, UsageError } from "../errors.js";
import { canonicalMember } from "../names/names.js";
import { suggest } from "../nearest.js";
import { shellWord } from "../text/typed-line.js";

export const ACTIONS = ["read", "create", "update", "delete"] as const;
export type Action = (typeof ACTIONS)[number];

/** The words of WHO that are no role, whatever roles an app has. */
export const WHO_WORDS = ["anyone", "user", "nobody", "owner", "team"];

/** By an action, `write`, `all` or `FIELD.read` and `FIELD.write`, those who may. */
export type Allow = Readonly<Record<string, readonly string[]>>;

/** `post.owner:open=true`, in its parts. */
export interface RuleText {
  /** What stands before the dot: a reference, `team` or `role`. */
  readonly prefix?: string;
  readonly word: string;
  readonly where?: { readonly field: string; readonly value: string };
}

export function parseRule(text: string): RuleText {
  const [, prefix, word, field, value] =
    /^(?:([^\s.:=]+)\.)?([^\s.:=]+)(?::([^\s:=]+)=(.*))?$/s.exec(text.trim()) ?? [];
  if (!word) {
    const hint = "Write WHO or WHO:FIELD=VALUE, as in owner or anyone:published=true.";
    throw new GenError("invalid-rule", `"${text}" does not say who may`, hint);
  }
  return {
    ...(prefix && { prefix: canonicalMember(prefix, "field") }),
    word,
    ...(field && { where: { field: canonicalMember(field, "field"), value: value ?? "" } }),
  };
}

export function ruleText({ prefix, word, where }: RuleText): string {
  return `${prefix ? `${prefix}.` : ""}${word}${where ? `:${where.field}=${where.value}` : ""}`;
}

/** The field that a key narrows, if any, and its action. */
export function partsOfKey(key: string): { field?: string; action: string } {
  const [action = "", field] = key.split(".").toReversed();
  return { ...(field !== undefined && { field }), action };
}

/** Checks what stands before the `=`, and gives its usual spelling. */
export function readKey(typed: string): string {
  const { field, action } = partsOfKey(typed.trim());
  const known = field === undefined ? [...ACTIONS, "write", "all"] : ["read", "write"];
  if (!known.includes(action) || typed.split(".").length > 2) {
    const what = field === undefined ? "an action" : "what a field's rule can be about";
    throw new GenError("invalid-rule", `"${typed}" is not ${what}`, suggest(action, known));
  }
  return field === undefined ? action : `${canonicalMember(field, "field")}.${action}`;
}

/** What the flags `--allow ACTION=WHO,…` say. With `isBare`, one may be an action alone. */
export function readFlags(flags: readonly string[], isBare = false): Allow {
  const allow: Record<string, string[]> = {};
  for (const flag of flags) {
    const [key = "", ...rest] = flag.split("=");
    const rules = rest
      .join("=")
      .split(",")
      .filter((one) => one.trim());
    if (rules.length === 0 && !isBare) {
      const hint = "Write ACTION=WHO, as in --allow read=anyone or --allow delete=owner,admin.";
      throw new UsageError("invalid-rule", `--allow ${flag} does not say who may do what`, hint);
    }
    const all = [...(allow[readKey(key)] ?? []), ...rules.map(parseRule).map(ruleText)];
    allow[readKey(key)] = [...new Set(all)];
  }
  return allow;
}

/** The reverse of `readFlags`. */
export function flagsOf(allow: Allow = {}): string[] {
  return Object.entries(allow).map(([key, rules]) => `--allow ${shellWord(`${key}=${rules}`)}`);
}

/** The rules with other fields, or other words. A rule for a field that `field` gives no name is dropped. */
export function mapRules(
  allow: Allow,
  rule: (old: RuleText) => RuleText,
  field: (old: string) => string | undefined = (old) => old,
): Allow {
  const entries = Object.entries(allow).flatMap(([key, rules]) => {
    const parts = partsOfKey(key);
    const name = parts.field === undefined ? "" : field(parts.field);
    if (name === undefined) return [];
    return [[name ? `${name}.${parts.action}` : key, rules.map(parseRule).map(rule).map(ruleText)]];
  });
  return Object.fromEntries(entries);
}

/** The rules after their resource's fields got new names. One that names a field which goes stays, and is then refused. */
export function withFieldsRenamed(
  allow: Allow,
  newName: (old: string) => string | undefined,
): Allow {
  const followed = (name: string): string => newName(name) ?? name;
  const rule = ({ prefix, word, where }: RuleText): RuleText => ({
    prefix: prefix && ["read", "update", "owner"].includes(word) ? followed(prefix) : prefix,
    word,
    where: where && { ...where, field: followed(where.field) },
  });
  return mapRules(allow, rule, newName);
}
