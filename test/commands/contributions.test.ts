// `contributes` in a generator of the user's own. test/apps/ runs the result.

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { FEATURES } from "../../src/features/index.js";
import { fromData } from "../../src/model/file/model-data.js";
import { writeManualsGenerator } from "../support/own-generators.js";
import { projectWith } from "../support/project.js";

const MANIFEST = ".gen/generators/code/generator.yaml";
const ROUTER = "src/bootstrap/router.ts";

async function withCodes() {
  const app = await projectWith(["Post title"]);
  writeManualsGenerator(app, "code");
  return app;
}

test("an upgrade follows the manifest, and keeps edits to the router", async () => {
  const app = await withCodes();
  await app.gen("g code Wifi");
  app.write(ROUTER, `${app.read(ROUTER)}\nexport const OURS = 1;\n`);

  app.replace(MANIFEST, '"/codes/{{kebab name}}":', '"/qr/{{kebab name}}":');
  await app.gen("upgrade");

  expect(app.read(ROUTER)).toContain('router.route("/qr/wifi", wifiRoutes(services));');
  expect(app.read(ROUTER)).not.toContain("/codes/");
  expect(app.read(ROUTER)).toContain("OURS");
});

test("a teammate who lacks the generator keeps what it contributed, and can destroy it", async () => {
  const app = await withCodes();
  const before = app.read(ROUTER);
  await app.gen("g code Wifi");
  app.remove(".gen/generators");

  await app.gen("upgrade");
  expect(app.read(ROUTER)).toContain("wifiRoutes");
  expect(app.read("package.json")).toContain("qrcode");
  await app.gen("d code Wifi");

  expect(app.read(ROUTER)).toBe(before);
  expect(app.read("package.json")).not.toContain("qrcode");
});

