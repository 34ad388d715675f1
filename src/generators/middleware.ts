import { cacheStoreOf, sharesOverRedis } from "../model/features.js";
import type { Model } from "../model/model.js";
import { READ_START, WRITE_WORDS } from "../model/signatures/reads.js";
import { file, type FileSpec } from "./file-spec.js";
import type { App } from "./variables/app.js";

/** The middleware, the cache's store, and what they share with other parts. */
export function middlewareFiles(model: Model, app: App): FileSpec[] {
  const context = { app };
  const store = cacheStoreOf(model);
  const specs: (FileSpec | false)[] = [
    ...model.middleware.flatMap((name) => [
      file(`middleware/${name}.ts`, "middleware", `${name}.ts`, context),
      file(`middleware/${name}.test.ts`, "test", `middleware/${name}.test.ts`, context),
    ]),
    model.middleware.length > 0 &&
      file("middleware/settings.ts", "bootstrap", "middleware-settings.ts", context),
    app.sharesReplies && file("middleware/replies.ts", "middleware", "replies.ts", context),
    app.sharesReplies &&
      file("middleware/writes.ts", "middleware", "writes.ts", {
        app,
        readStart: String(READ_START),
        writeWords: String(WRITE_WORDS),
      }),
    (app.hasAuth || app.middleware.ratelimit) &&
      file("app/shared/client-address.ts", "shared", "client-address.ts", context),
    store !== "none" && file("cache/port.ts", "ports", "cache.ts", context),
    store !== "none" && file("cache/bytes.ts", "cache", "bytes.ts", context),
    store !== "none" && file("cache/memory-store.ts", "cache", "memory-store.ts", context),
    store === "redis" && file("cache/redis-store.ts", "cache", "redis-store.ts", context),
    store !== "none" && file("cache/store.test.ts", "test", "cache.test.ts", context),
    sharesOverRedis(model) && file("app/shared/redis.ts", "shared", "redis.ts", context),
    app.hasEvents && file("events/port.ts", "ports", "events.ts", context),
  ];
  return specs.filter((spec) => spec !== false);
}
