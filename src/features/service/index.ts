import { defineFeature } from "../../engine/feature.js";
import type { PartUse } from "../../engine/files/needs.js";
import type { Model } from "../../model/model.js";
import { namesOf } from "../../model/names/named-lists.js";
import { AUTH_NAMES } from "../../model/names/reserved-words.js";
import { hasAccounts } from "../auth/accounts.js";
import { partNames } from "../parts/names.js";
import { nameTaken, need } from "../parts/refusals.js";
import { serviceEntry } from "../parts/wiring-entries.js";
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
    services.flatMap(({ name: own, entities, ports }): PartUse[] => {
      const part = { by: `service ${own}`, keys: ["services", own] };
      return [
        ...entities.map((name) => ({ ...part, kind: "entity" as const, name })),
        ...ports.map((name) => ({ ...part, kind: "port" as const, name })),
      ];
    }),
  follow: (model, { name }) => ({
    ...model,
    services: model.services.map((one) => ({
      ...one,
      entities: one.entities.map(name).sort(),
      ports: one.ports.map(name).sort(),
    })),
  }),
  files: (model, app) => model.services.flatMap((one) => ownService(one, model, app)),
  contributes: ({ services }, app) => ({
    services: services.map(({ name }) => serviceEntry(partNames(name), app)),
  }),
});

function checkServices(model: Model): void {
  const entities = namesOf(model.resources);
  for (const one of model.services) {
    const keys = ["services", one.name];
    if (entities.includes(one.name))
      throw nameTaken(keys, "an entity, whose own service has that name");
    if (hasAccounts(model) && AUTH_NAMES.has(one.name))
      throw nameTaken(keys, "a service of the accounts");
    for (const entity of one.entities) need(keys, "entity", entity, entities);
    for (const port of one.ports) need(keys, "port", port, namesOf(model.ports));
  }
}
