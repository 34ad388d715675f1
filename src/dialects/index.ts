import type { Model, Rename } from "../model/model.js";
import { migrationsIn, type Migration } from "../schema/migration.js";
import type { Dialect } from "./dialect.js";
import { mysql } from "./mysql/index.js";
import { postgres } from "./postgres/index.js";
import type { DatabaseVariables } from "./server.js";
import { sqlite } from "./sqlite/index.js";

/** Every database by its name, the default first. */
export const DIALECTS = { sqlite, postgres, mysql };

export type DialectName = keyof typeof DIALECTS;

/** Undefined for `none`. */
export function dialectOf(db: string): Dialect | undefined {
  return Object.values(DIALECTS).find(({ name }) => name === db);
}

/** One migration for each change to a table, in the dialect of the later model. */
export function migrationsBetween(
  before: Model,
  after: Model,
  renames: readonly Rename[] = [],
): Migration[] {
  const dialect = dialectOf(after.db);
  return dialect ? migrationsIn(dialect, before, after, renames) : [];
}

/** What `app` says of the database, in every template. */
export interface DialectVariables extends DatabaseVariables {
  /** The flag of each dialect, such as `isSqlite`. */
  readonly [flag: Dialect["flag"]]: boolean;
  /** The value of `--db`. */
  readonly db: string;
  /** False with `--db none`. */
  readonly hasSql: boolean;
  readonly hasDatabaseServer: boolean;
  /** The name of the database on that server. */
  readonly databaseName: string;
}

export function dialectVariables(db: string, databaseName: string): DialectVariables {
  const dialect = dialectOf(db);
  const none = { databaseUrl: "", testDatabaseUrl: "", databaseServer: null };
  return {
    ...Object.fromEntries(Object.values(DIALECTS).map((one) => [one.flag, one === dialect])),
    db,
    hasSql: dialect !== undefined,
    hasDatabaseServer: dialect?.isServer ?? false,
    databaseName,
    ...(dialect?.variables(databaseName) ?? none),
  };
}
