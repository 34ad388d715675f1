// The blog's database, opened with the blog's own driver.

import { createRequire } from "node:module";
import { join } from "node:path";
import { COMMENTS, POSTS } from "./model.js";

export function openDatabase(blog) {
  const Database = createRequire(join(blog, "package.json"))("libsql");
  const database = new Database(join(blog, "data/app.db"));
  database.exec("pragma busy_timeout = 5000");
  return database;
}

export function addRows(blog) {
  const database = openDatabase(blog);
  const now = new Date().toISOString();
  for (const [table, rows] of Object.entries({ posts: POSTS, comments: COMMENTS })) {
    for (const row of rows) {
      const cells = Object.entries({ ...row, createdAt: now, updatedAt: now });
      const columns = cells.map(([name]) => name.replace(/[A-Z]/, "_$&").toLowerCase());
      database
        .prepare(`insert into ${table} (${columns}) values (${cells.map(() => "?")})`)
        .run(cells.map(([, value]) => (typeof value === "boolean" ? Number(value) : value)));
    }
  }
  database.exec("pragma wal_checkpoint(truncate)");
  database.close();
}
