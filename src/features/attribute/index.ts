import { defineFeature, type FieldRules } from "../../engine/feature.js";
import { checkModel } from "../../model/file/model-data.js";
import { withResource } from "../../model/model.js";
import { addFields, changeFields } from "../../model/resources/field-edits.js";
import { requireResource } from "../../model/resources/resource-edits.js";
import { ANY_FIELDS } from "../parts/field-rules.js";
import {
  addAttributes,
  attributeParameters,
  destroyAttributes,
  type AttributeOptions,
} from "./commands.js";

const ATTRIBUTE_FIELDS: FieldRules<AttributeOptions> = {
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

export const attribute = defineFeature({
  name: "attribute",
  generator: {
    summary: "fields of a resource, in every layer",
    alias: "a",
    parameters: attributeParameters,
    examples: {
      generate: [
        "Post views:int status:enum=draft,live",
        "Post --rename title:headline",
        "Post --rename status.draft:hidden",
        "Post body:text:optional --change",
        "Like --unique post,user",
        "Post --allow read=anyone --allow update=owner,editor",
      ],
      destroy: ["Post views", "Post --allow update=editor"],
    },
    effect: "settles",
    fields: ATTRIBUTE_FIELDS,
    add: addAttributes,
    remove: destroyAttributes,
  },
});
