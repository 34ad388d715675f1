// Brings the files of the user's own generators into a plan. Which paths each run wrote is kept in
// the record, so that it can be destroyed or passed over where its generator is not at hand.

import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Outputs } from "../../engine/applied.js";
import { readBase } from "../../engine/base.js";
import { trackedFiles, type WorkInHand } from "../../engine/plan/file-work.js";
import { isEqual } from "../../model/equal.js";
import { GenError } from "../../model/errors.js";
import type { Model } from "../../model/model.js";
import { suggest } from "../../model/nearest.js";
import { decodeText, withLf } from "../../model/text/text.js";
import type { Surroundings } from "../../templates/lookup.js";
import { surroundOf, type FileSpec, type Renderer } from "../../templates/renderer.js";
import { renderTree } from "../../templates/tree/render-tree.js";
import { checkCode } from "./check-code.js";
import { checkContributions } from "./check-names.js";
import { findOwnGenerator, type OwnGenerator } from "./lookup.js";
import { MANIFEST } from "./manifest.js";
import { readContributions, type Reading } from "./read-contributions.js";
import { runId, type Run } from "./runs.js";
import { runVariables } from "./variables.js";

export async function withOwnFiles(
  change: WorkInHand,
  renderer: Renderer,
  surroundings: Surroundings & { root: string },
): Promise<WorkInHand> {
  const { before, after, work, pending } = change;
  const old = Object.values(change.outputs).flat();
  if (after.generated.length + old.length === 0) return { ...change, outputs: {} };

  const isLost = (path: string): boolean =>
    !pending.includes(path) && !readBase(surroundings.root, path).base;
  const outputs: Record<string, readonly string[]> = {};
  const [specs, warnings]: [FileSpec[], string[]] = [[], [...change.warnings]];
  const contributing: [Run, OwnGenerator][] = [];
  for (const run of after.generated) {
    const id = runId(run);
    const paths = change.outputs[id];
    const earlier = before.generated.find((one) => runId(one) === id);
    const isSame = isUnchanged(run, before, after);
    const needsRepair =
      work.lostBases && paths?.some((path) => pending.includes(path) || isLost(path));
    const isDue = !paths || !isSame || needsRepair || work.dropsOverrides;
    const generator = isDue ? findOwnGenerator(run.generator, surroundings) : undefined;
    const own = generator && (await filesOf(run, generator, after, renderer));
    if (isDue && !own) {
      const problem = `The generator ${run.generator}, which made ${run.name}, is not here`;
      if (!paths || !isEqual(earlier, run)) {
        throw new GenError(
          "missing-generator",
          problem,
          "Ask whoever has it to move it into .gen/generators/.",
        );
      }
      warnings.push(`${problem}, so its files stay as they are.`);
    }
    outputs[id] = own?.map(({ path }) => path) ?? paths ?? [];
    specs.push(...(own ?? []));
    if (generator?.contributes) contributing.push([run, generator]);
  }
  const tracked = trackedFiles(after);
  assertFree(outputs, after, [...tracked.keys()]);

  const current = new Set(Object.values(outputs).flat());
  const remove = [...new Set([...work.remove, ...old])].filter((path) => !current.has(path));
  for (const [run, generator] of contributing) {
    const { placing } = await readContributions(generator, contextOf(run, generator, after));
    const app = { root: surroundings.root, before, after, tracked, specs, remove, renderer };
    await placing(() => checkCode(run, app));
  }
  const wasWritten = ({ path }: FileSpec): boolean => old.includes(path) || old.length === 0;
  const rebuilt = specs.filter(
    (spec) =>
      work.lostBases &&
      wasWritten(spec) &&
      isLost(spec.path) &&
      existsSync(join(surroundings.root, spec.path)),
  );
  return {
    ...change,
    work: {
      ...work,
      render: [...work.render, ...specs],
      remove,
      known: new Set([...work.known, ...old.filter((path) => !pending.includes(path))]),
      lostBases:
        work.lostBases &&
        new Map([
          ...work.lostBases,
          ...rebuilt.map((spec) => [spec.path, { specs: [spec] }] as const),
        ]),
    },
    outputs,
    warnings,
  };
}

