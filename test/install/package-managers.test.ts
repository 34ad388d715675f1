// Makes an app with each package manager, alone and in a workspace, as users do. It needs the registry.
// EVERY_PACKAGE_MANAGER=1 takes each of them through every test.

import { cpSync, existsSync, mkdirSync, symlinkSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { execa } from "execa";
import { expect, onTestFinished, test } from "vitest";
import { parse } from "yaml";
import { buildImage } from "../support/dockerfile.js";
import { tempFolder, TestProject } from "../support/project.js";
import { startServer } from "../support/server.js";

const GEN = resolve("bin/gen.js");
const PNPM = { title: "pnpm", name: "pnpm", program: "pnpm/pnpm" };
const YARN_1 = { title: "Yarn 1", name: "yarn", program: "yarn/bin/yarn.js" };
const YARN_4 = { title: "Yarn 4", name: "yarn", program: "@yarnpkg/cli-dist/bin/yarn.js" };
const NPM = { title: "npm", name: "npm" };
const orAll = (one, ...more) =>
  process.env.EVERY_PACKAGE_MANAGER ? [PNPM, YARN_1, YARN_4, ...more] : [one];

/** Runs programs as in a user's shell, on a machine that has this one installed globally. */
function machineWith({ name, program }) {
  const prefix = tempFolder();
  mkdirSync(join(prefix, "bin"));
  if (program) symlinkSync(resolve("node_modules", program), join(prefix, "bin", name));
  const own = Object.entries(process.env).filter(([key]) => !/^(npm_|NODE_ENV$|VITEST)/.test(key));
  const env = {
    ...Object.fromEntries(own),
    PATH: join(prefix, "bin") + delimiter + process.env.PATH,
    GEN_HOME: prefix,
    npm_config_prefix: prefix,
    npm_config_prefer_offline: "true",
  };
  return (cwd, ...[command, ...args]) =>
    execa(command, args, { cwd, env, extendEnv: false, stdin: "ignore" });
}

async function blogWith(manager) {
  const [run, folder] = [machineWith(manager), tempFolder()];
  const root = join(folder, "blog");
  async function gen(command, cwd = root) {
    const { stdout } = await run(cwd, "node", GEN, ...command.split(" "), "--json");
    expect(JSON.parse(stdout).warnings).toEqual([]);
  }
  await gen(`new blog --pm ${manager.name} --no-git`, folder);
  await gen("g scaffold Post title");
  return { root, gen, script: (name) => run(root, manager.name, name) };
}

async function expectToServe(folder, command, env) {
  const server = await startServer(folder, command, { ...env, HOST: "127.0.0.1" });
  onTestFinished(() => server.stop("SIGKILL"));
  await server.create("/api/posts", { title: "Stored" });
  expect((await server.get("/posts")).text).toContain("Stored");
  expect((await server.get("/pico.css")).status).toBe(200);
}

test.each(orAll(PNPM))("with $title, an app gains packages, builds and runs", async (manager) => {
  const blog = await blogWith(manager);

  await blog.gen("g worker Nightly --cron @daily");

  for (const script of ["typecheck", "build"]) await blog.script(script);
  await expectToServe(blog.root, ["node", "dist/main.js"], {});
});

test.each(orAll(YARN_4))(
  "with $title, the Dockerfile gives an image that runs",
  async (manager) => {
    const blog = await blogWith(manager);

    // Node's image comes with Yarn 1, and no pnpm.
    const image = await buildImage(blog.root, machineWith(YARN_1));

    expect(existsSync(join(image.folder, "node_modules/vitest"))).toBe(false);
    await expectToServe(image.folder, image.cmd, image.env);
  },
);

/** An installed workspace with one package, and a script that only a developer's machine can run. */
async function workspaceWith(manager) {
  const [run, top] = [machineWith(manager), new TestProject(tempFolder())];
  const workspaces = manager === PNPM ? undefined : ["apps/*", "packages/*"];
  top.write(
    "package.json",
    JSON.stringify({ private: true, workspaces, scripts: { prepare: "git rev-parse" } }),
  );
  top.write(
    "packages/words/package.json",
    JSON.stringify({ name: "words", version: "1.0.0", type: "module", main: "index.js" }),
  );
  top.write("packages/words/index.js", 'export const word = "shared";');
  top.write("packages/words/index.d.ts", "export const word: string;");
  top.write("packages/words/.env", "SECRET=1");
  top.write(".npmrc", "# A token.");
  if (manager === PNPM) top.write("pnpm-workspace.yaml", "packages:\n  - apps/*\n  - packages/*\n");
  if (manager === YARN_4) top.write(".yarnrc.yml", "nodeLinker: node-modules\n");
  if (manager.name === "yarn") top.write("yarn.lock", "");
  await run(top.root, "git", "init");
  await run(top.root, "env", "YARN_ENABLE_IMMUTABLE_INSTALLS=false", manager.name, "install");
  const gen = async (folder, command) =>
    JSON.parse((await run(top.path(folder), "node", GEN, ...command.split(" "), "--json")).stdout);
  return { top, run, gen };
}

const LOCKFILE = /(^|\/)(package-lock\.json|pnpm-lock\.yaml|yarn\.lock)$/;
const lockfilesIn = (top) =>
  top.files().filter((path) => LOCKFILE.test(path) && !path.includes("node_modules"));

test.each(orAll(PNPM, NPM))(
  "in a workspace of $title, an app uses its lockfile and packages, gains others, and has an image that runs",
  async (manager) => {
    const { top, gen } = await workspaceWith(manager);
    const [lockfiles, manifest] = [lockfilesIn(top), top.read("package.json")];

    const { warnings } = await gen(".", "new apps/api");
    expect(warnings.join()).not.toContain("not installed");
    const version = manager === NPM || manager === YARN_1 ? "1.0.0" : "workspace:*";
    top.replace("apps/api/package.json", '"dependencies": {', `$&\n    "words": "${version}",`);
    top.write(
      "apps/api/src/main.ts",
      `import { word } from "words";\n${top.read("apps/api/src/main.ts")}console.log(word);\n`,
    );
    await gen("apps/api", "g scaffold Post title");
    const added = await gen("apps/api", "g worker Nightly --cron @daily");

    expect(added.next).not.toContain(`${manager.name} install`);
    expect([lockfilesIn(top), top.read("package.json")]).toEqual([lockfiles, manifest]);
    expect(top.read(lockfiles[0])).toContain("croner");
    const approvals = added.warnings.join().match(/(?<=`)[\w-]+: (true|false)/g);
    if (approvals)
      top.replace("pnpm-workspace.yaml", /$/, `allowBuilds:\n  ${approvals.join("\n  ")}\n`);
    const { checks } = await gen("apps/api", "doctor");
    expect(checks.filter(({ name, status }) => name !== "git" && status !== "ok")).toEqual([]);

    const { jobs } = parse(top.read("apps/api/.github/workflows/ci.yml"));
    const steps = jobs.check.steps.filter((step) => step.run && !step.if);
    const [runner, checkout] = [machineWith(YARN_1), tempFolder()];
    cpSync(top.root, checkout, {
      recursive: true,
      filter: (path) => !/(node_modules|\.yarn)$/.test(path),
    });
    for (const step of steps) {
      const folder = step["working-directory"] ?? jobs.check.defaults.run["working-directory"];
      await runner(join(checkout, folder), "sh", "-c", step.run);
    }

    const { context, dockerfile } = parse(top.read("apps/api/compose.yaml")).services.app.build;
    const image = await buildImage(
      top.path(`apps/api/${context}`),
      machineWith(YARN_1),
      dockerfile,
    );
    const unwanted = [
      "node_modules/vitest",
      "apps/api/node_modules/vitest",
      "apps/api/.env",
      "packages/words/.env",
      ".npmrc",
    ];
    expect(unwanted.filter((path) => existsSync(join(image.top, path)))).toEqual([]);
    await expectToServe(image.folder, image.cmd, image.env);
  },
);

test.each(orAll(YARN_4, NPM))(
  "an app that a workspace of $title does not include is installed by itself",
  async (manager) => {
    const { top, run, gen } = await workspaceWith(manager);
    const [lockfile] = lockfilesIn(top);
    const before = top.read(lockfile);

    const { warnings } = await gen(".", "new tools/admin --db none --type service");

    expect(warnings.join()).toContain("stands alone");
    expect([lockfilesIn(top).sort(), top.read(lockfile)]).toEqual([
      [lockfile, `tools/admin/${lockfile}`].sort(),
      before,
    ]);
    await run(top.path("tools/admin"), manager.name, "run", "typecheck");
  },
);
