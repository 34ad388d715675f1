import { toolFiles } from "../../generators/parts/tool.js";
import { appVariables } from "../../generators/variables/app.js";
import { isEqual } from "../../model/equal.js";
import { UsageError } from "../../model/errors.js";
import { parsePlainField } from "../../model/fields/field-syntax.js";
import { readChoices } from "../../model/file/data-values.js";
import type { Model } from "../../model/model.js";
import { upperFirst } from "../../model/names/names.js";
import { TOOL_KINDS, withoutPart, withPart, type Tool } from "../../model/parts.js";
import { findResource } from "../../model/resources/resource-edits.js";
import { changeProject } from "../change-project.js";
import type { Context, Report } from "../context.js";
import { partName, requireEntity, requirePart } from "./lookup.js";
import { existsOtherwise, proposeAdding, proposeRemoving } from "./propose.js";

export interface ToolOptions {
  /** `logger`, `validator`, `mapper` or `middleware`. */
  readonly kind: string;
  readonly name: string;
  /** What a validator checks, or a mapper without an entity maps. */
  readonly fields?: readonly string[];
  /** What a mapper maps. Without it, the entity that has the mapper's name. */
  readonly entity?: string;
}

/** `gen g tool`: a logger, a validator, a mapper or a middleware. */
export function addTool(options: ToolOptions, context: Context): Promise<Report> {
  return changeProject(context, (project) => {
    const { model } = project;
    const tool = toolOf(options, model);
    const { kind, name } = tool;
    const what = `the ${kind} ${name}`;
    const existing = model.tools.find((one) => one.kind === kind && one.name === name);
    if (existing && !isEqual(existing, tool)) throw existsOtherwise(what, `tool ${kind} ${name}`);
    const next = [
      `Fit it to your needs in ${toolFiles(tool, model, appVariables(model))[0]?.path}`,
    ];
    return proposeAdding(project, { ...model, tools: withPart(model.tools, tool) }, context, what, {
      next,
    });
  });
}

export function destroyTool(options: ToolOptions, context: Context): Promise<Report> {
  const { kind, name } = identityOf(options);
  return changeProject(context, (project) => {
    const { model } = project;
    const tool = requirePart(
      model.tools.filter((one) => one.kind === kind),
      name,
      kind,
    );
    return proposeRemoving(
      project,
      { ...model, tools: withoutPart(model.tools, tool) },
      context,
      `the ${kind} ${name}`,
    );
  });
}

function identityOf(options: ToolOptions): Pick<Tool, "kind" | "name"> {
  const [kind = "logger"] = readChoices([options.kind || "?"], TOOL_KINDS, "a kind of tool");
  return { kind, name: partName(options.name, "tool", upperFirst(kind)) };
}

function toolOf(options: ToolOptions, model: Model): Tool {
  const { kind, name } = identityOf(options);
  const { fields = [], entity } = options;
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
