// The rules for a resource's references and links, and for the names at both their ends.

import { fieldError } from "../../model/errors.js";
import { fullSpecOf } from "../../model/fields/field-spec.js";
import { isMany, isValue, type Many, type Reference } from "../../model/fields/field.js";
import { hasTable, type Model } from "../../model/model.js";
import { snakeCase } from "../../model/names/casing.js";
import { lowerFirst, propertyOf } from "../../model/names/names.js";
import { nearest } from "../../model/nearest.js";
import { hasCompositeKey } from "../../model/resources/keys.js";
import { endsOf } from "../../model/resources/links.js";
import { graphOf, leadsTo, type Link, type Relation } from "../../model/resources/relations.js";
import { scaffoldArguments } from "../../model/resources/resource-edits.js";
import {
  hasLayer,
  hasPolicy,
  hasTimestamps,
  isAccount,
  LAYERS,
  membersOf,
  type Resource,
} from "../../model/resources/resource.js";
import { commandFor } from "../parts/layers.js";

type Fault = readonly [problem: string, hint: string, code?: string];

export function checkRelations(model: Model, resource: Resource): void {
  for (const field of membersOf(resource)) {
    if (isValue(field)) continue;
    const fault = faultOf(model, resource, field);
    if (fault)
      throw fieldError(resource, field, fault[2] ?? "invalid-relation", fault[0], fault[1]);
  }
  checkNames(model, resource);
}

function faultOf(model: Model, resource: Resource, field: Reference | Many): Fault | undefined {
  const target = graphOf(model).resource(field.target);
  if (!target) return missingTarget(model, field);
  const composite = [target, ...(isMany(field) ? [resource] : [])].find(hasCompositeKey);
  if (composite) {
    const problem = `${composite.name} has a composite key, so ${fullSpecOf(field)} cannot refer to it`;
    return [
      problem,
      `Give ${composite.name} an id, and make those fields unique together with --unique.`,
    ];
  }
  if (isMany(field)) return manyFault(model, resource, field, target);
  return field.kind === "nested" ? nestedFault(model, resource, field, target) : undefined;
}

function missingTarget(model: Model, field: Reference | Many): Fault {
  const near = nearest(
    field.target,
    model.resources.map(({ name }) => name),
  );
  const scaffold = `\`gen g scaffold ${field.target} name:string\``;
  const generator =
    field.target === "User" ? "auth" : field.target === "Team" && !model.teams && "teams";
  const first = `Run ${generator ? `\`gen g ${generator}\` or ` : ""}${scaffold} first`;
  const hint = model.valueObjects.some(({ name }) => name === field.target)
    ? `${field.target} is a value object, which a field holds as in ${field.name}:${field.target}.`
    : near
      ? `${first}, or did you mean ${field.name}:${snakeCase(near)}:${field.type}?`
      : `${first}, or name the resource, as in ${field.name}:RESOURCE:${field.type}.`;
  return [
    `${fullSpecOf(field)} refers to ${field.target}, which does not exist`,
    hint,
    "unknown-resource",
  ];
}

function manyFault(
  model: Model,
  resource: Resource,
  field: Many,
  target: Resource,
): Fault | undefined {
  const { name } = resource;
  const link = field.through === undefined ? undefined : graphOf(model).resource(field.through);
  if (field.through && !(link && endsOf(resource, field, link))) {
    const [own, other] = [name, target.name].map(lowerFirst);
    const specs =
      own === other
        ? `${own}:references other:${own}:references`
        : `${own}:references ${other}:references`;
    if (!link) {
      const hint = `Leave it out for now, run \`gen g scaffold ${field.through} ${specs}\`, and then add it to ${name} as an attribute.`;
      return [
        `${fullSpecOf(field)} goes through ${field.through}, which does not exist`,
        hint,
        "unknown-resource",
      ];
    }
    const problem = `${name}'s ${field.name} goes through ${link.name}, which needs one reference to ${name} and one to ${target.name}`;
    return [
      problem,
      `Give ${link.name} the fields ${specs}. Of several, gen takes the one that is named after ${name}, and after ${field.name}.`,
    ];
  }
  const ends = [resource, target, link ?? resource];
  const layer = LAYERS.find(
    (one) =>
      ends.some((end) => !hasLayer(end, one)) &&
      (one === "service" || (one === "database" && model.db !== "none")),
  );
  if (!layer) return undefined;
  const lacking = ends.find((end) => !hasLayer(end, layer))?.name ?? name;
  return [
    `${fullSpecOf(field)} needs the ${layer} of ${lacking}`,
    `Run ${commandFor(layer, lacking)} first.`,
    "missing-part",
  ];
}

function nestedFault(
  model: Model,
  resource: Resource,
  field: Reference,
  parent: Resource,
): Fault | undefined {
  const what = `${resource.name} cannot be nested in ${parent.name}`;
  const hint = `Remove nested from ${field.name}.`;
  if (leadsTo(graphOf(model), parent, resource, ({ kind }) => kind === "nested"))
    return [`${what}, since it would be part of itself`, hint, "reference-cycle"];
  if (isAccount(parent) || isAccount(resource))
    return [`${what}, since accounts have forms of their own`, hint];
  if (resource.readonly && !parent.readonly) return [`${what}, since it is readonly`, hint];
  if (hasPolicy(parent) && !hasPolicy(resource)) {
    const protect = `gen g scaffold ${resource.name} ${scaffoldArguments({ ...resource, protected: true })}`;
    return [
      `${what}, unless it is protected too. Anyone could change it`,
      `Run \`${protect}\`, or remove nested from ${field.name}.`,
    ];
  }
  const isApart =
    hasLayer(parent, "service") !== hasLayer(resource, "service") ||
    hasTable(model, parent) !== hasTable(model, resource);
  return isApart
    ? [
        `${what}, unless both have the same layers`,
        `${hint} Add it again once they do.`,
        "missing-part",
      ]
    : undefined;
}

/** Only a name that the model gives can be in another's way. The rest are made so that they are not. */
function checkNames(model: Model, resource: Resource): void {
  const relations = graphOf(model).relations(resource);
  if (!relations.some(({ kind, field }) => kind === "linked" || field.inverse)) return;
  const builtIn = ["id", ...(hasTimestamps(resource) ? ["createdAt", "updatedAt"] : [])];
  const taken = new Map([
    ...builtIn.map((name) => [name, "a built-in field"] as const),
    ...membersOf(resource)
      .filter((field) => isValue(field) || propertyOf(field) !== field.name)
      .map((field) => [propertyOf(field), fullSpecOf(field)] as const),
  ]);
  for (const relation of relations) {
    const [holder, { name, field }] = [holderOf(resource, relation), relation];
    const earlier = name in Object.prototype ? "a method of every object" : taken.get(name);
    const own = `${holder.name}'s ${fullSpecOf(field)}`;
    if (earlier) {
      const isInverse =
        relation.kind !== "parent" && !(relation.kind === "linked" && relation.isDeclared);
      const hint = isInverse
        ? `Give one another name, as with inverse=NAME on ${holder.name}'s ${field.name}. A relation is declared on one side only, and the other gets it too.`
        : `Give ${field.name} another name.`;
      throw fieldError(
        holder,
        field,
        "duplicate-field",
        `${earlier} and ${own} both give ${resource.name} a ${name}`,
        hint,
      );
    }
    taken.set(name, own);
  }
}

function holderOf(resource: Resource, relation: Relation | Link): Resource {
  return relation.kind === "linked"
    ? relation.holder
    : relation.kind === "parent"
      ? resource
      : relation.other;
}
