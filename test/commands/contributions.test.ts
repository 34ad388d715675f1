// `contributes` in a generator of the user's own. test/apps/ runs the result.

import { expect, test } from "vitest";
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

test.each([
  ['"/codes/{{kebab name}}":', '"/posts":', "path-taken"],
  ['"/codes/{{kebab name}}":', "'/a\"b':", "invalid-generator"],
  ['"{{camel name}}Painter":', "postRepository:", "name-taken"],
  ['"{{camel name}}Code":', "health:", "name-taken"],
  ['"{{screamingSnake name}}_WIDTH":', "PORT:", "name-taken"],
  ['code: "{{camel name}}Code(ports)"', 'code: "(1 + 1)"', "invalid-generator"],
  ["  links:", "  link:", "invalid-generator"],
])("%s as %s is refused", async (from, to, code) => {
  const app = await withCodes();
  app.replace(MANIFEST, from, to);

  expect((await app.refused("g code Wifi")).code).toBe(code);
});
