// What the single parts add to the wiring, the router and the settings.

import { pathIn, ROUTER_PATH, WIRING_PATH, type Folder } from "../../model/layout.js";
import type { Model, Resource } from "../../model/model.js";
import { lowerFirst } from "../../model/names/names.js";
import { unservedPorts, type Adapter, type Tool } from "../../model/parts.js";
import { graphOf, leadsTo } from "../../model/resources/relations.js";
import { isInSql, repositoryClassOf } from "../repository.js";
import type { App } from "../variables/app.js";
import { Imports } from "./imports.js";
import { partNames, type PartNames } from "./names.js";
import { cacheNames } from "./outbound.js";

/** A property of an object in the wiring. */
interface Entry {
  readonly key: string;
  readonly code: string;
}

/** `parts` in the wiring. */
interface InWiring {
  readonly imports: readonly string[];
  readonly ports: readonly Entry[];
  readonly services: readonly Entry[];
  /** What takes the services' events, as code. */
  readonly publishers: readonly string[];
  /** Whether anything takes the logger from the services. */
  readonly givesLogger: boolean;
  /** Whether `wire` needs the settings and the logger. */
  readonly hasSetup: boolean;
  /** Whether an app with SQL also keeps some records in memory. */
  readonly hasMemory: boolean;
  readonly hasCacheAdapters: boolean;
}

/** `parts` in the router. */
interface InRouter {
  readonly imports: readonly string[];
  readonly middleware: readonly string[];
  readonly apis: readonly { path: string; factory: string }[];
}

export interface WiredParts {
  readonly wiring: InWiring;
  readonly router: InRouter;
  /** The start of each external adapter's settings. */
  readonly settingPrefixes: readonly string[];
}

export function wiredParts(model: Model, app: App): WiredParts {
  return {
    wiring: inWiring(model, app),
    router: inRouter(model, app),
    settingPrefixes: namesOf("external", model).map(({ constantName }) => constantName),
  };
}

/** The names of the adapters or tools of one kind. */
function namesOf(kind: Adapter["kind"] | Tool["kind"], { adapters, tools }: Model): PartNames[] {
  return [...adapters, ...tools]
    .filter((part) => part.kind === kind)
    .map(({ name }) => partNames(name));
}

function inWiring(model: Model, app: App): InWiring {
  const imports = new Imports(WIRING_PATH);
  const use = (name: string, folder: Folder, file: string): string =>
    imports.value(name, pathIn(folder, file, app.folders));
  const caches = model.adapters.filter(({ kind }) => kind === "cache");
  for (const { camelName, fileName } of caches.map(cacheNames)) use(camelName, "cache", fileName);

  const implementation = (port: string, code: string): Entry => ({
    key: lowerFirst(port),
    code: cached(code, port, model),
  });
  const external = model.adapters
    .filter(({ kind }) => kind === "external")
    .map(({ name, target }) => {
      const { className, fileName } = partNames(name);
      return implementation(
        target,
        `new ${use(`${className}Adapter`, "external", `${fileName}-adapter`)}(config, logger)`,
      );
    });
  const local = unservedPorts(model).map(({ name }) =>
    implementation(
      name,
      `new ${use(`Local${name}`, "local", `${partNames(name).fileName}-adapter`)}(logger)`,
    ),
  );
  const queue = ({ camelName, fileName }: PartNames, folder: Folder, ending: string): Entry => ({
    key: `${camelName}Queue`,
    code: `jobs.queue(${use(`${camelName}Queue`, folder, `${fileName}-${ending}`)})`,
  });
  const handedOut = [
    ...model.workers
      .filter(({ type }) => type === "queue")
      .map(({ name }) => queue(partNames(name), "workers", "worker")),
    ...namesOf("queue", model).map((names) => queue(names, "queue", "consumer")),
    ...namesOf("logger", model).map(({ camelName, fileName }) => ({
      key: `${camelName}Logger`,
      code: `${use(`${camelName}Logger`, "logging", `${fileName}-logger`)}(logger)`,
    })),
  ];
  const services = model.services.map(({ name }) => {
    const { className, camelName, fileName } = partNames(name);
    return {
      key: `${camelName}Service`,
      code: `new ${use(`${className}Service`, "application", `${fileName}-service`)}(ports)`,
    };
  });
  const givesLogger = app.hasJobs || app.hasGrpc || app.protocols.graphql;
  const byKey = (entries: Entry[]): Entry[] => entries.sort((a, b) => (a.key < b.key ? -1 : 1));
  return {
    imports: imports.lines,
    ports: byKey([...external, ...local, ...handedOut]),
    services: byKey([...services, ...handedOut.map(({ key }) => ({ key, code: `ports.${key}` }))]),
    publishers: [app.hasEventWorkers && "jobs", app.hasLive && "live"].filter(
      (one) => one !== false,
    ),
    givesLogger,
    hasSetup:
      app.hasAuth ||
      givesLogger ||
      app.sharesRedis ||
      external.length + local.length + handedOut.length > 0,
    hasMemory: app.hasSql && model.resources.some((resource) => !isInSql(resource, app)),
    hasCacheAdapters: caches.length > 0,
  };
}

function inRouter(model: Model, { folders }: App): InRouter {
  const imports = new Imports(ROUTER_PATH);
  const middleware = namesOf("middleware", model).map(({ camelName, fileName }) =>
    imports.value(
      `${camelName}Middleware`,
      pathIn("shared", `middleware/${fileName}-middleware`, folders),
    ),
  );
  const apis = namesOf("http", model).map(({ camelName, fileName }) => ({
    path: `/api/${fileName}`,
    factory: imports.value(`${camelName}Api`, pathIn("api", `${fileName}-routes`, folders)),
  }));
  return { imports: imports.lines, middleware, apis };
}

/** What the wiring gives a resource's repository port, as code. */
export function repositoryCode(resource: Resource, model: Model, app: App): string {
  const code = cachedRepository(resource, model, app);
  return app.sharesReplies ? `writes.watch(${code})` : code;
}

function cachedRepository(resource: Resource, model: Model, app: App): string {
  const database = app.hasSql && !isInSql(resource, app) ? "memory" : "db";
  const code = `new ${repositoryClassOf(resource, app)}(${database}${resource.protected ? ", auth.authContext" : ""})`;
  const own = cached(code, `${resource.name}Repository`, model);
  if (!model.adapters.some(({ kind }) => kind === "cache")) return own;

  // The database deletes or changes children behind their repository's back.
  const graph = graphOf(model);
  const isBelow = (other: Resource): boolean =>
    other !== resource && leadsTo(graph, other, resource);
  const groups = model.resources.filter(
    (other) => isBelow(other) && cacheOf(`${other.name}Repository`, model),
  );
  if (groups.length === 0) return own;
  return `caching.dropping(${own}, ${JSON.stringify(groups.map(({ name }) => partNames(`${name}Repository`).fileName))})`;
}

function cacheOf(port: string, { adapters }: Model): Adapter | undefined {
  return adapters.find(({ kind, target }) => kind === "cache" && target === port);
}

function cached(code: string, port: string, model: Model): string {
  const cache = cacheOf(port, model);
  return cache ? `${cacheNames(cache).camelName}(${code}, caching)` : code;
}
