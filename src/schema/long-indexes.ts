// gen 0.1.0 gave long text an index in which Postgres has no room for it.

import { tablesOf, type Model } from "../model/model.js";
import type { Migration } from "./migration.js";
import { createIndex, dropIndex } from "./statements.js";
import { tableOf } from "./tables.js";

/** The migration that makes those indexes again, if any is left. `written` is the SQL so far. */
export function longIndexMigrations(model: Model, written: () => string): Migration[] {
  if (model.db !== "postgres") return [];
  const resources = new Map(tablesOf(model).map((resource) => [resource.name, resource]));
  const [up, down]: [string[], string[]] = [[], []];
  let sql: string | undefined;
  for (const resource of resources.values()) {
    const { name, indexes } = tableOf(resource, (other) => resources.get(other), "postgres");
    for (const index of indexes.filter(({ hashed }) => hashed)) {
      if ((sql ??= written()).includes(createIndex(name, index))) continue;
      up.push(dropIndex(index), createIndex(name, index));
      down.push(dropIndex(index), createIndex(name, { ...index, hashed: undefined }));
    }
  }
  return up.length > 0 ? [{ name: "index_long_text", up, down, destructive: false }] : [];
}
