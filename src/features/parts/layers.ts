// The layers that an entity can get one by one.

import { resourceError } from "../../model/errors.js";
import { hasPages, type Model } from "../../model/model.js";
import type { Graph } from "../../model/resources/relations.js";
import {
  hasLayer,
  hasPolicy,
  LAYERS,
  type Layer,
  type Resource,
} from "../../model/resources/resource.js";

export const LAYER_GENERATORS: Record<Layer, string> = {
  service: "service",
  database: "adapter database",
  routes: "adapter http",
};

/** The command that gives a resource a layer. */
export function commandFor(layer: Layer, name: string): string {
  return `\`gen g ${LAYER_GENERATORS[layer]} ${name}\``;
}

export function checkLayers(model: Model, resource: Resource, graph: Graph): void {
  const { name } = resource;
  const refuse = (problem: string, hint: string): never => {
    throw resourceError(resource, "missing-part", problem, hint);
  };
  if ((hasPolicy(resource) || resource.role) && resource.without) {
    refuse(
      `${name} needs all its layers, since accounts guard it`,
      `Add them, as with ${commandFor(resource.without[0] ?? "service", name)}.`,
    );
  }
  if (
    hasLayer(resource, "routes") &&
    !hasLayer(resource, "service") &&
    (resource.api || hasPages(model))
  ) {
    refuse(`The routes of ${name} need its service`, `Add it with ${commandFor("service", name)}.`);
  }
  for (const { other } of graph.parents(resource)) {
    const lacking = LAYERS.find((layer) => hasLayer(resource, layer) && !hasLayer(other, layer));
    if (!lacking) continue;
    refuse(
      `${name} refers to ${other.name}, so it can have its ${lacking} only if ${other.name} does`,
      `Run ${commandFor(lacking, other.name)} first.`,
    );
  }
}
