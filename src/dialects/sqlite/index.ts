import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { Dialect } from "../dialect.js";
import { PLAIN_REPOSITORY, propertiesOfType } from "../repository.js";
import { sql } from "./sql.js";

const DEFAULT_URL = "file:data/app.db";

export const sqlite: Dialect = {
  name: "sqlite",
  label: "SQLite",
  hint: "a file, with nothing to set up",
  flag: "isSqlite",
  isServer: false,
  storage: { kind: "file", header: "SQLite format 3\0", pathOf },
  dependencies: { libsql: "^0.5.29" },
  devDependencies: {},
  files: {
    bootstrap: ["backup.ts"],
    db: ["sqlite.ts", "sqlite-connection.ts", "sqlite-script.ts", "sqlite-text.ts"],
  },
  testDatabaseTemplate: "app/test/support/sqlite-database.ts",
  urlRule: `z.string().regex(/^file:./, "must look like file:PATH").default("${DEFAULT_URL}")`,
  telemetrySystem: "sqlite",
  variables: () => ({ databaseUrl: DEFAULT_URL, testDatabaseUrl: "", databaseServer: null }),
  // Decimals are text, which would sort 10 before 9.
  repositoryVariables: (resource) => ({
    ...PLAIN_REPOSITORY,
    textNumbers: propertiesOfType(resource, "decimal"),
  }),
  ...sql,
};

function pathOf(root: string, url: string): string | undefined {
  if (!/^file:./.test(url)) return undefined;
  if (!url.startsWith("file://")) return resolve(root, url.slice("file:".length));
  try {
    return fileURLToPath(url);
  } catch {
    return undefined;
  }
}
