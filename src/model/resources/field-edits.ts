// Adding, changing, renaming and removing the fields of a resource that may have rows.

import { isEqual } from "../equal.js";
import { GenError } from "../errors.js";
import { addable, canBeFilled, omittable } from "../fields/existing-rows.js";
import { fullSpecOf } from "../fields/field-spec.js";
import { parseMember } from "../fields/field-syntax.js";
import { isMany, isReference, type Field, type Member } from "../fields/field.js";
import { hasTable, type Model, type Rename } from "../model.js";
import { canonicalMember } from "../names/names.js";
import { changeCommand, obstacleToChange } from "./change-advice.js";
import { enumChanges, enumLabel } from "./enums.js";
import { listsBeyond, wordsOf } from "./field-lists.js";
import {
  findField,
  requireField,
  resourceFinder,
  withField,
  withFields,
} from "./resource-edits.js";
import { membersOf, type Resource } from "./resource.js";

/** A resource as edited so far. */
export interface Edit {
  readonly resource: Resource;
  /** The model around it, where the edit reaches other resources or a value object. */
  readonly model?: Model;
  readonly renames: readonly Rename[];
  /** What was done, each as a phrase: `added views`. */
  readonly done: readonly string[];
  readonly notes: readonly string[];
}

/** Each function takes a resource, or goes on from an earlier edit. */
type Start = Resource | Edit;

export function addFields(
  model: Model,
  start: Start,
  specs: readonly string[],
  views = true,
): Edit {
  return parseAll(model, start, specs).reduce((edit, asked) => {
    const { resource } = edit;
    // Sign-up has no control for a field that is added to User.
    const hasControl = views && resource.role !== "account";
    const fit = hasTable(model, resource) && !isMany(asked) ? addable(asked) : asked;
    const field = hasControl || isMany(fit) ? fit : omittable(fit);
    const existing = findField(resource, field.name);
    if (!existing) {
      const next = withField(resource, field, field.name, views);
      return extended(edit, next, `added ${field.name}`, notesOn(next, asked, field, model));
    }
    if ([asked, field].some((one) => isEqual(one, existing))) return edit;
    const obstacle = obstacleToChange(model, resource, asked);
    throw new GenError(
      "field-exists",
      `${resource.name} already has ${fullSpecOf(existing)}`,
      obstacle
        ? `Give the new field another name. That one cannot become ${fullSpecOf(asked)}: ${obstacle}.`
        : `To give it another spec, run ${changeCommand(resource, asked)}.`,
    );
  }, editOf(start));
}

export function changeFields(
  model: Model,
  start: Start,
  specs: readonly string[],
  views?: boolean,
): Edit {
  return parseAll(model, start, specs).reduce((edit, asked) => {
    const { resource } = edit;
    const old = requireField(resource, asked.name);
    const field = views === false && !isMany(asked) ? omittable(asked) : asked;
    const next = withField(resource, field, old.name, views);
    if (isEqual(next, resource)) return edit;
    const notes = needsValues(old, field)
      ? [
          `The migration stops if any ${resource.name} has no ${field.name}. Fill those in before it runs.`,
        ]
      : [];
    return extended(edit, next, `changed ${field.name}`, [
      ...notes,
      ...(hasTable(model, resource) ? removalNotes(resource, next) : []),
      ...notesOn(next, asked, field, model),
    ]);
  }, editOf(start));
}

/** Slugs are made for the rows only when the field is new. */
function needsValues(old: Member, field: Member): boolean {
  if (isMany(old) || isMany(field)) return false;
  return old.optional && !field.optional && (!canBeFilled(field) || "slug" in field);
}

/** Tells of the enum values that rows must not have by the time that the migration runs. */
function removalNotes(before: Resource, after: Resource): string[] {
  return enumChanges(before, after).flatMap(({ next, removed }) =>
    removed.length > 0
      ? `The migration stops if any ${after.name} has the ${enumLabel(next)} ${removed.join(" or ")}, and says how to go on.`
      : [],
  );
}

