import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { programs } from "../support/input.js";
import { projectWith, tempFolder, TestProject } from "../support/project.js";
import { KEYS, onTerminal } from "../support/terminal.js";

/** An npm that never finishes, with a child of its own that only SIGKILL ends. */
function stuckInstall() {
  const { bin, env } = programs({
    npm: `mkdir -p node_modules/half; echo half > package-lock.json
      sh -c 'trap "" INT TERM HUP; echo $$ > "$0/pid"; exec sleep 300' "$here" > /dev/null 2>&1 &
      wait`,
  });
  const pid = () => (bin.has("pid") ? Number(bin.read("pid")) : 0);
  return {
    env,
    started: () => expect.poll(pid, { timeout: 60_000 }).toBeGreaterThan(0),
    ended: () => expect.poll(() => isRunning(pid()), { timeout: 60_000 }).toBe(false),
  };
}

function isRunning(pid) {
  try {
    process.kill(pid, 0);
    // In a container, nothing may be there to collect a process that has ended.
    return process.platform !== "linux" || !/\) Z/.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch {
    return false;
  }
}

describe.skipIf(process.platform === "win32")("an interrupt", () => {
  test.each([
    ["Ctrl-C", (gen) => gen.press(KEYS.interrupt), 130],
    ["Ctrl-D", (gen) => gen.press(KEYS.end), 130],
    ["SIGTERM", (gen) => gen.signal("SIGTERM"), 143],
  ])("by %s at a question gives the cursor back", async (_, interrupt, exitCode) => {
    const here = new TestProject(tempFolder());
    const gen = onTerminal(here, "new blog");

    await gen.shows("What kind of app");
    expect(gen.showsCursor()).toBe(false);
    interrupt(gen);

    expect(await gen.ended).toBe(exitCode);
    expect([gen.showsCursor(), readdirSync(here.root)]).toEqual([true, []]);
  });

  test.each(["apps/blog", ". --force"])(
    "of the install in `gen new %s` ends every process, and leaves the folder as it was",
    async (words) => {
      const here = new TestProject(tempFolder());
      here.write("README.md", "Mine.");
      const npm = stuckInstall();
      const gen = onTerminal(here, `new ${words} --yes`, npm);

      await gen.shows("Installing packages with npm (");
      await npm.started();
      gen.press(KEYS.interrupt);

      expect(await gen.ended).toBe(130);
      expect([readdirSync(here.root), here.read("README.md")]).toEqual([["README.md"], "Mine."]);
      await npm.ended();
    },
  );

  test.each([
    ["blog", "blog/src/main.ts"],
    ["blog", "blog/src/domain/mine.ts"],
    [".", "README.md"],
  ])("of the install in `gen new %s` keeps the app once %s is saved", async (name, path) => {
    const here = new TestProject(tempFolder());
    const npm = stuckInstall();
    const gen = onTerminal(here, `new ${name} --yes`, npm);

    await npm.started();
    here.write(path, "// Mine.");
    const before = here.snapshot();
    gen.press(KEYS.interrupt);

    expect(await gen.ended).toBe(130);
    expect(here.snapshot()).toEqual(before);
    expect(gen.screen()).toContain("The app stays");
    await npm.ended();
  });

  test.each([["package-lock.json"], []])(
    "of the install in a workspace puts its lockfile back: %s",
    async (...lockfiles) => {
      const here = new TestProject(tempFolder());
      here.write("package.json", '{ "workspaces": ["apps/*"] }');
      here.write("node_modules/mine/index.js", "");
      for (const name of lockfiles) here.write(name, "{}");
      const before = here.snapshot();
      const npm = stuckInstall();
      const gen = onTerminal(here, "new apps/blog --yes", npm);

      await npm.started();
      gen.press(KEYS.interrupt);

      expect(await gen.ended).toBe(130);
      expect([here.snapshot(), here.has("apps")]).toEqual([before, false]);
      await npm.ended();
    },
  );

  test("of a later install keeps the change, and says how to finish", async () => {
    const app = await projectWith();
    app.write("node_modules/x", "");
    const npm = stuckInstall();
    const gen = onTerminal(app, "g cache redis --json", npm);

    await npm.started();
    gen.signal("SIGINT");

    expect(await gen.ended).toBe(130);
    expect(gen.screen()).toMatch(/"code": "cancelled"[^]*Run `npm install`/);
    expect(app.read(".gen.yaml")).toContain("cache: redis");
    await npm.ended();
  });

  test("of the editor or of stdin writes nothing, and leaves no draft", async () => {
    const app = await projectWith();
    const before = app.snapshot();
    const { env } = programs({ waits: "echo editing; exec sleep 300" });
    const TMPDIR = tempFolder();

    for (const [words, sign] of [
      ["--edit", "editing"],
      ["-", "Ctrl-D"],
    ]) {
      const gen = onTerminal(app, `g s Post ${words}`, {
        env: { ...env, VISUAL: "waits", TMPDIR },
      });
      await gen.answer(sign, KEYS.interrupt);
      expect(await gen.ended).toBe(130);
    }

    expect(app.snapshot()).toEqual(before);
    expect(readdirSync(TMPDIR).filter((name) => /^gen-\w{6}$/.test(name))).toEqual([]);
  });

  test.each(["kill -INT $$", "exit 130"])(
    "that ends the editor before it reaches gen is no fault of the editor: %s",
    async (script) => {
      const { env } = programs({ editor: script });
      const gen = onTerminal(await projectWith(), "g s Post --edit", {
        env: { ...env, VISUAL: "editor" },
      });

      expect(await gen.ended).toBe(130);
      await gen.shows("Cancelled");
    },
  );
});
