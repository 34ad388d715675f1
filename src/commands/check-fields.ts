// Checks fields while they are being written, so that a prompt or an editor can ask again.

import { checkModel } from "../model/check-model.js";
import { parseField, parsePlainField } from "../model/fields/field-syntax.js";
import { withResource, type Model } from "../model/model.js";
import { addFields, changeFields } from "../model/resources/field-edits.js";
import { requireResource, resourceFinder } from "../model/resources/resource-edits.js";
import type { AttributeOptions } from "./attribute.js";
import { differs, resourceOf, type ScaffoldOptions } from "./scaffold.js";

export interface WithFields {
  readonly name: string;
  readonly fields: readonly string[];
}

export interface FieldRules<Options extends WithFields = WithFields> {
  /** Whether the command is nothing without fields, and so asks for them on a terminal. */
  readonly areNeeded?: boolean;
  /** Throws what no choice of fields could mend. */
  checkName?(options: Options, model: Model): void;
  check(options: Options, model: Model): void;
}

export const RESOURCE_FIELDS: FieldRules<ScaffoldOptions> = {
  areNeeded: true,
  checkName(options, model) {
    const sample = resourceOf({ ...options, fields: ["name"] }, model);
    const existing = model.resources.find(({ name }) => name === sample.name);
    if (!existing) checkModel(withResource(model, sample));
    else if (!existing.without && !options.protected) throw differs(existing);
  },
  check: (options, model) => checkModel(withResource(model, resourceOf(options, model))),
};

export const ATTRIBUTE_FIELDS: FieldRules<AttributeOptions> = {
  checkName: ({ name }, model) => void requireResource(model, name),
  check(options, model) {
    const { name, fields, rename = [], change, views } = options;
    if (rename.length > 0) return ANY_FIELDS.check(options, model);
    const edit = (change ? changeFields : addFields)(
      model,
      requireResource(model, name),
      fields,
      views,
    );
    checkModel(withResource(model, edit.resource));
  },
};

export const PLAIN_FIELDS: FieldRules = {
  check: ({ fields }) => fields.forEach((spec) => parsePlainField(spec)),
};

/** Only their syntax. */
export const ANY_FIELDS: FieldRules = {
  check({ fields }, { resources, valueObjects }) {
    const scope = { owner: "", resourceNamed: resourceFinder(resources), valueObjects };
    for (const spec of fields) parseField(spec, scope);
  },
};
