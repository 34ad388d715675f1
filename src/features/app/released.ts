// The templates of 0.1.0 asked which features are on, and got only the rest as lists. An override
// that was made from one of those still gets its variables.

import type { App } from "../../engine/files/app.js";
import { contributed, firstNameIn, type Keyed } from "../../engine/files/contributions.js";
import { ROUTER_PATH, WIRING_PATH } from "../../model/layout.js";
import type { Model } from "../../model/model.js";
import { constantCase } from "../../model/names/casing.js";
import { controllerVariables } from "../controller/files.js";
import { publishersOf } from "../events/index.js";
import { hasHome } from "../render/index.js";
import { resourceListOf } from "../scaffold/list.js";
import { importLines } from "./import-lines.js";
import type { Wiring } from "./wiring.js";

export function releasedVariables(
  model: Model,
  app: App,
  { ports, services, constants, hasSetup }: Wiring,
): Record<"parts" | "wiring" | "router", object> {
  const resources = resourceListOf(model);
  const isPart = ({ group }: Keyed): boolean => group === undefined;
  const pairs = (entries: readonly Keyed[]): object[] =>
    entries.filter(isPart).map(({ key, code }) => ({ key, code }));
  const repositories = ports.filter(({ group }) => group === "resource");
  const has = (entries: readonly Keyed[], name: string): boolean =>
    entries.some(({ key }) => key === name);
  // The template imports the repository itself, and not what is wrapped around it.
  const wrappers = repositories.map(({ code, imports }) => ({ code, imports: imports?.slice(1) }));
  const middleware = contributed(model, "middleware");
  const apis = contributed(model, "mounts").filter(({ place }) => place === "operations");
  const externals = model.adapters.filter(({ kind }) => kind === "external");
  return {
    parts: { settingPrefixes: externals.map(({ name }) => constantCase(name)), hasSetup },
    wiring: {
      resources: resources.map((resource, index) => ({
        ...resource,
        repository: repositories[index]?.code,
      })),
      parts: {
        imports: importLines(WIRING_PATH, [...wrappers, ...[...ports, ...services].filter(isPart)]),
        ports: pairs(ports),
        services: pairs(services),
        publishers: publishersOf(app),
        givesLogger: has(services, "logger"),
        hasSetup,
        hasMemory: has(constants, "memory"),
        hasCacheAdapters: has(constants, "caching"),
      },
    },
    router: {
      resources,
      controllers: model.controllers.map((one) => controllerVariables(one, model, app)),
      hasHome: hasHome(model),
      parts: {
        imports: importLines(ROUTER_PATH, [...middleware, ...apis]),
        middleware: middleware.map(({ code }) => firstNameIn(code)),
        apis: apis.map(({ path, code }) => ({ path, factory: firstNameIn(code) })),
      },
    },
  };
}