function isUnchanged(run: Run, before: Model, after: Model): boolean {
  const earlier = before.generated.find((one) => runId(one) === runId(run));
  return isEqual(earlier, run) && isEqual(runVariables(run, before), runVariables(run, after));
}

/** The model with what each run contributes, read again wherever its files will be rendered again. */
export async function withOwnContributions(
  { before, after, everything }: { before: Model; after: Model; everything: boolean },
  surroundings: Surroundings,
): Promise<Model> {
  const generated: Run[] = [];
  const fresh: [Run, Reading][] = [];
  for (const run of after.generated) {
    const isDue = everything || !isUnchanged(run, before, after);
    const generator = isDue ? findOwnGenerator(run.generator, surroundings) : undefined;
    const { contributes: _, ...bare } = run;
    const reading =
      generator?.contributes &&
      (await readContributions(generator, contextOf(run, generator, after)));
    const next = reading ? { ...bare, contributes: reading.contributes } : generator ? bare : run;
    generated.push(next);
    if (reading) fresh.push([next, reading]);
  }
  if (isEqual(generated, after.generated)) return after;
  const model = { ...after, generated };
  for (const [run, { placing }] of fresh) await placing(() => checkContributions(model, run));
  return model;
}

function contextOf(run: Run, generator: OwnGenerator, model: Model): object {
  return { ...valuesOf(run, generator), ...runVariables(run, model) };
}

async function filesOf(
  run: Run,
  generator: OwnGenerator,
  model: Model,
  renderer: Renderer,
): Promise<FileSpec[]> {
  const context = contextOf(run, generator, model);
  const exclude = [new RegExp(`^${MANIFEST}$`)];
  const tree = {
    template: generator.folder,
    data: context,
    everywhere: surroundOf("", context).everywhere,
    exclude,
  };
  return (await renderTree(tree, renderer)).map(
    ({ path, from, kind, bytes, isExecutable, source }) => {
      if (kind !== "text") {
        throw new GenError(
          "invalid-generator",
          `${from} is not a text file, so gen could not merge it`,
          "Move it out of the generator. `gen render` can copy it.",
        );
      }
      const text = withLf(decodeText(bytes, from).text);
      return {
        template: from,
        path,
        context,
        mode: isExecutable ? 0o777 : undefined,
        draft: { text, source: source ?? { file: from, text } },
      };
    },
  );
}

function valuesOf(
  run: Run,
  { arguments: [first, ...rest], options, name: generator }: OwnGenerator,
): object {
  const parameters = [...rest, ...options];
  const names = parameters.map(({ name }) => name);
  const stray = Object.keys(run.values).find((name) => !names.includes(name));
  if (stray) {
    throw new GenError(
      "invalid-model",
      `${run.name} in .gen.yaml has a value for ${stray}, which ${generator} does not take`,
      names.length > 0 ? suggest(stray, names) : "Remove it.",
    );
  }
  const values = parameters.map(({ name, default: usual = null }) => [
    name,
    Object.hasOwn(run.values, name) ? run.values[name] : usual,
  ]);
  return { ...Object.fromEntries(values), ...(first && { [first.name]: run.name }) };
}

/** Each file has one owner, or destroying one thing would take another's. */
function assertFree(outputs: Outputs, model: Model, tracked: readonly string[]): void {
  const owners = new Map(tracked.map((path) => [path.toLowerCase(), "gen"]));
  for (const run of model.generated) {
    const owner = `${run.generator} ${run.name}`;
    for (const path of outputs[runId(run)] ?? []) {
      const other = /^(\.gen\/|\.gen\.yaml$|\.git\/|migrations\/)/i.test(path)
        ? "gen"
        : owners.get(path.toLowerCase());
      if (other) {
        throw new GenError(
          "path-taken",
          `${owner} and ${other} would both write ${path}`,
          "Choose another name, or give the generator's file another path.",
        );
      }
      owners.set(path.toLowerCase(), owner);
    }
  }
}
