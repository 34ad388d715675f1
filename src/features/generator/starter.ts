// `gen g generator`: the start of a generator of one's own. It is no part of the model.

import { existsSync, realpathSync } from "node:fs";
import { join } from "node:path";
import { filesBelow, namesIn } from "../../disk/read.js";
import type { Context, Report } from "../../engine/context.js";
import { appVariables, type App } from "../../engine/files/app.js";
import * as takes from "../../engine/parameters.js";
import type { Taken } from "../../engine/parameters.js";
import { planOf, policyFor, shownFrom } from "../../engine/plan/outcomes.js";
import { reconcile, type Outcome } from "../../engine/plan/reconcile.js";
import { EMPTY_PLAN, type Plan } from "../../engine/plan/types.js";
import { findRoot, openProject, type Project } from "../../engine/project.js";
import { transact } from "../../engine/transact.js";
import { GenError, UsageError } from "../../model/errors.js";
import { camelCase, kebabCase, pascalCase } from "../../model/names/casing.js";
import { namesOf } from "../../model/names/named-lists.js";
import { canonicalName } from "../../model/names/names.js";
import { nearest } from "../../model/nearest.js";
import { findOverrides } from "../../templates/lookup.js";
import { Renderer, type FileSpec } from "../../templates/renderer.js";
import { PROJECT_GENERATORS } from "./lookup.js";
import { MANIFEST } from "./manifest.js";

export const starterParameters = takes.parameters((isDestroy) => ({
  name: takes.needed("<name>", "the generator, such as report", {
    offers: isDestroy ? [{ source: "generators" }] : [],
  }),
  global: takes.toggle("-g, --global", "in ~/.gen, for every app"),
}));

type GeneratorOptions = Taken<typeof starterParameters>;

export async function addGenerator(options: GeneratorOptions, context: Context): Promise<Report> {
  const { name, root, prefix, starter, shown } = await placeOf(options, context);
  // It would hide a built-in generator, or be hidden by help.
  const taken = context.features.flatMap((one) =>
    one.generator ? [one.name, one.generator.alias] : [],
  );
  if ([...taken, "help"].includes(name)) {
    throw new UsageError(
      "invalid-name",
      `${name} is a built-in generator`,
      "Choose another name. To change a built-in, see `gen templates export`.",
    );
  }
  return transact(root, context, async () => {
    if (existsSync(join(root, prefix, name, MANIFEST)))
      return {
        plan: EMPTY_PLAN,
        summary: `The generator ${name} exists already. Nothing changed.`,
      };
    const outcomes: Outcome[] = [];
    for (const [path, next] of starter)
      outcomes.push(await reconcile({ path, base: undefined, next }, policyFor(root, context)));
    const next = [
      `Edit the files in ${join(root, prefix, name)}`,
      `gen g ${name} Example title:string --dry-run --diff`,
    ];
    return { plan: shown(planOf(outcomes)), summary: `Added the generator ${name}.`, next };
  });
}

/** A file that is not as `g generator` wrote it is a conflict. */
export async function destroyGenerator(
  options: GeneratorOptions,
  context: Context,
): Promise<Report> {
  const { name, project, root, prefix, starter, shown } = await placeOf(options, context);
  return transact(root, context, async () => {
    const paths = filesBelow(root, prefix + name).map((file) => `${prefix}${name}/${file}`);
    if (paths.length === 0) {
      const meant = nearest(name, namesIn(root, prefix));
      const elsewhere = options.global
        ? "Leave out --global for the project's."
        : "Add --global for one of your own.";
      const hint = meant && meant !== name ? `Did you mean ${meant}? ${elsewhere}` : elsewhere;
      throw new GenError(
        "unknown-generator",
        `There is no generator in ${join(root, prefix, name)}, so nothing changed`,
        hint,
      );
    }
    const made = namesOf(project.model.generated.filter(({ generator }) => generator === name));
    if (made.length > 0) {
      throw new GenError(
        "in-use",
        `The generator ${name} made ${made.join(", ")}`,
        `Destroy each first, as with \`gen d ${name} ${made[0]}\`.`,
      );
    }
    const outcomes: Outcome[] = [];
    const policy = policyFor(root, context);
    for (const path of paths)
      outcomes.push(
        await reconcile({ path, base: starter.get(path) ?? "", next: undefined }, policy),
      );
    return { plan: shown(planOf(outcomes)), summary: `Removed the generator ${name}.` };
  });
}

interface Place {
  readonly name: string;
  readonly project: Project;
  /** Where its files are committed, and the way from there to the folder of generators. */
  readonly root: string;
  readonly prefix: string;
  /** The text of each file of a new generator. */
  readonly starter: ReadonlyMap<string, string>;
  shown(plan: Plan): Plan;
}

async function placeOf(
  { name: typed, global }: GeneratorOptions,
  context: Context,
): Promise<Place> {
  const name = kebabCase(canonicalName(typed, "generator"));
  const project = openProject(findRoot(context.cwd), context.features);
  const personal = join(context.home, "generators");
  const [root, prefix] = global
    ? [existsSync(personal) ? realpathSync(personal) : personal, ""]
    : [project.root, `${PROJECT_GENERATORS}/`];
  const renderer = new Renderer(findOverrides({ ...context, root: project.root }));
  const starter = new Map<string, string>();
  for (const spec of ownGeneratorFiles(name, appVariables(project.model)))
    starter.set(prefix + spec.path, (await renderer.render(spec)).text);
  const shown = (plan: Plan): Plan => (global ? shownFrom(personal, plan) : plan);
  return { name, project, root, prefix, starter, shown };
}

/** The start of a generator of the user's own. Its paths are below the folder of generators. */
export function ownGeneratorFiles(name: string, app: App): FileSpec[] {
  const context = {
    app,
    generator: { name, className: pascalCase(name), camelName: camelCase(name) },
  };
  const example = `${app.folders.application}/{{kebab name}}-${name}.ts.hbs`;
  return [
    { template: "generator/generator.yaml", path: `${name}/${MANIFEST}`, context },
    { template: "generator/example.ts", path: `${name}/${example}`, context },
  ];
}
