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
import { graphOf } from "../../model/resources/relations.js";
import { RESOURCES } from "../../model/resources/resource-data.js";
import { hasPolicy } from "../../model/resources/resource.js";
import { serviceEntry } from "../parts/wiring-entries.js";
import { checkResources } from "./check.js";
import { addScaffold, destroyScaffold, RESOURCE_FIELDS, scaffoldParameters } from "./commands.js";
import { resourceFiles } from "./files/index.js";
import { resourceListOf } from "./list.js";
import { filesInUse, usesOf } from "./uses.js";
import { isSeededDirectly } from "./variables/samples.js";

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
        "Post title slug:slug=title tags:many",
        "Post title user:references --allow read=anyone",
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
    resources.filter(hasPolicy).map(({ name }) => ({
      by: `scaffold ${name}`,
      keys: ["resources", name],
      kind: "accounts",
      name: "",
    })),
  variables: (model) => ({ uses: usesOf(model) }),
  files: (_, app) => filesInUse(app),
  resourceFiles,
  contributes,
});

function contributes(model: Model, app: App): Contributions {
  const [all, graph] = [resourceListOf(model), graphOf(model)];
  const [ports, services, mounts]: [Keyed[], ServiceEntry[], Mount[]] = [[], [], []];
  for (const resource of all) {
    const { className, camelName, fileName, folder, route, isInSql } = resource;
    const adapter = `${isInSql ? "Sql" : "Memory"}${className}Repository`;
    const given = `${app.hasSql && !isInSql ? "memory" : "db"}${resource.hasPolicy ? ", auth.authContext" : ""}`;
    const store = isInSql ? "db" : "memory";
    const code = codeFrom(app, store, `${fileName}-repository.ts`, `new ${adapter}(${given})`);
    ports.push({ key: `${camelName}Repository`, group: "resource", ...code });
    if (resource.hasService) {
      const repository = { path: moduleOf(code), className: adapter };
      services.push({ ...serviceEntry(resource, app, repository), group: "resource" });
    }
    const definition = graph.resource(className);
    if (resource.hasService && definition && isSeededDirectly(definition, graph)) {
      const comment = "For the seeds, since its service cannot create the first records.";
      services.push({
        key: `${camelName}Repository`,
        code: `ports.${camelName}Repository`,
        comment,
      });
    }
    if (resource.hasApi) {
      const routes = codeFrom(app, "api", `${fileName}-routes.ts`, `${camelName}Api(services)`);
      const answers = { label: `the API of ${className}`, url: `/api${route}` };
      mounts.push({ path: answers.url, place: "api", ...routes, answers });
    }
    if (resource.hasPages) {
      const routes = codeFrom(app, "pages", `${folder}/routes.tsx`, `${camelName}Pages(services)`);
      const answers = { label: `the pages of ${className}`, url: route };
      mounts.push({ path: route, place: "pages", ...routes, answers });
    }
  }
  const links = all.map(
    (one) =>
      one.hasPages && {
        label: one.pluralLabel,
        path: one.route,
        ...(one.hasPolicy && { entity: { camelName: one.camelName, entityFile: one.entityFile } }),
      },
  );
  return { ports, services, mounts, links };
}
