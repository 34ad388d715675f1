import { dirname, join, resolve, sep } from "node:path";
import { NO_CHANGES, type Context, type Report } from "../engine/context.js";
import { GenError } from "../model/errors.js";
import { builtInNames, resolveName } from "../templates/built-in.js";
import {
  allOverrides,
  EXTENSION,
  OUTPUT,
  visibleFiles,
  winners,
  type Override,
  type Surroundings,
} from "../templates/lookup.js";
import type { TemplateError } from "../templates/template-error.js";
import {
  checkOverrides,
  checkTemplates,
  problemOf,
  type TemplateCheck,
  type TemplateProblem,
} from "../validate/templates.js";
import { kindOf } from "./path-kind.js";
import { surroundingsOf, templateNames } from "./templates.js";

export interface ValidateTemplatesOptions {
  /** Files, folders or the names of overrides. Without any, every override. */
  readonly paths?: readonly string[];
}

export interface TemplateChecksReport extends Report {
  readonly templates: readonly TemplateCheck[];
}

/** Finds the variable or style that an output template uses in vain. Only `src/output/` knows them. */
export type OutputCheck = (
  template: Pick<TemplateCheck, "name" | "path">,
  surroundings: Surroundings,
) => Promise<TemplateError | undefined>;

/** `gen templates validate` */
export async function validateTemplates(
  { paths = [] }: ValidateTemplatesOptions,
  context: Context,
  checkOutput: OutputCheck,
): Promise<TemplateChecksReport> {
  const surroundings = surroundingsOf(context);
  const all = allOverrides(surroundings);
  const given = paths.flatMap((path) => templatesAt(path, all, context.cwd));
  const checks =
    paths.length > 0
      ? await checkTemplates(given, winners([...all, ...given]))
      : await checkOverrides(surroundings);
  const templates: TemplateCheck[] = [];
  for (const check of checks) {
    const isSoundOutput = check.name.startsWith(OUTPUT) && !check.problems.some(isError);
    const fault = isSoundOutput ? await checkOutput(check, surroundings) : undefined;
    const problems = [...(fault ? [problemOf(fault, check.path)] : []), ...check.problems];
    const isInLayer = paths.length === 0 || all.some(({ path }) => path === check.path);
    templates.push({ ...check, source: isInLayer ? check.source : "given", problems });
  }

  const broken = templates.filter(({ problems }) => problems.some(isError));
  const count = `${templates.length} ${templates.length === 1 ? "template" : "templates"}`;
  if (broken.length === 0) {
    return {
      ...NO_CHANGES,
      summary:
        templates.length > 0
          ? `Checked ${count}, and found no error.`
          : "There is no override to check.",
      templates,
    };
  }
  const summary = `Checked ${count}, and found an error in ${broken.length}.`;
  const error = {
    code: "template-error",
    message: summary,
    hint: "Correct each, or remove it with `gen templates reset NAME`.",
  };
  return { ...NO_CHANGES, summary, templates, error };
}

function isError({ severity }: TemplateProblem): boolean {
  return severity === "error";
}

function templatesAt(typed: string, all: readonly Override[], cwd: string): Override[] {
  const path = resolve(cwd, typed);
  const kind = kindOf(path);
  if (!kind) {
    const name = resolveName(typed, templateNames(all));
    const named = all.filter((override) => override.name === name);
    if (named.length > 0) return named;
    throw new GenError(
      "no-override",
      `${name} is not overridden, so there is nothing to check`,
      `\`gen templates export ${name}\` makes an override.`,
    );
  }
  const files =
    kind === "folder"
      ? visibleFiles(path)
          .filter((file) => file.endsWith(EXTENSION))
          .map((file) => join(path, file))
      : [path];
  if (files.length === 0)
    throw new GenError(
      "unknown-template",
      `${path} holds no ${EXTENSION} file`,
      "Give a template, or a folder of them.",
    );
  return files.map((file) => all.find((override) => override.path === file) ?? asOverride(file));
}

/** A file in no layer is checked as the built-in whose name its path ends in, or else whose file name it has. */
function asOverride(path: string): Override {
  const bare = path.replaceAll(sep, "/").replace(/\.hbs$/, "");
  const file = bare.slice(bare.lastIndexOf("/") + 1);
  const namesakes = builtInNames().filter((name) => name.endsWith(`/${file}`));
  const name =
    namesakes.find((one) => bare.endsWith(`/${one}`)) ??
    /\/(partials\/.+)/.exec(bare)?.[1] ??
    (namesakes.length === 1 ? namesakes[0] : undefined);
  return { name: name ?? file, source: "user", folder: dirname(path), path };
}
