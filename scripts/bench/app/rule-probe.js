// Runs inside the app of `rules-model.js`, on its empty database: fills that, asks for lists as one
// user, and prints each query with its plan. Usage: node --import tsx rule-probe.js OPTIONS_AS_JSON

import { CompiledQuery, DefaultQueryExecutor } from "kysely";
import { SqlDatabase } from "./src/adapters/db/database.js";
import { createApp } from "./src/bootstrap/app.js";
import { loadConfig } from "./src/bootstrap/config.js";
import { createLogger } from "./src/bootstrap/logger.js";
import { wire } from "./src/bootstrap/wiring.js";

const { statements, userId, paths, explain } = JSON.parse(process.argv[2]);
const config = loadConfig();
const db = new SqlDatabase(config.DATABASE_URL);
const run = async (sql, values = []) =>
  (await db.query.withoutPlugins().executeQuery(CompiledQuery.raw(sql, [...values]))).rows;
for (const statement of statements) await run(statement);

const services = wire(db);
const app = createApp(services, config, createLogger(config, { write() {} }));
const { token } = await services.authSessionService.start(await services.userService.get(userId));
const cookie = `__Host-session=${token.secret}`;

let queries = [];
const execute = DefaultQueryExecutor.prototype.executeQuery;
DefaultQueryExecutor.prototype.executeQuery = async function (query) {
  const started = performance.now();
  const result = await execute.call(this, query);
  queries.push({ ...query, milliseconds: performance.now() - started });
  return result;
};

const results = [];
for (const path of paths) {
  // The first call warms the database's cache.
  await app.request(path, { headers: { cookie } });
  queries = [];
  const response = await app.request(path, { headers: { cookie } });
  const { total } = await response.json();
  const made = queries.splice(0);
  const explained = [];
  for (const { sql, parameters, milliseconds } of made.slice(-2))
    explained.push({ sql, milliseconds, plan: await run(explain + sql, parameters) });
  const [page, count] = explained;
  results.push({ status: response.status, total, queries: made.length, page, count });
}
// SQLite keeps an explained statement open, so the database cannot be closed.
process.stdout.write(JSON.stringify({ cookie, results }), () => process.exit());
