import type { Model } from "../../model/model.js";
import { hasJobs, type Worker } from "../../model/parts.js";
import { parseInterval } from "../../model/schedules.js";
import { file, type FileSpec } from "../file-spec.js";
import type { App } from "../variables/app.js";
import { partNames } from "./names.js";

/** A worker, its test, and for a queue the type of its jobs. */
export function workerFiles(definition: Worker, app: App): FileSpec[] {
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

/** What runs the workers, in this process or on Redis. */
export function jobRunnerFiles(model: Model, app: App): FileSpec[] {
  if (!hasJobs(model)) return [];
  const hasSchedules = model.workers.some(({ type }) => type === "periodic");
  const hasCron = model.workers.some(({ cron }) => cron !== undefined);
  const runner = (name: string, variables = {}): FileSpec =>
    file(`worker/runner/${name}`, "jobs", name, { app, ...variables });
  const workers = model.workers.map(({ name, type }) => ({ ...partNames(name), type }));
  const consumers = model.adapters
    .filter(({ kind }) => kind === "queue")
    .map(({ name }) => partNames(name));
  return [
    file("worker/runner/port.ts", "ports", "jobs.ts", { app }),
    file("worker/runner/settings.ts", "shared", "jobs.ts", { app, hasSchedules, hasCron }),
    runner("backend.ts", { hasSchedules }),
    runner("jobs.ts", { hasSchedules }),
    runner("local-backend.ts", { hasSchedules, hasCron }),
    runner("local-queue.ts"),
    runner("redis-backend.ts", { hasSchedules, hasCron }),
    file("worker/runner/jobs.test.ts", "test", "workers/jobs.test.ts", { app, hasSchedules }),
    file("worker/start.ts", "bootstrap", "workers.ts", { app, workers, consumers }),
  ];
}
