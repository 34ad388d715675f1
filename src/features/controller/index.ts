import { defineFeature } from "../../engine/feature.js";
import type { App } from "../../engine/files/app.js";
import { codeFrom, type Contributions } from "../../engine/files/contributions.js";
import type { PartUse } from "../../engine/files/needs.js";
import { ModelError } from "../../model/errors.js";
import { hasPages, type Model } from "../../model/model.js";
import { resourceNames } from "../../model/names/names.js";
import { RESERVED_PATHS } from "../../model/names/reserved-words.js";
import { assertEnforcing } from "../access/overrides.js";
import { callableServices } from "../parts/lookup.js";
import { nameTaken, need } from "../parts/refusals.js";
import { addController, controllerParameters, destroyController } from "./commands.js";
import { controllerFiles, controllerVariables, guardFile } from "./files.js";
import { admittedTo, checkRules, followRoles, openingNotes } from "./rules.js";
import { controllerPaths, CONTROLLERS, usualRoute, type Controller } from "./section.js";

declare module "../../model/model.js" {
  interface Model {
    readonly controllers: readonly Controller[];
  }
}

declare module "../../engine/files/app.js" {
  interface App {
    /** Whether a link in the navigation is only for some roles. */
    readonly hasRoleLinks: boolean;
  }
}

export const controller = defineFeature({
  name: "controller",
  sections: { controllers: CONTROLLERS },
  generator: {
    summary: "routes without a table",
    parameters: controllerParameters,
    examples: {
      generate: ["About index team", "Reports --allow admin"],
      destroy: ["About", "About team", "Reports --allow admin"],
    },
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
    controllers.flatMap(({ name, services = [], protected: isProtected, allow }): PartUse[] => {
      const part = { by: `controller ${name}`, keys: ["controllers", name] };
      const given = services.map(
        (service) => ({ ...part, kind: "service", name: service }) as const,
      );
      return isProtected || allow ? [...given, { ...part, kind: "accounts", name: "" }] : given;
    }),
  follow: (model, { name }) => ({
    ...model,
    controllers: model.controllers.map((one) =>
      one.services ? { ...one, services: one.services.map(name).sort() } : one,
    ),
  }),
  variables: ({ controllers }) => ({
    hasRoleLinks: controllers.some((one) => {
      const admitted = admittedTo(one, one.actions[0] ?? "");
      return !one.route.includes(":") && Array.isArray(admitted) && admitted.length > 0;
    }),
  }),
  followValues: followRoles,
  files: (model, app) => [
    ...model.controllers.flatMap((one) => controllerFiles(one, model, app)),
    guardFile(model, app),
  ],
  async review({ before, after, renames = [] }, planned, overrides) {
    const template = hasPages(after) ? "controller/pages.tsx" : "controller/api.ts";
    if (after.controllers.some(({ allow }) => allow))
      assertEnforcing([[template, "{{guard}}"]], after, overrides);
    return { planned, warnings: openingNotes(before, after, renames) };
  },
  contributes,
  sample: ({ auth, roles, services }) => ({
    controllers: {
      About: { actions: ["index", "team"] },
      ...(auth !== undefined && { Admin: { protected: true } }),
      ...(Array.isArray(roles) && {
        Reports: {
          actions: ["index", "old"],
          allow: { all: roles.map((role) => `role.${role}`), old: ["nobody"] },
        },
      }),
      ...(services !== undefined && { Short: { route: "/go/:code", services: ["Sales"] } }),
    },
  }),
});

function contributes(model: Model, app: App): Contributions {
  const all = model.controllers.map((one) => controllerVariables(one, model, app));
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
      ({ label, actions: [first], hasParameter }) =>
        !hasParameter &&
        !first?.isClosed && { label, path: first?.url ?? "/", roles: first?.roles },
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
    checkRules(definition, model);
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
