import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { outputOf, run, type Failure, type RunOptions } from "./run.js";

const message = "Create the app with gen";
const timeoutSeconds = 30;

const steps = [
  { args: ["init", "--quiet"], byHand: "git init" },
  { args: ["add", "--all"], byHand: "git add --all" },
  {
    // Without `useConfigOnly`, git makes up an identity from the login and the host's name.
    args: ["-c", "user.useConfigOnly=true", "commit", "--quiet", "--message", message],
    byHand: `git commit -m "${message}"`,
  },
];

/** These point git at another repository when gen runs in a hook, or gpg at the terminal. */
const misleadingVariables =
  /^(GIT_(DIR|WORK_TREE|INDEX_FILE|COMMON_DIR|OBJECT_DIRECTORY|PREFIX)|GPG_TTY)$/i;

/**
 * Makes the folder a repository with one commit, unless it is in a repository already.
 * Returns a note if there is no commit. `workspace` is the root of one that the app is part of.
 */
export async function firstCommit(root: string, workspace?: string): Promise<string | undefined> {
  const search = await git(root, ["rev-parse", "--git-dir"]);
  // git refuses to open another user's repository, which is a repository all the same.
  if (!search || search.output.includes("safe.directory") || existsSync(join(root, ".git"))) {
    return "The app is in a git repository already, so gen made no commit.";
  }
  if (workspace)
    return `gen made no repository, since that belongs at the workspace's root. Run \`git init\` in ${workspace}.`;

  for (const [index, { args }] of steps.entries()) {
    const failure = await git(root, args);
    if (failure) return note(failure, steps.slice(index), root);
  }
  return undefined;
}

/** Those of the paths that git tracks. Where git cannot say, that is all of them. */
export async function trackedFiles(
  root: string,
  paths: readonly string[],
): Promise<readonly string[]> {
  if (!repositoryAround(root)) return [];
  const args = ["--literal-pathspecs", "ls-files", "-z", "--", ...paths];
  const output = await outputOf("git", args, optionsFor(root));
  return typeof output === "string" ? output.split("\0").filter(Boolean) : paths;
}

/** The top folder of the repository that a folder is in, or will be in. */
export function repositoryAround(folder: string): string | undefined {
  if (existsSync(join(folder, ".git"))) return folder;
  return dirname(folder) === folder ? undefined : repositoryAround(dirname(folder));
}

function git(root: string, args: readonly string[]): Promise<Failure | undefined> {
  return run("git", args, optionsFor(root));
}

function optionsFor(root: string): RunOptions {
  const kept = Object.entries(process.env).filter(([name]) => !misleadingVariables.test(name));
  const env = { ...Object.fromEntries(kept), GIT_TERMINAL_PROMPT: "0" };
  return { cwd: root, env, timeoutSeconds, withoutTerminal: true };
}

function note({ reason, output }: Failure, remaining: typeof steps, root: string): string {
  const commands = remaining.map(({ byHand }) => `\`${byHand}\``).join(", then ");
  // git's advice names this setting in every language.
  if (output.includes("git config --global user.email")) {
    return (
      "There is no first commit, as git does not know who you are. " +
      `Set user.name and user.email with \`git config --global\`, then run ${commands} in ${root}.`
    );
  }
  return `There is no first commit: ${reason}. Run ${commands} in ${root}.`;
}
