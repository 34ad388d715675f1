import { isEqual } from "../../model/equal.js";
import { ModelError, UsageError } from "../../model/errors.js";
import { layoutOf, pathIn } from "../../model/layout.js";
import { kebabCase } from "../../model/names/casing.js";
import { lowerFirst } from "../../model/names/names.js";
import { readWorker } from "../../model/part-data.js";
import { withoutPart, withPart, type Worker } from "../../model/parts.js";
import { changeProject } from "../change-project.js";
import type { Context, Report } from "../context.js";
import { listOf, partName, requirePart } from "./lookup.js";
import { existsOtherwise, proposeAdding, proposeRemoving } from "./propose.js";

export interface WorkerOptions {
  readonly name: string;
  /** `queue`, `periodic` or `event`. Without it, the other options decide. */
  readonly type?: string;
  readonly interval?: string;
  readonly cron?: string;
  /** How many jobs run at once. */
  readonly workers?: number | string;
  readonly queueSize?: number | string;
  /** Such as `post.created`. Without this, an event worker takes all. */
  readonly events?: string | readonly string[];
}

/** `gen g worker`: work from a queue, on a schedule or after an event. */
export function addWorker(options: WorkerOptions, context: Context): Promise<Report> {
  const worker = workerOf(options);
  const { name, type } = worker;
  return changeProject(context, (project) => {
    const { model } = project;
    const what = `the ${type} worker ${name}`;
    const existing = model.workers.find((one) => one.name === name);
    if (existing && !isEqual(existing, worker))
      throw existsOtherwise(`the worker ${name}`, `worker ${name}`);
    const next = [
      `Write its work in ${pathIn("workers", kebabCase(name), layoutOf(model))}-worker.ts`,
      ...(type === "queue"
        ? [
            `Add jobs with ${lowerFirst(name)}Queue.add(…), which any service can list among its ports`,
          ]
        : []),
    ];
    return proposeAdding(
      project,
      { ...model, workers: withPart(model.workers, worker) },
      context,
      what,
      { next },
    );
  });
}

export function destroyWorker(
  options: Pick<WorkerOptions, "name">,
  context: Context,
): Promise<Report> {
  return changeProject(context, (project) => {
    const { model } = project;
    const worker = requirePart(model.workers, partName(options.name, "worker", "Worker"), "worker");
    return proposeRemoving(
      project,
      { ...model, workers: withoutPart(model.workers, worker) },
      context,
      `the worker ${worker.name}`,
    );
  });
}

function workerOf({
  name,
  type,
  interval,
  cron,
  workers,
  queueSize,
  events,
}: WorkerOptions): Worker {
  const given = Object.entries({
    type,
    interval,
    cron,
    workers,
    queueSize,
    events: events && listOf(events),
  });
  const value = Object.fromEntries(given.filter(([, one]) => one !== undefined));
  try {
    return readWorker({ name: partName(name, "worker", "Worker"), keys: [], value });
  } catch (error) {
    if (!(error instanceof ModelError)) throw error;
    throw new UsageError(
      error.code === "invalid-model" ? "invalid-option" : error.code,
      error.message,
      error.hint,
    );
  }
}
