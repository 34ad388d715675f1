import { fieldError } from "../../model/errors.js";
import { columnOf } from "../../model/names/names.js";
import type { Resource } from "../../model/resources/resource.js";
import type { Dialect } from "../dialect.js";
import { checkNames } from "../limits.js";
import { PLAIN_REPOSITORY } from "../repository.js";
import { serverUrlRule, serverVariables } from "../server.js";
import { repairs } from "./indexes.js";
import { server } from "./server.js";
import { sql } from "./sql.js";

/** Postgres cuts a longer name short without a word. */
const LONGEST_NAME = 63;
/** Columns that Postgres adds to every table. */
const OWN_COLUMNS = ["tableoid", "xmin", "cmin", "xmax", "cmax", "ctid"];

export const postgres: Dialect = {
  name: server.name,
  label: server.label,
  hint: "",
  flag: "isPostgres",
  isServer: true,
  storage: server,
  dependencies: { pg: "^8.23.1" },
  devDependencies: { "@types/pg": "^8.23.1" },
  files: { db: ["postgres.ts", "outages.ts"], testSupport: ["setup.ts"] },
  testDatabaseTemplate: "app/test/support/server-database.ts",
  urlRule: serverUrlRule(server),
  telemetrySystem: "postgresql",
  variables: (database) => serverVariables(server, database),
  repositoryVariables: () => PLAIN_REPOSITORY,
  checkResource,
  repairs,
  ...sql,
};

function checkResource(resource: Resource): void {
  checkNames(resource, LONGEST_NAME, "Postgres'");
  const field = resource.fields.find((one) => OWN_COLUMNS.includes(columnOf(one)));
  if (!field) return;
  const problem = `Postgres keeps the column name ${columnOf(field)} for itself`;
  const hint = `Give the field another name, such as ${columnOf(field)}_value.`;
  throw fieldError(resource, field, "reserved-column", problem, hint);
}
