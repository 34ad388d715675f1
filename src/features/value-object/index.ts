import type { Context, Report } from "../../engine/context.js";
import { defineFeature } from "../../engine/feature.js";
import type { App } from "../../engine/files/app.js";
import { file, type FileSpec } from "../../engine/files/file-spec.js";
import * as takes from "../../engine/parameters.js";
import type { Taken } from "../../engine/parameters.js";
import { isEqual } from "../../model/equal.js";
import { ModelError } from "../../model/errors.js";
import { PLAIN_FIELDS } from "../../model/fields/field-data.js";
import { LATER_TYPES, parsePlainField, TYPE_WORDS } from "../../model/fields/field-syntax.js";
import { isReference, type ValueObject } from "../../model/fields/field.js";
import { SAMPLE_ROWS } from "../../model/fields/samples.js";
import * as shape from "../../model/file/shapes.js";
import { pathIn } from "../../model/layout.js";
import { oncePerModel, type Model } from "../../model/model.js";
import { withoutPart, withPart } from "../../model/names/named-lists.js";
import { canonicalName, isTakenType, valueObjectNames } from "../../model/names/names.js";
import { AUTH_NAMES } from "../../model/names/reserved-words.js";
import { graphOf } from "../../model/resources/relations.js";
import { membersOf } from "../../model/resources/resource.js";
import { isGlobalType } from "../../model/signatures/named-types.js";
import { PLAIN_FIELD_RULES } from "../parts/field-rules.js";
import { partArgument, requirePart } from "../parts/lookup.js";
import { partNames } from "../parts/names.js";
import { adding, assertUnused, existsOtherwise, removing } from "../parts/propose.js";
import { nameTaken, noFields } from "../parts/refusals.js";
import { fieldVariables, usesRule } from "../scaffold/variables/field.js";
import { sampleValue } from "../scaffold/variables/samples.js";

declare module "../../engine/files/app.js" {
  interface App extends ReturnType<typeof variables> {}
}

const parameters = takes.parameters((isDestroy) => ({
  name: partArgument("the value object, such as Money", isDestroy, "valueObjects"),
  fields: takes.fields(isDestroy),
}));

const variables = oncePerModel(({ valueObjects }) => ({
  hasValueObjects: valueObjects.length > 0,
  /** Whether a value object has several fields. */
  hasComposites: valueObjects.some(({ fields }) => fields.length > 1),
}));

export const valueObject = defineFeature({
  name: "value-object",
  sections: { valueObjects: shape.named("valueObject", shape.record({ fields: PLAIN_FIELDS })) },
  generator: {
    summary: "an immutable value that checks itself, and can be a field's type",
    parameters,
    examples: { generate: ["Money amount:decimal currency:enum=EUR,USD"], destroy: ["Money"] },
    effect: "adds",
    fields: { ...PLAIN_FIELD_RULES, areNeeded: true },
    add,
    remove,
  },
  check: checkValueObjects,
  variables,
  files: (model, app) =>
    model.valueObjects.flatMap((object) => valueObjectFiles(object, model, app)),
});

function add(options: Taken<typeof parameters>, context: Context): Promise<Report> {
  const name = canonicalName(options.name, "value object");
  const object = { name, fields: options.fields.map((spec) => parsePlainField(spec)) };
  const hidden = `In a field, ${name} still means the built-in type. To use it there, give it another name.`;
  return adding(context, (model) => {
    const what = `the value object ${name}`;
    const existing = model.valueObjects.find((one) => one.name === name);
    if (existing && !isEqual(existing, object)) throw existsOtherwise(what, `value-object ${name}`);
    return {
      model: { ...model, valueObjects: withPart(model.valueObjects, object) },
      what,
      warnings:
        TYPE_WORDS.includes(name.toLowerCase()) && !LATER_TYPES.includes(name.toLowerCase())
          ? [hidden]
          : [],
      next: [`Add its own rules in ${pathIn("values", valueObjectNames(name).file)}.ts`],
    };
  });
}

function remove(options: Taken<typeof parameters>, context: Context): Promise<Report> {
  return removing(context, (model) => {
    const typed = canonicalName(options.name, "value object");
    const object = requirePart(model.valueObjects, typed, "value object");
    const holders = model.resources.flatMap(({ name, fields }) =>
      fields
        .filter((field) => !isReference(field) && field.object === object.name)
        .map((field) => `attribute ${name} ${field.name}`),
    );
    assertUnused(object.name, holders);
    return {
      model: { ...model, valueObjects: withoutPart(model.valueObjects, object) },
      what: `the value object ${object.name}`,
    };
  });
}

function checkValueObjects(model: Model): void {
  for (const { name, fields } of model.valueObjects) {
    const keys = ["valueObjects", name];
    if (fields.length === 0) throw noFields(keys);
    if (model.resources.some((resource) => resource.name === name))
      throw nameTaken(keys, "an entity");
    const type = LATER_TYPES.find((word) => word === name.toLowerCase());
    if (type && model.resources.flatMap(membersOf).some((field) => field.type === type))
      throw nameTaken(keys, "the type of a field");
    if (isTakenType(name) || isGlobalType(name) || AUTH_NAMES.has(name))
      throw nameTaken(keys, "a type that the code uses");
    const twice = fields.find(
      (field, index) => fields.findIndex((f) => f.name === field.name) < index,
    );
    if (twice)
      throw new ModelError(
        keys,
        "duplicate-field",
        `${twice.name} is given twice`,
        "Remove or rename one.",
      );
    const method = fields.find(
      (field) => ["equals", "toJSON"].includes(field.name) || field.name in Object.prototype,
    );
    if (method)
      throw new ModelError(
        keys,
        "built-in-field",
        `${name} has a method ${method.name}`,
        "Give the field another name.",
      );
    const [only] = fields;
    if (fields.length === 1 && only?.optional) {
      throw new ModelError(
        keys,
        "invalid-field",
        `${name}'s only field cannot be optional`,
        "Make the field that holds it optional.",
      );
    }
  }
}

/** The value object, its samples and its test. */
function valueObjectFiles(
  { name, fields: definitions }: ValueObject,
  model: Model,
  app: App,
): FileSpec[] {
  const valueObject = { ...partNames(name), ...valueObjectNames(name) };
  const graph = graphOf(model);
  const fields = definitions.map((field) => fieldVariables(field, graph));
  const only = fields.length === 1 ? fields[0] : undefined;
  const rows = Array.from({ length: SAMPLE_ROWS }, (_, row) => {
    const values = definitions.map(
      (field) => (only ? "" : `${field.name}: `) + sampleValue(field, row),
    );
    return only ? values.join("") : `{ ${values.join(", ")} }`;
  });
  const context = { app, valueObject };
  const samples = [...new Set(rows)];
  return [
    file("value-object/value-object.ts", "values", `${valueObject.file}.ts`, {
      ...context,
      fields,
      onlyField: only ?? null,
      usesRule: usesRule(fields),
      hasJson: fields.some(({ type }) => type === "json"),
    }),
    file("value-object/samples.ts", "seeds", `${valueObject.file}-samples.ts`, {
      ...context,
      rows: samples,
    }),
    file("value-object/value-object.test.ts", "test", `values/${valueObject.file}.test.ts`, {
      ...context,
      hasSecondSample: samples.length > 1,
    }),
  ];
}
