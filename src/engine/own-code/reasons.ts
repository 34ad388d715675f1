// Whether a change can break the user's code. Only then is it worth the seconds that types take.

import { modulesImportedBy } from "../../analysis/imports/moves.js";
import { isSource } from "../../analysis/sources.js";
import type { FieldChange } from "../../analysis/types/records.js";
import { readBytes } from "../../disk/read.js";
import { isEqual } from "../../model/equal.js";
import { fillOf } from "../../model/fields/existing-rows.js";
import { fieldTypeOf, mustBeGiven } from "../../model/fields/field-types.js";
import { isReference, type Field } from "../../model/fields/field.js";
import { toData } from "../../model/file/model-data.js";
import type { Model, Rename } from "../../model/model.js";
import { propertyOf, resourceNames } from "../../model/names/names.js";
import { newNameOf, renamedFields } from "../../model/resources/renames.js";
import { searchableText } from "../../model/text/text.js";
import { isAsRendered, readBase } from "../base.js";
import { topicsOf } from "../plan/uses.js";
import { changedInterfaces, changedSignatures, lostSignatures } from "./signatures.js";
import { touchedFiles, wordsBeyond, type Changes } from "./touched.js";

export interface ChangedField extends FieldChange {
  /** The words of which the user's code has all, if it writes out such a record. */
  readonly signs: readonly string[];
}

/** The change takes something away or alters it, or is made only in part. */
export function alters({ files }: Changes, before: Model, after: Model): boolean {
  const isPartial = files.some(
    ({ action, path, reason }) => isSource(path) && (action === "delete" || reason !== undefined),
  );
  return isPartial || !isWithin(toData(before), toData(after));
}

/** For a change that only adds: whether the user's code builds, calls or has changed something that it concerns. */
export function meetsOwnCode(changes: Changes, fields: readonly ChangedField[]): boolean {
  const { root, files, rendered } = changes;
  const modules = files.flatMap(({ path, action }) => {
    const next = rendered.get(path);
    return next && isSource(path)
      ? {
          path,
          action,
          next,
          base: action === "create" ? "" : (readBase(root, path).base?.text ?? ""),
        }
      : [];
  });

  // gen's new code calls what it once wrote.
  const called = modules.flatMap(({ path, action, base, next }) => {
    const old = modulesImportedBy(path, base);
    const imported = modulesImportedBy(path, next).filter((module) => !old.includes(module));
    return [
      ...(action === "merge" ? [path] : []),
      ...imported.flatMap((module) => [`${module}.ts`, `${module}.tsx`]),
    ];
  });
  const lost = [...new Set(called)].flatMap((path) => {
    const yours = readBytes(root, path);
    return yours && !isAsRendered(root, path)
      ? lostSignatures(readBase(root, path).base?.text ?? "", searchableText(yours))
      : [];
  });
  if (
    lost.length > 0 &&
    modules.some(({ base, next }) => lost.some((name) => wordsBeyond(next, base).has(name)))
  )
    return true;

  // The user's code in a merged file has a use of its own for a type that now asks for more.
  const reusesType = modules.some(({ path, action, base, next }) => {
    const names = action === "merge" ? changedInterfaces(base, next) : [];
    const merged = files.find((file) => file.path === path)?.after ?? "";
    const own = names.length > 0 ? wordsBeyond(merged, next) : undefined;
    return names.some((name) => own?.has(name) || merged.includes(`export interface ${name}`));
  });
  if (reusesType) return true;

  const sought = [
    ...modules.flatMap(({ base, next }) => changedSignatures(base, next).map((name) => [name])),
    ...fields.map(({ signs }) => signs),
  ];
  if (sought.length === 0) return false;
  const words = [...new Set(sought.flat())];
  const own = touchedFiles(changes, (text) => words.some((word) => text.includes(word))).map(
    ({ text, generated }) => wordsBeyond(text, generated),
  );
  return sought.some((all) => own.some((found) => all.every((word) => found.has(word))));
}

/** The fields that come, go, or must be given from now on. */
export function changedFields(
  before: Model,
  after: Model,
  renames: readonly Rename[],
): ChangedField[] {
  const current = new Map(after.resources.map((resource) => [resource.name, resource]));
  return before.resources.flatMap((old) => {
    const resource = current.get(newNameOf(old.name, renames));
    if (!resource || resource === old) return [];
    const { className, camelName, typeName } = resourceNames(resource);
    const newNames = new Map(renamedFields(old.name, renames));
    const successorOf = ({ name }: Field): Field | undefined =>
      resource.fields.find((one) => one.name === (newNames.get(name) ?? name));
    const needed = old.fields
      .filter((field) => mustBeGiven(field) && field.name !== old.owner)
      .map(propertyOf);
    const change = (field: Field): ChangedField => ({
      label: `${className}.${field.name}`,
      schema: `${camelName}Fields`,
      property: propertyOf(field),
      topics: topicsOf(resource),
      companions: mustBeGiven(field) ? needed : [],
      signs: needed.length > 0 ? needed : [old.fields.map(propertyOf)[0] ?? typeName],
    });
    const isNew = (field: Field): boolean => {
      const known = old.fields.find((one) => successorOf(one) === field);
      return !known || (mustBeGiven(field) && !mustBeGiven(known));
    };
    return [
      ...resource.fields
        .filter((field) => isNew(field) && field.access !== "hidden")
        .map((field) => ({ ...change(field), value: valueFor(field) })),
      ...old.fields
        .filter((field) => !successorOf(field))
        .map((field) => ({ ...change(field), isRemoved: true })),
    ];
  });
}

/** What the existing rows get. */
function valueFor(field: Field): unknown {
  const fill = fillOf(field);
  if (fill === undefined && field.optional) return null;
  if (isReference(field) || field.object || field.unique) return undefined;
  return fill === undefined || fill === "" ? fieldTypeOf(field).samples(field)[0] : fill;
}

function isWithin(part: unknown, whole: unknown): boolean {
  if (part === whole) return true;
  if (Array.isArray(part))
    return Array.isArray(whole) && part.every((item) => whole.some((one) => isEqual(one, item)));
  if (typeof part !== "object" || typeof whole !== "object" || !part || !whole) return false;
  return Object.entries(part).every(([key, value]) => isWithin(value, Reflect.get(whole, key)));
}
