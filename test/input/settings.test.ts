import { expect, test } from "vitest";
import { FEATURES } from "../../src/features/index.js";
import { completeNewOptions } from "../../src/input/new-options.js";
import { outputSettings } from "../../src/input/settings.js";
import { scripted, utf16 } from "../support/input.js";
import { tempFolder, TestProject } from "../support/project.js";

function place(files = {}, env = {}) {
  const top = new TestProject(tempFolder());
  for (const [path, text] of Object.entries({ "work/sub/x": "", ...files })) top.write(path, text);
  const here = new TestProject(top.path("work/sub"));
  const home = top.path("home");
  const context = {
    features: FEATURES,
    cwd: here.root,
    home,
    env: { GEN_HOME: home, ...env },
    onConflict: "refuse",
  };
  return { top, here, context, options: { env: context.env } };
}

const [USER, PROJECT] = ["home/config.yaml", "work/.gen/config.yaml"];

test("gen config shows each value with the source that won", async () => {
  const { top, here, options } = place(
    {
      [USER]: utf16("db: mysql\r\nrender: api\r\ncache: redis\r\nauthor: 007\r\ntheme:\r\n"),
      [PROJECT]: "\uFEFFdb: none\r\nrender: ssr\r\n",
    },
    { GEN_DB: "postgres", GEN_K8S: "yes", GEN_CORE_LOGIC: "usecases" },
  );

  const { json } = await here.gen("config --json", options);

  const found = json.settings.map(({ name, value, origin }) => [name, [value, origin]]);
  expect(Object.fromEntries(found)).toMatchObject({
    db: ["postgres", "GEN_DB"],
    k8s: [true, "GEN_K8S"],
    coreLogic: ["usecases", "GEN_CORE_LOGIC"],
    render: ["ssr", `${top.path(PROJECT)}:2`],
    cache: ["redis", `${top.path(USER)}:3`],
    author: ["007", `${top.path(USER)}:4`],
    theme: ["default", "the default"],
  });
  expect((await here.gen("config", options)).stdout).toMatch(/db +postgres +env \(GEN_DB\)/);
});

test("a flag wins over the environment, that over .gen.yaml, and that over the user", () => {
  const { context } = place(
    { [USER]: "theme: mine\nappearance: dark", "work/.gen.yaml": "theme: ours\noutput: csv" },
    { GEN_OUTPUT: "yaml" },
  );

  expect(outputSettings({}, context)).toMatchObject({
    theme: "ours",
    appearance: "dark",
    output: "yaml",
  });
  expect(outputSettings({ theme: "this", json: true }, context)).toMatchObject({
    theme: "this",
    output: "json",
  });
});

test.each([
  [USER, "db: sqlite\n  x: [", /config\.yaml:\d: /],
  [USER, "just words", /config\.yaml:1: a config must be a mapping/],
  [USER, "db: sqlite\nthem: x", /config\.yaml:2: "them" is not a key here/],
  [USER, "\nappearance: drak", /config\.yaml:2: "drak" is not a value of appearance/],
  [PROJECT, "theme: ../../x", /config\.yaml:1: .* cannot name a theme/],
  [PROJECT, "pm: yarn", /config\.yaml:1: pm decides what gen runs/],
  [PROJECT, "editor: ./mine", /"editor" is not a key here/],
])("%s with %j is refused at its line", (path, text, message) => {
  expect(() => outputSettings({}, place({ [path]: text }).context)).toThrow(message);
});

test.each([
  [{ db: "mysql" }, { GEN_DB: "nonsense" }, { db: "mysql" }],
  [{ preset: "full" }, { GEN_DB: "mysql", GEN_PM: "yarn" }, { db: "postgres", pm: "yarn" }],
  [{}, { GEN_PRESET: "full", GEN_DB: "mysql" }, { db: "mysql", k8s: true }],
  [{ render: "api" }, { GEN_TYPE: "service" }, { type: "http-server", render: "api" }],
  [
    { type: "service" },
    { GEN_RENDER: "api", GEN_PROTOCOLS: "sse" },
    { render: undefined, protocols: [] },
  ],
  [{ k8s: true }, { GEN_DOCKER: "no" }, { docker: true, k8s: true }],
  [{ auth: false }, { GEN_AUTH: "jwt" }, { auth: [] }],
])("the flags %j stand against %j", async (flags, env, options) => {
  expect(await completeNewOptions({ name: "a", ...flags }, place({}, env).context)).toMatchObject(
    options,
  );
});

