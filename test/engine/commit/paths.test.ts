import { symlinkSync } from "node:fs";
import { join, sep } from "node:path";
import { expect, test } from "vitest";
import { assertInside } from "../../../src/engine/commit/paths.js";
import { folderWith, linkFolder } from "./disk.js";

const outside = expect.objectContaining({ code: "outside-project" });

test.each(["..", "../x", "a/../../x", "a/../b", "a\\..\\..\\x", "/x", "C:\\x", "C:/x", "", "."])(
  "the path %j is refused",
  (path) => expect(() => assertInside(folderWith(), [path])).toThrow(outside),
);

test("names that only look like a way out are accepted, in a root that does not exist yet", () => {
  const root = join(folderWith(), "new", "app");
  expect(() => assertInside(root, ["..a", "a../b", ".gen/base/x"])).not.toThrow();
});

test.each([
  ["a file outside", ["..", "app-other", "file"]],
  ["nothing, outside", ["..", "missing", "file"]],
  ["a file behind a folder that leads outside", ["out", "file"]],
  ["the same, by way of a missing folder", ["missing", "..", "out", "file"]],
])("a link to %s is refused", (_, target) => {
  const parent = folderWith({ "app/keep": "", "app-other/file": "" });
  linkFolder(join(parent, "app-other"), join(parent, "app", "out"));
  symlinkSync(target.join(sep), join(parent, "app", "link"));
  expect(() => assertInside(join(parent, "app"), ["link"])).toThrow(outside);
});

test("a new file deep under a dangling link to outside is refused", () => {
  const root = folderWith();
  linkFolder(join(folderWith(), "missing"), join(root, "src"));
  expect(() => assertInside(root, ["src/a/b.ts"])).toThrow(outside);
});

test("links that form a loop give an error", () => {
  const root = folderWith();
  symlinkSync("a", join(root, "b"));
  symlinkSync("b", join(root, "a"));
  expect(() => assertInside(root, ["a/x"])).toThrow(
    "Cannot write a/x: its symbolic links form a loop",
  );
});
