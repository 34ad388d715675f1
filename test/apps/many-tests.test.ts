// An app's tests each build the whole app, in one process. They must not slow each other down.

import { test } from "vitest";
import { appWith } from "../support/app.js";

// Before Node 24, every promise has a symbol for each AsyncLocalStorage that is in use.
const probe = (asUser) => `
import { expect, test } from "vitest";
import { testApp } from "./support/app.js";

const load = () => Object.getOwnPropertySymbols(Promise.resolve()).length;
let first;

test.each([1, 2, 3, 4])("app %i", async () => {
  const { db, services } = await testApp();
  await db.run(async () => ${asUser ? 'services.authContext.actAs("a", load)' : "load()"});
  expect(load()).toBe((first ??= load()));
});
`;

test.each(["sqlite", "none"])("a test leaves no context behind for the next, on %s", async (db) => {
  const app = await appWith([], { db });
  if (db === "sqlite") await app.gen("g auth");
  app.write("test/probe.test.ts", probe(db === "sqlite"));

  await app.script("test -- probe");
});
