// What the commands for single parts share: their words, and their guard against loose ends.

import { changeProject } from "../../engine/change-project.js";
import type { Context, Report } from "../../engine/context.js";
import { usesIn, type PartUse } from "../../engine/files/needs.js";
import { planChange } from "../../engine/plan/plan-change.js";
import type { Proposal } from "../../engine/transact.js";
import { GenError } from "../../model/errors.js";
import { assertReadable } from "../../model/file/model-data.js";
import type { Model } from "../../model/model.js";
import { graphOf } from "../../model/resources/relations.js";
import { hasLayer, withLayer, type Layer, type Resource } from "../../model/resources/resource.js";
import { LAYER_GENERATORS } from "./layers.js";

/** The model that a generator wants, with words for what it adds or removes. */
export interface Edit extends Pick<Proposal, "warnings" | "next"> {
  readonly model: Model;
  /** Such as "the port Clock". */
  readonly what: string;
}

/** `root` is the app's folder, for a generator that reads its code. */
type Editing = (model: Model, root: string) => Edit | Promise<Edit>;

/** A generator's `add`, where that is only an edit to the model. */
export function adding(context: Context, edit: Editing): Promise<Report> {
  return changeProject(context, async (project) => {
    const { model, what, ...words } = await edit(project.model, project.root);
    const plan = await planChange(project, model, context);
    assertReadable(project.model, model);
    if (plan.files.length === 0)
      return { plan, summary: `The app already has ${what}. Nothing changed.` };
    return { plan, summary: `Added ${what}.`, ...words };
  });
}

export function removing(context: Context, edit: Editing): Promise<Report> {
  return changeProject(context, async (project) => {
    const { model, what } = await edit(project.model, project.root);
    const plan = await planChange(project, withoutIdlePorts(model), context, { undoes: true });
    assertReadable(project.model, model);
    return { plan, summary: `Removed ${what}.` };
  });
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

/** The parts that need this one, each as the words of its `gen d`. An entity has a service and a port too. */
export function dependentsOf(model: Model, kind: PartUse["kind"], name: string): string[] {
  const meant = [
    `${kind} ${name}`,
    ...(kind === "entity" ? [`service ${name}`, `port ${name}Repository`] : []),
  ];
  // What calls a service must go before that does.
  const uses = usesIn(model).sort(
    (a, b) => Number(b.kind === "service") - Number(a.kind === "service"),
  );
  return [
    ...new Set(uses.filter((use) => meant.includes(`${use.kind} ${use.name}`)).map(({ by }) => by)),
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
