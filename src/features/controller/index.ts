import { defineFeature } from "../../engine/feature.js";
import type { App } from "../../engine/files/app.js";
import { codeFrom, type Contributions } from "../../engine/files/contributions.js";
import type { PartUse } from "../../engine/files/needs.js";
import { ModelError } from "../../model/errors.js";
import { hasPages, type Model } from "../../model/model.js";
import { resourceNames } from "../../model/names/names.js";
import { RESERVED_PATHS } from "../../model/names/reserved-words.js";
import { callableServices } from "../parts/lookup.js";
import { nameTaken, need } from "../parts/refusals.js";
import { addController, controllerParameters, destroyController } from "./commands.js";
import { controllerFiles, controllerVariables } from "./files.js";
import { controllerPaths, CONTROLLERS, usualRoute, type Controller } from "./section.js";

declare module "../../model/model.js" {
  interface Model {
    readonly controllers: readonly Controller[];
  }
}

export const controller = defineFeature({
  name: "controller",
  sections: { controllers: CONTROLLERS },
  generator: {
    summary: "routes without a table",
    parameters: controllerParameters,
    examples: { generate: ["About index team"], destroy: ["About", "About team"] },
    effect: "settles",
    add: addController,
    remove: destroyController,
  },
  check,
  needs: (model) => [
    model.controllers.length > 0 && !hasPages(model) && "api",
    model.controllers.flatMap(controllerPaths).includes("/") && "root path",
  ],
  uses: ({ controllers }) =>
    controllers.flatMap(({ name, services = [], protected: isProtected }): PartUse[] => {
      const part = { by: `controller ${name}`, keys: ["controllers", name] };
      const given = services.map(
        (service) => ({ ...part, kind: "service", name: service }) as const,
      );
      return isProtected ? [...given, { ...part, kind: "accounts", name: "" }] : given;
    }),
  follow: (model, { name }) => ({
    ...model,
    controllers: model.controllers.map((one) =>
      one.services ? { ...one, services: one.services.map(name).sort() } : one,
    ),
  }),
  files: (model, app) => model.controllers.flatMap((one) => controllerFiles(one, app)),
  contributes,
  sample: ({ auth, services }) => ({
    controllers: {
      About: { actions: ["index", "team"] },
      ...(auth !== undefined && { Admin: { protected: true } }),
      ...(services !== undefined && { Short: { route: "/go/:code", services: ["Sales"] } }),
    },
  }),
});

function contributes(model: Model, app: App): Contributions {
  const all = model.controllers.map((one) => controllerVariables(one, app));
  return {
    mounts: all.map(
      ({ className, camelName, fileName, pattern, mount, hasParameter, services, actions }) => ({
        path: pattern,
        place: hasParameter ? "wildcard" : "plain",
        ...codeFrom(
          app,
          app.hasPages ? "web" : "api",
          `${fileName}-controller.${app.hasPages ? "tsx" : "ts"}`,
          `${camelName}Controller(${services.length > 0 ? "services" : ""})`,
        ),
        answers: { label: `the controller ${className}`, url: actions[0]?.url ?? mount, actions },
      }),
    ),
    links: all.map(
      ({ label, actions, hasParameter }) =>
        !hasParameter && { label, path: actions[0]?.url ?? "/" },
    ),
  };
}

function check(model: Model): void {
  const owners = new Map(
    model.resources.flatMap((one) =>
      ["", "/new"].map((end) => [resourceNames(one).route + end, one.name]),
    ),
  );
  for (const definition of model.controllers) {
    const { name } = definition;
    for (const service of definition.services ?? [])
      need(["controllers", name], "service", service, callableServices(model));
    for (const path of controllerPaths(definition)) {
      const reserved = RESERVED_PATHS.has(path.split("/")[1] ?? "");
      const owner = reserved ? "every app reserves" : owners.has(path) && `${owners.get(path)} has`;
      if (owner) {
        throw new ModelError(
          ["controllers", name],
          reserved ? "reserved-path" : "path-taken",
          `the ${name} controller would take the path ${path}, which ${owner}`,
          "Give the controller another path with --route, or the resource another --plural.",
        );
      }
      owners.set(path, `the ${name} controller`);
    }
    // Without pages, both stand under /api.
    const rival = model.adapters.find(
      (one) => one.kind === "http" && usualRoute(one.name) === definition.route,
    );
    if (rival && !hasPages(model))
      throw nameTaken(["adapters", "http", rival.name], `the routes of ${name}`);
  }
}
