import { isReference } from "../../model/fields/field.js";
import { naturalKeyOf } from "../../model/resources/relations.js";
import type { Resource } from "../../model/resources/resource.js";
import type { Dialect } from "../dialect.js";
import { propertiesOfType, type RepositoryVariables } from "../repository.js";
import { serverUrlRule, serverVariables } from "../server.js";
import { alterTable } from "./alter-table.js";
import { columnRules, isShortText } from "./columns.js";
import { checkResource } from "./limits.js";
import { server } from "./server.js";
import { createTable, isLong } from "./statements.js";

export const mysql: Dialect = {
  name: server.name,
  label: server.label,
  hint: "or MariaDB",
  otherWords: "mariadb maria mysql2",
  flag: "isMysql",
  isServer: true,
  storage: server,
  dependencies: { mysql2: "^3.27.0" },
  devDependencies: {},
  files: {
    db: ["mysql.ts", "mysql-script.ts", "mysql-steps.ts", "mysql-url.ts", "outages.ts"],
    testSupport: ["setup.ts"],
  },
  testDatabaseTemplate: "app/test/support/server-database.ts",
  urlRule: serverUrlRule(server),
  telemetrySystem: "mysql",
  variables: (database) => serverVariables(server, database),
  repositoryVariables,
  checkResource,
  ...columnRules,
  createTable,
  alterTable,
  textJoint: " ",
  jsonText: (c, key) => `json_value(${c}, '$.${key}')`,
  withJsonText: (c, key, text) => `json_set(${c}, '$.${key}', ${text})`,
  typeForBoth: (old, next) => (isLong(next) ? next.type : old.type),
};

function repositoryVariables(resource: Resource): RepositoryVariables {
  const { fields, softDelete } = resource;
  const times = propertiesOfType(resource, "time");
  return {
    hasFoldedEmail: fields.some((f) => f.name === "email" && !isReference(f) && isShortText(f)),
    namesKey: naturalKeyOf(resource) !== undefined,
    times,
    // MySQL compares a decimal with text as floats.
    textNumbers: propertiesOfType(resource, "decimal"),
    queryImports: [...(softDelete ? ["sqlTime"] : []), "timesAsSql"],
    stored: (values) =>
      `timesAsSql(${values}${times.length > 0 ? `, ${JSON.stringify(times)}` : ""})`,
  };
}
