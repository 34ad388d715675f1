// Finds what is wrong with a template before a generator meets it.

import { join } from "node:path";
import { stateOf } from "../engine/overrides/state.js";
import { sampleFiles } from "../features/samples.js";
import { GenError } from "../model/errors.js";
import { nearest } from "../model/nearest.js";
import { builtInTexts } from "../templates/built-in.js";
import { HEADER } from "../templates/header.js";
import {
  allOverrides,
  EXTENSION,
  isPlainOutput,
  layersOf,
  OUTPUT,
  readTemplate,
  visibleFiles,
  winners,
  type LayerName,
  type Override,
  type Overrides,
  type Surroundings,
} from "../templates/lookup.js";
import { checkOutputSyntax } from "../templates/output.js";
import { PARTIALS, Renderer, type FileSpec } from "../templates/renderer.js";
import { TemplateError } from "../templates/template-error.js";
import { noSuchVariable } from "../templates/variables.js";

export interface TemplateProblem {
  readonly severity: "error" | "warning";
  readonly line?: number;
  readonly column?: number;
  readonly message: string;
  readonly remedy: string;
}

export interface TemplateCheck {
  readonly name: string;
  /** Its layer; `given` for a file that is in none. */
  readonly source: LayerName | "given";
  readonly path: string;
  readonly problems: readonly TemplateProblem[];
}

/** Every override of every layer, whether or not a stronger one hides it. */
export async function checkOverrides(surroundings: Surroundings): Promise<TemplateCheck[]> {
  const all = allOverrides(surroundings);
  const misnamed = layersOf(surroundings).flatMap(({ source, folder }) =>
    visibleFiles(folder)
      .filter((name) => name.includes("/") && !name.endsWith(EXTENSION) && !isPlainOutput(name))
      .map((name) => {
        const problem = warning(
          `gen ignores it, since its name does not end in ${EXTENSION}`,
          `Rename it to ${name}${EXTENSION}.`,
        );
        return { name, source, path: join(folder, name), problems: [problem] };
      }),
  );
  return [...(await checkTemplates(all, winners(all))), ...misnamed];
}

/** Checks each template as if it won its name, beside the `overrides` that are in force. */
export async function checkTemplates(
  templates: readonly Override[],
  overrides: Overrides,
): Promise<TemplateCheck[]> {
  if (templates.length === 0) return [];
  const [builtIns, samples] = [await builtInTexts(), sampleFiles()];
  const checks: TemplateCheck[] = [];
  for (const template of templates) {
    const { name, source, path } = template;
    const problems: TemplateProblem[] = [];
    try {
      const state = stateOf(template, builtIns);
      if (state === "unknown") problems.push(unknownName(name, builtIns));
      if (state === "outdated") {
        problems.push(
          warning(
            "its built-in has changed since it was exported",
            "Run `gen upgrade` to merge that change into it.",
          ),
        );
      }
      if (state !== "unedited")
        await tryOut(template, new Renderer(new Map([...overrides, [name, template]])), samples);
    } catch (error) {
      if (!(error instanceof GenError)) throw error;
      problems.unshift(problemOf(error, path));
    }
    checks.push({ name, source, path, problems });
  }
  return checks;
}

async function tryOut(
  { name, path }: Override,
  renderer: Renderer,
  samples: readonly FileSpec[],
): Promise<void> {
  if (name.startsWith(OUTPUT)) return checkOutputSyntax(path, renderer.overrides.keys());
  const engine = await renderer.engineWith({}, new Map()).loadCompiler();
  const { variables } = engine.compile({ file: path, text: readTemplate(path) });

  // A partial is tried in the overrides that could include it.
  const isPartial = name.startsWith(PARTIALS) && name !== HEADER;
  const own = samples.filter(({ template }) =>
    isPartial
      ? renderer.isOverridden(template)
      : template === (name === HEADER ? "app/src/main.ts" : name),
  );
  for (const spec of own) {
    await renderer.render(spec).catch((error: unknown) => {
      // Another file's fault is reported under that file.
      if (!(error instanceof TemplateError) || error.file === path) throw error;
    });
  }
  if (own.length === 0 || isPartial) return;

  // No sample takes the branch that holds such a name, or it would have failed above.
  const known = namesIn(
    own.map(({ context }) => context),
    new Set(["length"]),
  );
  const stray = variables.find((variable) => !known.has(variable.name));
  if (stray) throw new TemplateError(path, noSuchVariable(stray.name, known), stray);
}

function namesIn(value: unknown, names: Set<string>): Set<string> {
  if (typeof value !== "object" || value === null) return names;
  for (const [name, inner] of Object.entries(value)) namesIn(inner, names.add(name));
  return names;
}

export function problemOf(error: GenError, path: string): TemplateProblem {
  const { hint: remedy } = error;
  if (!(error instanceof TemplateError))
    return { severity: "error", message: error.message.replace(path, "it"), remedy };
  const { line, column } = error.place ?? {};
  return { severity: "error", line, column, message: error.problem, remedy };
}

function unknownName(name: string, builtIns: ReadonlyMap<string, string>): TemplateProblem {
  const near =
    [...builtIns.keys()].find((one) => one.endsWith(`/${name}`)) ?? nearest(name, builtIns.keys());
  const hint = near ? `Did you mean ${near}${EXTENSION}?` : "`gen templates list` shows the names.";
  return warning("it matches no built-in template, so no generator uses it", hint);
}

function warning(message: string, remedy: string): TemplateProblem {
  return { severity: "warning", message, remedy };
}
