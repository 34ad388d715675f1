import { controllerPaths } from "../model/controllers.js";
import { hasRoutes, type Model } from "../model/model.js";
import { resourceNames } from "../model/names/names.js";
import { hasLayer } from "../model/parts.js";
import { controllerVariables } from "./controller.js";
import { file, type FileSpec } from "./file-spec.js";
import { repositoryCode, type WiredParts } from "./parts/wired.js";
import { isInSql } from "./repository.js";
import type { App } from "./variables/app.js";

/** The files that list every resource and controller, and so put the app together. */
export function assembly(model: Model, app: App, parts: WiredParts): FileSpec[] {
  const resources = model.resources.map((resource) => ({
    ...resourceNames(resource),
    softDelete: resource.softDelete,
    isProtected: resource.protected ?? false,
    hasApi: resource.api && hasRoutes(resource),
    hasPages: app.hasPages && hasRoutes(resource),
    hasRoutes: hasRoutes(resource),
    hasService: hasLayer(resource, "service"),
    isInSql: isInSql(resource, app),
  }));
  const wired = model.resources.map((resource, index) => ({
    ...resources[index],
    repository: repositoryCode(resource, model, app),
  }));
  const stored = resources.filter((resource) => resource.isInSql);
  const controllers = model.controllers.map((controller) => controllerVariables(controller, app));
  // A controller that takes the path / is the home page.
  const hasHome = app.hasPages && !model.controllers.flatMap(controllerPaths).includes("/");
  const links = [
    ...resources
      .filter(({ hasPages }) => hasPages)
      .map(({ pluralLabel, route }) => ({ label: pluralLabel, path: route })),
    ...controllers
      .filter(({ hasParameter }) => !hasParameter)
      .map(({ label, actions }) => ({ label, path: actions[0]?.url ?? "/" })),
  ].sort((a, b) => (a.label < b.label ? -1 : a.label > b.label ? 1 : 0));

  return [
    file("app/bootstrap/router.ts", "bootstrap", "router.ts", {
      app,
      resources,
      controllers,
      hasHome,
      parts: parts.router,
    }),
    file("app/bootstrap/wiring.ts", "bootstrap", "wiring.ts", {
      app,
      resources: wired,
      parts: parts.wiring,
    }),
    ...(app.hasSql
      ? [
          file("app/db/tables.ts", "db", "tables.ts", { app, resources: stored }),
          file("app/seeds/run.ts", "seeds", "run.ts", {
            app,
            resources: stored.filter(({ hasService }) => hasService),
          }),
        ]
      : []),
    ...(app.hasEvents ? [file("events/events.ts", "domain", "events.ts", { app, resources })] : []),
    ...(app.hasPages
      ? [file("app/web/navigation.ts", "web", "navigation.ts", { app, links })]
      : []),
    ...(hasHome ? [file("app/web/home.tsx", "web", "home.tsx", { app })] : []),
  ];
}
