import { throwIfInterrupted } from "../engine/interrupts.js";
import { workspaceAround, type Workspace } from "../engine/monorepo/find.js";
import { openProject, packageManagerOf, rootAround, type Project } from "../engine/project.js";
import { GenError } from "../model/errors.js";
import { fault, ok, type Check, type Verdict } from "../validate/doctor/check.js";
import { checkDatabase } from "../validate/doctor/database.js";
import {
  checkGit,
  checkNode,
  checkPackageManager,
  checkPackages,
  type Place,
} from "../validate/doctor/tools.js";
import { checkWorkspace } from "../validate/doctor/workspace.js";
import { NO_CHANGES, type Context, type Report } from "../engine/context.js";

export interface DoctorReport extends Report {
  readonly checks: readonly Check[];
}

/** `gen doctor`: checks the tools, and inside a project its packages and database too. */
export async function doctor(context: Context): Promise<DoctorReport> {
  const root = rootAround(context.cwd);
  const place = { cwd: root ?? context.cwd, env: { ...process.env, ...context.env } };
  let project: Project | undefined;
  let workspace: Workspace | undefined;
  const opening = root
    ? await check("project", async () => {
        project = openProject(root, context.features);
        const around = await workspaceAround(root);
        workspace = around?.isMember ? around : undefined;
        return ok(`The app ${project.model.name}, in ${root}`);
      })
    : undefined;
  const manager = project ? packageManagerOf(project) : "npm";

  const checkAll = (): Promise<Check[]> =>
    Promise.all([
      check("node", () => checkNode(process.versions.node)),
      check("package-manager", () => checkPackageManager(manager, place)),
      check("git", () => checkGit(place)),
      ...(opening ? [opening] : []),
      ...(project ? appChecks(project, workspace, place, context.env) : []),
    ]);
  // In a pipe, a line of progress would only be noise before the list of checks.
  const checks = await (context.ask ? context.step("Checking", checkAll) : checkAll());
  await throwIfInterrupted();
  const faults = checks.filter(({ status }) => status === "error").map(({ name }) => name);
  if (faults.length > 0) {
    const message = `Found a fault in: ${faults.join(", ")}`;
    const error = { code: "unhealthy", message, hint: "Each check has its remedy." };
    return { ...NO_CHANGES, summary: `${message}.`, checks, error };
  }
  const verdict = checks.every(({ status }) => status === "ok")
    ? "All is well."
    : "Found no fault, but see the warnings.";
  const summary = root ? verdict : `${verdict} Inside an app, its database is checked too.`;
  return { ...NO_CHANGES, summary, checks };
}

function appChecks(
  project: Project,
  workspace: Workspace | undefined,
  place: Place,
  env: NodeJS.ProcessEnv,
): Promise<Check>[] {
  const { root, model } = project;
  return [
    ...(workspace || model.workspace
      ? [check("workspace", () => checkWorkspace(workspace, model))]
      : []),
    check("packages", () => checkPackages(root, packageManagerOf(project))),
    check("database", () => checkDatabase(project, env, place)),
  ];
}

/** A file that cannot be read fails its own check, and leaves the others to run. */
async function check(name: Check["name"], look: () => Verdict | Promise<Verdict>): Promise<Check> {
  try {
    return { name, ...(await look()) };
  } catch (error) {
    if (!(error instanceof GenError)) throw error;
    return { name, ...fault(error.message, error.hint) };
  }
}
