import { hasRoutes } from "../../model/model.js";
import { lowerFirst, type ResourceNames } from "../../model/names/names.js";
import type { Graph } from "../../model/resources/relations.js";
import { file, type FileSpec } from "../file-spec.js";
import type { App } from "../variables/app.js";
import type { Subject } from "../variables/resource.js";
import { setUpOf } from "../variables/samples.js";

/** GraphQL has one namespace for its own types, the entities', and those derived from these. */
function typeOf({ className }: ResourceNames): string {
  const isTaken =
    /^(Query|Mutation|Subscription|String|Int|Float|Boolean)$|.(Page|Input|Changes|Filter)$/;
  return isTaken.test(className.replace(/(?<=.)(Entity)+$/, "")) ? `${className}Entity` : className;
}

/** Its plural, unless a resource has that name and so that query, for one record. */
export function listQueryOf(
  { className, pluralClassName }: Pick<ResourceNames, "className" | "pluralClassName">,
  graph: Graph,
): string {
  let name = graph.resource(pluralClassName) ? `${className}List` : pluralClassName;
  while (graph.resource(name)) name += "List";
  return lowerFirst(name);
}

/** The schema and its endpoint. */
export function graphqlFiles(app: App): FileSpec[] {
  return [
    ...["limits.ts", "relations.ts", "routes.ts", "schema.ts", "types.ts", "variables.ts"].map(
      (name) => file(`protocol/graphql/${name}`, "graphql", name, { app }),
    ),
    file("protocol/graphql/graphql.test.ts", "test", "protocols/graphql.test.ts", { app }),
  ];
}

/** A resource's queries and mutations. */
export function graphqlResource({ definition, resource, graph }: Subject, app: App): FileSpec[] {
  const relations = (all: typeof resource.parents): { name: string; type: string }[] =>
    all
      .filter(({ other }) => {
        const related = graph.resource(other.className);
        // A profile is no resource.
        return !related || hasRoutes(related);
      })
      .map(({ name, other }) => ({ name, type: typeOf(other) }));
  const context = {
    app,
    resource,
    type: typeOf(resource),
    listQuery: listQueryOf(resource, graph),
  };
  return [
    file("protocol/graphql/resource.ts", "graphql", `${resource.fileName}-graphql.ts`, {
      ...context,
      parents: relations(resource.parents),
      children: relations(resource.children),
    }),
    file(
      "protocol/graphql/resource.test.ts",
      "test",
      `resources/${resource.folder}/graphql.test.ts`,
      { ...context, ...setUpOf(definition, graph) },
    ),
  ];
}
