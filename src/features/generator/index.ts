// The user's own generators: `gen g generator` starts one, and the model keeps what each has made.

import { defineFeature } from "../../engine/feature.js";
import { ModelError } from "../../model/errors.js";
import { fullSpecOf } from "../../model/fields/field-spec.js";
import { isReference } from "../../model/fields/field.js";
import { graphOf, type Graph } from "../../model/resources/relations.js";
import { checkContributions } from "./check-names.js";
import { contributionsOf } from "./contributes.js";
import { withOwnContributions, withOwnFiles } from "./files.js";
import { runId, RUNS, sortedRuns, titleOf, type Run } from "./runs.js";
import { addGenerator, destroyGenerator, starterParameters } from "./starter.js";

declare module "../../model/model.js" {
  interface Model {
    /** Sorted by `runId`. */
    readonly generated: readonly Run[];
  }
}

export const generator = defineFeature({
  name: "generator",
  sections: { generated: RUNS },
  generator: {
    summary: "a generator of your own",
    parameters: starterParameters,
    examples: { generate: ["report"], destroy: ["report"] },
    effect: "adds",
    add: addGenerator,
    remove: destroyGenerator,
  },
  check(model) {
    for (const run of model.generated) {
      checkRun(graphOf(model), run);
      checkContributions(model, run);
    }
  },
  packages({ generated }) {
    const all = generated.flatMap(({ contributes }) => contributes ?? []);
    return {
      dependencies: Object.assign({}, ...all.map((one) => one.dependencies)),
      devDependencies: Object.assign({}, ...all.map((one) => one.devDependencies)),
    };
  },
  contributes({ generated }) {
    const all = generated.map((run) =>
      run.contributes ? contributionsOf(titleOf(run), run.contributes) : {},
    );
    return {
      mounts: all.flatMap(({ mounts = [] }) => mounts),
      ports: all.flatMap(({ ports = [] }) => ports),
      services: all.flatMap(({ services = [] }) => services),
      settings: all.flatMap(({ settings = [] }) => settings),
      links: all.flatMap(({ links = [] }) => links),
    };
  },
  follow(model, { from, to, name }) {
    const namesakes = new Map([
      [from.className, to.className],
      [from.pluralClassName, to.pluralClassName],
    ]);
    const runs = model.generated.map((run) => ({
      ...run,
      name:
        [...namesakes].find(([old]) => runId({ ...run, name: old }) === runId(run))?.[1] ??
        run.name,
      fields: run.fields.map((field) =>
        isReference(field) ? { ...field, target: name(field.target) } : field,
      ),
    }));
    return { ...model, generated: sortedRuns(runs) };
  },
  refresh: withOwnContributions,
  extend: withOwnFiles,
});

function checkRun(graph: Graph, { generator: maker, name, fields }: Run): void {
  const stray = fields.filter(isReference).find(({ target }) => !graph.resource(target));
  if (!stray) return;
  throw new ModelError(
    ["generated", maker, name, "fields", stray.name],
    "unknown-resource",
    `${fullSpecOf(stray)} of ${maker} ${name} needs the resource ${stray.target}`,
    `Scaffold ${stray.target} first, or to remove it, destroy ${maker} ${name} first.`,
  );
}