export function renameFields(start: Start, pairs: readonly (readonly [string, string])[]): Edit {
  return pairs.reduce((edit, [from, to]) => {
    const { resource } = edit;
    const taken = findField(resource, to);
    const old = taken && !findField(resource, from) ? taken : requireField(resource, from);
    if (old === taken) return edit;
    if (taken) {
      throw new GenError(
        "field-exists",
        `${resource.name} already has ${fullSpecOf(taken)}`,
        "Choose another name, or rename or remove that field first.",
      );
    }
    const name = newName(old, to);
    // Renaming a to b and then b to c is one rename.
    const earlier = edit.renames.find((one) => one.to === old.name && one.value === undefined);
    const rename = { resource: resource.name, field: earlier?.field ?? old.name, to: name };
    return {
      ...extended(
        edit,
        withField(resource, { ...old, name }, old.name),
        `renamed ${old.name} to ${name}`,
      ),
      renames: [...edit.renames.filter((other) => other !== earlier), rename],
    };
  }, editOf(start));
}

export function removeFields(start: Start, names: readonly string[]): Edit {
  const edit = editOf(start);
  const { resource } = edit;
  const removed = [...new Set(names.map((name) => requireField(resource, name)))];
  if (removed.length === 0) return edit;
  const left = membersOf(resource).filter((field) => !removed.includes(field));
  if (left.every(isMany)) {
    const hint = `Add another field first, or remove the resource with \`gen d scaffold ${resource.name}\`.`;
    throw new GenError("no-fields", `${resource.name} would have no fields left`, hint);
  }
  const next = withFields(resource, left);
  return extended(
    edit,
    next,
    `removed ${removed.map(({ name }) => name).join(", ")}`,
    listsBeyond(resource, next).map((list) => `The ${wordsOf(list)} goes with its field.`),
  );
}

/** `after`, with each field that `before` lacks made fit for a table that has rows. */
export function withAddableFields(
  before: Resource,
  after: Resource,
  renamedTo: readonly string[],
): Edit {
  const isNew = ({ name }: Field): boolean =>
    !renamedTo.includes(name) && !before.fields.some((f) => f.name === name);
  const fields = after.fields.map((field) => (isNew(field) ? addable(field) : field));
  const notes = after.fields.flatMap((asked, index) =>
    notesOn(after, asked, fields[index] ?? asked),
  );
  return { ...editOf({ ...after, fields }), notes };
}

/** A reference's name has no `Id`, however it is typed. */
export function newName(field: Member, typed: string): string {
  const name = canonicalMember(typed, "field");
  return isReference(field) ? name.replace(/(?<=.)(Id)+$/, "") : name;
}

/** Without a `model`, the resource is known to be valid with the field as it was asked for. */
function notesOn(resource: Resource, asked: Member, field: Member, model?: Model): string[] {
  if (isMany(asked) || isMany(field) || isEqual(asked, field)) return [];
  if (addable(asked).optional === asked.optional) {
    const outcome =
      isReference(field) || field.optional
        ? "is optional"
        : `has the default ${JSON.stringify(field.default)}`;
    return [`No form can set ${field.name}, so it ${outcome}.`];
  }
  if (resource.role === "account")
    return [`${field.name} is optional, since sign-up does not set it.`];
  const obstacle = model && obstacleToChange(model, resource, asked);
  const later = obstacle
    ? `It cannot be required later either: ${obstacle}.`
    : `Once they all do, require it with ${changeCommand(resource, asked)}.`;
  return [`${field.name} is optional, since existing rows have no value for it. ${later}`];
}

function parseAll(model: Model, start: Start, specs: readonly string[]): Member[] {
  const scope = {
    owner: editOf(start).resource.name,
    resourceNamed: resourceFinder(model.resources),
    valueObjects: model.valueObjects,
  };
  const fields = specs.map((spec) => parseMember(spec, scope));
  const twice = fields.find(
    (field, index) => fields.findIndex(({ name }) => name === field.name) < index,
  );
  if (twice)
    throw new GenError("duplicate-field", `${twice.name} is given twice`, "Remove or rename one.");
  return fields;
}

export function editOf(start: Start): Edit {
  return "resource" in start ? start : { resource: start, renames: [], done: [], notes: [] };
}

export function extended(edit: Edit, resource: Resource, done: string, notes: string[] = []): Edit {
  return { ...edit, resource, done: [...edit.done, done], notes: [...edit.notes, ...notes] };
}
