// test/install has the same with the real package managers.

import { cpSync, renameSync } from "node:fs";
import { describe, expect, test, vi } from "vitest";
import { parse } from "yaml";
import { workspaceAround } from "../../src/engine/monorepo/find.js";
import { programs } from "../support/input.js";
import { tempFolder, TestProject } from "../support/project.js";

const listing = (workspaces, more = {}) => ({
  "package.json": JSON.stringify({ workspaces, ...more }),
});
const NPM = listing(["apps/*"]);
const PNPM = { "pnpm-workspace.yaml": "packages: [apps/*]\nallowBuilds:\n  esbuild: true\n" };

function folderWith(files) {
  const top = new TestProject(tempFolder());
  for (const [path, text] of Object.entries(files)) top.write(path, text);
  return top;
}

async function newIn(files, words = "apps/api") {
  const top = folderWith(files);
  const { json } = await top.gen(`new ${words} --no-install --json`);
  return {
    top,
    app: new TestProject(top.path(words.split(" ")[0])),
    notes: json.warnings.join("\n"),
  };
}

const workspaceCheck = async (app) =>
  (await app.attempt("doctor --json", { env: { PATH: tempFolder() } })).json.checks.find(
    ({ name }) => name === "workspace",
  );

test.each([
  ["npm", NPM],
  ["pnpm", { ...PNPM, ...NPM, "package-lock.json": "" }],
  ["yarn", { ...listing({ packages: ["apps/*"] }), "yarn.lock": "", "package-lock.json": "" }],
  ["yarn", listing(["apps/*"], { packageManager: "yarn@4.1.0+sha256.0" })],
  ["yarn", listing(["apps/*"], { devEngines: { packageManager: { name: "yarn" } } })],
  ["yarn", { ...NPM, ".yarnrc.yml": "" }],
  ["npm", { "package.json": `\uFEFF${NPM["package.json"]}`, "apps/package.json": "{ broken" }],
  [undefined, { ...NPM, "bun.lock": "" }],
])("the package manager is %s with %o", async (manager, files) => {
  const found = await workspaceAround(folderWith(files).path("apps/api"));

  expect(found).toMatchObject({ manager, path: "apps/api", isMember: true });
});

test.each([
  [["./apps/*/"], "apps/api", true],
  [["{apps,tools}/**"], "tools/deep/api", true],
  [["apps/**"], "apps", true],
  [["api"], "api", true],
  [["apps/*"], "apps/deep/api", false],
  [["apps/*"], "apps/.hidden", false],
  [["apps/**", "!**/old/**"], "apps/old", false],
  [[], "api", false],
])("%j includes %s: %s", async (patterns, path, isMember) => {
  expect(await workspaceAround(folderWith(listing(patterns)).path(path))).toMatchObject({
    isMember,
  });
});

test("pnpm's settings alone are no workspace", async () => {
  const top = folderWith({ "pnpm-workspace.yaml": "allowBuilds: {}\n" });

  expect(await workspaceAround(top.path("api"))).toBeUndefined();
});

test("an app joins its workspace whatever is stored, and nothing is written outside it", async () => {
  const top = folderWith(PNPM);

  const { json } = await top.gen("new apps/api --k8s --no-install --json", {
    env: { GEN_PM: "yarn" },
  });

  expect(top.files().filter((path) => !path.startsWith("apps/api/"))).toEqual(Object.keys(PNPM));
  const app = new TestProject(top.path("apps/api"));
  expect(parse(app.read(".gen.yaml"))).toMatchObject({
    packageManager: "pnpm",
    workspace: "apps/api",
  });
  expect(["pnpm-workspace.yaml", ".git"].filter((path) => app.has(path))).toEqual([]);
  expect(json.warnings).toEqual([
    expect.stringContaining(`Run \`git init\` in ${top.root}.`),
    expect.stringContaining(`to ${top.path(".github/workflows/api.yml")}.`),
  ]);
  expect(json.next).toContain("pnpm install");
  const [, volume] = /^VOLUME \["(.*)"\]/m.exec(app.read("Dockerfile"));
  expect(volume).toBe("/app/apps/api/data");
  for (const path of ["compose.yaml", "k8s/config.yaml", "k8s/deployment.yaml"])
    expect(app.read(path)).toContain(volume);
  expect((await top.gen("new apps/api --k8s")).stdout).toContain("Nothing changed");
});

test("the model renders the same files outside the workspace, and lends its place to no other app", async () => {
  const { app } = await newIn(PNPM);
  const elsewhere = folderWith({});
  cpSync(app.root, elsewhere.root, { recursive: true });

  for (const command of ["d deploy docker ci", "g deploy docker ci", "upgrade"])
    await elsewhere.gen(command);
  expect(elsewhere.sources()).toEqual(app.sources());

  await elsewhere.gen("new copy --from .gen.yaml --no-install --no-git");
  expect(parse(elsewhere.read("copy/.gen.yaml")).workspace).toBeUndefined();
  expect(elsewhere.has("copy/pnpm-workspace.yaml")).toBe(true);
});

