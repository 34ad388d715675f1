import { join } from "node:path";
import { execa } from "execa";
import { expect, test } from "vitest";
import { projectWith } from "../support/project.js";

const FORM = "src/adapters/web/pages/posts/form.tsx";
const ENTITY = "src/domain/entities/post.ts";

test("a power cut just after a command empties nothing that the user wrote", async () => {
  const app = await projectWith(["Post title summary"]);
  app.write(FORM, `${app.read(FORM)}// Mine.\n`);
  app.replace(ENTITY, /summary: .*,/, "summary: rule.text().max(7),");
  const edited = app.read(ENTITY);
  const faults = join(import.meta.dirname, "commit/faults.cjs");
  const gen = join(import.meta.dirname, "../../bin/gen.js");

  await execa(
    process.execPath,
    ["--require", faults, gen, "d", "attribute", "Post", "summary", "--force"],
    {
      cwd: app.root,
      env: { FAULT: "power", GEN_HOME: app.path("no-such-home") },
    },
  );

  expect(app.read(FORM)).toContain("// Mine.");
  expect(app.read(FORM)).not.toContain("summary");
  expect(app.read(".gen.yaml")).toContain("title");
  expect(app.read(ENTITY)).toContain("title:");
  const backups = app.files().filter((path) => path.startsWith(".gen/backup/"));
  expect(backups.map((path) => app.read(path))).toEqual([edited]);
  // What is wholly gen's is not worth a flush, which also shows that the power was cut.
  expect(app.read("src/adapters/web/pages/posts/detail.tsx")).toBe("");
});
