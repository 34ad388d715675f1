import { defineFeature } from "../../engine/feature.js";
import type { App } from "../../engine/files/app.js";
import { codeFrom } from "../../engine/files/contributions.js";
import { file, type FileSpec } from "../../engine/files/file-spec.js";
import type { Model } from "../../model/model.js";
import { lowerFirst, resourceNames, type ResourceNames } from "../../model/names/names.js";
import { hasRoutes } from "../../model/resources/resource.js";
import type { Neighbour } from "../scaffold/variables/relation.js";
import { subjectOf, type Subject } from "../scaffold/variables/resource.js";
import { isSeededDirectly, setUpOf } from "../scaffold/variables/samples.js";

declare module "../../engine/files/app.js" {
  interface App {
    /** With GraphQL, the resources whose own query has the name that another's list could want. */
    readonly takenQueries: readonly string[];
  }
}

const has = ({ protocols }: Model): boolean => protocols.includes("graphql");

const FAILURE = `if (c.req.path === "/graphql") {
  const { detail, status, requestId: id } = problemOf(c, error);
  return c.json({ errors: [{ message: detail, extensions: { status, requestId: id } }] }, status);
}`;

export const graphql = defineFeature({
  name: "graphql",
  needs: (model) => [has(model) && "logger"],
  variables(model) {
    if (!has(model)) return { takenQueries: [] };
    const plurals = new Set(
      model.resources.map((resource) => resourceNames(resource).pluralClassName),
    );
    return {
      takenQueries: model.resources
        .map(({ name }) => name)
        .filter((name) => plurals.has(name) || name.endsWith("List")),
    };
  },
  packages: (model) =>
    has(model)
      ? { dependencies: { dataloader: "^2.2.3", graphql: "^16.15.0", "graphql-http": "^1.23.1" } }
      : {},
  files: (model, app) => (has(model) ? graphqlFiles(app) : []),
  resourceFiles: (resource, graph, app) =>
    app.protocols.graphql && hasRoutes(resource)
      ? graphqlResource(subjectOf(resource, graph), app)
      : [],
  contributes(model, app) {
    if (!has(model)) return {};
    const resources = model.resources
      .filter(hasRoutes)
      .map(resourceNames)
      .map(({ camelName, fileName }) =>
        codeFrom(app, "graphql", `${fileName}-graphql.ts`, `${camelName}Graphql(services)`),
      );
    const list = resources.map(({ code }) => `\n${code},`).join("");
    const routes = codeFrom(app, "graphql", "routes.ts", `graphqlRoutes(services, [${list}])`);
    const imports = [routes, ...resources].flatMap((one) => one.imports);
    return {
      mounts: [{ path: "/graphql", place: "protocol", code: routes.code, imports }],
      failures: [{ code: FAILURE }],
    };
  },
});

/** Its plural, unless a resource has that name and so that query, for one record. */
function listQueryOf({ className, pluralClassName }: ResourceNames, { takenQueries }: App): string {
  let name = takenQueries.includes(pluralClassName) ? `${className}List` : pluralClassName;
  while (takenQueries.includes(name)) name += "List";
  return lowerFirst(name);
}

/** GraphQL has one namespace for its own types, the entities', and those derived from these. */
function typeOf({ className }: ResourceNames): string {
  const isTaken =
    /^(Query|Mutation|Subscription|String|Int|Float|Boolean)$|.(Page|Input|Changes|Filter)$/;
  return isTaken.test(className.replace(/(?<=.)(Entity)+$/, "")) ? `${className}Entity` : className;
}

/** The schema and its endpoint. */
function graphqlFiles(app: App): FileSpec[] {
  return [
    ...["limits.ts", "relations.ts", "routes.ts", "schema.ts", "types.ts", "variables.ts"].map(
      (name) => file(`protocol/graphql/${name}`, "graphql", name, { app }),
    ),
    file("protocol/graphql/graphql.test.ts", "test", "protocols/graphql.test.ts", { app }),
  ];
}

/** A resource's queries and mutations. */
function graphqlResource({ definition, resource, graph }: Subject, app: App): FileSpec[] {
  const relations = (
    all: readonly { name: string; other: Neighbour }[],
  ): { name: string; type: string }[] =>
    all
      .filter(({ other }) => {
        const related = graph.resource(other.className);
        // A profile is no resource.
        return !related || hasRoutes(related);
      })
      .map(({ name, other }) => ({ name, type: typeOf(other) }));
  const context = { app, resource, type: typeOf(resource), listQuery: listQueryOf(resource, app) };
  const test = `resources/${resource.folder}/graphql.test.ts`;
  return [
    file("protocol/graphql/resource.ts", "graphql", `${resource.fileName}-graphql.ts`, {
      ...context,
      parents: relations([...resource.parents, ...resource.singles]),
      children: relations([...resource.children, ...resource.links]),
      links: relations(resource.writableLinks).map(({ name }) => name),
    }),
    ...(isSeededDirectly(definition, graph)
      ? []
      : [
          file("protocol/graphql/resource.test.ts", "test", test, {
            ...context,
            ...setUpOf(definition, graph),
          }),
        ]),
  ];
}
