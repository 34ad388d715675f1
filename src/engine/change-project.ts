// What every command that changes an existing project does around its own plan.

import { isEqual } from "../model/equal.js";
import { CancelledError, GenError, messageOf } from "../model/errors.js";
import type { PackageManager } from "../model/model.js";
import { proposeApply } from "./apply/apply-model.js";
import type { Context, Report } from "./context.js";
import { packageCommands } from "./files/package-commands.js";
import { workspaceOf } from "./monorepo/find.js";
import { missingSetting } from "./monorepo/settings.js";
import type { FileChange } from "./plan/types.js";
import { hasPackages, install } from "./programs/install.js";
import { findRoot, openProject, packageManagerOf, type Project } from "./project.js";
import { transact, type Proposal } from "./transact.js";

type Propose = (project: Project) => Promise<Proposal>;

/** `transact`, on the project around the working directory. */
export async function changeProject(context: Context, propose: Propose): Promise<Report> {
  const root = findRoot(context.cwd);
  try {
    return await change(root, context, propose);
  } catch (error) {
    if (!(await wantsRebuild(error, context))) throw error;
    const rebuilt = await change(root, context, (project) => proposeApply(project, {}, context));
    const report = await change(root, context, propose);
    return {
      ...report,
      files: [...rebuilt.files, ...report.files],
      warnings: [...rebuilt.warnings, ...report.warnings],
    };
  }
}

async function wantsRebuild(error: unknown, { dryRun, yes, ask }: Context): Promise<boolean> {
  if (dryRun || !(error instanceof GenError) || error.code !== "damaged-base") return false;
  return (
    yes ||
    ((await ask?.confirm(`${error.message}. Rebuild it from the model? Your edits stay.`)) ?? false)
  );
}

async function change(root: string, context: Context, propose: Propose): Promise<Report> {
  let project: Project | undefined;
  const report = await transact(root, context, () =>
    propose((project = openProject(root, context.features))),
  );
  if (!project || context.dryRun) return report;

  const { run, migrate } = packageCommands(packageManagerOf(project));
  const packages = report.files.some(changesDependencies)
    ? await addPackages(project, context)
    : undefined;
  const destructive = report.files.filter(isDestructiveMigration);
  return {
    ...report,
    warnings: [...report.warnings, ...(packages?.warnings ?? [])],
    next: [
      ...(packages?.next ?? []),
      ...((
        report.breaks
          ? report.breaks.length > 0
          : report.uses || report.files.some(isMergedOrSkipped)
      )
        ? [`${run} typecheck`]
        : []),
      ...(destructive.length > 0 ? [`${migrate} up`] : []),
      ...report.next,
    ],
  };
}

/** Installs where the app's lockfile is, unless nothing has been installed there yet. */
async function addPackages(
  project: Project,
  context: Context,
): Promise<Pick<Report, "warnings" | "next">> {
  const { root } = project;
  const workspace = await workspaceOf(root).catch((error: unknown) => messageOf(error));
  if (typeof workspace === "string")
    return { warnings: [`The new packages are not installed: ${workspace}.`], next: [] };
  const [folder, pm] = workspace
    ? [workspace.root, workspace.manager]
    : [root, packageManagerOf(project)];
  if (!pm) return { warnings: [], next: [`Install the new packages from ${folder}`] };

  const installs = context.install && hasPackages(folder);
  const failure = installs && (await installAfterChange(folder, pm, folder !== root, context));
  const need = workspace && missingSetting(workspace, openProject(root, context.features).model);
  return {
    warnings: [failure, need && `${need.message}. ${need.remedy}`].flatMap((note) => note || []),
    next: installs && !failure ? [] : [`${pm} install`],
  };
}

/** The project is whole without its new packages, so Ctrl-C here leaves the change in place. */
async function installAfterChange(
  root: string,
  pm: PackageManager,
  isWorkspace: boolean,
  { step }: Context,
): Promise<string | undefined> {
  try {
    return await step(`Installing packages with ${pm}`, () => install(root, pm, isWorkspace));
  } catch (error) {
    if (!(error instanceof CancelledError)) throw error;
    throw new CancelledError(`The change is written. Run \`${pm} install\` in ${root} to finish.`);
  }
}

/** Where gen has not checked the types, hand-written code may no longer fit. */
function isMergedOrSkipped({ path, action }: FileChange): boolean {
  return /\.tsx?$/.test(path) && (action === "merge" || action === "skip");
}

function isDestructiveMigration({ path, action, after = "" }: FileChange): boolean {
  return action === "create" && path.endsWith(".sql") && /^-- destructive/m.test(after);
}

function changesDependencies({ path, before, after }: FileChange): boolean {
  if (path !== "package.json" || before === undefined || after === undefined) return false;
  const listed = (text: string): unknown => {
    const { dependencies, devDependencies } = JSON.parse(text);
    return [dependencies, devDependencies];
  };
  try {
    return !isEqual(listed(before), listed(after));
  } catch {
    // The package manager says best what is wrong with a file that JSON does not allow.
    return true;
  }
}
