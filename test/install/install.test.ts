// Installs gen as users do, outside the checkout. It needs the registry and git.

import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { execa } from "execa";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { buildImage } from "../support/dockerfile.js";
import { tempFolder, TestProject } from "../support/project.js";
import { startServer } from "../support/server.js";

const identity = Object.fromEntries(
  ["AUTHOR", "COMMITTER"].flatMap((role) => [
    [`GIT_${role}_NAME`, "Test"],
    [`GIT_${role}_EMAIL`, "test@example.com"],
  ]),
);
// As in a user's shell: nothing that `npm test` sets for this checkout.
const own = Object.entries(process.env).filter(([name]) => !/^(npm_|NODE_ENV$|VITEST)/.test(name));
const env = { ...Object.fromEntries(own), ...identity, npm_config_prefer_offline: "true" };
const run = (cwd, program, ...args) =>
  execa(program, args, { cwd, env, extendEnv: false, stdin: "ignore" });

let source, sources;
beforeAll(async () => {
  // The working tree as a repository of its own, so that uncommitted work is tested too.
  source = mkdtempSync(join(tmpdir(), "gen-source-"));
  const { stdout } = await run(
    ".",
    "git",
    "ls-files",
    "-z",
    "--cached",
    "--others",
    "--exclude-standard",
  );
  for (const path of stdout.split("\0").filter(Boolean)) cpSync(path, join(source, path));
  await run(source, "git", "init", "--quiet");
  await run(source, "git", "add", "--all");
  await run(source, "git", "commit", "--quiet", "--message", "Source");

  // With nothing installed yet, this is the README's first command on a fresh clone.
  await run(source, "npm", "start", "--", "new", "fresh", "--no-install", "--no-git");
  expect(readFileSync(join(source, "fresh/.gen.yaml"), "utf8")).toContain("name: fresh");

  const tarball = (await run(source, "npm", "pack", "--silent")).stdout.trim();
  sources = { tarball: join(source, tarball), git: `git+${pathToFileURL(source)}` };
});
afterAll(() => rmSync(source, { recursive: true, force: true, maxRetries: 5 }));

async function installed(from, scope) {
  const folder = new TestProject(tempFolder());
  if (scope === "global") {
    await run(
      folder.root,
      "npm",
      "install",
      "--global",
      "--install-links",
      "--prefix",
      folder.root,
      sources[from],
    );
    return { folder, gen: folder.path(process.platform === "win32" ? "gen" : "bin/gen") };
  }
  folder.write("package.json", "{}");
  await run(folder.root, "npm", "install", "--save-dev", sources[from]);
  return { folder, gen: folder.path("node_modules/.bin/gen") };
}

test.each([
  ["tarball", "project"],
  ["git", "global"],
])("gen from a %s works in a %s install", async (from, scope) => {
  const { folder, gen } = await installed(from, scope);

  await run(folder.root, gen, "new", "blog", "--no-install", "--no-git");
  folder.replace("blog/src/bootstrap/router.ts", "return router;", "// Mine.\n  return router;");
  await run(folder.path("blog"), gen, "g", "scaffold", "Post", "title");

  expect((await run(folder.path("blog"), gen, "routes")).stdout).toContain("/api/posts/:id");
  expect(folder.has("blog/.gitignore") && folder.has("blog/.github/workflows/ci.yml")).toBe(true);
});

test("the library is typed, and runs with the texts of its templates and its merge", async () => {
  const { folder } = await installed("tarball", "project");
  folder.write(
    "use.mts",
    `import { plan, run } from "@hexgen/gen";
    import { fromDefault, fromEnv, oneOf, resolveSync } from "@hexgen/gen/input";
    import { applyStyles, createPainter, loadTheme } from "@hexgen/gen/output";
    const theme: string = resolveSync({ name: "theme", parse: oneOf("theme", ["mono"]), from: [fromEnv("A", {}), fromDefault("mono")] }).value;
    console.log(applyStyles("[warning]a[/warning]", createPainter(await loadTheme(theme), "256")));
    await run("new", { name: "blog", git: false }, { install: false });
    await run("templates export", { name: "router" }, { cwd: "blog" });
    const planned = await plan("generate scaffold", { name: "Post", fields: ["title"] }, { cwd: "blog" });
    await planned.commit();
    export const paths: string[] = (await run("routes", {}, { cwd: "blog" })).routes.map((route) => route.path);
    // @ts-expect-error: it has no such option
    export const wrong = () => run("generate scaffold", { name: "Post", feilds: [] });`,
  );
  const flags = ["--strict", "--types", "node", "--module", "nodenext", "--target", "es2023"];
  await run(folder.root, "npm", "install", "--save-dev", "@types/node@20");

  await run(folder.root, "node", resolve("node_modules/typescript/bin/tsc"), ...flags, "use.mts");
  expect((await run(folder.root, "node", "use.mjs")).stdout).toBe("\u001B[1ma\u001B[22m");
  folder.replace("blog/src/bootstrap/router.ts", "return router;", "// Mine.\n  return router;");
  const second = `import("@hexgen/gen").then((gen) => gen.run("destroy scaffold", { name: "Post" }, { cwd: "blog" }))`;
  expect(folder.read("blog/src/bootstrap/router.ts")).toContain("/api/posts");
  await run(folder.root, "node", "--eval", second);

  expect(folder.read("blog/src/bootstrap/router.ts")).not.toContain("/api/posts");
});

test("gen from a tarball, installed globally, makes an app that is installed, committed and passes its checks", async () => {
  const { folder, gen } = await installed("tarball", "global");
  const blog = folder.path("blog");

  const { stderr } = await run(folder.root, gen, "new", "blog");
  expect(stderr).toBe("Installing packages with npm…\nSetting up git…");
  expect((await run(blog, "git", "status", "--porcelain")).stdout).toBe("");
  expect((await run(blog, "git", "ls-files", ".env", "package-lock.json")).stdout).toBe(
    "package-lock.json",
  );

  await run(
    blog,
    gen,
    "g",
    "scaffold",
    "Post",
    "title:string",
    "body:text:optional",
    "published:bool",
  );
  await run(blog, gen, "g", "scaffold", "Comment", "post:references", "body:text");
  for (const script of ["typecheck", "lint", "test"]) await run(blog, "npm", "run", script);

  const image = await buildImage(blog, run);
  const inImage = (path) => existsSync(join(image.folder, path));
  expect([".env", "src", "node_modules/tsx", "node_modules/vitest"].filter(inImage)).toEqual([]);
  expect((await run(image.folder, "node", "dist/bootstrap/migrate.js", "up")).stdout).toContain(
    "00002_create_comments",
  );
  const server = await startServer(image.folder, image.cmd, { ...image.env, HOST: "127.0.0.1" });
  onTestFinished(() => server.stop("SIGKILL"));
  await server.create("/api/posts", { title: "From the image" });
  expect((await server.get("/posts")).text).toContain("From the image");
  for (const path of ["/app.css", "/pico.css"]) expect((await server.get(path)).status).toBe(200);
  const [program, ...args] = image.healthcheck;
  await execa(program, args, { env: { PORT: new URL(server.url).port } });
  expect(await server.stop()).toBe(0);
  expect(inImage("data/app.db")).toBe(true);
});
