// Whether an app's model and its workspace agree.

import { join } from "node:path";
import type { Workspace } from "../../engine/monorepo/find.js";
import { lockedManagers } from "../../engine/monorepo/lockfiles.js";
import { missingSetting } from "../../engine/monorepo/settings.js";
import type { Model } from "../../model/model.js";
import { ok, warning, type Verdict } from "./check.js";

/** `workspace` is the one that includes the app. */
export function checkWorkspace(workspace: Workspace | undefined, model: Model): Verdict {
  if (!workspace) {
    return warning(
      `.gen.yaml says that the app is ${model.workspace} in a workspace, but none includes it`,
      "List its folder in the workspace. Or take `workspace` out of .gen.yaml, and run `gen apply`.",
    );
  }
  const { root, path, manager, file } = workspace;
  if (!manager) {
    return warning(
      `gen cannot run the package manager of the workspace in ${root}`,
      "Install new packages yourself, and adapt the Dockerfile and the workflow.",
    );
  }
  const place = `The app is ${path} in the ${manager} workspace of ${join(root, file)}`;
  const setKeys = `Set \`workspace: ${path}\` and \`packageManager: ${manager}\` in .gen.yaml, then run \`gen apply\`.`;
  const fits = model.workspace === path && model.packageManager === manager;
  if (lockedManagers(join(root, path)).length > 0) {
    return warning(
      `${place}, but has a lockfile of its own`,
      `Delete the app's lockfile and node_modules. ${fits ? "" : `${setKeys} `}Run \`${manager} install\` in ${root}.`,
    );
  }
  if (!fits) return warning(`${place}, but its files are not written for that`, setKeys);
  const need = missingSetting(workspace, model);
  return need ? warning(need.message, need.remedy) : ok(place);
}
