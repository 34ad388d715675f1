// gen 0.1.0 read `default=a:list` as one default, so a model file still does.

import { specOf } from "../fields/field-spec.js";
import { isValue } from "../fields/field.js";
import { isLaterModifier } from "../fields/modifiers.js";
import type { Model } from "../model.js";

interface Doubt {
  readonly spec: string;
  readonly problem: string;
  readonly hint: string;
}

/** The defaults whose end may have been meant as a modifier. */
export function doubtfulDefaults({ resources }: Model): Doubt[] {
  return resources.flatMap(({ name, fields }) =>
    fields.filter(isValue).flatMap((field) => {
      const last = field.default?.split(":").slice(1).at(-1);
      if (last === undefined || !isLaterModifier(last)) return [];
      return {
        spec: specOf(field),
        problem: `The default of ${name}.${field.name} is "${field.default}", with ${last} as part of it`,
        hint: `If ${last} is a modifier, put it before default= in .gen.yaml.`,
      };
    }),
  );
}
