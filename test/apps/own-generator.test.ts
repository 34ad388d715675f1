import { expect, onTestFinished, test } from "vitest";
import { appWith } from "../support/app.js";
import { writeManualsGenerator } from "../support/own-generators.js";

test("what a generator contributes runs, and destroy takes it out again", async () => {
  const app = await appWith(["Post title"]);
  writeManualsGenerator(app, "code");
  const before = app.snapshot();

  await app.gen("g code Wifi --no-install");
  await app.gen("g code GuestList --no-install");

  await app.passesItsChecks();
  expect(app.importedPackages()).toEqual(app.dependencies());
  expect(app.read(".env.example")).toContain("# WIFI_WIDTH=240");
  const site = await app.start({ GUEST_LIST_WIDTH: "99" });
  onTestFinished(() => site.stop());
  const text = async (path) => (await fetch(site.url + path)).text();
  expect(await text("/codes/wifi")).toContain('width="240"');
  expect(await text("/codes/guest-list")).toContain('width="99"');
  expect(await text("/posts")).toMatch(/href="\/codes\/guest-list"[^>]*>Guest List</);

  await app.gen("d code Wifi --no-install");
  await app.gen("d code GuestList --no-install");
  const sources = Object.entries(app.sources()).filter(
    ([path]) => !path.startsWith("node_modules/") && !/\.db\b/.test(path),
  );
  expect(Object.fromEntries(sources)).toEqual(app.sources(before));
});
