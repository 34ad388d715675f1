// What `gen new` does differently below the root of an npm, pnpm or Yarn workspace.

import { basename, join, relative, sep } from "node:path";
import type { Workspace } from "../engine/monorepo/find.js";
import { membersNamed } from "../engine/monorepo/members.js";
import { missingSetting } from "../engine/monorepo/settings.js";
import { repositoryAround } from "../engine/programs/git.js";
import { GenError, UsageError } from "../model/errors.js";
import type { Model, PackageManager } from "../model/model.js";
import { slugOf } from "../model/names/app-name.js";

/** Refuses an app that would break the workspace that includes it. `pm` is what was asked for. */
export async function assertCanJoin(
  { root, manager, patterns, path, file }: Workspace,
  { module }: Model,
  { pm, installs }: { pm?: PackageManager; installs: boolean },
): Promise<void> {
  if (!manager && installs) {
    throw new GenError(
      "unknown-package-manager",
      `${path} is in the workspace of ${join(root, file)}, which uses none of npm, pnpm and Yarn`,
      "Add --no-install, and install from the workspace's root yourself.",
    );
  }
  if (manager && pm && pm !== manager) {
    throw new UsageError(
      "option-clash",
      `${path} is in the workspace of ${join(root, file)}, which uses ${manager} and not ${pm}`,
      "Leave out --pm, or choose a folder that the workspace does not include.",
    );
  }
  const namesake = (await membersNamed(root, patterns, module)).find((other) => other !== path);
  if (namesake) {
    throw new GenError(
      "package-exists",
      `The workspace has a package called ${module} already, in ${namesake}`,
      `Give the app's package another name, as with --module ${slugOf(module)}-app.`,
    );
  }
}

/** What is left to do outside the app in `root`, where gen writes nothing. */
export function notesOnSurroundings(
  root: string,
  model: Model,
  workspace: Workspace | undefined,
): string[] {
  return [
    workspace && workspaceNote(workspace, model),
    workflowNote(root, model, workspace),
  ].flatMap((note) => note ?? []);
}

function workspaceNote(workspace: Workspace, model: Model): string | undefined {
  const { root, file, path, isMember, manager } = workspace;
  if (!isMember) {
    return (
      `${join(root, file)} does not include ${path}, so the app stands alone, with a lockfile of its own. ` +
      "`gen docs workspaces` says how it can join."
    );
  }
  if (!manager)
    return `Install from ${root}. The app's README, Dockerfile and workflow are written for ${model.packageManager} outside a workspace.`;
  const need = missingSetting(workspace, model);
  return need && `${need.message}. ${need.remedy}`;
}

function workflowNote(
  root: string,
  model: Model,
  workspace: Workspace | undefined,
): string | undefined {
  const joined = model.workspace === undefined ? undefined : workspace?.root;
  const top = repositoryAround(root) ?? joined;
  if (!top || top === root || !model.deploy.includes("ci")) return undefined;
  const target = join(top, ".github", "workflows", `${basename(root)}.yml`);
  const rest = relative(top, joined ?? root).replaceAll(sep, "/");
  return (
    `GitHub runs only the workflows at the top of a repository. Move .github/workflows/ci.yml to ${target}` +
    (rest && !rest.startsWith("..")
      ? `, and make its steps run below ${rest} (working-directory).`
      : ".")
  );
}
