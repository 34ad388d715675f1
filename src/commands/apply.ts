import { proposeApply, type ApplyOptions } from "../engine/apply/apply-model.js";
import { changeProject } from "../engine/change-project.js";
import type { Context, Report } from "../engine/context.js";
import { findRoot, isApplied, openProject } from "../engine/project.js";
import { GenError } from "../model/errors.js";
import { shellWord } from "../model/text/typed-line.js";
import { rename } from "./rename.js";

/** `gen apply`: brings files and migrations in line with `.gen.yaml`. */
export async function apply(options: ApplyOptions, context: Context): Promise<Report> {
  const { rename: [first = "", ...more] = [], drop = [], restore = [] } = options;
  const [, name, to] = /^([^:]+):([^:]+)$/.exec(first) ?? [];
  if (
    name &&
    to &&
    more.length + drop.length + restore.length === 0 &&
    isUnedited(name, to, context)
  )
    return rename({ name, to }, context);
  return changeProject(context, (project) => proposeApply(project, options, context));
}

function isUnedited(name: string, to: string, { cwd, features }: Context): boolean {
  try {
    return isApplied(openProject(findRoot(cwd), features));
  } catch (error) {
    // Something in the model still has the resource's old name.
    if (!(error instanceof GenError) || !error.code.startsWith("unknown-") || name.includes("."))
      throw error;
    const hint = `Correct the file, or undo your edit and run \`gen rename ${shellWord(name)} ${shellWord(to)}\`, which renames it in the whole model.`;
    throw new GenError(error.code, error.message, hint);
  }
}
