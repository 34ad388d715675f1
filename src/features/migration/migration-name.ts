// Reads what a migration's name asks for: AddXToT, RemoveXFromT, RenameAToBInT or CreateT.

import { UsageError } from "../../model/errors.js";
import type { Model } from "../../model/model.js";
import { noCase, snakeCase } from "../../model/names/casing.js";
import { canonicalMember, canonicalName, withWholePlurals } from "../../model/names/names.js";
import { findField, findResource } from "../../model/resources/resource-edits.js";
import type { Resource } from "../../model/resources/resource.js";

interface Target {
  /** In snake_case, as the name has it. */
  readonly table: string;
  /** Undefined if the table is not one of gen's. */
  readonly resource: Resource | undefined;
}

export type MigrationIntent =
  | { readonly kind: "empty" }
  | (Target & { readonly kind: "create" })
  | (Target & { readonly kind: "add" | "remove"; readonly fields: readonly string[] })
  | (Target & { readonly kind: "rename"; readonly from: string; readonly to: string });

type Words = readonly string[];
type Reading = Exclude<MigrationIntent, { kind: "empty" | "create" }>;

/** Without fields, `AddIndexToPosts` asks for SQL that only the user knows. */
const NOT_A_FIELD = /^(unique_)?(index|indexes|indices|constraints?|triggers?)(_|$)/;

/** The name in snake_case, as its file has it. */
export function migrationFileName(typed: string): string {
  return wordsOf(typed).join("_");
}

/** `specs` are the fields given after the name, and `tables` those that migrations have made. */
export function readMigrationName(
  typed: string,
  specs: readonly string[],
  model: Model,
  tables: readonly string[] = [],
): MigrationIntent {
  const [verb, ...words] = wordsOf(typed);
  const target = (names: Words): Target => {
    const whole = names.join("_");
    // Laravel's names end in "table", as in create_tags_table.
    const isKnown = tables.includes(whole) || findResource(model, whole);
    const table = isKnown ? whole : whole.replace(/(?<=.)_table$|^table_(?=[a-z])/, "");
    return { table, resource: findResource(model, table) };
  };
  if (verb === "create" && words.length > 0) return { kind: "create", ...target(words) };

  const given = specs.map((spec) => canonicalMember(spec.split(":")[0] ?? "", "field"));
  const readings = readingsOf(verb, words, given, target);
  const isOther = (reading: Reading): boolean =>
    specs.length === 0 &&
    reading.kind !== "rename" &&
    NOT_A_FIELD.test(reading.fields.join("_")) &&
    !fitsModel(reading);
  if (readings.every(isOther)) return { kind: "empty" };

  // A word such as To can also be part of a name. What is known decides, the surest first.
  const fitsSpecs = (reading: Reading): boolean =>
    reading.kind !== "rename" &&
    reading.fields.every((name) => given.includes(canonicalMember(name, "field")));
  const [only, ...others] = [
    ({ resource }: Reading) => resource !== undefined,
    fitsModel,
    fitsSpecs,
  ].reduce((left, test) => (left.some(test) ? left.filter(test) : left), readings);
  if (only && others.length === 0) return only;
  throw new UsageError(
    "ambiguous-migration",
    `${typed} can be read in more than one way: ${[only, ...others].map((r) => r && describe(r)).join(", or ")}`,
    "Use `gen g attribute` for a resource, or give the migration another name and write its SQL.",
  );
}

function readingsOf(
  verb: string | undefined,
  words: Words,
  given: readonly string[],
  target: (table: Words) => Target,
): Reading[] {
  if (verb === "rename") {
    return splits(words, "in").flatMap(([names, table]) =>
      splits(names, "to").map(([from, to]) => ({
        kind: verb,
        from: from.join("_"),
        to: to.join("_"),
        ...target(table),
      })),
    );
  }
  if (verb !== "add" && verb !== "remove") return [];
  return splits(words, verb === "add" ? "to" : "from").map(([names, table]) => {
    const place = target(table);
    const whole = names.join("_");
    const isOne =
      given.some((name) => snakeCase(name) === whole) ||
      (place.resource !== undefined && findField(place.resource, whole) !== undefined);
    return {
      kind: verb,
      fields: isOne ? [whole] : whole.replace(/_columns?$/, "").split(/_and_(?=[a-z])/),
      ...place,
    };
  });
}

/** Whether the resource has the fields that the reading would remove or rename. */
function fitsModel(reading: Reading): boolean {
  const { resource } = reading;
  if (!resource || reading.kind === "add") return false;
  const names = reading.kind === "rename" ? [reading.from] : reading.fields;
  return names.every((name) => findField(resource, name));
}

/** Each way to cut the words at `separator`, with something on both sides. */
function splits(words: Words, separator: string): [Words, Words][] {
  return words.flatMap((word, index): [Words, Words][] =>
    word === separator && index > 0 && index < words.length - 1
      ? [[words.slice(0, index), words.slice(index + 1)]]
      : [],
  );
}

function wordsOf(typed: string): string[] {
  canonicalName(typed, "migration");
  // Not from the canonical name, which would join the single letters of `RenameAToBInT`.
  return noCase(withWholePlurals(typed)).split(" ");
}

function describe(reading: Reading): string {
  const what =
    reading.kind === "rename" ? `${reading.from} to ${reading.to}` : reading.fields.join(" and ");
  return `${reading.kind} ${what} in ${reading.table}`;
}
