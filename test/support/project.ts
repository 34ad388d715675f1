// A project in a temporary folder, and gen run on it in this process.

import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { run } from "../../src/cli/run.js";
import { filesBelow } from "../../src/disk/read.js";
import { FEATURES } from "../../src/features/index.js";
import { refusedAdvice } from "./recommendations.js";

/** A folder that is removed when the test ends. Its path has a space and an accent. */
export function tempFolder() {
  const folder = fs.realpathSync.native(fs.mkdtempSync(join(tmpdir(), "gen tést ")));
  onTestFinished(() => fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}

/**
 * Runs a command line, given as words with spaces between or as a list. Each command that gen
 * recommends in its answer is tried as a dry run, and must be accepted.
 */
export async function runGen(cwd, command, options = {}) {
  const args = Array.isArray(command) ? command : command.split(" ").filter(Boolean);
  const result = await runOnce(cwd, args, options);
  const attempt = async (folder, words) =>
    (await runOnce(folder, words, { env: options.env })).json;
  expect(
    await refusedAdvice({ cwd, args, ...result }, attempt),
    `the advice of gen ${args.join(" ")}`,
  ).toEqual([]);
  return result;
}

async function runOnce(cwd, args, { env = {}, stdin = "", ...host }) {
  const output = { stdout: "", stderr: "" };
  const stream = (name) => ({ write: (text) => void (output[name] += text), isTerminal: false });
  const exitCode = await run(args, {
    cwd,
    env: { GEN_HOME: join(cwd, "no-such-home"), ...env },
    features: FEATURES,
    readStdin: async () => Buffer.from(stdin),
    out: stream("stdout"),
    err: stream("stderr"),
    ...host,
  });
  return {
    exitCode,
    ...output,
    json: args.includes("--json") ? JSON.parse(output.stdout) : undefined,
  };
}

export class TestProject {
  constructor(readonly root) {}

  /** Runs a command, whatever comes of it. */
  attempt(command, options?) {
    return runGen(this.root, command, options);
  }

  /** Runs a command that must succeed. */
  async gen(command, options?) {
    const result = await this.attempt(command, options);
    expect(result.exitCode, result.stderr + result.stdout).toBe(0);
    return result;
  }

  /** Runs a command that must be refused with nothing written, and gives its error. */
  async refused(command, options?) {
    const before = this.snapshot();
    const words = Array.isArray(command) ? command : command.split(" ");
    const { exitCode, json } = await this.attempt([...words, "--json"], options);
    expect(json.ok).toBe(false);
    expect(this.snapshot()).toEqual(before);
    return {
      exitCode,
      ...json.error,
      files: json.files,
      text: `${json.error.message}\n${json.error.hint}`,
    };
  }

  path(path) {
    return join(this.root, path);
  }

  has(path) {
    return fs.existsSync(this.path(path));
  }

  read(path) {
    return fs.readFileSync(this.path(path), "utf8");
  }

  write(path, content) {
    fs.mkdirSync(dirname(this.path(path)), { recursive: true });
    fs.writeFileSync(this.path(path), content);
  }

  remove(path) {
    fs.rmSync(this.path(path), { recursive: true });
  }

  /** Replaces the first match, which must exist. */
  replace(path, from, to) {
    const text = this.read(path);
    const edited = text.replace(from, to);
    expect(edited, `${path} has no ${from}`).not.toBe(text);
    this.write(path, edited);
  }

  files() {
    return filesBelow(this.root, ".")
      .filter((path) => !path.startsWith(".git/"))
      .sort();
  }

  /** The names of the migrations, in their order. */
  migrations() {
    return this.files().flatMap((path) => /^migrations\/(.*)\.sql$/.exec(path)?.[1] ?? []);
  }

  /** The part of a snapshot that follows from the model alone, whatever the way to it. */
  sources(snapshot = this.snapshot()) {
    const isHistory = (path) => /^(\.gen[./]|migrations\/|\.env$)/.test(path);
    return Object.fromEntries(Object.entries(snapshot).filter(([path]) => !isHistory(path)));
  }

  /** Every file's bytes, by its path. */
  snapshot() {
    return Object.fromEntries(
      this.files().map((path) => [path, fs.readFileSync(this.path(path), "latin1")]),
    );
  }
}

/** Runs `gen new`, any command that comes `first`, and then `gen g scaffold` for each resource. */
export async function scaffoldInto(project, resources, flags = "", first = "") {
  fs.mkdirSync(project.root, { recursive: true });
  await project.gen(`new . --no-install --no-git ${flags}`);
  if (first) await project.gen(first);
  for (const resource of resources) {
    await project.gen([
      "g",
      "scaffold",
      ...(Array.isArray(resource) ? resource : resource.split(" ")),
    ]);
  }
  return project;
}

export function projectWith(resources = [], flags = "") {
  return scaffoldInto(new TestProject(join(tempFolder(), "blog")), resources, flags);
}
