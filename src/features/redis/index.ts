// The connection to Redis, for the features that share something between processes.

import { defineFeature } from "../../engine/feature.js";
import { codeFrom, setting } from "../../engine/files/contributions.js";
import { plainFiles } from "../../engine/files/file-spec.js";
import { isNeeded } from "../../engine/files/needs.js";
import { oncePerModel } from "../../model/model.js";

declare module "../../engine/files/app.js" {
  interface App extends ReturnType<typeof variables> {}
}

const variables = oncePerModel((model) => ({
  /** Whether the wiring has a connection to Redis, apart from those of the jobs. */
  sharesRedis: isNeeded(model, "redis"),
  /** Whether anything in it uses `REDIS_URL`. */
  hasRedis: isNeeded(model, "redis") || isNeeded(model, "jobs"),
}));

export const redis = defineFeature({
  name: "redis",
  variables,
  packages: (model) => (variables(model).hasRedis ? { dependencies: { ioredis: "^5.11.1" } } : {}),
  files: (_, app) => [
    ...plainFiles(app, app.hasRedis && { shared: ["redis-client.ts"] }),
    ...plainFiles(app, app.sharesRedis && { shared: ["redis.ts"] }),
  ],
  contributes: (_, app) => ({
    constants: [
      app.sharesRedis && {
        key: "redis",
        ...codeFrom(app, "shared", "redis.ts", "connectRedis"),
        code: "config.REDIS_URL ? connectRedis(config.REDIS_URL, logger) : undefined",
      },
    ],
    services: [app.sharesRedis && { key: "redis", code: "redis", group: "shared" }],
    settings: [
      app.hasRedis &&
        setting("REDIS_URL", {
          rule: 'z.url({ protocol: /^rediss?$/, error: "must look like redis://HOST:PORT" }).optional()',
          note: "With Redis, several processes act as one. For a cluster, end the URL with ?cluster=true.",
          example: "redis://localhost:6379",
          manual: `None, so each process is on its own${app.hasJobs ? ", and a crash loses its jobs" : ""}. For a cluster, end it with \`?cluster=true\``,
        }),
    ],
  }),
});
