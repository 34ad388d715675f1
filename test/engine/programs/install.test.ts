import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { install } from "../../../src/engine/programs/install.js";
import { contents, folderWith } from "../commit/disk.js";

beforeEach(() => {
  vi.stubEnv("npm_config_offline", "true");
  vi.stubEnv("npm_config_update_notifier", "false");
  vi.stubEnv("npm_config_ignore_scripts", "false");
});
afterEach(() => vi.unstubAllEnvs());

/** An app whose one dev dependency is a local folder, and which records its install's settings. */
function app(): string {
  return folderWith({
    "package.json": JSON.stringify({
      devDependencies: { tool: "file:tool" },
      scripts: { postinstall: "node record.cjs" },
    }),
    "tool/package.json": JSON.stringify({ name: "tool", version: "1.0.0" }),
    "record.cjs": `const { npm_config_registry: registry, NPM_TOKEN: token } = process.env;
      require("node:fs").writeFileSync("seen.json", JSON.stringify({ registry, token }));`,
  });
}

test("dev dependencies land in the app, whatever npm and NODE_ENV passed on to gen", async () => {
  const [root, other] = [app(), folderWith({ "package.json": "{}" })];
  const inherited = {
    NODE_ENV: "production",
    CI: "true",
    npm_config_prefix: other,
    npm_config_local_prefix: other,
    npm_config_global: "true",
    npm_config_workspace: "gen",
    npm_config_omit: "dev",
    NPM_CONFIG_DRY_RUN: "true",
    npm_package_json: join(other, "package.json"),
  };
  for (const [name, value] of Object.entries(inherited)) vi.stubEnv(name, value);

  expect(await install(root, "npm")).toBeUndefined();

  expect(existsSync(join(root, "node_modules/tool/package.json"))).toBe(true);
  expect(contents(other)).toEqual({ "package.json": "{}" });
});

test("the user's registry settings reach the package manager", async () => {
  const root = app();
  const settings = { registry: "https://registry.invalid/", token: "made-up" };
  vi.stubEnv("npm_config_registry", settings.registry);
  vi.stubEnv("NPM_TOKEN", settings.token);

  await install(root, "npm");

  expect(JSON.parse(readFileSync(join(root, "seen.json"), "utf8"))).toEqual(settings);
});

test("a failed install is a one-line warning with the cause and the command to run", async () => {
  const root = folderWith({ "package.json": '{ "dependencies": { "tool": "bad:1" } }' });
  expect(await install(root, "npm")).toMatch(/^.*Unsupported URL Type.*Run `npm install` in .*$/);
});

test("a missing package manager is a warning", async () => {
  const root = app();
  vi.stubEnv("PATH", folderWith());
  expect(await install(root, "pnpm")).toMatch(/not installed: .*Run `pnpm install`/);
});
