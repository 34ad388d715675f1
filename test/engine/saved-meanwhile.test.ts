// A file that is saved while gen plans, or waits for an answer.

import { expect, test } from "vitest";
import { commit } from "../../src/engine/commit/commit.js";
import { withLock } from "../../src/engine/commit/lock.js";
import { planOf, policyFor } from "../../src/engine/plan/outcomes.js";
import { move } from "../../src/engine/plan/reconcile.js";
import { examine } from "../../src/validate/examine.js";
import { planFixes } from "../../src/validate/fix/plan-fixes.js";
import { projectWith } from "../support/project.js";
import { contents, folderWith, save } from "./commit/disk.js";

test("a file that is about to move keeps an edit saved during a question", async () => {
  const root = folderWith({ "old.txt": "yours\n" });
  const askAbout = async () => {
    save(root, { "old.txt": "saved meanwhile\n" });
    return "force" as const;
  };

  const outcomes = await move(
    { path: "old.txt", base: "base\n", next: undefined },
    { path: "new.txt", base: undefined, next: "next\n" },
    policyFor(root, { onConflict: "refuse", askAbout }),
  );
  const committing = withLock(root, async () => commit(root, planOf(outcomes).writes));

  await expect(committing).rejects.toMatchObject({ code: "file-changed" });
  expect(contents(root)).toEqual({ "old.txt": "saved meanwhile\n" });
});

test("`validate --fix` stops at a file that was saved after it was checked", async () => {
  const app = await projectWith(["Post title"], "--render api");
  app.replace("src/bootstrap/router.ts", /.*postApi\(services\).*\n/, "");
  const examination = await examine({ root: app.root, home: app.path("none") });

  app.replace("src/bootstrap/router.ts", /$/, "// Saved meanwhile.\n");

  await expect(planFixes(app.root, examination)).rejects.toMatchObject({ code: "file-changed" });
});
