import { defineFeature } from "../../engine/feature.js";
import type { App } from "../../engine/files/app.js";
import { codeFrom } from "../../engine/files/contributions.js";
import { file } from "../../engine/files/file-spec.js";
import { isNeeded } from "../../engine/files/needs.js";
import type { Model } from "../../model/model.js";
import { ofKind } from "../../model/names/named-lists.js";
import type { FileSpec } from "../../templates/renderer.js";
import { partNames } from "../parts/names.js";

declare module "../../engine/files/app.js" {
  interface App {
    /** Whether it has workers or queues. */
    readonly hasJobs: boolean;
  }
}

export const jobs = defineFeature({
  name: "jobs",
  variables: (model) => ({ hasJobs: isNeeded(model, "jobs") }),
  packages: (model) =>
    isNeeded(model, "jobs")
      ? { dependencies: { bullmq: "^5.81.6" }, skippedBuilds: ["msgpackr-extract"] }
      : {},
  files: (model, app) => (app.hasJobs ? jobRunnerFiles(model, app) : []),
  contributes(_, app) {
    if (!app.hasJobs) return {};
    const runner = `new Jobs(config.REDIS_URL, db, logger${app.hasAuth ? ", auth.authContext" : ""})`;
    return {
      constants: [{ key: "jobs", ...codeFrom(app, "jobs", "jobs.ts", runner) }],
      services: [{ key: "jobs", code: "jobs", group: "shared" }],
    };
  },
});

/** What runs the workers, in this process or on Redis. */
function jobRunnerFiles(model: Model, app: App): FileSpec[] {
  const hasSchedules = model.workers.some(({ type }) => type === "periodic");
  const hasCron = model.workers.some(({ cron }) => cron !== undefined);
  const runner = (name: string, variables = {}): FileSpec =>
    file(`worker/runner/${name}`, "jobs", name, { app, ...variables });
  const workers = model.workers.map(({ name, type }) => ({ ...partNames(name), type }));
  const consumers = ofKind(model.adapters, "queue").map(({ name }) => partNames(name));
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
