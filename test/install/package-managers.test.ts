// Makes an app with each package manager but npm, as users do. It needs the registry.
// EVERY_PACKAGE_MANAGER=1 takes each of them through both tests.

import { existsSync, mkdirSync, symlinkSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { execa } from "execa";
import { expect, onTestFinished, test } from "vitest";
import { buildImage } from "../support/dockerfile.js";
import { tempFolder } from "../support/project.js";
import { startServer } from "../support/server.js";

const GEN = resolve("bin/gen.js");
const PNPM = { title: "pnpm", name: "pnpm", program: "pnpm/pnpm" };
const YARN_1 = { title: "Yarn 1", name: "yarn", program: "yarn/bin/yarn.js" };
const YARN_4 = { title: "Yarn 4", name: "yarn", program: "@yarnpkg/cli-dist/bin/yarn.js" };
const orAll = (one) => (process.env.EVERY_PACKAGE_MANAGER ? [PNPM, YARN_1, YARN_4] : [one]);

/** Runs programs as in a user's shell, on a machine that has this one installed globally. */
function machineWith({ name, program }) {
  const prefix = tempFolder();
  mkdirSync(join(prefix, "bin"));
  symlinkSync(resolve("node_modules", program), join(prefix, "bin", name));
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
