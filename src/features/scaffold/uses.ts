// Which kinds of field and key an app has. It gets the shared code for those, and no other.

import type { App } from "../../engine/files/app.js";
import { plainFiles, type FileSpec } from "../../engine/files/file-spec.js";
import { makerOf } from "../../model/fields/field-types.js";
import { isReference, isValue, type ValueField } from "../../model/fields/field.js";
import { tablesOf, type Model } from "../../model/model.js";
import { circleOf } from "../../model/resources/circles.js";
import { hasCompositeKey } from "../../model/resources/keys.js";
import { graphOf } from "../../model/resources/relations.js";
import { hasLayer, hasPolicy } from "../../model/resources/resource.js";

declare module "../../engine/files/app.js" {
  interface App {
    readonly uses: Uses;
  }
}

export interface Uses {
  /** Rules are conditions through relations, so an app with any has that code too. */
  readonly relations: boolean;
  readonly rules: boolean;
  /** Rules beyond `--protected`, and those among them for single fields. */
  readonly ownRules: boolean;
  readonly fieldRules: boolean;
  /** Any many, and one that has a table of its own. */
  readonly links: boolean;
  readonly linkTables: boolean;
  readonly nested: boolean;
  readonly circles: boolean;
  readonly compositeKeys: boolean;
  /** Keys that a database counts, and those among them of 64 bits. */
  readonly counters: boolean;
  readonly bigCounters: boolean;
  /** A table or column has a name of its own. */
  readonly spellings: boolean;
  readonly slugs: boolean;
  readonly lists: boolean;
  /** A control that holds a list or links. */
  readonly severalValues: boolean;
  readonly bytes: boolean;
  readonly madeDefaults: boolean;
}

export function usesOf(model: Model): Uses {
  const { resources } = model;
  const fields = resources.flatMap((resource) => resource.fields);
  const [values, references] = [fields.filter(isValue), fields.filter(isReference)];
  const many = resources.flatMap((resource) => resource.many ?? []);
  const tables = tablesOf(model);
  const counters = tables.flatMap((table) => table.fields.filter((field) => "auto" in field));
  const has = (holds: (field: ValueField) => unknown): boolean => values.some(holds);
  const [linkTables, lists] = [many.some(({ through }) => !through), has(({ items }) => items)];
  return {
    relations: references.length + many.length > 0 || resources.some(hasPolicy),
    rules: resources.some(hasPolicy),
    ownRules: resources.some(({ allow }) => allow),
    fieldRules: resources.some(({ allow = {} }) =>
      Object.keys(allow).some((key) => key.includes(".")),
    ),
    links: many.length > 0,
    linkTables,
    nested: references.some(({ kind }) => kind === "nested"),
    circles: resources.some(
      (one) => hasLayer(one, "service") && circleOf(one, graphOf(model).resource).length > 0,
    ),
    compositeKeys: resources.some(hasCompositeKey),
    counters: counters.length > 0,
    bigCounters: counters.some(({ type }) => type === "bigint"),
    spellings: tables.some(({ table, fields: own }) => table ?? own.some(({ column }) => column)),
    slugs: has(({ slug }) => slug),
    lists,
    severalValues: lists || linkTables,
    bytes: has(({ type }) => type === "bytes"),
    madeDefaults: has(makerOf),
  };
}

export function filesInUse(app: App): FileSpec[] {
  const { uses, hasPages } = app;
  return [
    ...plainFiles(app, uses.slugs && { application: ["slugs.ts"] }),
    ...plainFiles(app, uses.spellings && { db: ["spelling.ts"] }),
    ...plainFiles(app, hasPages && uses.severalValues && { components: ["ticks.tsx"] }),
  ];
}
