// Running and undoing a generator of the user's own.

import { changeProject } from "../../engine/change-project.js";
import type { Context, Report } from "../../engine/context.js";
import { planChange } from "../../engine/plan/plan-change.js";
import { GenError, UsageError } from "../../model/errors.js";
import { parseField } from "../../model/fields/field-syntax.js";
import type { Model } from "../../model/model.js";
import { namesOf } from "../../model/names/named-lists.js";
import { suggest } from "../../model/nearest.js";
import { resourceFinder } from "../../model/resources/resource-edits.js";
import { shellWord } from "../../model/text/typed-line.js";
import { TemplateError } from "../../templates/template-error.js";
import { textsTakenAsTrue } from "../../templates/tree/conditions.js";
import { findOwnGenerator, ownGeneratorNames, type OwnGenerator } from "./lookup.js";
import { runId, sortedRuns, titleOf, type Run } from "./runs.js";

export interface OwnOptions {
  readonly generator: string;
  /** Its arguments and options, by their names in the manifest. */
  readonly values?: Readonly<Record<string, string | boolean | undefined>>;
  /** Each as `name[:type][:modifier…]`. */
  readonly fields?: readonly string[];
}

/** `gen g NAME`. Run again for the same thing with other values, it merges the change. */
export function runOwnGenerator(options: OwnOptions, context: Context): Promise<Report> {
  return changeProject(context, async (project) => {
    const { model } = project;
    const surroundings = { ...context, root: project.root };
    const generator = findOwnGenerator(options.generator, surroundings);
    if (!generator) {
      const names = ownGeneratorNames(surroundings);
      const hint =
        names.length > 0 ? suggest(options.generator, names) : "`gen g generator NAME` starts one.";
      throw new UsageError("unknown-generator", `"${options.generator}" is not a generator`, hint);
    }
    const typed = runOf(generator, options, model);
    const existing = model.generated.find((other) => runId(other) === runId(typed));
    const run = { ...typed, name: existing?.name ?? typed.name };
    const plan = await planChange(
      project,
      { ...model, generated: sortedRuns([...without(model, run), run]) },
      context,
    ).catch((error: unknown) => {
      throw lacksResource(error, run, model) ?? error;
    });
    if (existing && plan.files.length === 0)
      return { plan, summary: `${titleOf(run)} exists already. Nothing changed.` };
    const defaults = [...generator.arguments, ...generator.options].map((one) => [
      one.name,
      one.default,
    ]);
    const warnings = textsTakenAsTrue(
      { ...Object.fromEntries(defaults), ...run.values },
      generator.folder,
    );
    return { plan, summary: `${existing ? "Changed" : "Added"} ${titleOf(run)}.`, warnings };
  });
}

/** A template that reads `resource` is not at fault when the name given is no resource. */
function lacksResource(
  error: unknown,
  { generator, name }: Run,
  model: Model,
): GenError | undefined {
  const readsResource =
    error instanceof TemplateError && error.problem.startsWith('there is no variable "resource"');
  if (!readsResource || resourceFinder(model.resources)(name)) return undefined;
  const names = namesOf(model.resources);
  return new GenError(
    "unknown-resource",
    `The generator ${generator} needs a resource, and there is none named ${name}`,
    `${names.length > 0 ? `${suggest(name, names)} ` : ""}To add one, list its fields, as in \`gen g scaffold ${shellWord(name)} name:string\`.`,
    { cause: error },
  );
}

/** `gen d NAME`. The generator itself need not be at hand. */
export function destroyRun(
  { generator, name }: { generator: string; name?: string },
  context: Context,
): Promise<Report> {
  return changeProject(context, async (project) => {
    const { model } = project;
    const own = model.generated.filter((run) => run.generator === generator);
    const run = own.find((one) => runId(one) === runId({ generator, name: name ?? generator }));
    if (!run) {
      const hint =
        own.length > 0 ? suggest(name ?? "", namesOf(own)) : "It has made nothing in this app.";
      const problem =
        name === undefined
          ? `Which ${generator} to destroy is missing`
          : `There is no ${generator} ${name}`;
      throw new GenError("unknown-name", `${problem}, so nothing changed`, hint);
    }
    return {
      plan: await planChange(project, { ...model, generated: without(model, run) }, context),
      summary: `Removed ${titleOf(run)}.`,
    };
  });
}

function runOf(
  generator: OwnGenerator,
  { values = {}, fields = [] }: OwnOptions,
  model: Model,
): Run {
  const given = new Map(
    Object.entries(values).flatMap(([name, value]) => (value === undefined ? [] : [[name, value]])),
  );
  const usage = `\`gen g ${generator.name} --help\` shows how it is used.`;
  const missing = generator.arguments.find(
    ({ name, default: usual }) => usual === undefined && !given.get(name),
  );
  if (missing)
    throw new UsageError("usage", `${generator.name} needs its argument ${missing.name}`, usage);
  if (generator.fields === undefined && fields.length > 0)
    throw new UsageError("usage", `${generator.name} takes no fields`, usage);
  for (const { name, choices } of [...generator.arguments, ...generator.options]) {
    const value = String(given.get(name));
    if (choices && given.has(name) && !choices.includes(value)) {
      throw new UsageError(
        "invalid-option",
        `"${value}" is not a value of ${name}`,
        suggest(value, choices),
      );
    }
  }

  const [first] = generator.arguments;
  const name = first ? String(given.get(first.name) ?? first.default) : generator.name;
  if (first) given.delete(first.name);
  const scope = { owner: "", resourceNamed: resourceFinder(model.resources) };
  return {
    generator: generator.name,
    name,
    values: Object.fromEntries(given),
    fields: fields.map((spec) => parseField(spec, scope)),
  };
}

function without({ generated }: Model, run: Run): Run[] {
  return generated.filter((other) => runId(other) !== runId(run));
}
