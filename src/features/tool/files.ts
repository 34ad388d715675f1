import type { App } from "../../engine/files/app.js";
import { file, type FileSpec } from "../../engine/files/file-spec.js";
import { FIELD_TYPES } from "../../model/fields/field-types.js";
import type { ValueField } from "../../model/fields/field.js";
import type { Folder } from "../../model/layout.js";
import type { Model } from "../../model/model.js";
import { propertyOf, resourceNames } from "../../model/names/names.js";
import { hasOwnKey, keyOf } from "../../model/resources/keys.js";
import { graphOf, type Graph } from "../../model/resources/relations.js";
import { partNames } from "../parts/names.js";
import { fieldVariables, usesRule } from "../scaffold/variables/field.js";
import { sampleValue } from "../scaffold/variables/samples.js";
import type { Tool } from "./section.js";

const PLACES: Record<Tool["kind"], [Folder, string]> = {
  logger: ["logging", ""],
  validator: ["domain", "validators/"],
  mapper: ["application", "mappers/"],
  middleware: ["shared", "middleware/"],
};

/** A tool and its test. */
export function toolFiles(definition: Tool, model: Model, app: App): FileSpec[] {
  const { kind, name } = definition;
  const context = { app, tool: partNames(name) };
  const [own, ofTest] = variablesOf(definition, graphOf(model));
  const [folder, prefix] = PLACES[kind];
  const fileName = `${context.tool.fileName}-${kind}`;
  return [
    file(`tool/${kind}.ts`, folder, `${prefix}${fileName}.ts`, { ...context, ...own }),
    file(`tool/${kind}.test.ts`, "test", `tools/${fileName}.test.ts`, { ...context, ...ofTest }),
  ];
}

/** What a tool's template gets beside its names, and what its test's does. */
function variablesOf(
  { kind, entity, fields: definitions }: Tool,
  graph: Graph,
): [object?, object?] {
  if (kind === "logger" || kind === "middleware") return [];
  const fields = definitions.map((field) => ({
    ...fieldVariables(field, graph),
    sample: sampleValue(field, 0),
    tsType: tsTypeOf(field),
  }));
  if (kind === "validator") return [{ fields, usesRule: usesRule(fields) }, { fields }];
  const mapped = graph.resource(entity ?? "");
  const properties = mapped
    ? [...(hasOwnKey(mapped) ? [] : [keyOf(mapped)]), ...mapped.fields]
        .filter(({ access }) => access !== "hidden")
        .map(propertyOf)
    : fields.map(({ property }) => property);
  return [{ entity: mapped ? resourceNames(mapped) : null, fields, properties }, { properties }];
}

function tsTypeOf(field: ValueField): string {
  const [sample] = FIELD_TYPES[field.type].samples(field);
  const type =
    field.values?.map((value) => JSON.stringify(value)).join(" | ") ??
    (field.type === "json" ? "unknown" : typeof sample);
  return field.optional ? `${type} | null` : type;
}
