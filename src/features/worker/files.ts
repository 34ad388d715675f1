import type { App } from "../../engine/files/app.js";
import { file, type FileSpec } from "../../engine/files/file-spec.js";
import { partNames } from "../parts/names.js";
import { parseInterval } from "./schedules.js";
import type { Worker } from "./section.js";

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
