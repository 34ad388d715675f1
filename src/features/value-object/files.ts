import type { App } from "../../engine/files/app.js";
import { file, type FileSpec } from "../../engine/files/file-spec.js";
import type { ValueObject } from "../../model/fields/field.js";
import { SAMPLE_ROWS } from "../../model/fields/samples.js";
import type { Model } from "../../model/model.js";
import { valueObjectNames } from "../../model/names/names.js";
import { graphOf } from "../../model/resources/relations.js";
import { partNames } from "../parts/names.js";
import { fieldVariables, usesRule } from "../scaffold/variables/field.js";
import { sampleValue } from "../scaffold/variables/samples.js";

/** The value object, its samples and its test. */
export function valueObjectFiles(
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
