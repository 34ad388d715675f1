// The app that is measured, with its rivals, its rows and its processes.

import { execSync, spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, cpSync, openSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { runNode } from "../measure.js";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const npm = (words, cwd) => execSync(`npm ${words}`, { cwd, stdio: ["ignore", "ignore", 2] });

export const gen = (words, cwd) => runNode([here("../../../bin/gen.js"), ...words.split(" ")], cwd);

/** Installs an app's packages, and builds it. */
export function install(root) {
  npm("install --no-audit --no-fund --prefer-offline", root);
  npm("run build", root);
}

/** Each server's entry point. */
export const SERVERS = {
  generated: "dist/main.js",
  kysely: "on-kysely/main.js",
  driver: "by-hand/main.js",
  bare: "by-hand/bootstrap/bare.js",
};

/** Generates, installs and builds a blog below `scratch`. */
export function makeBlog(scratch) {
  const root = join(scratch, "blog");
  gen("new blog --no-install --no-git", scratch);
  gen("g scaffold Post title body:text:optional published:bool", root);
  gen("g scaffold Comment post:references body:text", root);
  writeFileSync(join(scratch, "package.json"), "{}");
  npm("install --no-audit --no-fund --prefer-offline autocannon@9.0.0", scratch);
  install(root);

  cpSync(join(root, "dist"), join(root, "by-hand"), { recursive: true });
  cpSync(here("by-hand.js"), join(root, "by-hand/bootstrap/router.js"));
  for (const name of ["bare.js", "statements.js"])
    cpSync(here(name), join(root, "by-hand/bootstrap", name));
  cpSync(join(root, "by-hand"), join(root, "on-kysely"), { recursive: true });
  cpSync(here("on-kysely.js"), join(root, "on-kysely/bootstrap/statements.js"));
  const require = createRequire(join(root, "package.json"));
  return { root, autocannon: require("autocannon"), Libsql: require("libsql") };
}

export const idOf = (number) => `00000000-0000-7000-8000-${String(number).padStart(12, "0")}`;

/** A new database with this many posts and comments. The comments are 100 to a post. */
export function makeDatabase({ root, Libsql }, name, rows) {
  const url = `file:${join(root, `${name}.db`)}`;
  const env = { ...process.env, DATABASE_URL: url };
  execSync("node dist/bootstrap/migrate.js up", { cwd: root, env });
  const numbers = `with recursive numbers(n) as (select 1 union all select n + 1 from numbers limit ${rows})`;
  const id = (number) => `printf('00000000-0000-7000-8000-%012d', ${number})`;
  const time = "strftime('%Y-%m-%dT%H:%M:%fZ', 1700000000 + n, 'unixepoch')";
  const db = new Libsql(url.slice("file:".length));
  db.exec(`pragma synchronous = off;
    ${numbers} insert into posts select ${id("n")}, 'Post ' || n, 'Some words.', n % 2, ${time}, ${time} from numbers;
    ${numbers} insert into comments select ${id("n")}, ${id("1 + (n - 1) / 100")}, 'A comment.', ${time}, ${time} from numbers;
    pragma wal_checkpoint(truncate)`);
  db.close();
  return url;
}

/** Starts a server as in production. Its log goes to a file, which no other process has to read. */
export async function start({ root }, args, databaseUrl) {
  const log = join(root, `${crypto.randomUUID()}.log`);
  const output = openSync(log, "w");
  const settings = { NODE_ENV: "production", HOST: "127.0.0.1", PORT: "0" };
  const env = { ...process.env, ...settings, DATABASE_URL: databaseUrl };
  const child = spawn(process.execPath, args, {
    cwd: root,
    env,
    stdio: ["ignore", output, output],
  });
  closeSync(output);
  const ended = once(child, "close");
  process.on("exit", () => child.kill());
  for (;;) {
    const text = readFileSync(log, "utf8");
    const port = /listening on http:\/\/localhost:(\d+)/.exec(text)?.[1];
    if (port) return { url: `http://127.0.0.1:${port}`, log, stop: () => (child.kill(), ended) };
    if (child.exitCode !== null) throw new Error(text);
    await sleep(50);
  }
}

/** Gives the requests a second. Every reply must be a success. */
export async function load({ autocannon }, server, { path, ...request }, seconds) {
  const options = { url: server.url + path, connections: 10, duration: seconds, sampleInt: 100 };
  const result = await autocannon({ ...options, ...request });
  if (result.non2xx + result.errors > 0) throw new Error(`Requests to ${path} failed.`);
  return result["2xx"] / ((result.finish - result.start) / 1000);
}
