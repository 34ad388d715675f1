// The generator of an option that is a list, such as the protocols.

import type { GeneratorDefinition } from "../../engine/feature.js";
import * as takes from "../../engine/parameters.js";
import { GenError, UsageError } from "../../model/errors.js";
import { readChoices } from "../../model/file/data-values.js";
import type { Model } from "../../model/model.js";
import { adding, removing } from "./propose.js";

/** The sections that are such a list. */
type ListKey = {
  [Key in keyof Model]-?: Model[Key] extends readonly string[] ? Key : never;
}[keyof Model];

/** `what` completes "Name …". To remove none is to remove them all. */
export function listGenerator(
  key: ListKey,
  values: readonly string[],
  what: string,
  summary: string,
): GeneratorDefinition<{ readonly kinds: readonly string[] }> {
  const parameters = takes.parameters((isDestroy) => ({
    kinds: takes.rest(
      "[kind...]",
      `${values.join(", ")}${isDestroy ? " (default: all)" : ""}`,
      takes.among(values),
    ),
  }));
  return {
    summary,
    parameters,
    examples: { generate: [values.slice(-2).join(" ")], destroy: values.slice(-1) },
    effect: "adds",
    add({ kinds }, context) {
      const asked = readChoices(kinds, values, what);
      if (asked.length === 0)
        throw new UsageError("missing-kind", `Name ${what}`, `Use any of: ${values.join(", ")}.`);
      return adding(context, (model) => {
        const present: readonly string[] = model[key];
        const all = values.filter((one) => present.includes(one) || asked.includes(one));
        return {
          model: { ...model, [key]: all },
          what: asked.join(", "),
          next: ["Its settings are in README.md"],
        };
      });
    },
    remove({ kinds }, context) {
      const named = readChoices(kinds, values, what);
      return removing(context, (model) => {
        const present: readonly string[] = model[key];
        const gone = named.length > 0 ? named : present;
        const absent = gone.length > 0 ? gone.find((one) => !present.includes(one)) : what;
        if (absent) throw notInApp(absent, present);
        return {
          model: { ...model, [key]: present.filter((one) => !gone.includes(one)) },
          what: gone.join(", "),
        };
      });
    },
  };
}

export function notInApp(what: string, present: readonly string[]): GenError {
  const hint =
    present.length > 0 ? `It has ${present.join(", ")}.` : "`gen g` lists what can be added.";
  return new GenError("not-in-app", `This app does not have ${what}, so nothing changed`, hint);
}
