import { cpSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { resolve } from "node:path";
import { execa } from "execa";
import { expect, test } from "vitest";
import { projectWith } from "../support/project.js";

/** Runs the built gen as its own process, with a stdin that stays open and silent. */
function gen(app, command, { node = [], env = {}, bin = resolve("bin/gen.js") } = {}) {
  return execa("node", [...node, bin, ...command.split(" ").filter(Boolean)], {
    cwd: app.root,
    reject: false,
    env: { GEN_HOME: app.path("none"), NO_COLOR: undefined, FORCE_COLOR: undefined, ...env },
  });
}

test.each([
  ["g scaffold Post title", 0],
  ["g", 0],
  ["routes", 0],
  ["g scaffold Metric value", 1],
  ["g scaffold Post title:strng", 2],
  ["g scafold Post title", 2],
  ["g scaffold Post title --guarded", 2],
  ["g scaffold Post title --force --skip", 2],
  ["g scaffold", 2],
  ["nwe", 2],
  ["routes -w nowhere", 2],
])("gen %s exits with %i, as text and as JSON", async (command, exitCode) => {
  const app = await projectWith();

  const [text, json] = [await gen(app, command), await gen(app, `--json ${command}`)];

  expect([text.exitCode, json.exitCode]).toEqual([exitCode, exitCode]);
  expect(text[exitCode === 0 ? "stderr" : "stdout"]).toBe("");
  expect(text[exitCode === 0 ? "stdout" : "stderr"]).toMatch(
    exitCode === 0 ? /\w/ : /^error: .+\n {2}.+$/,
  );
  const error = { code: expect.any(String), message: expect.any(String), hint: expect.any(String) };
  expect(JSON.parse(json.stdout)).toMatchObject(
    exitCode === 0 ? { ok: true, warnings: [] } : { ok: false, error },
  );
});

test("--json after -- is an argument, and no flag", async () => {
  const { stdout, stderr } = await gen(
    await projectWith(),
    "g scaffold Post -- --json:strng --json",
  );

  expect([stdout, stderr]).toEqual(["", expect.stringMatching(/^error: /)]);
});

test("help and the version go to stdout", async () => {
  const app = await projectWith();

  expect((await gen(app, "")).stdout).toContain("Usage: gen");
  expect((await gen(app, "g s --help")).stdout).toContain("--soft-delete");
  expect((await gen(app, "--version")).stdout).toBe(
    JSON.parse(readFileSync("package.json", "utf8")).version,
  );
});

test("a stack trace needs --verbose, and colour needs a terminal or FORCE_COLOR", async () => {
  const app = await projectWith();
  const coloured = { env: { FORCE_COLOR: "1" } };

  expect((await gen(app, "g s Post a:b --verbose")).stderr).toMatch(/\n +at /);
  expect((await gen(app, "g s Post a -p", coloured)).stdout).toContain("\u001B[32m");
  expect((await gen(app, "g s Post a -p --no-color", coloured)).stdout).not.toContain("\u001B");
  expect((await gen(app, "g s Post a --quiet")).stdout).toBe("");
});

test("ts-morph loads only for an edited file, and execa not at all", async () => {
  const app = await projectWith();
  app.write(
    "../spy.cjs",
    `const fs = require("node:fs");
    const read = fs.readFileSync;
    fs.readFileSync = (path, ...rest) => (process.stderr.write(path + "\\n"), read(path, ...rest));`,
  );
  const spying = { node: ["--require", app.path("../spy.cjs")] };

  const unedited = await gen(app, "g scaffold Post title", spying);
  app.replace("src/bootstrap/router.ts", "return router;", "// Mine.\n  return router;");
  const edited = await gen(app, "g scaffold Tag name", spying);

  expect([unedited.exitCode, edited.exitCode]).toEqual([0, 0]);
  expect(unedited.stderr).not.toMatch(/ts-morph|execa/);
  expect(edited.stderr).toContain("ts-morph.cjs");
});

test("each command has one code cache, however it is spelled and whatever its arguments", async () => {
  const app = await projectWith();
  const filter = (path) => path !== resolve("dist/cache") && path !== resolve("dist/types");
  for (const folder of ["bin", "dist"])
    cpSync(resolve(folder), app.path(`../gen/${folder}`), { recursive: true, filter });
  symlinkSync(resolve("node_modules"), app.path("../gen/node_modules"), "junction");
  const bin = app.path("../gen/bin/gen.js");

  for (const command of ["g s Post worker", "--quiet generate scaffold Tag name", "d s Tag"])
    expect((await gen(app, command, { bin })).exitCode).toBe(0);

  const caches = readdirSync(app.path("../gen/dist/cache"));
  expect(caches.flatMap((name) => /^cli-(.*)-\w{16}-/.exec(name)?.[1] ?? [])).toEqual([
    "gen-destroy-scaffold",
    "gen-generate-scaffold",
  ]);
});

test("ten gens at once all take effect", async () => {
  const app = await projectWith();
  const names = Array.from("abcdefghij", (letter) => `${letter}x`);

  const results = await Promise.all(names.map((name) => gen(app, `g scaffold ${name} title`)));

  expect(results.map(({ exitCode }) => exitCode)).toEqual(names.map(() => 0));
  for (const name of names)
    expect(app.read("src/bootstrap/router.ts")).toContain(`${name}Api(services)`);
  expect(
    new Set(app.files().flatMap((path) => /^migrations\/(\d+)/.exec(path)?.[1] ?? [])).size,
  ).toBe(10);
});

test("the bundle formats a language embedded in TypeScript, as the app's formatter does", async () => {
  const app = await projectWith();
  app.write(".gen/templates/entity/entity.ts.hbs", 'export const x = html`<p   id="a"></p>`;\n');

  await gen(app, "g entity Post title");

  expect(app.read("src/domain/entities/post.ts")).toBe('export const x = html`<p id="a"></p>`;\n');
});
