import { cpSync } from "node:fs";
import { join, resolve } from "node:path";
import { execa } from "execa";
import { expect, test } from "vitest";
import { projectWith, tempFolder, TestProject } from "../support/project.js";

const ROUTER = "src/bootstrap/router.ts";

/** Runs the built gen, and kills it just after it has put one file in place. */
async function killedAt(path, cwd, command) {
  const scratch = new TestProject(tempFolder());
  scratch.write(
    "kill.cjs",
    `const fs = require("node:fs");
    const rename = fs.renameSync;
    fs.renameSync = (from, to) => {
      rename(from, to);
      if (to.replaceAll("\\\\", "/").endsWith(${JSON.stringify(path)})) process.kill(process.pid, "SIGKILL");
    };`,
  );
  const args = [
    "--require",
    scratch.path("kill.cjs"),
    resolve("bin/gen.js"),
    ...command.split(" "),
  ];
  const { failed } = await execa("node", args, {
    cwd,
    reject: false,
    env: { GEN_HOME: scratch.path("home") },
  });
  expect(failed).toBe(true);
}

test("whichever command comes after a killed one finds the app as it was, and says so", async () => {
  const killed = await projectWith([], "--render api");
  const before = killed.snapshot();
  await killedAt(ROUTER, killed.root, "g scaffold Post title");
  expect(killed.read(ROUTER)).toContain("postApi");
  expect(await killed.refused("status --dry-run")).toMatchObject({ code: "unfinished-commit" });

  for (const command of ["status", "routes", "validate", "upgrade", "d scaffold Post"]) {
    const app = new TestProject(join(tempFolder(), "blog"));
    cpSync(killed.root, app.root, { recursive: true });

    const { stderr } = await app.attempt(command);

    expect(stderr, command).toContain("its changes have been undone");
    expect(app.snapshot()).toEqual(before);
  }

  killed.replace(ROUTER, /$/, "// Mine.\n");
  const { json } = await killed.gen("status --json");
  const backup = /\.gen\/backup\/\S+\.bak/.exec(json.warnings.join())?.[0];
  expect(killed.read(ROUTER)).toContain("// Mine.");
  expect(killed.read(backup)).toBe(before[ROUTER]);
});

test("`gen new` can be run again after it was killed", async () => {
  const [here, twin] = [new TestProject(tempFolder()), new TestProject(tempFolder())];
  const command = "new blog --render api --no-install --no-git";
  await killedAt(ROUTER, here.root, command);
  expect(here.has("blog/.gen.yaml")).toBe(true);

  for (const folder of [here, twin]) await folder.gen(command);

  expect(here.snapshot()).toEqual(twin.snapshot());
});
