import type { Context } from "../../engine/context.js";
import { defineFeature } from "../../engine/feature.js";
import { codeFrom } from "../../engine/files/contributions.js";
import { file } from "../../engine/files/file-spec.js";
import { isNeeded } from "../../engine/files/needs.js";
import * as takes from "../../engine/parameters.js";
import type { Taken } from "../../engine/parameters.js";
import { readChoices } from "../../model/file/data-values.js";
import * as shape from "../../model/file/shapes.js";
import type { ValueOf } from "../../model/file/shapes.js";
import { notInApp } from "../parts/lists.js";
import { adding, removing } from "../parts/propose.js";

declare module "../../model/model.js" {
  interface Model {
    readonly cache: ValueOf<typeof section>;
  }
}

declare module "../../engine/files/app.js" {
  interface App {
    /** Whether it has the cache port, and whether Redis can be behind that. */
    readonly hasCache: boolean;
    readonly hasRedisCache: boolean;
  }
}

const STORES = ["memory", "redis"] as const;
const summary = "the store behind the cache port";
const section = shape.usually("none", shape.choice(summary, ["none", ...STORES] as const));

const parameters = takes.parameters(() => ({
  kind: takes.text("[kind]", "memory (the default) or redis", takes.among(STORES)),
}));

export const cache = defineFeature({
  name: "cache",
  sections: { cache: section },
  generator: {
    summary,
    parameters,
    examples: { generate: ["redis"], destroy: [""] },
    effect: "settles",
    add({ kind = "memory" }: Taken<typeof parameters>, context: Context) {
      const [store = "memory"] = readChoices([kind], STORES, "a kind of cache");
      return adding(context, (model) => ({
        model: { ...model, cache: store },
        what: `a ${store} cache`,
      }));
    },
    remove: ({ kind }: Taken<typeof parameters>, context: Context) =>
      removing(context, (model) => {
        const present = model.cache === "none" ? [] : [model.cache];
        if (!present.some((one) => one === (kind?.toLowerCase() ?? one)))
          throw notInApp(`a ${kind ? `${kind} ` : ""}cache`, present);
        return { model: { ...model, cache: "none" }, what: `the ${model.cache} cache` };
      }),
  },
  options: {
    cache: {
      kind: "choice",
      usage: "--cache <kind>",
      description: summary,
      values: { none: "", memory: "", redis: "" },
      label: "Cache",
      question: "Which store for the cache?",
      asked: ["rare"],
    },
  },
  // What needs a cache gets one in memory, unless the model names a store.
  needs: (model) => [model.cache !== "none" && "cache", model.cache === "redis" && "redis"],
  variables: (model) => ({
    hasCache: isNeeded(model, "cache"),
    hasRedisCache: model.cache === "redis",
  }),
  packages: (model) =>
    isNeeded(model, "cache") ? { dependencies: { "lru-cache": "^11.6.2" } } : {},
  files(_, app) {
    if (!app.hasCache) return [];
    const sources = [
      "bytes.ts",
      "memory-store.ts",
      ...(app.hasRedisCache ? ["redis-store.ts"] : []),
    ];
    return [
      file("cache/port.ts", "ports", "cache.ts", { app }),
      ...sources.map((name) => file(`cache/${name}`, "cache", name, { app })),
      file("cache/store.test.ts", "test", "cache.test.ts", { app }),
    ];
  },
  contributes(_, app) {
    if (!app.hasCache) return {};
    const memory = codeFrom(app, "cache", "memory-store.ts", "new MemoryCache()");
    const redis = codeFrom(app, "cache", "redis-store.ts", "new RedisCache(redis)");
    const either = {
      code: `redis ? ${redis.code} : ${memory.code}`,
      imports: [...memory.imports, ...redis.imports],
    };
    const entry = { key: "cache", code: "cache", group: "shared" } as const;
    return {
      constants: [{ key: "cache", ...(app.hasRedisCache ? either : memory) }],
      ports: [entry],
      services: [entry],
    };
  },
});
