import { once } from "node:events";
import { readdirSync } from "node:fs";
import { createServer } from "node:net";
import { describe, expect, onTestFinished, test } from "vitest";
import { checkNode } from "../../src/validate/doctor/tools.js";
import { projectWith, runGen, tempFolder } from "../support/project.js";

const PASSWORD = "4711secret";

/** The checks by name. No run may change a file or show the password. */
async function examined(app, env = {}) {
  const before = app.snapshot();
  const { json, exitCode, stdout, stderr } = await app.attempt("doctor --json", { env });
  expect(app.snapshot()).toEqual(before);
  expect(stdout + stderr).not.toMatch(/4711secret|:4711 /);
  return { exitCode, ...Object.fromEntries(json.checks.map((check) => [check.name, check])) };
}

/** Stands in for pg, and connects to nothing. With a code, it fails and quotes the URL. */
function installDriver(app, code?) {
  app.write("node_modules/pg/package.json", "{}");
  app.write(
    "node_modules/pg/index.js",
    `exports.Client = class extends require("node:events") {
        async connect() {
          const code = ${JSON.stringify(code)};
          if (code) throw Object.assign(new Error(process.env.DATABASE_URL), { code });
        }
        async end() {}
      };`,
  );
}

/** With no program to find, a run is quick. */
async function databaseOf(app, env = {}) {
  return (await examined(app, { PATH: tempFolder(), ...env })).database;
}

async function listener() {
  const server = createServer((socket) => socket.destroy()).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close());
  return { server, port: server.address().port };
}

test("outside a project, it checks the tools and writes nothing", async () => {
  const folder = tempFolder();
  const env = { GIT_AUTHOR_NAME: "Ada", GIT_AUTHOR_EMAIL: "ada@example.com" };

  const { exitCode, stdout } = await runGen(folder, "doctor", { env });

  expect(stdout).toMatch(/^✓ Node \d.*\n✓ npm \d.*\n✓ git \d.*\n\nAll is well/);
  expect([exitCode, readdirSync(folder)]).toEqual([0, []]);
});

test.each([
  ["18.20.4", "error"],
  ["20.18.3", "error"],
  ["20.19.0", "ok"],
  ["21.7.3", "error"],
  ["22.11.0", "error"],
  ["22.12.0", "ok"],
  ["24.0.0", "ok"],
])("Node %s is %s", (version, status) => {
  expect(checkNode(version).status).toBe(status);
});

test("a missing package manager is a fault, and a missing git a warning", async () => {
  const app = await projectWith();
  app.write("pnpm-lock.yaml", "");

  const found = await examined(app, { PATH: tempFolder() });

  expect(found.exitCode).toBe(1);
  expect(found["package-manager"]).toMatchObject({
    status: "error",
    remedy: "Run `npm install --global pnpm`.",
  });
  expect(found.git).toMatchObject({ status: "warning", remedy: expect.stringMatching(/Install/) });
});

test("a git without an identity, and packages not installed, are warnings", async () => {
  const app = await projectWith();

  const { exitCode, git, packages, database } = await examined(app, { GIT_AUTHOR_NAME: "" });

  expect(exitCode).toBe(0);
  expect(git.remedy).toContain("git config --global user.name");
  expect(packages).toMatchObject({ status: "warning", remedy: "Run `npm install`." });
  expect(database.message).toContain("data/app.db, which the app makes");
});

test("it names the packages that an install lacks", async () => {
  const app = await projectWith();
  app.write("package.json", '{ "dependencies": { "here": "1", "not-here": "1" } }');
  app.write("node_modules/here/package.json", "{}");
  expect((await examined(app)).packages.message).toMatch(/not installed: not-here$/);

  app.write("node_modules/not-here/package.json", "{}");
  expect((await examined(app)).packages.status).toBe("ok");
});

test("an invalid .gen.yaml is a fault, and the tools are still checked", async () => {
  const app = await projectWith();
  app.replace(".gen.yaml", "db: sqlite", "db: sqlit");

  const { exitCode, project, node } = await examined(app);

  expect([exitCode, project.status, node.status]).toEqual([1, "error", "ok"]);
  expect(project.message).toMatch(/^\.gen\.yaml:\d+/);
});

describe("SQLite", () => {
  test.each([
    [{ "data/app.db": "SQLite format 3\0..." }, "ok", /in data\/app.db$/],
    [{ "data/app.db": "" }, "ok", /in data\/app.db$/],
    [{ "data/app.db": "some notes" }, "error", /is not a SQLite database/],
    [{ data: "" }, "error", /as data is a file/],
    [{ ".env": "\uFEFFDATABASE_URL=file:other.db\r\n" }, "ok", /in other.db/],
    [{ ".env": `DATABASE_URL=postgres://me:${PASSWORD}@db/blog` }, "error", /in .env does not/],
  ])("with %j is %s", async (files, status, message) => {
    const app = await projectWith();
    for (const [path, text] of Object.entries(files)) app.write(path, text);

    const database = await databaseOf(app);

    expect(database).toMatchObject({ status, message: expect.stringMatching(message) });
  });
});

describe("Postgres", () => {
  const at = (port, password = PASSWORD) => ({
    DATABASE_URL: `postgres://me:${password}@127.0.0.1:${port}/blog`,
  });

  test("before an install, it tells a server that listens from one that has stopped", async () => {
    const [app, { server, port }] = [await projectWith([], "--db postgres"), await listener()];
    expect((await examined(app, at(port))).database.status).toBe("warning");

    await once(server.close(), "close");
    const { exitCode, database } = await examined(app, at(port));

    expect(exitCode).toBe(1);
    expect(database.message).toContain(`127.0.0.1:${port} (from the environment) does not answer`);
    expect(database.remedy).toContain("docker compose up");
  });

  test.each(["4711/secret", "4711?secret", "4711?a=secret", "4711#secret", "a@4711secret/b"])(
    "no part of the unescaped password %s is taken for an address",
    async (password) => {
      const [app, { port }] = [await projectWith([], "--db postgres"), await listener()];
      installDriver(app);

      const database = await databaseOf(app, at(port, password));

      expect(database.remedy).toContain("percent-encoded");
    },
  );

  test.each([
    [undefined, "ok", /^Postgres at/],
    ["28P01", "error", /refuses the user or password/],
    ["3D000", "error", /has no database/],
    ["53300", "error", /ends the connection \(53300\)/],
  ])("the driver's answer %s is put into words", async (code, status, message) => {
    const [app, { port }] = [await projectWith([], "--db postgres"), await listener()];
    installDriver(app, code);

    const database = await databaseOf(app, at(port));

    expect(database).toMatchObject({ status, message: expect.stringMatching(message) });
  });
});
