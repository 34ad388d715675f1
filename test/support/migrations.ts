// Runs migrations in this process, through a generated app's own driver and Migrator.

import { mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect } from "vitest";
import { migrationsBetween } from "../../src/dialects/index.js";
import { migrationFiles } from "../../src/engine/migrations/files.js";
import { tablesOf } from "../../src/model/model.js";
import { resourceNames } from "../../src/model/names/names.js";
import { hasTimestamps } from "../../src/model/resources/resource.js";
import { Renderer } from "../../src/templates/renderer.js";
import { modelOf, renamesOf } from "../schema/models.js";
import { appWith } from "./app.js";

const renderer = new Renderer(new Map());
const NOW = "2026-01-01T00:00:00.000Z";

const SCHEMA = {
  sqlite:
    "select type, name, sql from sqlite_schema where sql is not null and tbl_name <> '_migrations'",
  postgres: `
    with tables as (
      select oid, relname from pg_class
      where relkind = 'r' and relnamespace = 'public'::regnamespace and relname <> '_migrations'
    )
    select concat_ws(' ', relname, attname, format_type(atttypid, atttypmod), attnotnull, pg_get_expr(adbin, adrelid)) as sql
    from tables join pg_attribute on attrelid = tables.oid
    left join pg_attrdef on adrelid = attrelid and adnum = attnum
    where attnum > 0 and not attisdropped
    union all
    select concat_ws(' ', relname, conname, pg_get_constraintdef(c.oid))
    from tables join pg_constraint c on conrelid = tables.oid where contype <> 'n'
    union all
    select pg_get_indexdef(indexrelid) from tables join pg_index on indrelid = tables.oid`,
  mysql: `
    select table_name as name from information_schema.tables
    where table_schema = database() and table_type = 'BASE TABLE' and table_name not like '\\_%'`,
};

/** A database, its folder of migrations, and the model that they lead to. */
class MigratedDatabase {
  #files = [];

  constructor(
    readonly dialect,
    readonly connection,
    readonly Migrator,
    readonly folder,
  ) {
    this.model = modelOf(dialect, []);
  }

  get migrator() {
    return new this.Migrator(this.connection, this.folder);
  }

