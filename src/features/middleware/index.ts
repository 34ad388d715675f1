import { defineFeature } from "../../engine/feature.js";
import { switches, type App } from "../../engine/files/app.js";
import { codeFrom, type Code, type Contributions } from "../../engine/files/contributions.js";
import { file } from "../../engine/files/file-spec.js";
import * as shape from "../../model/file/shapes.js";
import type { ValueOf } from "../../model/file/shapes.js";
import { oncePerModel, type Model } from "../../model/model.js";
import { READ_START, WRITE_WORDS } from "../../model/signatures/reads.js";
import { listGenerator } from "../parts/lists.js";

declare module "../../model/model.js" {
  interface Model {
    readonly middleware: ValueOf<typeof section>;
  }
}

declare module "../../engine/files/app.js" {
  interface App extends ReturnType<typeof variables> {}
}

export const MIDDLEWARE = [
  "ratelimit",
  "cors",
  "cache",
  "timeout",
  "circuitbreaker",
  "coalesce",
] as const;

const section = shape.choices("What runs around the routes", MIDDLEWARE, "none");

const variables = oncePerModel(({ middleware: all }) => ({
  middleware: switches(MIDDLEWARE, all),
  hasMiddleware: all.length > 0,
  /** Whether it has middleware that reuses replies. */
  sharesReplies: all.includes("cache") || all.includes("coalesce"),
}));

export const middleware = defineFeature({
  name: "middleware",
  sections: { middleware: section },
  generator: listGenerator(
    "middleware",
    MIDDLEWARE,
    "a kind of middleware",
    "limits and caching around the routes",
  ),
  options: {
    middleware: {
      kind: "choices",
      usage: "--middleware <list>",
      description: `any of ${MIDDLEWARE.join(",")}`,
      values: {
        ratelimit: "limits each client's requests",
        cors: "lets other sites call the API",
        cache: "keeps responses",
        timeout: "ends slow requests",
        circuitbreaker: "fails fast after repeated errors",
        coalesce: "answers equal requests once",
      },
      what: "a kind of middleware",
      none: "none",
      label: "Middleware",
      question: "Any middleware?",
    },
  },
  needs: ({ middleware: all }) => [
    ...(all.includes("ratelimit") ? (["redis", "client address"] as const) : []),
    all.includes("cache") && "cache",
  ],
  variables,
  packages: ({ middleware: all }) => ({
    dependencies: {
      ...(all.includes("circuitbreaker") && { cockatiel: "^3.2.1" }),
      ...(all.includes("ratelimit") && { "rate-limiter-flexible": "^11.6.2" }),
    },
  }),
  files: (model, app) => [
    ...model.middleware.flatMap((name) => [
      file(`middleware/${name}.ts`, "middleware", `${name}.ts`, { app }),
      file(`middleware/${name}.test.ts`, "test", `middleware/${name}.test.ts`, { app }),
    ]),
    app.hasMiddleware &&
      file("middleware/settings.ts", "bootstrap", "middleware-settings.ts", { app }),
    app.sharesReplies && file("middleware/replies.ts", "middleware", "replies.ts", { app }),
    app.sharesReplies &&
      file("middleware/writes.ts", "middleware", "writes.ts", {
        app,
        readStart: String(READ_START),
        writeWords: String(WRITE_WORDS),
      }),
  ],
  contributes,
});

function contributes(_: Model, app: App): Contributions {
  const { middleware: has, sharesReplies } = app;
  const call = (name: keyof typeof has, code: string): Code | false =>
    has[name] && codeFrom(app, "middleware", `${name}.ts`, code);
  return {
    admission: [
      call("cors", "app.use(allowOrigins(config))"),
      call("ratelimit", "app.use(rateLimit(config, services.redis))"),
    ],
    limits: [
      call("circuitbreaker", "app.use(breakCircuits(config))"),
      call("timeout", "app.use(timeLimit(config))"),
    ],
    reuse: [
      call("cache", "cacheReplies(services, config)"),
      call("coalesce", "coalesce(services)"),
    ],
    constants: [
      sharesReplies && {
        key: "writes",
        ...codeFrom(app, "middleware", "writes.ts", `new Writes(db${has.cache ? ", cache" : ""})`),
      },
    ],
    wrappers: [
      sharesReplies &&
        ((port) =>
          port.group === "resource" || port.isStore
            ? { ...port, code: `writes.watch(${port.code})` }
            : port),
    ],
    services: [sharesReplies && { key: "writes", code: "writes", group: "shared" }],
    settings: [
      app.hasMiddleware && {
        rules: [codeFrom(app, "bootstrap", "middleware-settings.ts", "middlewareSettings.shape")],
      },
      has.ratelimit && {
        examples: { RATE_LIMIT_REQUESTS: 300, RATE_LIMIT_WINDOW_SECONDS: 60 },
        manual: {
          RATE_LIMIT_REQUESTS: "`300`. From one client in a window",
          RATE_LIMIT_WINDOW_SECONDS: "`60`",
        },
      },
      has.cors && {
        examples: { CORS_ORIGINS: "" },
        manual: {
          CORS_ORIGINS: "None. The origins whose pages may call the app, with commas between",
        },
      },
      has.cache && {
        examples: { CACHE_TTL_SECONDS: 30 },
        manual: { CACHE_TTL_SECONDS: "`30`. How long a reply of the API is kept" },
      },
      has.timeout && {
        examples: { REQUEST_TIMEOUT_MS: 15_000 },
        manual: { REQUEST_TIMEOUT_MS: "`15000`" },
      },
      has.circuitbreaker && {
        examples: { CIRCUIT_BREAKER_FAILURES: 5, CIRCUIT_BREAKER_RESET_MS: 10_000 },
        manual: {
          CIRCUIT_BREAKER_FAILURES: "`5`. In a row, before a route rests",
          CIRCUIT_BREAKER_RESET_MS: "`10000`. How long it rests",
        },
      },
    ],
  };
}
