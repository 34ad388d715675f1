import type { Context, Report } from "../../engine/context.js";
import { defineFeature } from "../../engine/feature.js";
import type { App } from "../../engine/files/app.js";
import { file, type FileSpec } from "../../engine/files/file-spec.js";
import * as takes from "../../engine/parameters.js";
import type { Taken } from "../../engine/parameters.js";
import { isEqual } from "../../model/equal.js";
import { ModelError, UsageError } from "../../model/errors.js";
import { layoutOf, pathIn } from "../../model/layout.js";
import type { Model } from "../../model/model.js";
import { kebabCase } from "../../model/names/casing.js";
import { withoutPart, withPart } from "../../model/names/named-lists.js";
import { lowerFirst } from "../../model/names/names.js";
import { listOf, partArgument, partName, requirePart } from "../parts/lookup.js";
import { partNames } from "../parts/names.js";
import { adding, existsOtherwise, removing } from "../parts/propose.js";
import { nameTaken, need } from "../parts/refusals.js";
import { handedOut, queuePort } from "../parts/wiring-entries.js";
import { linkTypes } from "../relations/graph.js";
import { parseInterval } from "./schedules.js";
import { EVENT_ACTIONS, WORKER, WORKER_TYPES, WORKERS, type Worker } from "./section.js";

declare module "../../model/model.js" {
  interface Model {
    readonly workers: readonly Worker[];
  }
}

declare module "../../engine/files/app.js" {
  interface App {
    readonly hasEventWorkers: boolean;
  }
}

const parameters = takes.parameters((isDestroy) => ({
  name: partArgument("the worker, such as SendInvoice", isDestroy, "workers"),
  type: takes.text("--type <kind>", "what starts its work; queue unless other flags imply one", {
    choices: WORKER_TYPES,
  }),
  interval: takes.text("--interval <time>", "how often a periodic one runs (default: 5m)"),
  cron: takes.text("--cron <expression>", "when a periodic one runs, in UTC"),
  workers: takes.number("--workers <n>", "how many jobs run at once (default: 5)"),
  queueSize: takes.number("--queue-size <n>", "how many jobs can wait (default: 1000)"),
  events: takes.words(
    "--events <list>",
    "the events that it takes, such as post.created (default: all)",
    { offers: [{ source: "events" }] },
  ),
}));

const takesEvents = ({ workers }: Model): boolean => workers.some(({ type }) => type === "event");

export const worker = defineFeature({
  name: "worker",
  sections: { workers: WORKERS },
  generator: {
    summary: "work in the background",
    parameters,
    examples: {
      generate: ["SendInvoice --workers 2", "Cleanup --cron '30 3 * * *'", "Audit --type event"],
      destroy: ["Cleanup"],
    },
    effect: "adds",
    add,
    remove,
  },
  check,
  needs: (model) =>
    model.workers.length > 0 ? ["jobs", "logger", takesEvents(model) && "events"] : [],
  variables: (model) => ({ hasEventWorkers: takesEvents(model) }),
  packages: ({ workers }) =>
    workers.some(({ cron }) => cron) ? { dependencies: { croner: "^11.1.0" } } : {},
  follow(model, { from, to }) {
    const event = (old: string): string =>
      old.startsWith(`${from.camelName}.`) ? to.camelName + old.slice(from.camelName.length) : old;
    return {
      ...model,
      workers: model.workers.map((one) =>
        one.events ? { ...one, events: one.events.map(event).sort() } : one,
      ),
    };
  },
  files: (model, app) => model.workers.flatMap((one) => workerFiles(one, app)),
  contributes: ({ workers }, app) =>
    handedOut(
      workers
        .filter(({ type }) => type === "queue")
        .map(({ name }) => queuePort(app, name, "workers", "worker")),
    ),
});

function add(options: Taken<typeof parameters>, context: Context): Promise<Report> {
  const wanted = workerOf(options);
  const { name, type } = wanted;
  return adding(context, (model) => {
    const existing = model.workers.find((one) => one.name === name);
    if (existing && !isEqual(existing, wanted))
      throw existsOtherwise(`the worker ${name}`, `worker ${name}`);
    const next = [
      `Write its work in ${pathIn("workers", kebabCase(name), layoutOf(model))}-worker.ts`,
      ...(type === "queue"
        ? [
            `Add jobs with ${lowerFirst(name)}Queue.add(…), which any service can list among its ports`,
          ]
        : []),
    ];
    return {
      model: { ...model, workers: withPart(model.workers, wanted) },
      what: `the ${type} worker ${name}`,
      next,
    };
  });
}

function remove(options: Taken<typeof parameters>, context: Context): Promise<Report> {
  return removing(context, (model) => {
    const gone = requirePart(model.workers, partName(options.name, "worker", "Worker"), "worker");
    return {
      model: { ...model, workers: withoutPart(model.workers, gone) },
      what: `the worker ${gone.name}`,
    };
  });
}

function workerOf({ name, events, ...flags }: Taken<typeof parameters>): Worker {
  try {
    return {
      name: partName(name, "worker", "Worker"),
      ...WORKER.read({ ...flags, events: events && listOf(events) }, []),
    };
  } catch (error) {
    if (!(error instanceof ModelError)) throw error;
    throw new UsageError(
      error.code === "invalid-model" ? "invalid-option" : error.code,
      error.message,
      error.hint,
    );
  }
}

function check(model: Model): void {
  for (const { name, events = [] } of model.workers) {
    const known = model.resources.flatMap((one) =>
      EVENT_ACTIONS.map((action) => `${lowerFirst(one.name)}.${action}`),
    );
    known.push(
      ...linkTypes(model).flatMap((link) => [`${link.name}.created`, `${link.name}.deleted`]),
    );
    for (const event of events) need(["workers", name], "event", event, known);
    if (model.adapters.some((adapter) => adapter.kind === "queue" && adapter.name === name))
      throw nameTaken(["workers", name], "a queue adapter");
  }
}

/** A worker, its test, and for a queue the type of its jobs. */
function workerFiles(definition: Worker, app: App): FileSpec[] {
  const { name, type, interval, cron, workers = 5, queueSize = 1000, events = [] } = definition;
  const worker = {
    ...partNames(name),
    concurrency: workers,
    queueSize,
    events,
    cron: cron ?? "",
    interval: interval ?? "",
    intervalMs:
      interval === undefined
        ? ""
        : parseInterval(interval).toLocaleString("en").replaceAll(",", "_"),
  };
  const fileName = `${worker.fileName}-worker`;
  const context = { app, worker };
  return [
    file(`worker/${type}.ts`, "workers", `${fileName}.ts`, context),
    file(`worker/${type}.test.ts`, "test", `workers/${fileName}.test.ts`, context),
    ...(type === "queue"
      ? [file("worker/job.ts", "domain", `jobs/${worker.fileName}-job.ts`, context)]
      : []),
  ];
}
