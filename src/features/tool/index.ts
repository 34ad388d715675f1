import type { Context, Report } from "../../engine/context.js";
import { defineFeature } from "../../engine/feature.js";
import { appVariables } from "../../engine/files/app.js";
import { codeFrom } from "../../engine/files/contributions.js";
import { file } from "../../engine/files/file-spec.js";
import * as takes from "../../engine/parameters.js";
import type { Taken } from "../../engine/parameters.js";
import { isEqual } from "../../model/equal.js";
import { UsageError } from "../../model/errors.js";
import { parsePlainField } from "../../model/fields/field-syntax.js";
import { readChoices } from "../../model/file/data-values.js";
import type { Model } from "../../model/model.js";
import { namesOf, ofKind, withoutPart, withPart } from "../../model/names/named-lists.js";
import { upperFirst } from "../../model/names/names.js";
import { findResource } from "../../model/resources/resource-edits.js";
import { PLAIN_FIELD_RULES } from "../parts/field-rules.js";
import { partArgument, partName, requireEntity, requirePart } from "../parts/lookup.js";
import { partNames, type PartNames } from "../parts/names.js";
import { adding, existsOtherwise, removing } from "../parts/propose.js";
import { nameTaken, need, noFields } from "../parts/refusals.js";
import { handedOut } from "../parts/wiring-entries.js";
import { toolFiles } from "./files.js";
import { TOOL_KINDS, TOOLS, type Tool } from "./section.js";

declare module "../../model/model.js" {
  interface Model {
    readonly tools: readonly Tool[];
  }
}

const parameters = takes.parameters((isDestroy) => ({
  kind: takes.needed("<kind>", "", { choices: TOOL_KINDS }),
  name: partArgument("the tool, such as Audit", isDestroy, "tools", 0),
  fields: takes.fields(isDestroy),
  entity: takes.text("--entity <name>", "the entity that a mapper maps"),
}));

type ToolOptions = Taken<typeof parameters>;

export const tool = defineFeature({
  name: "tool",
  sections: { tools: TOOLS },
  generator: {
    summary: "a logger, validator, mapper or middleware",
    parameters,
    examples: {
      generate: ["logger Audit", "validator Coupon code:max=8", "mapper Post"],
      destroy: ["logger Audit"],
    },
    effect: "adds",
    fields: PLAIN_FIELD_RULES,
    add: addTool,
    remove: destroyTool,
  },
  check(model) {
    for (const { kind, name, entity, fields } of model.tools) {
      const keys = ["tools", kind, name];
      if (kind === "logger" && name === "Create") throw nameTaken(keys, "the app's createLogger");
      if (entity !== undefined) need(keys, "entity", entity, namesOf(model.resources));
      else if (fields.length === 0 && (kind === "validator" || kind === "mapper"))
        throw noFields(keys);
    }
  },
  uses: ({ tools }) =>
    tools.flatMap(({ kind, name, entity }) =>
      entity
        ? { by: `tool ${kind} ${name}`, keys: ["tools", kind, name], kind: "entity", name: entity }
        : [],
    ),
  follow: (model, { name }) => ({
    ...model,
    tools: model.tools.map((one) => (one.entity ? { ...one, entity: name(one.entity) } : one)),
  }),
  files: (model, app) => [
    ...model.tools.flatMap((one) => toolFiles(one, model, app)),
    toolsOf("logger", model).length > 0 && file("tool/log-port.ts", "ports", "log.ts", { app }),
  ],
  contributes: (model, app) => ({
    ...handedOut(
      toolsOf("logger", model).map(({ camelName, fileName }) => ({
        key: `${camelName}Logger`,
        ...codeFrom(app, "logging", `${fileName}-logger.ts`, `${camelName}Logger(logger)`),
      })),
    ),
    middleware: toolsOf("middleware", model).map(({ camelName, fileName }) =>
      codeFrom(app, "shared", `middleware/${fileName}-middleware.ts`, `${camelName}Middleware()`),
    ),
  }),
});

function toolsOf(kind: Tool["kind"], { tools }: Model): PartNames[] {
  return ofKind(tools, kind).map(({ name }) => partNames(name));
}

/** `gen g tool`: a logger, a validator, a mapper or a middleware. */
function addTool(options: ToolOptions, context: Context): Promise<Report> {
  return adding(context, (model) => {
    const tool = toolOf(options, model);
    const { kind, name } = tool;
    const what = `the ${kind} ${name}`;
    const existing = model.tools.find((one) => one.kind === kind && one.name === name);
    if (existing && !isEqual(existing, tool)) throw existsOtherwise(what, `tool ${kind} ${name}`);
    const next = [
      `Fit it to your needs in ${toolFiles(tool, model, appVariables(model))[0]?.path}`,
    ];
    return { model: { ...model, tools: withPart(model.tools, tool) }, what, next };
  });
}

function destroyTool(options: ToolOptions, context: Context): Promise<Report> {
  const { kind, name } = identityOf(options);
  return removing(context, (model) => {
    const tool = requirePart(ofKind(model.tools, kind), name, kind);
    return {
      model: { ...model, tools: withoutPart(model.tools, tool) },
      what: `the ${kind} ${name}`,
    };
  });
}

function identityOf(options: ToolOptions): Pick<Tool, "kind" | "name"> {
  const [kind = "logger"] = readChoices([options.kind || "?"], TOOL_KINDS, "a kind of tool");
  return { kind, name: partName(options.name, "tool", upperFirst(kind)) };
}

function toolOf(options: ToolOptions, model: Model): Tool {
  const { kind, name } = identityOf(options);
  const { fields, entity } = options;
  const takesFields = kind === "validator" || (kind === "mapper" && entity === undefined);
  if ((fields.length > 0 && !takesFields) || (entity !== undefined && kind !== "mapper")) {
    throw new UsageError(
      "invalid-option",
      `This ${kind} takes no ${fields.length > 0 ? "fields" : "--entity"}`,
      "A validator takes fields, and a mapper either fields or --entity.",
    );
  }
  const namesake = kind === "mapper" && fields.length === 0 ? findResource(model, name) : undefined;
  const mapped = entity === undefined ? namesake : requireEntity(model, entity);
  if (mapped) return { kind, name, entity: mapped.name, fields: [] };
  const specs = takesFields && fields.length === 0 ? ["value:string:min=1"] : fields;
  return { kind, name, fields: specs.map((spec) => parsePlainField(spec)) };
}
