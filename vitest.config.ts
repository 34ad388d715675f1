import { defineConfig } from "vitest/config";

// Loading gen anew for each file would take a tenth of the time.
const shared = { isolate: false, unstubEnvs: true, restoreMocks: true };
const slow = { ...shared, testTimeout: 600_000, hookTimeout: 600_000 };
const mocking = "test/engine/commit/rename.test.ts";

/** A project that runs generated apps, beside these database servers. */
function appProject(name: string, servers: string[], settings: object) {
  const globalSetup = ["app-packages", ...servers].map((file) => `test/support/${file}.ts`);
  return { test: { name, globalSetup, ...slow, ...settings } };
}

/** These repeat on another server what has run already, and would make CI too long. */
const ifEveryDatabase = (...files: string[]) => (process.env.EVERY_DATABASE ? files : []);

/** On SQLite like the rest, but they would take `npm test` past ten minutes. */
const long =
  "test/apps/{access-property,accounts,api-rule-queries,change,conduit,everyday-edits,lifecycle,own-words,parts,released,rename,rules-generated,rules-guides,roles,teams}.test.ts";

const onMysql = {
  exclude: ["test/apps/migrations-by-hand.test.ts"],
  provide: { databases: ["mysql"] },
};

export default defineConfig({
  test: {
    // Most of the time goes to child processes, so every core gets a worker.
    maxWorkers: "100%",
    projects: [
      {
        test: {
          name: "unit",
          include: ["test/**/*.test.ts"],
          exclude: ["test/{apps,browser,options,servers,install}/**", mocking],
          testTimeout: 120_000,
          ...shared,
        },
      },
      { test: { name: "unit-mocking", include: [mocking] } },
      appProject("apps", [], {
        include: ["test/apps/*.test.ts"],
        exclude: ["test/apps/outage.test.ts", long],
        provide: { databases: ["sqlite"] },
      }),
      appProject("long", [], { include: [long], provide: { databases: ["sqlite"] } }),
      appProject("postgres", ["postgres"], {
        include: [
          "test/apps/{access-property,api*,migrations*,outage,durability,edits,values,accounts,observability,roles,teams,tutorials}.test.ts",
          ...ifEveryDatabase("test/apps/{change,checks,lifecycle}.test.ts"),
        ],
        provide: { databases: ["postgres"] },
      }),
      appProject("mysql", ["mysql"], {
        ...onMysql,
        include: [
          "test/servers/mysql/*.test.ts",
          "test/apps/{access-property,api*,migrations*,outage,durability,edits,roles,teams,values}.test.ts",
          ...ifEveryDatabase("test/apps/{accounts,change}.test.ts"),
        ],
      }),
      appProject("mariadb", ["mariadb"], {
        ...onMysql,
        include: [
          "test/servers/mysql/{limits,migrations,tls}.test.ts",
          "test/apps/{api,api-large,api-lists,api-relations,migrations*,durability,values}.test.ts",
          ...ifEveryDatabase(
            "test/servers/mysql/{checks,doctor}.test.ts",
            "test/apps/{api-*,outage}.test.ts",
          ),
        ],
      }),
      appProject("servers", ["postgres"], { include: ["test/{browser,servers}/*.test.ts"] }),
      appProject("options", ["postgres", "mysql"], { include: ["test/options/*.test.ts"] }),
      { test: { name: "install", include: ["test/install/*.test.ts"], ...slow } },
    ],
  },
});
