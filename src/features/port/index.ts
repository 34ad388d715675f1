import { defineFeature } from "../../engine/feature.js";
import { codeFrom } from "../../engine/files/contributions.js";
import { kebabCase } from "../../model/names/casing.js";
import { lowerFirst } from "../../model/names/names.js";
import { checkPort } from "./check.js";
import { addPort, destroyPort, portParameters } from "./commands.js";
import { localAdapter, portFiles, unservedPorts } from "./files.js";
import { PORTS, type Port } from "./section.js";

declare module "../../model/model.js" {
  interface Model {
    readonly ports: readonly Port[];
  }
}

export const port = defineFeature({
  name: "port",
  sections: { ports: PORTS },
  generator: {
    summary: "an interface that the core needs",
    parameters: portParameters,
    examples: {
      generate: ["Payments 'charge(cents: number): Promise<string>'"],
      destroy: ["Payments", "Payments charge"],
    },
    effect: "adds",
    add: addPort,
    remove: destroyPort,
  },
  check: (model) => model.ports.forEach((one) => checkPort(model, one)),
  files: (model, app) => [
    ...model.ports.flatMap((one) => portFiles(one, model, app)),
    ...unservedPorts(model).flatMap((one) => localAdapter(one, model, app)),
  ],
  contributes: (model, app) => ({
    ports: unservedPorts(model).map(({ name }) => ({
      key: lowerFirst(name),
      ...codeFrom(app, "local", `${kebabCase(name)}-adapter.ts`, `new Local${name}(logger)`),
    })),
  }),
});
