// A resource, and its entry in `.gen.yaml`.

import { parseRule, readKey, ruleText } from "../access/rule-text.js";
import { FIELD_SPECS } from "../fields/field-data.js";
import { isMany, type Field, type Many, type Member } from "../fields/field.js";
import * as shape from "../file/shapes.js";
import type { ValueOf } from "../file/shapes.js";
import { canonicalMember, canonicalName } from "../names/names.js";
import { checkSpelling } from "../names/spellings.js";

/** What `g scaffold` gives a resource, and `g entity` does not. */
export const LAYERS = ["service", "database", "routes"] as const;

export type Layer = (typeof LAYERS)[number];

export const RESOURCE_ENTRY = shape.record({
  plural: shape.optional(
    shape.text("The plural, for the table and the paths", (typed) =>
      canonicalName(typed, "plural"),
    ),
  ),
  table: shape.optional(
    shape.text("The database's own name of its table", (typed) => checkSpelling(typed, "table")),
  ),
  scaffolded: shape.mark(
    "User was a resource before there were accounts, and stays one after them",
  ),
  softDelete: shape.usually(false, shape.boolean("Keep the rows of deleted records")),
  timestamps: shape.unmark("Whether it has createdAt and updatedAt"),
  readonly: shape.mark("No route, form or service writes its records"),
  api: shape.optional(shape.boolean("Whether it has a JSON API, where that differs from the app")),
  without: shape.optional(shape.choices("The layers that it does not have yet", LAYERS)),
  protected: shape.mark("Only for signed-in users"),
  owner: shape.optional(
    shape.text("The reference to the user whose a record is", (typed) =>
      canonicalMember(typed, "field"),
    ),
  ),
  allow: shape.optional(
    shape.dictionary(
      "Who may read, create, update, delete, write or do all; or read or write one FIELD",
      shape.list("Any one suffices", (typed) => ruleText(parseRule(typed))),
      readKey,
    ),
  ),
  fields: FIELD_SPECS,
  unique: shape.optional(shape.lists("Fields whose values no two records share all at once")),
  indexes: shape.optional(shape.lists("Indexes over several fields; a - in front is descending")),
  label: shape.optional(shape.list("The fields by which people know a record", (typed) => typed)),
  withoutViews: shape.members("The fields that its pages leave out", "field"),
});

export interface Resource extends Omit<ValueOf<typeof RESOURCE_ENTRY>, "fields"> {
  /** Singular, in PascalCase. So is the plural. */
  readonly name: string;
  readonly plural: string;
  readonly api: boolean;
  readonly fields: readonly Field[];
  /** They stand among the fields in `.gen.yaml`, and have no column. */
  readonly many?: readonly Many[];
  /** `account` is User in an app with accounts, `auth` one of the `authTables`, and `link` the table of a many. */
  readonly role?: "account" | "auth" | "link";
  /** The name of that many. */
  readonly linkOf?: string;
}

export function membersOf({ fields, many }: Resource): readonly Member[] {
  return many ? [...fields, ...many] : fields;
}

/** The reverse of `membersOf`. What is empty is left out, so that equal resources compare as equal. */
export function sortedMembers(members: readonly Member[]): Pick<Resource, "fields" | "many"> {
  const many = members.filter(isMany);
  const fields = members.filter((member) => !isMany(member));
  return many.length > 0 ? { fields, many } : { fields };
}

export function hasTimestamps({ timestamps }: Resource): boolean {
  return timestamps !== false;
}

export function hasLayer({ without = [] }: Resource, layer: Layer): boolean {
  return !without.includes(layer);
}

export function withLayer(resource: Resource, layer: Layer, isThere = true): Resource {
  const { without: _, ...whole } = resource;
  const without = LAYERS.filter((one) => (one === layer ? !isThere : !hasLayer(resource, one)));
  return without.length > 0 ? { ...whole, without } : whole;
}

/** Whether it has an API or pages. Public routes to User would let anyone take an account. */
export function hasRoutes(resource: Resource): boolean {
  return hasLayer(resource, "routes") && resource.role !== "account";
}

/** Whether it has rules. Without any, it is open to all. */
export function hasPolicy(resource: Resource): boolean {
  return resource.protected === true || resource.allow !== undefined;
}

export function isAccount({ role }: Resource): boolean {
  return role === "account";
}

/** The resource that accounts are. */
export const USER = "User";
