// Checks fields while they are being written, so that a prompt or an editor can ask again.

import type { FieldRules } from "../../engine/feature.js";
import { parseField, parsePlainField } from "../../model/fields/field-syntax.js";
import { resourceFinder } from "../../model/resources/resource-edits.js";

export interface WithFields {
  readonly name: string;
  readonly fields: readonly string[];
}

export const PLAIN_FIELD_RULES: FieldRules<WithFields> = {
  check: ({ fields }) => fields.forEach((spec) => parsePlainField(spec)),
};

/** Only their syntax. */
export const ANY_FIELDS: FieldRules<WithFields> = {
  check({ fields }, { resources, valueObjects }) {
    const scope = { owner: "", resourceNamed: resourceFinder(resources), valueObjects };
    for (const spec of fields) parseField(spec, scope);
  },
};
