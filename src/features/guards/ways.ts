// The ways to a resource's records other than its own routes, and the guards that each goes around.

import type { Guard } from "../../analysis/guards/guard.js";
import type { Survey } from "../../analysis/guards/survey.js";
import { hasPages, type Model } from "../../model/model.js";
import { resourceNames } from "../../model/names/names.js";
import { graphOf } from "../../model/resources/relations.js";
import { hasRoutes, type Resource } from "../../model/resources/resource.js";
import type { Adapter } from "../adapter/section.js";
import { apiOf, entrancesOf, pagesOf, PROTOCOL_ROUTES } from "./entrances.js";

export interface Way {
  /** How a note names it, and what it leads to. */
  readonly label: string;
  readonly to: string;
  /** The entrance that it goes through. gRPC has none. */
  readonly through?: string;
  /** The entrances whose guards it should pass too. */
  readonly beside: readonly string[];
  /** What it can do, as HTTP methods. Without this, anything. */
  readonly methods?: readonly string[];
}

const LABELS = { graphql: "GraphQL", grpc: "gRPC", sse: "/sse", websocket: "/ws" };

export function waysOf(model: Model): Way[] {
  const resources = model.resources.filter(hasRoutes);
  return [
    ...model.protocols.flatMap((protocol) =>
      resources.map(({ name }) => ({
        label: LABELS[protocol],
        to: name,
        through: protocol === "grpc" ? undefined : PROTOCOL_ROUTES[protocol],
        beside: [apiOf(name), pagesOf(name), ...Object.values(PROTOCOL_ROUTES)],
        methods: protocol === "sse" || protocol === "websocket" ? ["GET"] : undefined,
      })),
    ),
    ...throughRelations(model, resources),
    ...model.adapters.flatMap((adapter) => throughAdapter(model, adapter)),
  ];
}

/** An API that is added to a resource's pages, or the reverse. */
export function twinsOf(resource: Resource): Way[] {
  const { name } = resource;
  const { route } = resourceNames(resource);
  return [
    { label: `/api${route}`, to: name, through: apiOf(name), beside: [pagesOf(name)] },
    { label: route, to: name, through: pagesOf(name), beside: [apiOf(name)] },
  ];
}

/** The guards of the entrances beside a way that a request through it need not pass. */
export function guardsAround(app: Survey, { through, beside, methods }: Way): Guard[] {
  const own = through === undefined ? [] : (app.entrances.get(through)?.routes ?? []);
  const isProtocol = Object.values<string | undefined>(PROTOCOL_ROUTES).includes(through);
  const passes = (guard: Guard, method: string): boolean => {
    const alike = own.filter(({ layer }) => layer.method === method);
    const routes = alike.length > 0 ? alike : own;
    return (
      routes.length > 0 &&
      routes.every((route) => route.passes.has(guard.id)) &&
      !(isProtocol && guard.readsPath)
    );
  };
  const guarded = beside
    .flatMap((name) => (name === through ? [] : (app.entrances.get(name)?.routes ?? [])))
    .filter(({ layer }) => methods?.includes(layer.method) ?? true)
    .flatMap(({ guards, layer }) => guards.filter((guard) => !passes(guard, layer.method)));
  const isUnseen = beside.some((name) => app.unseen.has(name));
  return [...guarded, ...(isUnseen ? app.loose.filter((guard) => !passes(guard, "")) : [])];
}

function throughRelations(model: Model, resources: readonly Resource[]): Way[] {
  const graph = graphOf(model);
  return resources.flatMap((resource) => {
    const { route } = resourceNames(resource);
    const relations = [
      ...graph.parents(resource).map((relation) => ({ ...relation, methods: ["GET"] })),
      ...graph.children(resource).map((relation) => ({
        ...relation,
        methods: ["GET", "POST", ...(relation.field.onDelete === "cascade" ? ["DELETE"] : [])],
      })),
      ...graph.links(resource).map((link) => ({
        ...link,
        methods: ["GET", ...(link.field.through ? [] : ["PUT", "DELETE"])],
      })),
    ];
    return relations
      .filter(({ other }) => other !== resource && hasRoutes(other))
      .flatMap(({ name, other, methods }) => {
        const inApi = {
          label: `/api${route}, through its ${name},`,
          to: other.name,
          through: apiOf(resource.name),
          // Without an API of its own it has no nested routes, but can still be included.
          beside: [(other.api ? apiOf : pagesOf)(other.name)],
          methods: other.api ? methods : ["GET"],
        };
        const inPages = {
          label: `${route}, through its ${name},`,
          to: other.name,
          through: pagesOf(resource.name),
          beside: [pagesOf(other.name)],
          methods: ["GET"],
        };
        return [...(resource.api ? [inApi] : []), ...(hasPages(model) ? [inPages] : [])];
      });
  });
}

function throughAdapter(model: Model, { kind, name, target }: Adapter): Way[] {
  if (kind !== "http" && kind !== "grpc") return [];
  const entities = model.services.find((service) => service.name === target)?.entities ?? [target];
  const overHttp = model.adapters.filter(
    (other) => other.kind === "http" && other.target === target,
  );
  const beside = [
    ...entities.flatMap((entity) => [apiOf(entity), pagesOf(entity)]),
    ...overHttp.map((other) => apiOf(other.name)),
  ];
  return [
    {
      label: `The ${kind} adapter ${name}`,
      to: `${target}Service`,
      through: kind === "http" ? apiOf(name) : undefined,
      // With nothing of its own to go by, a port without any guard is still worth a word.
      beside: beside.length > 0 ? beside : [...entrancesOf(model).keys()],
    },
  ];
}
