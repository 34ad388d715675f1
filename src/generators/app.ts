import { SCHEMA_PATH } from "../model/file/model-text.js";
import { MODEL_SCHEMA } from "../model/json-schema.js";
import type { Folder } from "../model/layout.js";
import { file, type FileSpec } from "./file-spec.js";
import type { WiredParts } from "./parts/wired.js";
import type { App } from "./variables/app.js";

type Files = Partial<Record<Folder, string[]>>;

const EVERY_APP: Files = {
  root: [
    ".env.example",
    ".gitattributes",
    ".gitignore",
    ".ignore",
    ".oxfmtrc.json",
    ".oxlintrc.json",
    "AGENTS.md",
    "README.md",
    "package.json",
    "tsconfig.build.json",
    "tsconfig.json",
    "vitest.config.ts",
  ],
  public: ["robots.txt"],
  src: ["main.ts"],
  bootstrap: ["app.ts", "config.ts", "logger.ts", "server.ts", "startup.ts"],
  domain: ["errors.ts", "listing.ts", "records.ts", "rule-layers.ts", "rules.ts", "validation.ts"],
  ports: ["health.ts", "transactions.ts"],
  application: ["relations.ts"],
  shared: ["csrf.ts", "problem.ts", "request-log.ts", "text-file.ts"],
  health: ["routes.ts"],
  seeds: ["seeding.ts"],
  test: ["app.test.ts"],
  testSupport: ["app.ts"],
};

const WITH_SQL: Files = {
  migrations: [".gitkeep"],
  bootstrap: ["migrate.ts"],
  db: [
    "connections.ts",
    "database.ts",
    "driver.ts",
    "migration-files.ts",
    "migrator.ts",
    "queries.ts",
  ],
  test: ["migrations.test.ts"],
};

/** The templates that get `parts`. The others need not be rendered again when a part is added. */
const KNOW_PARTS = /^app\/(src\/main|bootstrap\/config|test\/support\/app|env\.example|README)/;

const WITH_API: Files = {
  api: ["docs.ts", "json.ts", "json-schema.ts", "openapi.ts", "versions.ts"],
  public: ["api-docs.css"],
};

const WITH_PAGES: Files = {
  web: ["choices.ts", "error-page.tsx", "form.ts", "form-texts.ts", "render.tsx"],
  components: ["controls.tsx", "details.tsx", "layout.tsx", "table.tsx", "values.tsx"],
  public: ["app.css", "favicon.svg"],
  testSupport: ["forms.ts"],
};

/** The files that an app has whatever its resources. */
export function appFiles(app: App, parts: WiredParts): FileSpec[] {
  const groups: (Files | false)[] = [
    EVERY_APP,
    app.hasSql && WITH_SQL,
    (parts.wiring.hasMemory || !app.hasSql) && {
      memory: ["database.ts", "listing.ts", "table.ts"],
    },
    (app.hasApi || app.hasPages || app.hasGrpc) && {
      shared: ["json-text.ts", "list-query.ts", "text-values.ts"],
    },
    app.hasApi && WITH_API,
    app.hasPages && WITH_PAGES,
    app.isSqlite && {
      bootstrap: ["backup.ts"],
      db: ["sqlite.ts", "sqlite-connection.ts", "sqlite-script.ts", "sqlite-text.ts"],
    },
    app.isPostgres && { db: ["postgres.ts"] },
    app.isMysql && { db: ["mysql.ts", "mysql-script.ts", "mysql-steps.ts", "mysql-url.ts"] },
    app.hasDatabaseServer && { db: ["outages.ts"], testSupport: ["setup.ts"] },
    app.hasRedis && { shared: ["redis-client.ts"] },
    app.pm.isPnpm && !app.workspace && { root: ["pnpm-workspace.yaml"] },
    app.pm.isYarn && !app.workspace && { root: [".yarnrc.yml"] },
  ];
  const known = { settingPrefixes: parts.settingPrefixes, hasSetup: parts.wiring.hasSetup };
  const spec = (folder: Folder, name: string, template = templateName(folder, name)): FileSpec =>
    file(template, folder, name, KNOW_PARTS.test(template) ? { app, parts: known } : { app });
  const testDatabase = `app/test/support/${app.isSqlite ? "sqlite" : "server"}-database.ts`;
  return [
    ...groups.flatMap((group) =>
      (Object.entries(group) as [Folder, string[]][]).flatMap(([folder, names]) =>
        names.map((name) => spec(folder, name)),
      ),
    ),
    ...(app.hasSql ? [spec("testSupport", "database.ts", testDatabase)] : []),
    file("app/gen/schema.json", "root", SCHEMA_PATH, { app, schema: MODEL_SCHEMA }),
    { ...spec("root", ".env", "app/env.example"), once: true, mode: 0o600 },
  ];
}

/** No template is a dotfile, since npm leaves some of those out of a package. */
function templateName(folder: Folder, name: string): string {
  const prefix = folder === "root" ? "" : `${folder === "testSupport" ? "test/support" : folder}/`;
  return `app/${prefix}${name.replace(/^\./, "")}`;
}
