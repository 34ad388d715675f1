import { execFileSync } from "node:child_process";
import { chmodSync, existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { firstCommit } from "../../../src/engine/programs/git.js";
import { contents, folderWith, save } from "../commit/disk.js";

const identity = "[user]\nname = Ada\nemail = ada@example.com\n";
const files = { "README.md": "app", ".gitignore": ".env\n", ".env": "secret" };
const git = (cwd: string, ...args: string[]) =>
  execFileSync("git", args, { cwd, encoding: "utf8", stdio: "pipe" }).trim();

let home: string;

beforeEach(() => {
  home = folderWith({ config: identity });
  for (const name of Object.keys(process.env))
    if (name.startsWith("GIT_")) vi.stubEnv(name, undefined);
  vi.stubEnv("GIT_CONFIG_GLOBAL", join(home, "config"));
  vi.stubEnv("GIT_CONFIG_NOSYSTEM", "1");
  vi.stubEnv("GIT_CEILING_DIRECTORIES", dirname(home));
});
afterEach(() => vi.unstubAllEnvs());

function useHook(script: string): void {
  save(home, {
    config: `${identity}[core]\nhooksPath = ${JSON.stringify(home)}\n`,
    "pre-commit": `#!/bin/sh\n${script}\n`,
  });
  chmodSync(join(home, "pre-commit"), 0o755);
}

test("the app gets one commit, by the user, without its ignored files", async () => {
  const root = folderWith(files);
  expect(await firstCommit(root)).toBeUndefined();
  expect(git(root, "log", "--format=%an: %s")).toBe("Ada: Create the app with gen");
  expect(git(root, "ls-files")).toBe(".gitignore\nREADME.md");
});

test.each([".", "apps/blog"])(
  "a repository is left alone when the app is in its %s",
  async (path) => {
    const repository = folderWith({ "apps/blog/README.md": "app" });
    git(repository, "init");
    const before = contents(repository);
    expect(await firstCommit(join(repository, path))).toContain("in a git repository already");
    expect(contents(repository)).toEqual(before);
  },
);

test("run from another repository's hook, gen still commits to the app", async () => {
  const [root, other] = [folderWith(files), folderWith()];
  git(other, "init");
  const before = contents(other);
  vi.stubEnv("GIT_DIR", join(other, ".git"));
  vi.stubEnv("GIT_INDEX_FILE", join(other, ".git", "index"));

  expect(await firstCommit(root)).toBeUndefined();
  expect(contents(other)).toEqual(before);
});

test("without an identity, none is made up, and the note says how to set one", async () => {
  const root = folderWith(files);
  save(home, { config: "" });
  expect(await firstCommit(root)).toMatch(/user\.email.*git commit -m "Create the app with gen"/);
  expect(git(root, "rev-list", "--all")).toBe("");
});

test("without git, the note lists every command", async () => {
  const root = folderWith(files);
  vi.stubEnv("PATH", folderWith());
  expect(await firstCommit(root)).toMatch(/`git init`, then `git add --all`, then `git commit/);
  expect(existsSync(join(root, ".git"))).toBe(false);
});

test("a hook that refuses is obeyed and quoted", async () => {
  useHook("echo 'Not on a Friday' >&2; exit 1");
  expect(await firstCommit(folderWith(files))).toContain("Not on a Friday. Run `git commit");
});

test("a hook that wants the terminal gives a note", async () => {
  useHook("read answer < /dev/tty");
  expect(await firstCommit(folderWith(files))).toContain("There is no first commit");
});

test("when signing fails, no unsigned commit is made", async () => {
  const root = folderWith(files);
  save(home, { config: `${identity}[commit]\ngpgSign = true\n[gpg]\nprogram = no-such-signer\n` });
  expect(await firstCommit(root)).toMatch(/no first commit: .*(gpg|no-such-signer)/);
  expect(git(root, "rev-list", "--all")).toBe("");
});
