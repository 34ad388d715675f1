// Runs the programs that a trial needs, in an environment that holds nothing of the user's.

import { delimiter, join } from "node:path";
import { execa } from "execa";

const PATIENCE_MS = 180_000;

const AUTHOR = { NAME: "Trial", EMAIL: "trial@example.com" };
const GIT = {
  GIT_CONFIG_GLOBAL: "/dev/null",
  ...Object.fromEntries(
    Object.entries(AUTHOR).flatMap(([key, value]) => [
      [`GIT_AUTHOR_${key}`, value],
      [`GIT_COMMITTER_${key}`, value],
    ]),
  ),
};

/** Runs a program in an app's folder, with the app's own tools on the path. It never throws. */
export function attempt(folder, [program, ...args], { env, ...options } = {}) {
  return execa(program, args, {
    cwd: folder,
    extendEnv: false,
    env: {
      PATH: [join(folder, "node_modules/.bin"), process.env.PATH].join(delimiter),
      TMPDIR: process.env.TMPDIR,
      GEN_HOME: join(folder, "../no-gen-home"),
      NO_COLOR: "1",
      ...GIT,
      ...env,
    },
    stdin: "ignore",
    all: true,
    reject: false,
    timeout: PATIENCE_MS,
    ...options,
  });
}

/** The same for a step that has to work. Gives what it printed. */
export async function run(folder, words, options) {
  return (await attempt(folder, words, { ...options, reject: true })).stdout;
}

/** The words that start gen, which may be a script or a program. */
export function genWords(executable, line) {
  const start = /\.[cm]?js$/.test(executable) ? [process.execPath, executable] : [executable];
  return [...start, ...line.split(" "), "--json", "--no-install"];
}

export async function commit(folder, subject) {
  await run(folder, ["git", "add", "--all"]);
  await run(folder, ["git", "commit", "--quiet", "--allow-empty", "--message", subject]);
}

/** The paths that differ from the last commit, among them those that are new or gone. */
export async function changedPaths(folder) {
  await run(folder, ["git", "add", "--all"]);
  const paths = await run(folder, ["git", "diff", "--cached", "--name-only", "--no-renames"]);
  return paths.split("\n").filter((path) => path && !path.startsWith(".gen/"));
}
