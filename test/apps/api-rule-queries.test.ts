// What rules cost a list. `npm run bench:app` tries a million rows.

import { beforeAll, describe, expect, test } from "vitest";
import { commandsFor, LISTS, probe } from "../../scripts/bench/app/rules-model.js";
import { appWith, DATABASES } from "../support/app.js";

const SIZES = { rows: 10_000, users: 1000, hasRules: true };

describe.each(DATABASES)("a list under rules on %s", (db) => {
  let lists;
  beforeAll(async () => {
    const app = await appWith([], { db, render: "api", flags: "--auth" });
    for (const command of commandsFor(true)) await app.gen(`g ${command}`);
    await app.script("migrate up");
    ({ lists } = await probe(app.root, db, app.env.DATABASE_URL, SIZES));
  });

  test("takes one query more than an open one, and counts what the user may read", () => {
    const totals = [10, 10_000, 10, 10, 5010, 5010, 1];

    // The session, its user, their teams, the page and its total.
    expect(Object.values(lists)).toMatchObject(
      totals.map((total) => ({ status: 200, queries: 5, total })),
    );
  });

  test.each(Object.keys(LISTS))("finds its page by an index: %s", (name) => {
    expect(lists[name].page).toMatchObject({ isIndexed: true });
  });

  test.each(["owner", "team", "the parent's team", "post.read, of one post"])(
    "counts a few rows without reading the rest: %s",
    (name) => expect(lists[name].count).toMatchObject({ isIndexed: true }),
  );
});
