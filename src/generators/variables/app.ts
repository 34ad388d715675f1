import { dialectVariables } from "../../dialects/index.js";
import { hasAccounts } from "../../model/accounts.js";
import { dependenciesOf } from "../../model/dependencies.js";
import {
  cacheStoreOf,
  DEPLOYMENTS,
  hasEvents,
  hasLiveEvents,
  MIDDLEWARE,
  PROTOCOLS,
  sharesOverRedis,
} from "../../model/features.js";
import { hasGrpc } from "../../model/field-numbers.js";
import { layoutOf, type Layout } from "../../model/layout.js";
import { hasApi, hasPages, type Model, type PackageManager } from "../../model/model.js";
import { slugOf } from "../../model/names/app-name.js";
import { upperFirst } from "../../model/names/names.js";
import { hasEventWorkers, hasJobs } from "../../model/parts.js";
import { authVariables, type Auth } from "./auth.js";

/** `app` in every template. It holds no resource, so adding one leaves most files alone. */
export interface App {
  readonly name: string;
  /** The name as pages show it. */
  readonly title: string;
  /** `title`, safe in Markdown. */
  readonly markdownTitle: string;
  readonly slug: string;
  readonly module: string;
  /** The year in which the app was made. */
  readonly year: number;
  readonly author: string;
  readonly hasApi: boolean;
  readonly hasPages: boolean;
  readonly hasAuth: boolean;
  readonly auth: Auth;
  /** Whether it has workers or queues. */
  readonly hasJobs: boolean;
  /** Whether its services publish events. */
  readonly hasEvents: boolean;
  readonly hasValueObjects: boolean;
  /** Whether a value object has several fields. */
  readonly hasComposites: boolean;
  readonly protocols: Switches<typeof PROTOCOLS>;
  readonly middleware: Switches<typeof MIDDLEWARE>;
  readonly deploy: Switches<typeof DEPLOYMENTS>;
  readonly hasEventWorkers: boolean;
  /** Whether it has SSE or WebSocket. */
  readonly hasLive: boolean;
  /** Whether it has the protocol, or an adapter of that kind. */
  readonly hasGrpc: boolean;
  readonly hasMiddleware: boolean;
  /** Whether it has middleware that reuses replies: `cache` or `coalesce`. */
  readonly sharesReplies: boolean;
  /** Whether it has the cache port, and whether Redis can be behind that. */
  readonly hasCache: boolean;
  readonly hasRedisCache: boolean;
  /** Whether the wiring has a connection to Redis, apart from those of the jobs. */
  readonly sharesRedis: boolean;
  readonly hasObservability: boolean;
  /** Whether anything in it uses `REDIS_URL`. */
  readonly hasRedis: boolean;
  /** False with `--db none`. */
  readonly hasSql: boolean;
  readonly isSqlite: boolean;
  readonly isPostgres: boolean;
  readonly isMysql: boolean;
  /** Whether its database is a server: Postgres or MySQL. */
  readonly hasDatabaseServer: boolean;
  /** The name of the database on that server. */
  readonly databaseName: string;
  /** `DATABASE_URL` in development. */
  readonly databaseUrl: string;
  /** The same with `_test` after the name, where the database is a server. */
  readonly testDatabaseUrl: string;
  readonly pm: PackageCommands;
  /** Its folder in a workspace, such as `apps/api`. Empty if it stands alone. */
  readonly workspace: string;
  /** From the app to the folder of its lockfile: `.`, or such as `../..`. */
  readonly lockfileFolder: string;
  /** Where the app, and its SQLite file, are in the image. */
  readonly imageFolder: string;
  readonly dataFolder: string;
  readonly dependencies: Record<string, string>;
  readonly devDependencies: Record<string, string>;
  readonly folders: Layout;
}

/** For each value of an option, whether the app has it. */
type Switches<Values extends readonly string[]> = Readonly<Record<Values[number], boolean>>;

function switches<Values extends readonly string[]>(
  values: Values,
  chosen: readonly string[],
): Switches<Values> {
  // fromEntries does not keep the keys' types.
  return Object.fromEntries(
    values.map((value) => [value, chosen.includes(value)]),
  ) as Switches<Values>;
}

export interface PackageCommands {
  readonly name: PackageManager;
  readonly isNpm: boolean;
  readonly isPnpm: boolean;
  readonly isYarn: boolean;
  /** What stands before a script's name. */
  readonly run: string;
  /** The `migrate` script, ready for its argument. */
  readonly migrate: string;
  /** The files that an install reads. */
  readonly files: string;
  /** Installs exactly what the lockfile lists. */
  readonly cleanInstall: string;
  /** The same, without the development tools. */
  readonly productionInstall: string;
}

