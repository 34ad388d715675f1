import type { Context, Report } from "../../engine/context.js";
import { defineFeature } from "../../engine/feature.js";
import * as takes from "../../engine/parameters.js";
import type { Taken } from "../../engine/parameters.js";
import { isEqual } from "../../model/equal.js";
import { hasPages, withoutResource, withResource, type Model } from "../../model/model.js";
import { graphOf } from "../../model/resources/relations.js";
import { hasLayer, LAYERS, type Layer, type Resource } from "../../model/resources/resource.js";
import { commandFor } from "../parts/layers.js";
import { partArgument, requireEntity } from "../parts/lookup.js";
import { adding, assertUnused, dependentsOf, removing } from "../parts/propose.js";
import {
  assertNotReferenced,
  differs,
  LIST_PARAMETERS,
  RESOURCE_FIELDS,
  resourceOf,
  scaffoldParameters,
} from "../scaffold/commands.js";

const parameters = takes.parameters((isDestroy) => {
  const { fields, plural, softDelete } = scaffoldParameters(isDestroy);
  const name = partArgument("the entity, such as Post", isDestroy, "resources");
  return { name, fields, plural, ...LIST_PARAMETERS, softDelete };
});

type EntityOptions = Taken<typeof parameters>;

export const entity = defineFeature({
  name: "entity",
  generator: {
    summary: "a domain type, with its rules and its repository port",
    parameters,
    examples: { generate: ["Post title body:text"], destroy: ["Post"] },
    effect: "adds",
    fields: RESOURCE_FIELDS,
    add: addEntity,
    remove: destroyEntity,
  },
});

/** `gen g entity`: a resource without its other layers. Its records are kept in memory. */
function addEntity(options: EntityOptions, context: Context): Promise<Report> {
  return adding(context, (model) => {
    const whole = resourceOf(options, model);
    const existing = model.resources.find(({ name }) => name === whole.name);
    if (existing && !isEqual({ ...existing, without: [] }, { ...whole, without: [] }))
      throw differs(existing);
    const without = separableLayers(model, whole);
    // It can have a layer only if those that it refers to have it.
    const parents = graphOf(withResource(model, whole)).parents(whole);
    const next = without
      .filter((layer) => parents.every(({ other }) => hasLayer(other, layer)))
      .map((layer) => commandFor(layer, whole.name).replaceAll("`", ""));
    const resource = existing ?? { ...whole, without };
    return { model: withResource(model, resource), what: `the entity ${whole.name}`, next };
  });
}

/** `gen d entity`: removes an entity that has no other layer. */
function destroyEntity(options: Pick<EntityOptions, "name">, context: Context): Promise<Report> {
  return removing(context, (model) => {
    const resource = requireEntity(model, options.name);
    const { name } = resource;
    assertNotReferenced(model, resource);
    const hasMore = separableLayers(model, resource).some((layer) => hasLayer(resource, layer));
    assertUnused(name, [
      ...dependentsOf(model, "entity", name),
      ...(hasMore ? [`scaffold ${name}`] : []),
    ]);
    return { model: withoutResource(model, name), what: `the entity ${name}` };
  });
}

/** The layers for which this app would give the resource any file. */
function separableLayers(model: Model, { api }: Resource): Layer[] {
  const isThere = { service: true, database: model.db !== "none", routes: api || hasPages(model) };
  return LAYERS.filter((layer) => isThere[layer]);
}