test("a folder that the workspace leaves out gets an app that stands alone, with any package manager", async () => {
  const usual = await newIn(PNPM, "tools/admin");
  const other = await newIn(PNPM, "tools/admin --pm npm");

  expect(usual.notes).toContain("pnpm-workspace.yaml does not include tools/admin");
  expect([usual.app.has("pnpm-workspace.yaml"), usual.app.has(".dockerignore")]).toEqual([
    true,
    true,
  ]);
  expect(other.app.read(".gen.yaml")).toContain("packageManager: npm");
  expect(await workspaceCheck(usual.app)).toBeUndefined();
});

test("in a repository, the note on the workflow says where it goes and where its steps run", async () => {
  const { top, notes } = await newIn(
    { ".git/HEAD": "", "js/package.json": NPM["package.json"] },
    "js/apps/api --no-git",
  );

  expect(notes).toContain(
    `${top.path(".github/workflows/api.yml")}, and make its steps run below js`,
  );
});

test.each([
  ["--pm npm", PNPM, /uses pnpm and not npm\nLeave out --pm/],
  [
    "--yes",
    { ...listing(["apps/*", "libs/**"]), "libs/a/b/package.json": '{ "name": "api" }' },
    /called api already, in libs\/a\/b\n.*--module api-app/,
  ],
  [
    "--yes",
    listing(["apps/*"], { packageManager: "bun@1.2.0" }),
    /none of npm, pnpm and Yarn\nAdd --no-install/,
  ],
  ["--yes", { "package.json": '{ "workspaces": ["apps/*"], }' }, /package.json is not valid JSON/],
  ["--yes", { "pnpm-workspace.yaml": "packages:\n  - *\n" }, /pnpm-workspace.yaml:2/],
])(
  "`new apps/api %s` is refused where it would harm the workspace: %#",
  async (flags, files, text) => {
    expect((await folderWith(files).refused(`new apps/api ${flags}`)).text).toMatch(text);
  },
);

test.each(["../api", "/srv/api", "."])("workspace: %s is refused", async (path) => {
  const app = folderWith({ ".gen.yaml": `version: 1\nname: api\nworkspace: ${path}\n` });

  expect((await app.refused("apply")).text).toMatch(/\.gen\.yaml:3: .*\n.*such as apps\/api/);
});

test.each([
  [{ "pnpm-workspace.yaml": "packages: [apps/*]\n" }, "Add `esbuild: true` under allowBuilds"],
  [{ ...NPM, "yarn.lock": "__metadata:\n" }, "Set `nodeLinker: node-modules`"],
])("new and doctor name the setting that the root lacks: %#", async (files, remedy) => {
  const { app, notes } = await newIn(files);

  expect(notes).toContain(remedy);
  expect((await workspaceCheck(app)).remedy).toContain(remedy);
});

test("an app that is moved into a workspace joins it by doctor's advice", async () => {
  const { top, app: joined } = await newIn(PNPM, "apps/api");
  const { app: alone } = await newIn({}, "api --no-git");
  const expected = joined.sources();
  top.remove("apps/api");
  renameSync(alone.root, joined.root);

  joined.write("package-lock.json", "{}");
  expect((await workspaceCheck(joined)).remedy).toMatch(/^Delete the app's lockfile/);
  joined.remove("package-lock.json");
  const entries = (await workspaceCheck(joined)).remedy.match(/(?<=`)\w+: [^`]+/g);
  joined.replace(".gen.yaml", "packageManager: npm", entries.join("\n"));
  await joined.gen("apply --no-install");

  expect(joined.sources()).toEqual(expected);
  expect(await workspaceCheck(joined)).toMatchObject({ status: "ok" });
  top.remove("pnpm-workspace.yaml");
  expect((await workspaceCheck(joined)).message).toContain("none includes it");
});

describe.skipIf(process.platform === "win32")("a generator that adds a package", () => {
  function recordingYarn() {
    const { bin, env } = programs({ yarn: 'pwd > "$here/ran"' });
    vi.stubEnv("PATH", env.PATH);
    return () => bin.has("ran") && bin.read("ran").trim();
  }
  const YARN = { ...NPM, "yarn.lock": "", "node_modules/hono/package.json": "{}" };

  test.each([false, true])(
    "installs at the root, where all is hoisted (made by 0.1.0: %s)",
    async (isOld) => {
      const { top, app } = await newIn(YARN);
      if (isOld) {
        app.replace(
          ".gen.yaml",
          "packageManager: yarn\nworkspace: apps/api",
          "packageManager: npm",
        );
        await app.gen("apply --no-install");
      }
      const ranIn = recordingYarn();

      const { json } = await app.gen("g cache redis --json");

      expect([ranIn(), json.warnings]).toEqual([top.root, []]);
    },
  );

  test("keeps the change, and says why it installs nothing, if the root is broken", async () => {
    const { top, app } = await newIn(YARN);
    top.write("package.json", '{ "workspaces": ');
    const ranIn = recordingYarn();

    const { json } = await app.gen("g cache redis --json");

    expect([ranIn(), json.warnings]).toEqual([false, [expect.stringContaining("not valid JSON")]]);
  });
});