const PACKAGE_MANAGERS = {
  npm: {
    run: "npm run",
    migrate: "npm run migrate --",
    files: "package.json package-lock.json",
    cleanInstall: "npm ci",
    productionInstall: "npm ci --omit=dev",
  },
  pnpm: {
    run: "pnpm",
    migrate: "pnpm migrate",
    files: "package.json pnpm-lock.yaml pnpm-workspace.yaml",
    cleanInstall: "pnpm install --frozen-lockfile",
    productionInstall: "pnpm install --frozen-lockfile --prod",
  },
  yarn: {
    run: "yarn",
    migrate: "yarn migrate",
    files: "package.json yarn.lock .yarnrc.yml",
    cleanInstall: "yarn install --frozen-lockfile",
    // Only the lockfile of Yarn 2 and later has __metadata, and they have no --production.
    productionInstall:
      "if grep -q ^__metadata: yarn.lock; then yarn workspaces focus --production; else yarn install --frozen-lockfile --production; fi",
  },
};

export function packageCommands(name: PackageManager): PackageCommands {
  const is = { isNpm: name === "npm", isPnpm: name === "pnpm", isYarn: name === "yarn" };
  return { name, ...is, ...PACKAGE_MANAGERS[name] };
}

export function appVariables(model: Model): App {
  const { name, module, db, workspace = "" } = model;
  const imageFolder = workspace ? `/app/${workspace}` : "/app";
  const title = upperFirst(name.replaceAll(/[-_\s]+/g, " ").trim() || name);
  // Short enough that its sibling, which ends in _test, also fits Postgres' limit.
  const databaseName = slugOf(name).replaceAll("-", "_").slice(0, 50);
  const { runtime, dev } = dependenciesOf(model);
  return {
    name,
    title,
    markdownTitle: title.replaceAll(/[\\`*[\]<>#&~]/g, "\\$&"),
    slug: slugOf(name),
    module,
    year: model.year ?? new Date().getFullYear(),
    author: model.author ?? "",
    hasApi: hasApi(model),
    hasPages: hasPages(model),
    hasAuth: hasAccounts(model),
    auth: authVariables(model),
    hasJobs: hasJobs(model),
    hasEvents: hasEvents(model),
    hasValueObjects: model.valueObjects.length > 0,
    hasComposites: model.valueObjects.some(({ fields }) => fields.length > 1),
    protocols: switches(PROTOCOLS, model.protocols),
    middleware: switches(MIDDLEWARE, model.middleware),
    deploy: switches(DEPLOYMENTS, model.deploy),
    hasEventWorkers: hasEventWorkers(model),
    hasLive: hasLiveEvents(model),
    hasGrpc: hasGrpc(model),
    hasMiddleware: model.middleware.length > 0,
    sharesReplies: model.middleware.some((one) => one === "cache" || one === "coalesce"),
    hasCache: cacheStoreOf(model) !== "none",
    hasRedisCache: model.cache === "redis",
    sharesRedis: sharesOverRedis(model),
    hasObservability: model.observability,
    hasRedis: hasJobs(model) || sharesOverRedis(model),
    ...dialectVariables(db, databaseName),
    isSqlite: db === "sqlite",
    isPostgres: db === "postgres",
    isMysql: db === "mysql",
    hasDatabaseServer: db === "postgres" || db === "mysql",
    databaseName,
    databaseUrl: localUrl(db, databaseName),
    testDatabaseUrl: db === "sqlite" ? "" : localUrl(db, `${databaseName}_test`),
    pm: packageCommands(model.packageManager),
    workspace,
    lockfileFolder: workspace.replaceAll(/[^/]+/g, "..") || ".",
    imageFolder,
    dataFolder: `${imageFolder}/data`,
    dependencies: runtime,
    devDependencies: dev,
    folders: layoutOf(model),
  };
}

/** The servers are those of the compose file. Without TLS, MySQL takes a password only under its key. */
function localUrl(db: Model["db"], name: string): string {
  if (db === "sqlite") return "file:data/app.db";
  return db === "mysql"
    ? `mysql://root:mysql@127.0.0.1:3306/${name}?allowPublicKeyRetrieval=true`
    : `postgres://postgres:postgres@localhost:5432/${name}`;
}