test("a new mount goes behind the guard of the routes beside it, or is named", async () => {
  const app = await withCodes();
  app.replace(
    ROUTER,
    '  router.route("/posts"',
    '  router.use(basicAuth({ username: "a", password: "b" }));\n  router.route("/posts"',
  );
  app.write(ROUTER, `import { basicAuth } from "hono/basic-auth";\n${app.read(ROUTER)}`);

  await app.gen("g code Wifi");

  expect(app.read(ROUTER)).toMatch(/basicAuth\(\{[^]*wifiRoutes\(/);
});

const MOUNT = '"/codes/{{kebab name}}":';
const PORT = '"{{camel name}}Painter":';
const ROUTES = '"{{camel name}}Routes(services)"';
const SERVICE = '"{{camel name}}Code(ports)"';
const FILE = '"src/application/{{kebab name}}-code.ts"';
const SETTING = '"{{screamingSnake name}}_WIDTH":';
const PACKAGE = "qrcode: ^1.5.4";

/** Each edit to the manifest is refused by itself, at its line. */
async function expectRefused(app, edits) {
  const manifest = app.read(MANIFEST);
  for (const [from, to, code, words = ""] of edits) {
    app.write(
      MANIFEST,
      manifest.replace(from, () => to),
    );
    const line = manifest.slice(0, manifest.indexOf(from)).split("\n").length;

    const error = await app.refused("g code Wifi");

    expect.soft(error.code, to).toBe(code);
    expect.soft(error.message, to).toContain(`generator.yaml:${line}:`);
    expect.soft(error.text, to).toContain(words);
  }
}

test("a path or a name that the app has is refused", async () => {
  const app = await projectWith(["Post title", "Comment post:references"], "--auth");
  await app.gen("g controller About index team");
  writeManualsGenerator(app, "code");
  const paths =
    `/posts /posts/new /posts/:slug/edit /api/posts/:id /api/posts/:id/comments /about/team
    /api /api/auth/x /api-docs /metrics /health/live /openapi.json /app.css`.split(/\s+/);

  await expectRefused(app, [
    ...paths.map((path) => [MOUNT, `"${path}":`, "path-taken", path]),
    [PORT, "postRepository:", "name-taken"],
    [PORT, "mailer:", "name-taken"],
    ['"{{camel name}}Code":', "health:", "name-taken"],
    [SETTING, "PORT:", "name-taken"],
    [ROUTES, "postPages(services)", "name-taken", "postPages into router.ts"],
    [ROUTES, "createRouter(services)", "name-taken"],
    [SERVICE, "authServices(ports)", "name-taken"],
    [SERVICE, "auth(ports)", "name-taken"],
    [PACKAGE, "vitest: ^4.0.0", "name-taken", "devDependencies"],
  ]);
});

test("no key that accounts or observability spread into the wiring or the settings can be taken", () => {
  const spread = (text, pattern) => Array.from(text.matchAll(pattern), ([, key]) => key);
  const data = {
    version: 1,
    name: "a",
    auth: ["session", "jwt", "apikey"],
    oauth: ["google"],
    observability: true,
  };
  const read = (path) => readFileSync(`templates/${path}.ts.hbs`, "utf8");
  const [ports, services] = read("auth/bootstrap/auth").split("export function").slice(1);
  const settings = read("auth/bootstrap/auth-settings") + read("observability/settings");
  const entry = { code: "mine()", from: "src/mine.ts" };
  const taken = [
    ...spread(ports, /^ {4}(\w+)[:,]/gm).map((key) => ({ ports: { [key]: entry } })),
    ...spread(services, /^ {4}(\w+)[:,]/gm).map((key) => ({ services: { [key]: entry } })),
    ...[...spread(settings, /^ {2}((?!APPLE)[A-Z_]+):/gm), "GOOGLE_ISSUER"].map((key) => ({
      settings: { [key]: {} },
    })),
  ];

  expect(taken.length).toBeGreaterThan(30);
  for (const contributes of taken) {
    const model = { ...data, generated: { code: { Wifi: { contributes } } } };
    expect
      .soft(() => fromData(model, FEATURES), JSON.stringify(contributes))
      .toThrow("would both have");
  }
});

test("what would give a broken app is refused, at its line in the manifest", async () => {
  const broken = [
    [MOUNT, `'/a"b':`],
    [MOUNT, "/codes/../posts:"],
    [FILE, "src/application/wifi-cod.ts", "Did you mean src/application/wifi-code.ts?"],
    [FILE, "./src/application/wifi-code.ts", "from the app's root"],
    [FILE, "src/domain/errors.ts", "does not export it"],
    [FILE, "left-pad", "not among the app's dependencies"],
    [FILE, "vitest", "not among the app's dependencies"],
    [SERVICE, '"(1 + 1)"'],
    [SERVICE, "wifiCode(ports", "does not parse"],
    [SERVICE, "wifiCode(ports);", "not one expression"],
    [SERVICE, '"wifiCode(ports) // Ours"', "not one expression"],
    [SERVICE, "wifiCode(port)", "Did you mean ports?"],
    [ROUTES, "wifiRoutes(db)", "no db"],
    [PACKAGE, "qrcode: 1.10", "read as a number"],
    [PACKAGE, "qr code: ^1.5.4", '"qr code"'],
    [PORT, "{{camel name}}:", "quotes"],
    [PORT, "{{camel name}}Painter:", "quotes"],
    ['"{{title name}}": "/codes', '"{{title name}}": "./codes'],
    ["  links:", "  link:"],
  ];

  await expectRefused(await withCodes(), [
    ...broken.map(([from, to, words]) => [from, to, "invalid-generator", words]),
    [SERVICE, '"{{camel nme}}Code(ports)"', "template-error", "nme"],
  ]);
});

test("two runs cannot import one name from two files, and nothing is written", async () => {
  const app = await withCodes();
  app.replace(MANIFEST, SERVICE, "paint(ports)");
  app.replace(
    ".gen/generators/code/src/application/{{kebab name}}-code.ts.hbs",
    "function {{camel name}}Code",
    "function paint",
  );
  await app.gen("g code Wifi");

  expect((await app.refused("g code Guest")).text).toContain(
    "code Guest would import paint into wiring.ts",
  );
});

test("code can come from a package or a file of the user's, twice, and stand below a resource", async () => {
  const app = await withCodes();
  app.write("src/ours.ts", 'export { Hono as Ours } from "hono";\n');
  app.write(
    MANIFEST,
    `contributes:
  mounts:
    /posts/:id/qr: { code: "new Ours().get('/', (c) => c.text(config.HOST))", from: src/ours.ts }
    /:short: { code: new Ours(), from: src/ours }
  ports:
    ids: { code: randomUUID, from: "node:crypto" }
  dependencies: { qrcode: "1.10", zod: ^4.0.0 }
arguments: { name: Any }
`,
  );

  await app.gen("g code Wifi");

  expect(app.read(ROUTER).match(/import \{ Ours \}/g)).toHaveLength(1);
  expect(app.read(ROUTER)).toContain('"/:short{[^./]+}"');
  expect(JSON.parse(app.read("package.json")).dependencies.qrcode).toBe("1.10");
  await app.gen("upgrade");
});
