import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  columnIn,
  edited,
  history,
  renamesBetween,
  resourcesOf,
  rowsOf,
  tableIn,
  withRows,
} from "../schema/histories.js";
import { DATABASES } from "../support/app.js";
import { id, useDatabases } from "../support/migrations.js";

/** `MIGRATION_RUNS=2000 MIGRATION_SEED=7` searches further. */
const RUNS = { sqlite: 60, postgres: 30, mysql: 20 };
const { MIGRATION_RUNS, MIGRATION_SEED = 1 } = process.env;

const FOREIGN_KEYS = {
  sqlite: ["off", "on"].map((value) => `pragma foreign_keys = ${value}`),
  postgres: ["replica", "origin"].map((role) => `set session_replication_role = ${role}`),
  mysql: [0, 1].map((value) => `set foreign_key_checks = ${value}`),
};

const sorted = (rows) => rows.map((row) => JSON.stringify(Object.entries(row).sort())).sort();

describe.each(DATABASES)("on %s", (dialect) => {
  const databaseWith = useDatabases(dialect);

  /** Fills the tables that are empty. The rows refer to each other, so no order of them would do. */
  async function fill(db, state) {
    const filled = withRows(state);
    const [off, on] = FOREIGN_KEYS[dialect];
    await db.sql(off);
    for (const resource of filled.filter((resource) => !state.includes(resource))) {
      const json = resource.fields.filter(({ type, target }) => type === "json" && !target);
      const rows = rowsOf(resource, filled, id);
      for (const row of rows) {
        for (const column of json.map((field) => columnIn(field, state))) {
          if (row[column] !== null) row[column] = JSON.stringify(row[column]);
        }
      }
      await db.insert(tableIn(resource), ...rows);
    }
    await db.sql(on);
    return filled;
  }

  async function expectRows(db, state) {
    for (const resource of state) {
      const rows = await db.rows(tableIn(resource), null);
      expect(sorted(rows), resource.plural).toEqual(sorted(rowsOf(resource, state, id)));
    }
  }

  /** What going down must give back: every value that was there, and that up did not drop. */
  async function expectKept(db, before, after) {
    const ids = new Set(after.flatMap(({ fields }) => fields.map((field) => field.id)));
    for (const resource of before.filter((old) => after.some((next) => next.id === old.id))) {
      const fields = resource.fields.filter((field) => ids.has(field.id));
      const rows = await db.rows(tableIn(resource), null);
      expect(rows).toHaveLength(2);
      for (const row of rowsOf({ ...resource, fields }, before, id)) {
        const values = Object.entries(row).filter(([, value]) => value !== null);
        expect(rows).toContainEqual(expect.objectContaining(Object.fromEntries(values)));
      }
    }
  }

  test("any changes go up, down and up, keep the rows, and end as if created at once", async () => {
    const statements = [];
    const property = fc.asyncProperty(history, async ({ start, changes }) => {
      let state = edited([], start, 0);
      const db = await databaseWith(resourcesOf(state));
      for (const [round, edits] of changes.entries()) {
        const before = await fill(db, state);
        const schema = await db.schema();
        state = edited(before, edits, round + 1);

        const migrations = await db.change(resourcesOf(state), renamesBetween(before, state));
        await expectRows(db, state);
        const up = migrations.flatMap((migration) => migration.up).join("\n");
        statements.push(up);
        // A column that starts with _ is computed from others, so nothing is lost with it.
        if (/DROP (COLUMN|TABLE) "(?!_)/.test(up))
          expect(migrations.some((m) => m.destructive)).toBe(true);

        await db.down(migrations.length);
        await expectKept(db, before, state);
        const isExact = !migrations.some(({ down }) => down.join().includes("-- Nullable"));
        if (isExact) expect(await db.schema()).toEqual(schema);

        await db.up();
        await expectRows(db, state);
      }
      const migrated = await db.schema();
      expect(migrated).toEqual(await (await databaseWith(resourcesOf(state))).schema());
    });

    await fc.assert(property, {
      seed: Number(MIGRATION_SEED),
      numRuns: Number(MIGRATION_RUNS ?? RUNS[dialect]),
    });
    const converts = dialect === "mysql" ? "MODIFY" : "USING";
    const swaps = dialect === "sqlite" ? "USING CASE" : "'swap:'";
    for (const words of [
      "ADD COLUMN",
      "DROP COLUMN",
      "DROP TABLE",
      converts,
      "_swap",
      " DESC",
      "are not unique",
      '"old_',
      swaps,
    ]) {
      expect(statements.join()).toContain(words);
    }
  });
});
