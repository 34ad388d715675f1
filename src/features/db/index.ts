import {
  dialectOf,
  DIALECTS,
  dialectVariables,
  type DialectName,
  type DialectVariables,
} from "../../dialects/index.js";
import { defineFeature } from "../../engine/feature.js";
import { codeFrom } from "../../engine/files/contributions.js";
import { file, plainFiles, type FileNames } from "../../engine/files/file-spec.js";
import * as shape from "../../model/file/shapes.js";
import { hasTable, tablesOf, type Model } from "../../model/model.js";
import { slugOf } from "../../model/names/app-name.js";
import { columnOf, propertyOf, resourceNames } from "../../model/names/names.js";
import { keyOf } from "../../model/resources/keys.js";
import { linkTablesIn } from "../../model/resources/links.js";
import type { Resource } from "../../model/resources/resource.js";
import { linkTypes, plainLinks } from "../relations/graph.js";
import { resourceListOf } from "../scaffold/list.js";

declare module "../../engine/files/app.js" {
  interface App extends DialectVariables {}
}

const IN_MEMORY: FileNames = { memory: ["database.ts", "listing.ts", "table.ts"] };

const WITH_SQL: FileNames = {
  migrations: [".gitkeep"],
  bootstrap: ["migrate.ts"],
  db: [
    "comparisons.ts",
    "conditions.ts",
    "connections.ts",
    "database.ts",
    "driver.ts",
    "migration-files.ts",
    "migrator.ts",
    "ordering.ts",
    "queries.ts",
  ],
  test: ["migrations.test.ts"],
};

// The names are the keys of the table.
const hints = Object.fromEntries(
  Object.values(DIALECTS).map(({ name, hint }) => [name, hint]),
) as Record<DialectName, string>;
const values = { ...hints, none: "records stay in memory" };

export const db = defineFeature({
  name: "db",
  sections: { db: shape.choice("The database", Object.keys(values)) },
  options: {
    db: {
      kind: "choice",
      usage: "-d, --db <kind>",
      description: "the database",
      values,
      label: "Database",
      question: "Which database?",
    },
  },
  check(model) {
    const dialect = dialectOf(model.db);
    for (const resource of model.resources) {
      for (const table of [resource, ...linkTablesIn(resource)]) dialect?.checkResource?.(table);
    }
  },
  // The name is short enough that its sibling, which ends in _test, also fits every database.
  variables: (model) =>
    dialectVariables(model.db, slugOf(model.name).replaceAll("-", "_").slice(0, 50)),
  packages(model) {
    const dialect = dialectOf(model.db);
    if (!dialect) return {};
    const { dependencies, devDependencies } = dialect;
    return { dependencies: { kysely: "^0.28.21", ...dependencies }, devDependencies };
  },
  files(model, app) {
    const dialect = dialectOf(model.db);
    const inMemory = plainFiles(app, (!dialect || hasMemory(model)) && IN_MEMORY);
    if (!dialect) return inMemory;
    const stored = resourceListOf(model).filter(({ isInSql }) => isInSql);
    return [
      ...inMemory,
      ...plainFiles(app, WITH_SQL),
      ...plainFiles(app, dialect.files),
      file(dialect.testDatabaseTemplate, "testSupport", "database.ts", { app }),
      file("app/db/tables.ts", "db", "tables.ts", {
        app,
        resources: stored,
        links: linkTypes(model),
        ...spellingsOf(model),
      }),
      file("app/seeds/run.ts", "seeds", "run.ts", {
        app,
        resources: stored.filter(({ hasService }) => hasService),
        links: seededLinks(model),
      }),
    ];
  },
  contributes(model, app) {
    const dialect = dialectOf(model.db);
    return {
      constants: [
        hasMemory(model) && {
          key: "memory",
          ...codeFrom(app, "memory", "database.ts", "new MemoryDatabase()"),
        },
      ],
      ports: [{ key: "transactions", code: "db", group: "shared" }],
      settings: [
        dialect !== undefined && {
          isBasic: true,
          rules: [{ key: "DATABASE_URL", code: dialect.urlRule }],
          examples: {
            DATABASE_URL: app.databaseUrl,
            ...(dialect.isServer && { TEST_DATABASE_URL: app.testDatabaseUrl }),
          },
          manual: {
            DATABASE_URL: `\`${app.databaseUrl}\`${dialect.isServer ? "; none in production" : ""}`,
          },
        },
      ],
    };
  },
});

/** Whether an app with SQL also keeps some records in memory. */
export function hasMemory(model: Model): boolean {
  return model.db !== "none" && model.resources.some((resource) => !hasTable(model, resource));
}

/** What `tables.ts` says of names that are the database's own. */
function spellingsOf(model: Model): object {
  const tables = tablesOf(model);
  const spellings = tables.flatMap((resource) => {
    const own = resource.fields.filter(({ column }) => column);
    if (!resource.table && own.length === 0) return [];
    const { pluralCamelName: name, table } = resourceNames(resource);
    return {
      name,
      table,
      columns: Object.fromEntries(own.map((field) => [propertyOf(field), columnOf(field)])),
    };
  });
  const bigCounters = tables.flatMap((resource) =>
    resource.fields
      .filter((field) => "auto" in field && field.type === "bigint")
      .map((field) => `${resourceNames(resource).table}.${columnOf(field)}`),
  );
  return { spellings, bigCounters };
}

function seededLinks(model: Model): object[] {
  const keyed = (resource: Resource): object => ({
    camelName: resourceNames(resource).camelName,
    key: keyOf(resource).name,
  });
  return plainLinks(model)
    .filter(({ holder }) => !holder.readonly)
    .map(({ holder, name, other }) => ({ ...keyed(holder), name, other: keyed(other) }));
}
