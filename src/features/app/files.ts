import type { App } from "../../engine/files/app.js";
import { file, plainFiles, type FileNames, type FileSpec } from "../../engine/files/file-spec.js";
import { isNeeded } from "../../engine/files/needs.js";
import { schemaOf } from "../../model/file/model-data.js";
import { SCHEMA_PATH } from "../../model/file/model-text.js";
import type { Model } from "../../model/model.js";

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
  domain: ["errors.ts", "listing.ts", "records.ts", "rule-layers.ts", "rules.ts", "validation.ts"],
  ports: ["health.ts", "transactions.ts"],
  application: ["relations.ts"],
  shared: ["csrf.ts", "problem.ts", "request-log.ts", "text-file.ts"],
  health: ["routes.ts"],
  seeds: ["seeding.ts"],
  test: ["app.test.ts"],
};

/** The files that an app has whatever its features. */
export function appFiles(model: Model, app: App): FileSpec[] {
  return [
    ...plainFiles(app, EVERY_APP),
    ...(isNeeded(model, "client address")
      ? plainFiles(app, { shared: ["client-address.ts"] })
      : []),
    file("app/gen/schema.json", "root", SCHEMA_PATH, { app, schema: schemaOf(model.features) }),
  ];
}
