import { isEqual } from "../model/equal.js";
import { isReference, type Field } from "../model/fields/field.js";
import type { Model, Rename } from "../model/model.js";
import { snakeCase } from "../model/names/casing.js";
import { enumChanges } from "../model/resources/enums.js";
import { listsBeyond, wordsOf, type Indexed } from "../model/resources/field-lists.js";
import { hasTimestamps, type Resource } from "../model/resources/resource.js";
import { alterTable, type Alteration } from "./alter-table.js";
import type { SqlDialect } from "./dialect.js";
import { removalCheck, renameValues, type Store } from "./enum-values.js";
import { dropTable, orNothing } from "./statements.js";
import { inverseOf, mapSteps, withNewNames, type Step } from "./steps.js";
import { tableOf, type Table } from "./tables.js";

export interface Migration {
  /** The file's name, without number and extension. */
  readonly name: string;
  readonly up: readonly string[];
  readonly down: readonly string[];
  /** Whether going up drops a table or a column, or narrows a type. */
  readonly destructive: boolean;
  /** The change to the model that it makes, if any. */
  readonly step?: Step;
}

type Resources = ReadonlyMap<string, Resource>;

const LONGEST_SUBJECT = 60;

/** One migration for each change to a table, in the order that they must run. */
export function migrationsIn(
  dialect: SqlDialect,
  before: Model,
  after: Model,
  renames: readonly Rename[],
): Migration[] {
  const all = mapSteps(before, after, renames, (step, now) => migrationFor(step, now, dialect));
  return all.filter(({ up }) => up.length > 0);
}

function migrationFor(step: Step, all: Resources, dialect: SqlDialect): Migration {
  const { statements: up, destructive } = alterationFor(step, all, dialect);
  const { statements: down } = alterationFor(inverseOf(step), all, dialect);
  return { name: nameOf(step), up, down: orNothing(down), destructive, step };
}

function alterationFor(step: Step, all: Resources, dialect: SqlDialect): Alteration {
  const { before, after } = step;
  const table = (resource: Resource): Table =>
    tableOf(resource, (name) => (name === resource.name ? resource : all.get(name)), dialect);
  if (!before)
    return { statements: after ? dialect.createTable(table(after)) : [], destructive: false };
  if (!after) return { statements: [dropTable(table(before))], destructive: true };

  const store = (): Store => ({
    table: table(before),
    resource: before.name,
    children: [...all.values()]
      .map((one) => (one.name === before.name ? before : one))
      .filter(({ fields }) => fields.some((f) => isReference(f) && f.target === before.name))
      .map(table),
    dialect,
  });
  if (step.values)
    return { statements: renameValues(store(), table(after), step.values), destructive: false };

  const checks = enumChanges(before, after, step.renamed).flatMap((change) =>
    change.removed.length > 0 ? removalCheck(store(), change) : [],
  );
  const renaming = { table: table(withNewNames(before, after, step)), fields: step.renamed };
  const { statements, destructive } = alterTable(table(before), table(after), dialect, renaming);
  return { statements: [...checks, ...statements], destructive: destructive || checks.length > 0 };
}

function nameOf(step: Step): string {
  const { before, after, renamed } = step;
  const [from, to] = [before, after].map((resource) => resource && snakeCase(resource.plural));
  if (!before || !after) return to ? `create_${to}` : `drop_${from}`;
  if (before.role !== after.role)
    return after.role ? `add_accounts_to_${to}` : `remove_accounts_from_${to}`;
  if (from !== to) return `rename_${from}_to_${to}`;
  if (before.table !== after.table) return `rename_table_of_${to}`;
  if (step.values) return `rename_values_of_${snakeCase(step.values.field)}_in_${to}`;

  const known = withNewNames(before, after, step);
  const old = withNewNames(before, after, step, false).fields;
  const among = (fields: readonly Field[], { name }: Field): boolean =>
    fields.some((f) => f.name === name);
  const changed = after.fields.filter((f) => among(old, f) && !old.some((o) => isEqual(o, f)));
  const parts: [string, string[], string][] = [
    ["add", after.fields.filter((field) => !among(old, field)).map(({ name }) => name), "to"],
    ["remove", old.filter((field) => !among(after.fields, field)).map(({ name }) => name), "from"],
    ["rename", renamed.map((names) => names.join(" to ")), "in"],
    ["change", changed.map(({ name }) => name), "in"],
  ];
  const options = [
    ["soft delete", before.softDelete, after.softDelete],
    ["timestamps", hasTimestamps(before), hasTimestamps(after)],
  ] as const;
  for (const [words, had, has] of options)
    if (had !== has) parts.push(has ? ["add", [words], "to"] : ["remove", [words], "from"]);
  if (parts.every(([, names]) => names.length === 0)) {
    const words = (lists: Indexed[]): string[] => lists.map(wordsOf);
    parts.push(
      ["add", words(listsBeyond(after, known)), "to"],
      ["remove", words(listsBeyond(known, after)), "from"],
    );
  }
  const [only, ...others] = parts.filter(([, names]) => names.length > 0);
  if (!only || others.length > 0 || old.length < before.fields.length) return `change_${to}`;
  const [kind, names, preposition] = only;
  const losing = enumChanges(before, after).flatMap((one) =>
    one.removed[0] ? one.next.field : [],
  );
  const verb =
    kind === "change" && names.every((name) => losing.includes(name)) ? "remove_values_of" : kind;
  const subject = snakeCase(names.join(" and "));
  return `${verb}_${subject.length > LONGEST_SUBJECT ? "fields" : subject}_${preposition}_${to}`;
}
