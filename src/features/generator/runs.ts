// What the user's own generators have made: the `generated` entry of `.gen.yaml`.

import { GenError } from "../../model/errors.js";
import { FIELD_SPECS, readFields, specsOf } from "../../model/fields/field-data.js";
import { parseField } from "../../model/fields/field-syntax.js";
import type { Field } from "../../model/fields/field.js";
import { invalid, text } from "../../model/file/data-values.js";
import * as shape from "../../model/file/shapes.js";
import type { Shape, ValueOf } from "../../model/file/shapes.js";
import type { Section } from "../../model/model.js";
import { resourceFinder } from "../../model/resources/resource-edits.js";
import { CONTRIBUTES, type OwnContributions } from "./contributes.js";

/** One thing that such a generator has made. */
export interface Run {
  readonly generator: string;
  /** Its first argument as typed, or the generator's own name if it takes none. */
  readonly name: string;
  /** The other arguments and the options, where they were given. */
  readonly values: Readonly<Record<string, string | boolean>>;
  readonly fields: readonly Field[];
  /** As last read from the generator, so that the app can do without that. */
  readonly contributes?: OwnContributions;
}

/** Also the name of its folder. */
export const GENERATOR_NAME = /^[a-z][a-z\d]*(-[a-z\d]+)*$/;

/** The same for every spelling of its name. */
export function runId({ generator, name }: Pick<Run, "generator" | "name">): string {
  return `${generator} ${name.toLowerCase().replaceAll(/[\s_-]/g, "")}`;
}

export function sortedRuns(runs: readonly Run[]): Run[] {
  return runs.toSorted((a, b) => (runId(a) < runId(b) ? -1 : 1));
}

const VALUE: Shape<string | boolean> = {
  schema: { type: ["string", "number", "boolean"] },
  read: (data, keys) => (typeof data === "boolean" ? data : text(data, keys)),
  write: (value) => value,
};

const ENTRY = shape.record({
  values: shape.dictionary("Its other arguments and its options", VALUE),
  fields: FIELD_SPECS,
  contributes: shape.optional(CONTRIBUTES),
});

const MADE = shape.dictionary(
  "What each of your own generators has made",
  shape.dictionary("By its name", ENTRY),
  (generator) => {
    if (GENERATOR_NAME.test(generator)) return generator;
    throw new GenError(
      "invalid-model",
      `"${generator}" cannot name a generator`,
      "Use the name of its folder.",
    );
  },
);

export const RUNS: Section<readonly Run[]> = {
  schema: MADE.schema,
  read(data, above, model) {
    const seen = new Set<string>();
    const scope = { owner: "", resourceNamed: resourceFinder(model.resources) };
    const runs = Object.entries(MADE.read(data, above)).flatMap(([generator, made]) =>
      Object.entries(made).map(([name, entry]): Run => {
        const keys = [...above, generator, name];
        if (seen.has(runId({ generator, name })))
          throw invalid(keys, `${name} is listed twice`, "Remove one of them.");
        seen.add(runId({ generator, name }));
        return {
          ...entry,
          generator,
          name,
          fields: readFields(entry.fields, [...keys, "fields"], (spec) =>
            parseField(spec, { ...scope, isStored: true }),
          ),
        };
      }),
    );
    return sortedRuns(runs);
  },
  write(runs) {
    const made: Record<string, Record<string, ValueOf<typeof MADE>[string][string]>> = {};
    for (const run of runs) {
      const entry = {
        ...run,
        values: Object.fromEntries(Object.entries(run.values).sort()),
        fields: specsOf(run.fields),
      };
      made[run.generator] = { ...made[run.generator], [run.name]: entry };
    }
    return MADE.write(made);
  },
};

export function titleOf({ generator, name }: Run): string {
  return name === generator ? generator : `${generator} ${name}`;
}
