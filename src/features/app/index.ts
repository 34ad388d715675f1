// What every app has.

import { defineFeature } from "../../engine/feature.js";
import type { App } from "../../engine/files/app.js";
import { codeFrom, setting, type Contributions } from "../../engine/files/contributions.js";
import { file, plainFiles, type FileNames } from "../../engine/files/file-spec.js";
import { isNeeded } from "../../engine/files/needs.js";
import { invalid } from "../../model/file/data-values.js";
import { schemaOf } from "../../model/file/model-data.js";
import { SCHEMA_PATH } from "../../model/file/model-text.js";
import * as shape from "../../model/file/shapes.js";
import type { Shape } from "../../model/file/shapes.js";
import { oncePerModel, type Model } from "../../model/model.js";
import { checkAppName, checkModule, slugOf, usualModule } from "../../model/names/app-name.js";
import { upperFirst } from "../../model/names/names.js";
import { assembly } from "./assembly.js";

declare module "../../model/model.js" {
  interface Model {
    /** The name in package.json. */
    readonly module: string;
    readonly year?: number;
    readonly author?: string;
  }
}

declare module "../../engine/files/app.js" {
  interface App extends ReturnType<typeof variables> {}
}

const EVERY_APP: FileNames = {
  root: [
    ".gitattributes",
    ".gitignore",
    ".ignore",
    ".oxfmtrc.json",
    ".oxlintrc.json",
    "AGENTS.md",
    "package.json",
    "tsconfig.build.json",
    "tsconfig.json",
    "vitest.config.ts",
  ],
  public: ["robots.txt"],
  bootstrap: ["logger.ts", "server.ts", "startup.ts"],
  domain: [
    "conditions.ts",
    "errors.ts",
    "list-fields.ts",
    "listing.ts",
    "paths.ts",
    "records.ts",
    "rule-layers.ts",
    "rules.ts",
    "sorting.ts",
    "validation.ts",
  ],
  ports: ["health.ts", "transactions.ts"],
  application: ["relations.ts"],
  shared: ["csrf.ts", "problem.ts", "request-log.ts", "text-file.ts"],
  health: ["routes.ts"],
  seeds: ["seeding.ts"],
  test: ["app.test.ts"],
};

const module = shape.text("The package's name, where it differs from the app's", checkModule);

const year: Shape<number> = {
  schema: { description: "The year that templates know, as for a licence header", type: "integer" },
  read(data, keys) {
    if (/^\d{4}$/.test(String(data))) return Number(data);
    throw invalid(keys, "year must have four digits", "Write it like year: 2026.");
  },
  write: (value) => value,
};

const author = shape.converted(
  shape.usually("", shape.text("The author that templates know")),
  (name) => name || undefined,
  (name = "") => name,
);

const variables = oncePerModel((model) => {
  const { name } = model;
  const title = upperFirst(name.replaceAll(/[-_\s]+/g, " ").trim() || name);
  return {
    name,
    /** The name as pages show it. */
    title,
    markdownTitle: title.replaceAll(/[\\`*[\]<>#&~]/g, "\\$&"),
    slug: slugOf(name),
    module: model.module,
    /** The year in which the app was made. */
    year: model.year ?? new Date().getFullYear(),
    author: model.author ?? "",
  };
});

export const app = defineFeature({
  name: "app",
  sections: {
    name: shape.text("The app's name", checkAppName),
    module: {
      schema: module.schema,
      read: (data, keys, { name }) => module.read(data ?? usualModule(name), keys),
      write: (value, { name }) => (value === usualModule(name) ? undefined : value),
    },
    year: shape.optional(year),
    author,
  },
  variables,
  packages: () => ({
    dependencies: {
      "@hono/node-server": "^2.1.13",
      hono: "^4.13.27",
      pino: "^10.4.0",
      zod: "^4.6.7",
    },
    devDependencies: {
      "@types/node": "^20.19.43",
      // The version that gen formats with, so that `format` finds nothing to change.
      oxfmt: "0.83.0",
      oxlint: "^1.98.0",
      tsx: "^4.23.16",
      typescript: "^7.1.2",
      vitest: "^4.1.11",
    },
  }),
  files: (model, app) => [
    ...plainFiles(app, EVERY_APP),
    ...plainFiles(app, isNeeded(model, "client address") && { shared: ["client-address.ts"] }),
    file("app/gen/schema.json", "root", SCHEMA_PATH, { app, schema: schemaOf(model.features) }),
    ...assembly(model, app),
  ],
  contributes,
});

function contributes(model: Model, app: App): Contributions {
  const health = {
    key: "health",
    code: app.hasJobs
      ? "{ check: async () => void (await Promise.all([db.check(), jobs.check()])) }"
      : "db",
    comment: app.sharesRedis
      ? "Not `redis`: all that uses it goes on without it, and every process would fail at once."
      : undefined,
    group: "shared",
  } as const;
  return {
    ports: [health],
    services: [
      { key: "health", code: "ports.health", group: "shared" },
      isNeeded(model, "logger") && { key: "logger", code: "logger", group: "shared" },
    ],
    mounts: [
      {
        path: "/health",
        place: "health",
        ...codeFrom(app, "health", "routes.ts", "healthRoutes(services)"),
      },
    ],
    settings: [
      isNeeded(model, "client address") &&
        setting("TRUST_PROXY", {
          rule: 'z.coerce.number("must be the number of proxies").int().min(0).default(0)',
          comment: "How many proxies stand in front of the app.",
          example: 0,
          manual: "`0`. The number of proxies in front of the app, so that limits see each client",
        }),
    ],
  };
}
