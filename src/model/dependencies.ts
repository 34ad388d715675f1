import { cacheStoreOf, sharesOverRedis } from "./features.js";
import { hasGrpc } from "./field-numbers.js";
import { hasApi, hasPages, type Model } from "./model.js";
import { hasJobs } from "./parts.js";

interface Dependency {
  readonly version: string;
  readonly dev?: true;
  /** Without this, every app has it. */
  readonly when?: (model: Model) => boolean;
}

const onPostgres = ({ db }: Model): boolean => db === "postgres";
const isObserved = ({ observability }: Model): boolean => observability;

const having =
  (option: Model["protocols" | "middleware"][number]) =>
  ({ protocols, middleware }: Model): boolean =>
    [...protocols, ...middleware].includes(option);

/** Every package that an app can depend on, in the order of package.json. */
const DEPENDENCIES: Record<string, Dependency> = {
  "@grpc/grpc-js": { version: "^1.14.7", when: hasGrpc },
  "@grpc/proto-loader": { version: "^0.8.1", when: hasGrpc },
  "@grpc/reflection": { version: "^1.0.4", when: hasGrpc },
  "@hono/node-server": { version: "^2.1.13" },
  "@hono/zod-openapi": { version: "^1.6.3", when: hasApi },
  // OpenTelemetry's 3, and its exporters from 0.300, need Node 22.
  "@opentelemetry/api": { version: "~1.9.1", when: isObserved },
  "@opentelemetry/exporter-trace-otlp-http": { version: "^0.223.2", when: isObserved },
  "@opentelemetry/exporter-trace-otlp-proto": { version: "^0.223.2", when: isObserved },
  "@opentelemetry/resources": { version: "^2.12.1", when: isObserved },
  "@opentelemetry/sdk-trace-node": { version: "^2.12.1", when: isObserved },
  "@picocss/pico": { version: "^2.1.1", when: hasPages },
  "@types/node": { version: "^20.19.43", dev: true },
  "@types/pg": { version: "^8.23.1", dev: true, when: onPostgres },
  "@types/ws": { version: "^8.18.2", dev: true, when: having("websocket") },
  bullmq: { version: "^5.81.6", when: hasJobs },
  cockatiel: { version: "^3.2.1", when: having("circuitbreaker") },
  croner: { version: "^11.1.0", when: ({ workers }) => workers.some(({ cron }) => cron) },
  dataloader: { version: "^2.2.3", when: having("graphql") },
  graphql: { version: "^16.15.0", when: having("graphql") },
  "graphql-http": { version: "^1.23.1", when: having("graphql") },
  "grpc-health-check": { version: "^2.1.0", when: hasGrpc },
  hono: { version: "^4.13.27" },
  ioredis: { version: "^5.11.1", when: (model) => sharesOverRedis(model) || hasJobs(model) },
  jose: {
    version: "^6.3.1",
    when: ({ auth, oauth }) => auth.includes("jwt") || oauth.includes("apple"),
  },
  kysely: { version: "^0.28.21", when: ({ db }) => db !== "none" },
  libsql: { version: "^0.5.29", when: ({ db }) => db === "sqlite" },
  "lru-cache": {
    version: "^11.6.2",
    when: (model) => cacheStoreOf(model) !== "none",
  },
  mysql2: { version: "^3.27.0", when: ({ db }) => db === "mysql" },
  nodemailer: { version: "^10.6.7", when: ({ auth }) => auth.length > 0 },
  "openid-client": { version: "^6.9.1", when: ({ oauth }) => oauth.length > 0 },
  // The version that gen formats with, so that `format` finds nothing to change.
  oxfmt: { version: "0.83.0", dev: true },
  oxlint: { version: "^1.98.0", dev: true },
  pg: { version: "^8.23.1", when: onPostgres },
  pino: { version: "^10.4.0" },
  "prom-client": { version: "^15.1.3", when: isObserved },
  "rate-limiter-flexible": { version: "^11.6.2", when: having("ratelimit") },
  tsx: { version: "^4.23.16", dev: true },
  typescript: { version: "^7.1.2", dev: true },
  vitest: { version: "^4.1.11", dev: true },
  ws: { version: "^8.23.4", when: having("websocket") },
  zod: { version: "^4.6.7" },
};

/** Every package, as a test needs them. */
export const ALL_VERSIONS = Object.fromEntries(
  Object.entries(DEPENDENCIES).map(([name, { version }]) => [name, version]),
);

type Versions = Record<string, string>;

export function dependenciesOf(model: Model): { runtime: Versions; dev: Versions } {
  const versions = { runtime: {} as Versions, dev: {} as Versions };
  for (const [name, { version, dev, when }] of Object.entries(DEPENDENCIES)) {
    if (when?.(model) ?? true) versions[dev ? "dev" : "runtime"][name] = version;
  }
  return versions;
}
