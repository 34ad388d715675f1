import { fieldError, resourceError } from "../../model/errors.js";
import { digitsOf, isText } from "../../model/fields/field-types.js";
import { isReference } from "../../model/fields/field.js";
import { columnOf } from "../../model/names/names.js";
import { fieldsIn } from "../../model/resources/field-lists.js";
import { hasOwnKey } from "../../model/resources/keys.js";
import { hasTimestamps, type Resource } from "../../model/resources/resource.js";
import type { Dialect } from "../dialect.js";
import { checkNames } from "../limits.js";
import { propertiesOfType, type RepositoryVariables } from "../repository.js";
import { serverUrlRule, serverVariables } from "../server.js";
import { alterTable } from "./alter-table.js";
import { columnRules, isShortText, SHORT_TEXT } from "./columns.js";
import { server } from "./server.js";
import { createTable, isLong, uniqueName } from "./statements.js";

const LONGEST_NAME = 64;
const MOST_PLACES = 30;
/** A row has room for 65,535 bytes, and each such column reserves 1,022 of them. */
const MOST_SHORT_TEXTS = 60;

const hex = (digits: number): string => `left(hex(random_bytes(6)), ${digits})`;

export const mysql: Dialect = {
  name: server.name,
  label: server.label,
  hint: "or MariaDB",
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
  jsonAsText: (c) => `CAST(${c} AS CHAR)`,
  textAsJson: (text) => text,
  makes: {
    values: {
      time: "utc_timestamp(3)",
      date: "utc_date()",
      // Its own uuid() can be guessed.
      uuid: `lower(concat(${hex(8)}, '-', ${hex(4)}, '-4', ${hex(3)}, '-a', ${hex(3)}, '-', ${hex(12)}))`,
    },
    slug: (value) =>
      `trim('-' FROM regexp_replace(lower(left(CAST(${value} AS CHAR), 80)), '[^\\\\p{L}\\\\p{N}\\\\p{M}]+', '-'))`,
    matches: "REGEXP",
    updateJoined: (table, query, condition, assignment) =>
      `UPDATE ${table}\n  JOIN ${query}\n  ON ${condition}\n  SET ${assignment};`,
  },
  typeForBoth: (old, next) => (isLong(next) ? next.type : old.type),
};

function repositoryVariables(resource: Resource): RepositoryVariables {
  const { fields, softDelete } = resource;
  const times = propertiesOfType(resource, "time");
  const lists = hasTimestamps(resource) ? (times.length > 0 ? [times] : []) : [times, []];
  return {
    hasFoldedEmail: fields.some(
      (f) => columnOf(f) === "email" && !isReference(f) && isShortText(f),
    ),
    namesKey: hasOwnKey(resource),
    longUniques: longUniques(resource),
    times,
    // MySQL compares a decimal with text as floats.
    textNumbers: propertiesOfType(resource, "decimal"),
    queryImports: [...(softDelete ? ["sqlTime"] : []), "timesAsSql"],
    stored: (values) =>
      `timesAsSql(${[values, ...lists.map((list) => JSON.stringify(list))].join(", ")})`,
  };
}

function longUniques(resource: Resource): RepositoryVariables["longUniques"] {
  return (resource.unique ?? []).flatMap((list) => {
    const columns = fieldsIn(resource, list).map(columnOf);
    const name = uniqueName(columns);
    return name === [...columns, "key"].join("__") ? [] : { name, columns: columns.join(",") };
  });
}

/** Refuses what MySQL cannot store, though the other databases can. */
function checkResource(resource: Resource): void {
  const { name } = resource;
  const fields = resource.fields.flatMap((field) => (isReference(field) ? [] : field));
  checkNames(resource, LONGEST_NAME, "MySQL's");
  if (fields.filter((field) => isText(field) && isShortText(field)).length > MOST_SHORT_TEXTS) {
    const problem = `${name} has over ${MOST_SHORT_TEXTS} fields of short text, more than a row holds on MySQL`;
    const hint = "Give some of them the type text.";
    throw resourceError(resource, "row-too-large", problem, hint);
  }
  for (const field of fields) {
    if (field.key && isText(field) && !isShortText(field)) {
      const problem = `${name}'s key ${field.name} can have over ${SHORT_TEXT} characters, too many for a key on MySQL`;
      const hint = `Add max=${SHORT_TEXT}, or use unique in place of key.`;
      throw fieldError(resource, field, "invalid-field", problem, hint);
    }
    if (field.type === "decimal" && digitsOf(field).scale > MOST_PLACES) {
      const problem = `${field.name} has over ${MOST_PLACES} decimal places, MySQL's limit`;
      const hint = `Give it scale=${MOST_PLACES} or less.`;
      throw fieldError(resource, field, "invalid-field", problem, hint);
    }
  }
}
