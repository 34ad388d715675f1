import { defineFeature } from "../../engine/feature.js";
import type { App } from "../../engine/files/app.js";
import {
  codeFrom,
  moduleOf,
  type Contributions,
  type Keyed,
  type Mount,
  type ServiceEntry,
} from "../../engine/files/contributions.js";
import type { Model } from "../../model/model.js";
import { RESOURCES } from "../../model/resources/resource-data.js";
import { checkResources } from "./check.js";
import { addScaffold, destroyScaffold, RESOURCE_FIELDS, scaffoldParameters } from "./commands.js";
import { resourceFiles } from "./files/index.js";
import { resourceListOf } from "./list.js";

export const scaffold = defineFeature({
  name: "scaffold",
  sections: { resources: RESOURCES },
  generator: {
    summary: "a resource in every layer",
    alias: "s",
    parameters: scaffoldParameters,
    examples: {
      generate: [
        "Post title:string body:text:optional published:bool",
        "Comment post:references body:text",
        "Product --edit",
        "Product - < fields.txt",
      ],
      destroy: ["Post"],
    },
    effect: "adds",
    fields: RESOURCE_FIELDS,
    add: addScaffold,
    remove: destroyScaffold,
  },
  check: checkResources,
  needs: ({ resources }) => [resources.some(({ api }) => api) && "api"],
  uses: ({ resources }) =>
    resources
      .filter((one) => one.protected)
      .map(({ name }) => ({
        by: `scaffold ${name}`,
        keys: ["resources", name],
        kind: "accounts",
        name: "",
      })),
  resourceFiles,
  contributes,
});

function contributes(model: Model, app: App): Contributions {
  const [ports, services, mounts, links]: [
    Keyed[],
    ServiceEntry[],
    Mount[],
    { label: string; path: string }[],
  ] = [[], [], [], []];
  for (const resource of resourceListOf(model)) {
    const { className, camelName, fileName, route, isInSql } = resource;
    const adapter = `${isInSql ? "Sql" : "Memory"}${className}Repository`;
    const given = `${app.hasSql && !isInSql ? "memory" : "db"}${resource.isProtected ? ", auth.authContext" : ""}`;
    const repository = codeFrom(
      app,
      isInSql ? "db" : "memory",
      `${fileName}-repository.ts`,
      `new ${adapter}(${given})`,
    );
    ports.push({ key: `${camelName}Repository`, group: "resource", ...repository });
    if (resource.hasService) {
      const service = codeFrom(
        app,
        "application",
        `${fileName}-service.ts`,
        `new ${className}Service(ports)`,
      );
      const wired = {
        className,
        camelName,
        service: moduleOf(service),
        repository: { path: moduleOf(repository), className: adapter },
      };
      services.push({ key: `${camelName}Service`, group: "resource", ...service, wired });
    }
    if (resource.hasApi) {
      const path = `/api${route}`;
      const routes = codeFrom(app, "api", `${fileName}-routes.ts`, `${camelName}Api(services)`);
      mounts.push({
        path,
        place: "api",
        ...routes,
        answers: { label: `the API of ${className}`, url: path },
      });
    }
    if (resource.hasPages) {
      const routes = codeFrom(
        app,
        "pages",
        `${resource.folder}/routes.tsx`,
        `${camelName}Pages(services)`,
      );
      mounts.push({
        path: route,
        place: "pages",
        ...routes,
        answers: { label: `the pages of ${className}`, url: route },
      });
      links.push({ label: resource.pluralLabel, path: route });
    }
  }
  return { ports, services, mounts, links };
}
