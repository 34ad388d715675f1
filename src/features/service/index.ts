import { defineFeature } from "../../engine/feature.js";
import { codeFrom, moduleOf } from "../../engine/files/contributions.js";
import type { PartUse } from "../../engine/files/needs.js";
import type { Model } from "../../model/model.js";
import { AUTH_NAMES } from "../../model/names/reserved-words.js";
import { hasAccounts } from "../auth/accounts.js";
import { partNames } from "../parts/names.js";
import { nameTaken, need } from "../parts/refusals.js";
import { addService, destroyService, serviceParameters } from "./commands.js";
import { ownService } from "./files.js";
import { SERVICES, type Service } from "./section.js";

declare module "../../model/model.js" {
  interface Model {
    readonly services: readonly Service[];
  }
}

export const service = defineFeature({
  name: "service",
  sections: { services: SERVICES },
  generator: {
    summary: "a use case",
    parameters: serviceParameters,
    examples: {
      generate: ["Post --entity Post", "Checkout --entity Order --from-port Payments"],
      destroy: ["Checkout"],
    },
    effect: "settles",
    add: addService,
    remove: destroyService,
  },
  check: checkServices,
  uses: ({ services }) =>
    services.flatMap(({ name, entities, ports }) => {
      const use =
        (kind: PartUse["kind"]) =>
        (other: string): PartUse => ({
          by: `service ${name}`,
          keys: ["services", name],
          kind,
          name: other,
        });
      return [...entities.map(use("entity")), ...ports.map(use("port"))];
    }),
  files: (model, app) => model.services.flatMap((one) => ownService(one, model, app)),
  contributes: ({ services }, app) => ({
    services: services.map(({ name }) => {
      const { className, camelName, fileName } = partNames(name);
      const code = codeFrom(
        app,
        "application",
        `${fileName}-service.ts`,
        `new ${className}Service(ports)`,
      );
      return {
        key: `${camelName}Service`,
        ...code,
        wired: { className, camelName, service: moduleOf(code) },
      };
    }),
  }),
});

function checkServices(model: Model): void {
  const entities = model.resources.map(({ name }) => name);
  for (const one of model.services) {
    const keys = ["services", one.name];
    if (entities.includes(one.name))
      throw nameTaken(keys, "an entity, whose own service has that name");
    if (hasAccounts(model) && AUTH_NAMES.has(one.name))
      throw nameTaken(keys, "a service of the accounts");
    for (const entity of one.entities) need(keys, "entity", entity, entities);
    for (const port of one.ports)
      need(
        keys,
        "port",
        port,
        model.ports.map(({ name }) => name),
      );
  }
}
