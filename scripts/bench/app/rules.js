// What rules cost a list: its rate, its queries, and its plans among a million rows.

import { deepStrictEqual } from "node:assert";
import { execSync } from "node:child_process";
import { join } from "node:path";
import { gen, install, load, SERVERS, start } from "./blog.js";
import { commandsFor, LISTS, probe } from "./rules-model.js";

const ROWS = 1_000_000;
const WARM_UP = 3000;
const SECONDS = 0.5;

/** Each names an empty database. One that is not set is left out. */
const SERVER_URLS = { postgres: "BENCH_POSTGRES_URL", mysql: "BENCH_MYSQL_URL" };

function makeApp(scratch, db, hasRules) {
  const name = `${hasRules ? "ruled" : "open"}-${db}`;
  const root = join(scratch, name);
  gen(`new ${name} --auth --render api --db ${db} --no-install --no-git`, scratch);
  for (const command of commandsFor(hasRules)) gen(`g ${command}`, root);
  install(root);
  return { root, db, hasRules };
}

async function fill({ root, db, hasRules }, url, sizes) {
  const env = { ...process.env, DATABASE_URL: url };
  execSync("node dist/bootstrap/migrate.js up", { cwd: root, env });
  return probe(root, db, url, { ...sizes, hasRules });
}

/** One user may read all 1,000 rows, so that both apps give the same reply. */
async function serve(app) {
  const url = `file:${join(app.root, "small.db")}`;
  const { cookie, lists } = await fill(app, url, { rows: 1000, users: 1 });
  return { ...(await start(app, [SERVERS.generated], url)), headers: { cookie }, lists };
}

async function ratiosOf(blog, servers, path, rounds) {
  const replies = servers.map(async ({ url, headers }) =>
    (await fetch(url + path, { headers })).json(),
  );
  deepStrictEqual(...(await Promise.all(replies)));
  const rate = (server, more) =>
    load(blog, server, { path, headers: server.headers, ...more }, SECONDS);
  await Promise.all(servers.map((server) => rate(server, { amount: WARM_UP })));
  const ratios = [];
  for (let round = 0; round < rounds; round++) {
    const rates = [];
    for (const index of round % 2 ? [1, 0] : [0, 1]) rates[index] = await rate(servers[index]);
    ratios.push(rates[0] / rates[1]);
  }
  return ratios;
}

/** `summary` puts the ratios of all rounds into words. */
export async function reportRules(blog, scratch, rounds, summary) {
  const apps = [true, false].map((hasRules) => makeApp(scratch, "sqlite", hasRules));
  const servers = [await serve(apps[0]), await serve(apps[1])];
  const table = {};
  for (const [name, path] of Object.entries(LISTS)) {
    table[name] = {
      "of the open list": summary(await ratiosOf(blog, servers, path, rounds)),
      "queries, and open": servers.map(({ lists }) => lists[name].queries).join(", "),
    };
  }
  await Promise.all(servers.map((server) => server.stop()));
  console.log("Requests a second of a list under each rule. The target is 80%:");
  console.table(table);

  const others = Object.entries(SERVER_URLS).map(([db, name]) => [db, process.env[name]]);
  for (const [db, url] of [["sqlite", `file:${join(scratch, "ruled.db")}`], ...others]) {
    console.log(url ? `With ${ROWS} rows on ${db}:` : `Set ${SERVER_URLS[db]} to try ${db}.`);
    if (!url) continue;
    const app = db === "sqlite" ? apps[0] : makeApp(scratch, db, true);
    const { lists } = await fill(app, url, { rows: ROWS, users: ROWS / 100 });
    for (const [name, { total, page, count }] of Object.entries(lists)) {
      console.log(`  ${name}: ${total} rows`);
      for (const [part, { isIndexed, milliseconds, steps }] of Object.entries({ page, count })) {
        const verdict = isIndexed ? "uses indexes" : "reads a WHOLE table";
        console.log(`    The ${part} ${verdict}, in ${milliseconds.toFixed(1)} ms`);
        for (const step of steps) console.log(`      ${step}`);
      }
    }
  }
}
