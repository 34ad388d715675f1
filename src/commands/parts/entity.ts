import { commandFor } from "../../model/check-parts.js";
import { isEqual } from "../../model/equal.js";
import {
  hasPages,
  withoutResource,
  withResource,
  type Model,
  type Resource,
} from "../../model/model.js";
import { hasLayer, LAYERS, type Layer } from "../../model/parts.js";
import { graphOf } from "../../model/resources/relations.js";
import { changeProject } from "../change-project.js";
import type { Context, Report } from "../context.js";
import { assertNotReferenced, differs, resourceOf, type ScaffoldOptions } from "../scaffold.js";
import { requireEntity } from "./lookup.js";
import { assertUnused, dependentsOf, proposeAdding, proposeRemoving } from "./propose.js";

export type EntityOptions = Omit<ScaffoldOptions, "protected">;

/** `gen g entity`: a resource without its other layers. Its records are kept in memory. */
export function addEntity(options: EntityOptions, context: Context): Promise<Report> {
  return changeProject(context, (project) => {
    const { model } = project;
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
    return proposeAdding(
      project,
      withResource(model, existing ?? { ...whole, without }),
      context,
      `the entity ${whole.name}`,
      { next },
    );
  });
}

/** `gen d entity`: removes an entity that has no other layer. */
export function destroyEntity(
  { name: typed }: Pick<EntityOptions, "name">,
  context: Context,
): Promise<Report> {
  return changeProject(context, (project) => {
    const { model } = project;
    const entity = requireEntity(model, typed);
    const { name } = entity;
    assertNotReferenced(model, entity);
    const hasMore = separableLayers(model, entity).some((layer) => hasLayer(entity, layer));
    assertUnused(name, [
      ...dependentsOf(model, "entity", name),
      ...(hasMore ? [`scaffold ${name}`] : []),
    ]);
    return proposeRemoving(project, withoutResource(model, name), context, `the entity ${name}`);
  });
}

/** The layers for which this app would give the resource any file. */
function separableLayers(model: Model, { api }: Resource): Layer[] {
  const isThere = { service: true, database: model.db !== "none", routes: api || hasPages(model) };
  return LAYERS.filter((layer) => isThere[layer]);
}
