// What the user's own generators have made: the `generated` entry of `.gen.yaml`.

import { fieldsToData, readFields } from "./fields/field-data.js";
import { parseField, type FieldScope } from "./fields/field-syntax.js";
import type { Field } from "./fields/field.js";
import { invalid, mapping, text, type Data } from "./file/data-values.js";

/** One thing that such a generator has made. */
export interface Run {
  readonly generator: string;
  /** Its first argument as typed, or the generator's own name if it takes none. */
  readonly name: string;
  /** The other arguments and the options, where they were given. */
  readonly values: Readonly<Record<string, string | boolean>>;
  readonly fields: readonly Field[];
}

export const RUN_KEYS = ["values", "fields"] as const;

/** Also the name of its folder. */
export const GENERATOR_NAME = /^[a-z][a-z\d]*(-[a-z\d]+)*$/;

/** The same for every spelling of its name. */
export function runId({ generator, name }: Pick<Run, "generator" | "name">): string {
  return `${generator} ${name.toLowerCase().replaceAll(/[\s_-]/g, "")}`;
}

export function sortedRuns(runs: readonly Run[]): Run[] {
  return runs.toSorted((a, b) => (runId(a) < runId(b) ? -1 : 1));
}

export function runsToData(runs: readonly Run[]): Data {
  const entry = ({ name, values, fields }: Run): [string, Data] => [
    name,
    {
      ...(Object.keys(values).length > 0 && {
        values: Object.fromEntries(Object.entries(values).sort()),
      }),
      ...(fields.length > 0 && { fields: fieldsToData(fields) }),
    },
  ];
  const generators = [...new Set(runs.map(({ generator }) => generator))];
  return Object.fromEntries(
    generators.map((one) => [
      one,
      Object.fromEntries(runs.filter(({ generator }) => generator === one).map(entry)),
    ]),
  );
}

export function readRuns(data: unknown, resourceNamed: FieldScope["resourceNamed"]): Run[] {
  const seen = new Set<string>();
  const runs = [...mapping(data, ["generated"])].flatMap(([generator, made]) => {
    if (!GENERATOR_NAME.test(generator))
      throw invalid(
        ["generated", generator],
        `"${generator}" cannot name a generator`,
        "Use the name of its folder.",
      );
    return Array.from(mapping(made, ["generated", generator]), ([name, value]): Run => {
      const keys = ["generated", generator, name];
      if (seen.has(runId({ generator, name })))
        throw invalid(keys, `${name} is listed twice`, "Remove one of them.");
      seen.add(runId({ generator, name }));
      const entry = mapping(value, keys, RUN_KEYS);
      const values = Array.from(mapping(entry.get("values"), [...keys, "values"]), ([key, one]) => [
        key,
        typeof one === "boolean" ? one : text(one, [...keys, "values", key]),
      ]);
      const fields = readFields(entry.get("fields"), keys, (spec) =>
        parseField(spec, { owner: "", resourceNamed, isStored: true }),
      );
      return { generator, name, values: Object.fromEntries(values), fields };
    });
  });
  return sortedRuns(runs);
}
