// A generated app that can really be compiled, tested and started.

import { randomUUID } from "node:crypto";
import { mkdtempSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { execa } from "execa";
import { expect, inject, test } from "vitest";
import { scaffoldInto, TestProject } from "./project.js";
import { startServer } from "./server.js";

/** `npm test` needs no server. Other projects run the same suites again, each on its own. */
export const DATABASES = inject("databases");

/** Whether this project runs the cases for `db`. Apps without a database go with SQLite. */
export const runsOn = (db) => DATABASES.includes(db === "none" ? "sqlite" : db);

/** `test`, in the one project that runs the cases for `db`. */
export const testOn = (db) => (runsOn(db) ? test : () => {});

export class TestApp extends TestProject {
  env = { NO_COLOR: "1" };

  /** Runs one of the app's scripts, whatever comes of it. npm itself would add a minute to the suite. */
  attemptScript(command, env = {}) {
    const options = { cwd: this.root, env: { ...this.env, ...env }, all: true, reject: false };
    const [name, ...rest] = command.split(" ").filter((word) => word !== "--");
    const [program, ...args] = JSON.parse(this.read("package.json")).scripts[name].split(" ");
    return execa(program, [...args, ...rest], {
      ...options,
      preferLocal: true,
      localDir: this.root,
    });
  }

  /** Runs a script that must succeed, and gives its output. */
  async script(command, env = {}) {
    const { exitCode, all } = await this.attemptScript(command, env);
    expect(exitCode, `npm run ${command}\n${all}`).toBe(0);
    return all;
  }

  async passesItsChecks() {
    for (const command of ["typecheck", "lint", "test"]) await this.script(command);
    await this.gen("validate --strict");
  }

  dependencies() {
    return Object.keys(JSON.parse(this.read("package.json")).dependencies);
  }

  /** The packages that its source imports, sorted. */
  importedPackages() {
    const names = this.files()
      .filter((path) => path.startsWith("src/"))
      .flatMap((path) => [
        ...this.read(path).matchAll(/(?:from |resolve\()"(?!node:)((?:@[\w-]+\/)?[\w-]+)/g),
      ]);
    return [...new Set(names.map(([, name]) => name))].sort();
  }

  /** Starts the app from its source. */
  start(env = {}) {
    return startServer(this.root, ["node", "--import", "tsx", "src/main.ts"], {
      ...this.env,
      ...env,
    });
  }

  /** Starts what `npm run build` wrote. */
  startBuild(env = {}) {
    return startServer(this.root, ["node", "dist/main.js"], { ...this.env, ...env });
  }

  /** Points the app at an empty database. */
  async useNewDatabase(db) {
    if (db === "none") return;
    const name = `app_${randomUUID().replaceAll("-", "")}`;
    this.env.DATABASE_URL = db === "sqlite" ? `file:${name}.db` : `${inject(`${db}Url`)}/${name}`;
    if (db === "sqlite") return;
    const server = db === "mysql" ? inject("mysqlUrl") : `${inject("postgresUrl")}/postgres`;
    await this.sql(`create database ${name}`, server);
  }

  /** Runs one statement on the app's database, behind its back. */
  async sql(statement, url = this.env.DATABASE_URL) {
    const { run, close } = await this.connect(url);
    return run(statement).finally(close);
  }

  /** A connection of its own to the app's database. */
  async connect(url = this.env.DATABASE_URL) {
    if (url.startsWith("mysql:")) {
      const connection = await this.#load("mysql2/promise").createConnection(url);
      return {
        run: async (text) => (await connection.query(text))[0],
        close: () => connection.end(),
      };
    }
    if (!url.startsWith("file:")) {
      const client = new (this.#load("pg").Client)(url);
      await client.connect();
      return { run: async (text) => (await client.query(text)).rows, close: () => client.end() };
    }
    const db = new (this.#load("libsql"))(this.path(url.slice("file:".length)));
    db.exec("pragma busy_timeout = 30000");
    const run = async (text) => {
      if (/^\s*(select|explain|pragma)/i.test(text)) return db.prepare(text).all();
      db.exec(text);
      return [];
    };
    return { run, close: async () => void db.close() };
  }

  #load(name) {
    return createRequire(this.path("package.json"))(name);
  }
}

export async function appWith(
  resources,
  { db = "sqlite", render = "both", flags = "", first = "" } = {},
) {
  const app = new TestApp(join(mkdtempSync(join(inject("appsFolder"), "app ")), "blog"));
  await scaffoldInto(
    app,
    resources,
    `--db ${db} ${render && `--render ${render}`} ${flags}`,
    first,
  );
  await app.useNewDatabase(db);
  return app;
}
