import type { Folder } from "../model/layout.js";
import type { Resource } from "../model/resources/resource.js";
import type { SqlDialect } from "../schema/dialect.js";
import type { Migration } from "../schema/migration.js";
import type { Table } from "../schema/tables.js";
import type { RepositoryVariables } from "./repository.js";
import type { DatabaseVariables, Server } from "./server.js";

/** All that one database does differently. */
export interface Dialect extends SqlDialect {
  /** The value of `--db`, and the name of the app's module that connects to it. */
  readonly name: string;
  readonly label: string;
  /** What the wizard shows beside the name. */
  readonly hint: string;
  /** The variable of `app` that is true for this database alone. */
  readonly flag: `is${string}`;
  readonly isServer: boolean;
  readonly storage: Server | DatabaseFile;
  readonly dependencies: Readonly<Record<string, string>>;
  readonly devDependencies: Readonly<Record<string, string>>;
  /** The app's files for this database, beside those that any database needs. */
  readonly files: Partial<Record<Folder, string[]>>;
  /** The template of `test/support/database.ts`. */
  readonly testDatabaseTemplate: string;
  /** The zod schema of `DATABASE_URL`, as code. */
  readonly urlRule: string;
  /** Its `db.system.name` in OpenTelemetry. */
  readonly telemetrySystem: string;
  variables(databaseName: string): DatabaseVariables;
  repositoryVariables(resource: Resource): RepositoryVariables;
  /** Refuses what this database cannot store, though another can. */
  checkResource?(resource: Resource): void;
  /** What mends the schema that gen 0.1.0 made, and loses nothing. `written` is the SQL so far. */
  repairs?(tables: readonly Table[], written: () => string): Repair[];
}

export interface Repair {
  readonly migration: Migration;
  /** What the user is told of it. */
  readonly note: string;
}

/** A database that the app opens as a file. */
export interface DatabaseFile {
  readonly kind: "file";
  /** What such a file starts with. */
  readonly header: string;
  /** The absolute path that a URL names. Undefined if it is no such URL. */
  pathOf(root: string, url: string): string | undefined;
}
