import { chmodSync, mkdirSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { commit, type Write } from "../../../src/engine/commit/commit.js";
import { withLock } from "../../../src/engine/commit/lock.js";
import { after, before, writesBetween } from "./change.js";
import { contents, folderWith, linkFolder } from "./disk.js";

const commitTo = (root: string, writes: Write[]) =>
  withLock(root, async () => commit(root, writes));

test("a commit creates, updates and deletes files, and leaves no empty folder", async () => {
  const root = folderWith(before);
  await commitTo(root, writesBetween(before, after));
  expect(contents(root)).toEqual(after);
});

test("a delete keeps the user's files in the same folder", async () => {
  const root = folderWith({ "a/b/gen.ts": "gen", "a/mine.ts": "mine" });
  await commitTo(root, writesBetween({ "a/b/gen.ts": "gen" }, {}));
  expect(contents(root)).toEqual({ "a/mine.ts": "mine" });
});

test("an empty file is not taken for an absent one", async () => {
  const root = folderWith({ filled: "", gone: "" });
  await commitTo(root, writesBetween({ filled: "", gone: "" }, { filled: "x", made: "" }));
  expect(contents(root)).toEqual({ filled: "x", made: "" });
});

test("a file keeps its permissions, and a new one gets those asked for", async () => {
  const root = folderWith({ "run.sh": "old", model: "" });
  const modeOf = (path: string) => statSync(join(root, path)).mode;
  chmodSync(join(root, "run.sh"), 0o775);
  chmodSync(join(root, "model"), 0o600);
  const mode = modeOf("run.sh");

  const writes = writesBetween({ "run.sh": "old" }, { "run.sh": "new", ".env": "secret" });
  await commitTo(
    root,
    writes.map((write) => ({ ...write, mode: 0o600 })),
  );

  expect(modeOf("run.sh")).toBe(mode);
  expect(modeOf(".env")).toBe(modeOf("model"));
});

test.each([
  ["saved", "src/router.ts", { ...before, "src/router.ts": "edited" }],
  ["created", "src/tag/api/tag.ts", { ...before, "src/tag/api/tag.ts": "mine" }],
  ["deleted", "src/router.ts", { ".gen.yaml": "resources: [Post]" }],
])("a file %s between plan and commit stops the whole commit", async (_, path, files) => {
  const root = folderWith(files);
  await expect(commitTo(root, writesBetween(before, after))).rejects.toMatchObject({
    code: "file-changed",
    message: expect.stringContaining(path),
  });
  expect(contents(root)).toEqual(files);
});

test.each([
  ["a folder", { "src/tag/api/tag.ts/note": "x" }],
  ["the file src/tag", { "src/tag": "x" }],
])("when %s is in the way, it is named and nothing is written", async (obstacle, extra) => {
  const root = folderWith({ ...before, ...extra });
  await expect(commitTo(root, writesBetween(before, after))).rejects.toThrow(
    `Cannot write src/tag/api/tag.ts: ${obstacle} is in the way`,
  );
  expect(contents(root)).toEqual({ ...before, ...extra });
});

test("links inside the project are written through, and stay links", async () => {
  const root = folderWith({ "real/a.ts": "old" });
  symlinkSync(join("real", "a.ts"), join(root, "a.ts"));
  symlinkSync(join("later", "b.ts"), join(root, "b.ts"));
  linkFolder(join(root, "real"), join(root, "src"));

  await commitTo(
    root,
    writesBetween({ "a.ts": "old" }, { "a.ts": "a", "b.ts": "b", "src/c.ts": "c" }),
  );

  expect(contents(root)).toEqual({
    "a.ts": "(link)",
    "b.ts": "(link)",
    src: "(link)",
    "real/a.ts": "a",
    "later/b.ts": "b",
    "real/c.ts": "c",
  });
});

test("deleting a link keeps the file that it points to", async () => {
  const root = folderWith({ real: "text" });
  symlinkSync("real", join(root, "link"));
  await commitTo(root, writesBetween({ link: "text" }, {}));
  expect(contents(root)).toEqual({ real: "text" });
});

test("two writes that lead to one file are refused", async () => {
  const root = folderWith({ real: "old" });
  symlinkSync("real", join(root, "link"));
  const writes = writesBetween({ real: "old", link: "old" }, { real: "one", link: "two" });
  await expect(commitTo(root, writes)).rejects.toThrow("Cannot write real");
  expect(contents(root)).toEqual({ real: "old", link: "(link)" });
});

test.each(["src", ".gen"])("nothing is written through a %s that leads outside", async (name) => {
  const [root, elsewhere] = [folderWith(), folderWith()];
  linkFolder(elsewhere, join(root, name));
  await expect(commitTo(root, writesBetween({}, after))).rejects.toMatchObject({
    code: "outside-project",
  });
  expect([contents(root), contents(elsewhere)]).toEqual([{ [name]: "(link)" }, {}]);
});

test("a project that is reached through a link works", async () => {
  const parent = folderWith();
  mkdirSync(join(parent, "real"));
  linkFolder(join(parent, "real"), join(parent, "link"));
  await commitTo(join(parent, "link"), writesBetween({}, after));
  expect(contents(join(parent, "real"))).toEqual(after);
});
