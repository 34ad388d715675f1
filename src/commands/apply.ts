import { proposeApply, type ApplyOptions } from "../engine/apply/apply-model.js";
import { changeProject } from "../engine/change-project.js";
import type { Context, Report } from "../engine/context.js";

/** `gen apply`: brings files and migrations in line with `.gen.yaml`. */
export function apply(options: ApplyOptions, context: Context): Promise<Report> {
  return changeProject(context, (project) => proposeApply(project, options, context));
}
