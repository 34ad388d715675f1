import { defineFeature } from "../../engine/feature.js";
import { codeFrom } from "../../engine/files/contributions.js";
import { file } from "../../engine/files/file-spec.js";
import type { Model } from "../../model/model.js";
import { PLAIN_FIELD_RULES } from "../parts/field-rules.js";
import { handedOut } from "../parts/handed-out.js";
import { partNames, type PartNames } from "../parts/names.js";
import { nameTaken, need, noFields } from "../parts/refusals.js";
import { addTool, destroyTool, toolParameters } from "./commands.js";
import { toolFiles } from "./files.js";
import { TOOLS, type Tool } from "./section.js";

declare module "../../model/model.js" {
  interface Model {
    readonly tools: readonly Tool[];
  }
}

export const tool = defineFeature({
  name: "tool",
  sections: { tools: TOOLS },
  generator: {
    summary: "a logger, validator, mapper or middleware",
    parameters: toolParameters,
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
      if (entity !== undefined)
        need(
          keys,
          "entity",
          entity,
          model.resources.map((one) => one.name),
        );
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
  files: (model, app) => [
    ...model.tools.flatMap((one) => toolFiles(one, model, app)),
    namesOf("logger", model).length > 0 && file("tool/log-port.ts", "ports", "log.ts", { app }),
  ],
  contributes: (model, app) => ({
    ...handedOut(
      namesOf("logger", model).map(({ camelName, fileName }) => ({
        key: `${camelName}Logger`,
        ...codeFrom(app, "logging", `${fileName}-logger.ts`, `${camelName}Logger(logger)`),
      })),
    ),
    middleware: namesOf("middleware", model).map(({ camelName, fileName }) =>
      codeFrom(app, "shared", `middleware/${fileName}-middleware.ts`, `${camelName}Middleware()`),
    ),
  }),
});

function namesOf(kind: Tool["kind"], { tools }: Model): PartNames[] {
  return tools.filter((one) => one.kind === kind).map(({ name }) => partNames(name));
}
