// What a command should point out about fields that only code sets, and about relations that change their name.

import { isMade } from "../fields/field-types.js";
import { isReference } from "../fields/field.js";
import type { Model } from "../model.js";
import { graphOf } from "./relations.js";
import { findField } from "./resource-edits.js";
import type { Resource } from "./resource.js";

/** For each of these specs that gen has given a default, or made optional. */
export function settableNotes(resource: Resource, specs: readonly string[]): string[] {
  return specs.flatMap((spec) => {
    const field = /:(optional|default=)/i.test(spec) ? undefined : findField(resource, spec);
    if (!field || field.type === "many" || !field.access || isMade(field)) return [];
    const value = isReference(field) ? undefined : field.default;
    if (!field.optional && value === undefined) return [];
    return `No input sets ${field.name}, so it ${field.optional ? "is optional" : `has the default ${value}`}.`;
  });
}

/** A second relation between two resources can take the plain name from the first. */
export function shiftedNames(before: Model, after: Model): string[] {
  const [old, next] = [graphOf(before), graphOf(after)];
  return before.resources.flatMap((resource) => {
    const successor = next.resource(resource.name);
    return old.relations(resource).flatMap(({ kind, name, other, field }) => {
      const all = successor
        ? next.relations(successor).filter((one) => one.field === field && one.kind === kind)
        : [];
      const [now] = all;
      if (!now || all.some((one) => one.name === name)) return [];
      return `${resource.name}'s ${name} is called ${now.name} from now on, in routes and JSON too. inverse=${name} on ${other.name}.${field.name} keeps the old name.`;
    });
  });
}
