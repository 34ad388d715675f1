// The `--change` command that gives a field another spec. It is recommended only if it would be accepted.

import { ModelError } from "../errors.js";
import { fullSpecOf } from "../fields/field-spec.js";
import { mustBeGiven } from "../fields/field-types.js";
import { isMany, isReference, type Member } from "../fields/field.js";
import { canBecome } from "../fields/meaning.js";
import { checkModel } from "../file/model-data.js";
import { hasTable, withResource, type Model } from "../model.js";
import { shellWord } from "../text/typed-line.js";
import { withSafeOwnership } from "./protection.js";
import { findField, withField } from "./resource-edits.js";
import type { Resource } from "./resource.js";

/** In backticks. A form must have a field that is required, so that comes back on the pages. */
export function changeCommand(resource: Resource, field: Member): string {
  const words = [resource.name, shellWord(fullSpecOf(field)), "--change"];
  return `\`gen g attribute ${words.join(" ")}${needsViews(resource, field) ? " --views" : ""}\``;
}

/** Why that command would be refused, if it would. */
export function obstacleToChange(
  model: Model,
  resource: Resource,
  field: Member,
): string | undefined {
  const old = findField(resource, field.name);
  if (old && hasTable(model, resource) && identityOf(old) !== identityOf(field))
    return "the rows depend on what is a key, and on what a reference points to";
  if (old && hasTable(model, resource) && !isMany(old) && !isMany(field) && !canBecome(old, field))
    return "its stored values would mean something else";
  const changed = withField(resource, field, old?.name, needsViews(resource, field) || undefined);
  try {
    checkModel(withResource(model, withSafeOwnership(model, changed)));
    return undefined;
  } catch (error) {
    if (!(error instanceof ModelError)) throw error;
    return error.message;
  }
}

function needsViews({ withoutViews }: Resource, field: Member): boolean {
  return withoutViews.includes(field.name) && !isMany(field) && mustBeGiven(field);
}

/** What no migration can change. */
function identityOf(field: Member): string | undefined {
  if (isMany(field)) return `links to ${field.target} through ${field.through}`;
  const key = field.key ? `${"auto" in field ? "counted " : ""}key` : "";
  if (isReference(field)) return `reference to ${field.target} ${key}`;
  return key ? `${field.type} ${key}` : undefined;
}