test("settings shape a new app, but not one from a model file", async () => {
  const { here, options } = place(
    {
      [USER]: "auth: jwt\ninstall: no\ngit: no",
      "work/sub/m.yaml": "name: b\ndeploy: [docker, ci, k8s]",
    },
    { GEN_DB: "mysql" },
  );

  const { stderr } = await here.gen("new a --verbose", options);
  await here.gen("new --from m.yaml --no-ci", options);

  expect(stderr).toMatch(/db +mysql +env \(GEN_DB\)[^]*auth +jwt +user/);
  expect(here.read("a/.gen.yaml")).toMatch(/db: mysql[^]*auth: \[jwt\]/);
  expect(here.read("b/.gen.yaml")).not.toMatch(/mysql|jwt/);
  expect(here.read("b/.gen.yaml")).toContain("deploy: [docker, k8s]");
  expect([here.has("b/.git"), here.has("b/node_modules")]).toEqual([false, false]);
});

test("`none` after a flag of `new` means none, and names no app", async () => {
  const { here, options } = place({ "work/m.yaml": "name: b\nauth: [jwt]\nprotocols: [sse]" });
  const flags = "--no-install --no-git";

  const misspelt = await here.refused(`new --in-place --auth sesion ${flags}`, options);
  const unnamed = await here.refused(`new --auth none ${flags}`, options);
  await here.gen(`new --from ../m.yaml --auth none --protocols none ${flags}`, options);

  expect([misspelt.hint, unnamed.code]).toEqual(["Did you mean session?", "missing-name"]);
  expect(here.read("b/.gen.yaml")).not.toMatch(/jwt|sse\b/);
});

async function wizard(flags, env, ...answers) {
  const { ask, asked, said } = scripted(...answers);
  const context = { ...place({}, env).context, devices: { ask } };
  await completeNewOptions({ name: "a", ...flags }, context);
  return { asked, command: said.at(-1).split("\n")[1].trim() };
}

test("the wizard offers nothing that would undo a flag, and asks nothing that is set", async () => {
  const flags = { render: "api", auth: true, k8s: true, middleware: "none", protocols: "rest" };

  const { asked, command } = await wizard(flags, { GEN_PM: "yarn" }, "mysql", [], "create");

  expect(asked.slice(0, 2).map(({ choices }) => choices)).toEqual([
    ["sqlite", "postgres", "mysql", "none"],
    ["ci", "observability"],
  ]);
  expect(asked[2].choices).toContainEqual(expect.stringMatching(/yarn \(from the environment\)/));
  expect(command).toBe(
    "gen new a --db mysql --render api --auth session --no-ci --k8s --pm yarn --yes",
  );
});

test("a change on the review asks what it opens, and the command overrules the settings", async () => {
  const env = { GEN_TYPE: "service", GEN_MIDDLEWARE: "cors" };
  const answers = ["Type", "http-server", "api", "Middleware", [], "create"];

  const { command } = await wizard(
    {
      db: "sqlite",
      auth: "jwt",
      protocols: "rest",
      docker: false,
      ci: false,
      observability: false,
      pm: "npm",
    },
    env,
    ...answers,
  );

  expect(command).toBe(
    "gen new a --type http-server --render api --auth jwt --middleware none --no-docker --no-ci --yes",
  );
});

test("the wizard refuses a folder in use before its first question", async () => {
  await expect(wizard({ name: ".." }, {})).rejects.toMatchObject({ code: "folder-not-empty" });
});
