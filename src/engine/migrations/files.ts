import type { Migration } from "../../schema/migration.js";
import type { App } from "../files/app.js";
import { file, type FileSpec } from "../files/file-spec.js";

/** Migrations as files, numbered on from the highest number among those that exist. */
export function migrationFiles(
  migrations: readonly Migration[],
  existing: readonly string[],
  app: App,
): FileSpec[] {
  const last = existing.reduce((most, name) => Math.max(most, Number.parseInt(name, 10) || 0), 0);
  return migrations.map(({ name, up, down, destructive }, index) => {
    const migration = { name, up, down, destructive };
    const fileName = `${String(last + index + 1).padStart(5, "0")}_${name}.sql`;
    return {
      ...file("migration/migration.sql", "migrations", fileName, { app, migration }),
      once: true,
    };
  });
}