  async write(migrations) {
    for (const spec of migrationFiles(migrations, this.#files, {})) {
      const name = spec.path.split("/").at(-1);
      writeFileSync(join(this.folder, name), (await renderer.render(spec)).text);
      this.#files.push(name);
    }
  }

  /** Writes the migrations that lead to these resources, and gives them. */
  async plan(resources, renames = []) {
    const next = modelOf(this.dialect, resources);
    const migrations = migrationsBetween(this.model, next, renamesOf(renames));
    await this.write(migrations);
    this.model = next;
    return migrations;
  }

  async change(resources, renames = []) {
    const migrations = await this.plan(resources, renames);
    await this.up();
    return migrations;
  }

  /** Changes the text of the newest migration. */
  editLast(edit) {
    const path = join(this.folder, this.#files.at(-1));
    writeFileSync(path, edit(readFileSync(path, "utf8")));
  }

  /** Runs SQL as a migration that was written by hand. */
  async byHand(up, down = "select 1;") {
    await this.write([{ name: "by_hand", up: [up], down: [down], destructive: false }]);
    await this.up();
  }

  up() {
    return this.migrator.up();
  }

  async down(count = 1) {
    const { migrator } = this;
    for (let left = count; left > 0; left--) await migrator.down();
  }

  async sql(sql, parameters = []) {
    const query = { sql, parameters, query: { kind: "RawNode" }, queryId: {} };
    return (await this.connection.query.withoutPlugins().executeQuery(query)).rows;
  }

  /** Gives each row its timestamps, if the model has them. */
  async insert(table, ...rows) {
    const resource = tablesOf(this.model).find((one) => resourceNames(one).table === table);
    const stamps = (!resource || hasTimestamps(resource)) && { created_at: NOW, updated_at: NOW };
    const stamped = rows.map((row) => ({ ...stamps, ...row }));
    if (this.dialect === "mysql") {
      const columns = await this.sql(`show columns from "${table}" where type like 'datetime%'`);
      for (const { Field } of columns) {
        for (const row of stamped.filter((one) => one[Field]))
          row[Field] = row[Field].replace("T", " ").replace("Z", "");
      }
    }
    await this.connection.query.withoutPlugins().insertInto(table).values(stamped).execute();
  }

  /** As the app's driver reads them, without their timestamps. */
  async rows(table, order = "id") {
    const rows = await this.sql(`select * from "${table}" order by ${order ? `"${order}"` : 1}`);
    return rows.map(({ created_at, updated_at, ...row }) => row);
  }

  /** Every column, constraint and index, whatever their order. */
  async schema() {
    if (this.dialect === "mysql") return this.#mysqlSchema();
    const lines = (await this.sql(SCHEMA[this.dialect])).flatMap(({ type, name, sql }) => {
      if (type !== "table") return sql;
      const columns = sql
        .slice(sql.indexOf("(") + 1, -1)
        .split(/,\s+(?="\w+" [A-Z]|PRIMARY KEY \()/);
      return columns.map((column) => `${name} ${column.trim()}`);
    });
    return lines.sort();
  }

  async #mysqlSchema() {
    const lines = [];
    for (const { name } of await this.sql(SCHEMA.mysql)) {
      const [table] = await this.sql(`show create table "${name}"`);
      const definition = table["Create Table"].replace(/ AUTO_INCREMENT=\d+/, "");
      for (const line of definition.split(/,?\n/)) lines.push(`${name} ${line}`);
    }
    return lines.sort();
  }
}

/** Gives a function that makes an empty database, and ends the one that it made before. */
export function useDatabases(dialect) {
  let app, SqlDatabase, Migrator, connection;
  beforeAll(async () => {
    app = await appWith([], { db: dialect, render: "api" });
    ({ SqlDatabase } = await import(app.path("src/adapters/db/database.ts")));
    ({ Migrator } = await import(app.path("src/adapters/db/migrator.ts")));
  });
  afterAll(() => connection?.close());

  return async (resources = []) => {
    if (dialect === "sqlite") {
      await connection?.close();
      connection = new SqlDatabase("file::memory:");
    }
    connection ??= new SqlDatabase(app.env.DATABASE_URL);
    const folder = mkdtempSync(app.path("migrations-"));
    const db = new MigratedDatabase(dialect, connection, Migrator, folder);
    if (dialect === "postgres") await db.sql("drop schema public cascade; create schema public");
    if (dialect === "mysql") {
      const name = app.env.DATABASE_URL.split("/").at(-1);
      for (const verb of ["drop database", "create database", "use"])
        await db.sql(`${verb} ${name}`);
    }
    await db.change(resources);
    return db;
  };
}

/** Goes up, down and up. `rows` and `result` are by table; `back` is for what down cannot restore. */
export async function expectRoundTrip(
  databaseWith,
  { before, rows, after, renames, result, back = rows },
) {
  const created = await (await databaseWith(after)).schema();
  const db = await databaseWith(before);
  const original = await db.schema();
  for (const [table, list] of Object.entries(rows)) await db.insert(table, ...list);
  const expectRows = async (tables) => {
    for (const [table, list] of Object.entries(tables)) {
      expect(await db.rows(table, Object.keys(list[0])[0])).toEqual(list);
    }
  };

  const migrations = await db.change(after, renames);
  await expectRows(result);
  expect(await db.schema()).toEqual(created);

  await db.down(migrations.length);
  await expectRows(back);
  if (back === rows) expect(await db.schema()).toEqual(original);

  await db.up();
  await expectRows(result);
  expect(await db.schema()).toEqual(created);
  return db;
}

/** A UUID that sorts by its number. */
export function id(number) {
  return `00000000-0000-7000-8000-${String(number).padStart(12, "0")}`;
}
