import type { Context, Report } from "../../engine/context.js";
import { appVariables } from "../../engine/files/app.js";
import * as takes from "../../engine/parameters.js";
import type { Taken } from "../../engine/parameters.js";
import { isEqual } from "../../model/equal.js";
import { UsageError } from "../../model/errors.js";
import { parsePlainField } from "../../model/fields/field-syntax.js";
import { readChoices } from "../../model/file/data-values.js";
import type { Model } from "../../model/model.js";
import { withoutPart, withPart } from "../../model/names/named-lists.js";
import { upperFirst } from "../../model/names/names.js";
import { findResource } from "../../model/resources/resource-edits.js";
import { partName, requireEntity, requirePart } from "../parts/lookup.js";
import { adding, existsOtherwise, removing } from "../parts/propose.js";
import { toolFiles } from "./files.js";
import { TOOL_KINDS, type Tool } from "./section.js";

export const toolParameters = takes.parameters((isDestroy) => ({
  kind: takes.needed("<kind>", "", { choices: TOOL_KINDS }),
  name: takes.needed("<name>", "the tool, such as Audit", isDestroy ? takes.from("tools", 0) : {}),
  fields: takes.fields(isDestroy),
  entity: takes.text("--entity <name>", "the entity that a mapper maps"),
}));

type ToolOptions = Taken<typeof toolParameters>;

/** `gen g tool`: a logger, a validator, a mapper or a middleware. */
export function addTool(options: ToolOptions, context: Context): Promise<Report> {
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

export function destroyTool(options: ToolOptions, context: Context): Promise<Report> {
  const { kind, name } = identityOf(options);
  return removing(context, (model) => {
    const tool = requirePart(
      model.tools.filter((one) => one.kind === kind),
      name,
      kind,
    );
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
  return {
    kind,
    name,
    fields: (takesFields && fields.length === 0 ? ["value:string:min=1"] : fields).map(
      parsePlainField,
    ),
  };
}
