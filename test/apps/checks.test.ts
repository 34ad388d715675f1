import { expect, test } from "vitest";
import { appWith, runsOn } from "../support/app.js";
import { FEATURES, HARD_NAMES } from "../support/hard-models.js";

const APPS = [
  ["every feature", "sqlite", "both", FEATURES],
  ["hard names", "sqlite", "both", HARD_NAMES],
  ["every feature", "postgres", "both", FEATURES],
  ["hard names", "postgres", "api", HARD_NAMES],
  ["every feature", "none", "api", FEATURES],
  ["nothing", "sqlite", "both", []],
];

test.each(APPS.filter(([, db]) => runsOn(db)))(
  "an app with %s (%s, %s) passes its checks, and seeds",
  async (_, db, render, resources) => {
    const app = await appWith(resources, { db, render });
    if (resources.length > 0) await app.gen("g controller About index ourTeam");

    await app.passesItsChecks();
    await app.script("format -- --check");
    if (db !== "none") await app.script("seed");

    expect(app.importedPackages()).toEqual(app.dependencies());
  },
);
