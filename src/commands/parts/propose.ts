// What the commands for single parts share: their words, and their guard against loose ends.

import { planChange } from "../../engine/plan/plan-change.js";
import type { Project } from "../../engine/project.js";
import { LAYER_GENERATORS } from "../../model/check-parts.js";
import { GenError } from "../../model/errors.js";
import type { Model, Resource } from "../../model/model.js";
import { hasLayer, isInbound, withLayer, type Layer } from "../../model/parts.js";
import { graphOf } from "../../model/resources/relations.js";
import type { Context } from "../context.js";
import type { Proposal } from "../transact.js";

type Words = Pick<Proposal, "warnings" | "next">;

/** `what` is such as "the port Clock". */
export async function proposeAdding(
  project: Project,
  next: Model,
  context: Context,
  what: string,
  words: Words = {},
): Promise<Proposal> {
  const plan = await planChange(project, next, context);
  if (plan.files.length === 0)
    return { plan, summary: `The app already has ${what}. Nothing changed.` };
  return { plan, summary: `Added ${what}.`, ...words };
}

export async function proposeRemoving(
  project: Project,
  next: Model,
  context: Context,
  what: string,
): Promise<Proposal> {
  const plan = await planChange(project, withoutIdlePorts(next), context, { undoes: true });
  return { plan, summary: `Removed ${what}.` };
}

/** What was read of a port is kept only while something is made from it. */
function withoutIdlePorts(model: Model): Model {
  const ports = model.ports.flatMap((port) => {
    if (dependentsOf(model, "port", port.name).length > 0) return port;
    const { declared: _, provided: __, ...written } = port;
    return port.methods.length > 0 ? written : [];
  });
  return { ...model, ports };
}

/** The parts that need this one, each as the words of its `gen d`. */
export function dependentsOf(
  model: Model,
  kind: "entity" | "port" | "service",
  name: string,
): string[] {
  const services = model.services.filter((one) =>
    (kind === "entity" ? one.entities : kind === "port" ? one.ports : []).includes(name),
  );
  const adapters = model.adapters.filter((one) =>
    isInbound(one)
      ? kind !== "port" && one.target === name
      : kind !== "service" && one.target === (kind === "port" ? name : `${name}Repository`),
  );
  const controllers = model.controllers.filter(
    (one) => kind !== "port" && one.services?.includes(name),
  );
  const tools = model.tools.filter((one) => kind === "entity" && one.entity === name);
  return [
    ...controllers.map((one) => `controller ${one.name}`),
    ...adapters.map((one) => `adapter ${one.kind} ${one.name}`),
    ...services.map((one) => `service ${one.name}`),
    ...tools.map((one) => `tool ${one.kind} ${one.name}`),
  ];
}

export function assertUnused(name: string, dependents: readonly string[], code = "in-use"): void {
  if (dependents.length === 0) return;
  throw new GenError(
    code,
    `${name} is needed by: ${dependents.join(", ")}`,
    `Remove that first, with ${dependents.map((words) => `\`gen d ${words}\``).join(" and ")}.`,
  );
}

/** The resource less a layer, which none of those that refer to it may still have. */
export function withoutLayer(model: Model, resource: Resource, layer: Layer): Resource {
  const children = graphOf(model)
    .children(resource)
    .filter(({ other }) => other !== resource && hasLayer(other, layer));
  const wordsFor = ({ name }: Resource): string => `${LAYER_GENERATORS[layer]} ${name}`;
  assertUnused(
    `The ${wordsFor(resource)}`,
    [...new Set(children.map(({ other }) => wordsFor(other)))],
    "missing-part",
  );
  return withLayer(resource, layer, false);
}

export function existsOtherwise(what: string, words: string): GenError {
  return new GenError(
    "part-exists",
    `The app already has ${what}, made another way`,
    `Change it in .gen.yaml and run \`gen apply\`, or run \`gen d ${words}\` first.`,
  );
}
