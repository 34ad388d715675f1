import { defineConfig } from "vitest/config";

// Loading gen anew for each file would take a tenth of the time.
const shared = { isolate: false, unstubEnvs: true, restoreMocks: true };
const slow = { ...shared, testTimeout: 600_000, hookTimeout: 600_000 };
const mocking = "test/workspace/commit/rename.test.ts";

/** A project that runs generated apps, beside these database servers. */
function appProject(name: string, servers: string[], settings: object) {
  const globalSetup = ["app-packages", ...servers].map((file) => `test/support/${file}.ts`);
  return { test: { name, globalSetup, ...slow, ...settings } };
}

const onMysql = {
  include: ["test/servers/mysql/*.test.ts", "test/apps/{api*,migrations*,outage}.test.ts"],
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
        exclude: ["test/apps/outage.test.ts"],
        provide: { databases: ["sqlite"] },
      }),
      appProject("postgres", ["postgres"], {
        include: [
          "test/apps/{api*,migrations*,outage}.test.ts",
          "test/apps/{accounts,change,checks,lifecycle,observability,tutorials}.test.ts",
        ],
        provide: { databases: ["postgres"] },
      }),
      appProject("mysql", ["mysql"], {
        ...onMysql,
        include: [...onMysql.include, "test/apps/accounts.test.ts"],
      }),
      appProject("mariadb", ["mariadb"], {
        ...onMysql,
        exclude: [...onMysql.exclude, "test/servers/mysql/password.test.ts"],
      }),
      appProject("servers", ["postgres"], { include: ["test/{browser,servers}/*.test.ts"] }),
      appProject("options", ["postgres", "mysql"], { include: ["test/options/*.test.ts"] }),
      { test: { name: "install", include: ["test/install/*.test.ts"], ...slow } },
    ],
  },
});
