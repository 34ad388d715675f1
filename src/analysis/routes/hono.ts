import {
  propertyOf,
  text,
  textOf,
  textsOf,
  unknown,
  type App,
  type AppMethod,
  type Handler,
  type Route,
  type Value,
} from "./values.js";

export type Place = Pick<Route, "file" | "line">;

/** A call in the app's code. */
export interface Call extends Place {
  /** Every argument, whatever it is. */
  readonly handlers: readonly Handler[];
  readonly argumentCount: number;
  /** Reads an argument on demand, so that handlers are never read. */
  argument(index: number): Value;
  warn(message: string): void;
}

/** Starts a segment of a layer's path that is not known. */
export const COMPUTED = "\0";

const verbs = new Set(["get", "post", "put", "patch", "delete", "options", "all"]);
const queries = /^(fetch|request|fire|getOpenAPI\w*)$/;

export function isAppClass(value: Value): boolean {
  return value.kind === "external" && ["Hono", "OpenAPIHono"].includes(value.name);
}

/** These functions of @hono/zod-openapi only give their argument a type. */
export function returnsItsArgument(value: Value): boolean {
  return value.kind === "external" && ["createRoute", "$"].includes(value.name);
}

export function newApp(): App {
  return { kind: "app", layers: [], basePath: "/", lastPath: text("/") };
}

/** The routes whose method and path are known. */
export function routesOf({ layers }: App): Route[] {
  return layers
    .filter(({ isRoute, path }) => isRoute && !path.includes(COMPUTED))
    .map(({ method, path, file, line }) => ({ method, path, file, line }));
}

/** Notes in an app's layers that a function has returned them. */
export function madeBy(name: string, result: Value): Value {
  if (result.kind !== "app") return result;
  result.layers.forEach((layer, index) => {
    result.layers[index] = { ...layer, makers: [...layer.makers, { name, path: layer.path }] };
  });
  return result;
}

/** Tells `thing.get("/path", handler)` from `map.get(key)`, when nothing is known of `thing`. */
export function looksLikeRoute(method: string | undefined, args: readonly Value[]): boolean {
  const [first = unknown, second] = args;
  if (method === undefined || !second) return false;
  // A zod schema has an `openapi` method too, which takes a name.
  if (method === "openapi") return first.kind !== "text";
  const path = textOf(method === "on" ? second : first);
  const takesPath = verbs.has(method) || method === "on" || method === "route";
  return takesPath && path !== undefined && path.startsWith("/");
}

/** Does to an app's routes what Hono's method would, and gives the method's result. */
export function callAppMethod({ app, name = "" }: AppMethod, call: Call): Value {
  if (verbs.has(name)) {
    const path = pathArgument(call);
    add(app, text(name), path ?? app.lastPath, call.handlers.slice(path ? 1 : 0), call);
    return app;
  }
  switch (name) {
    case "on":
      add(app, call.argument(0), call.argument(1), call.handlers.slice(2), call);
      return app;
    case "openapi": {
      const route = call.argument(0);
      const path = textOf(propertyOf(route, "path"))?.replaceAll(/\/\{(.+?)\}/g, "/:$1");
      const middleware = propertyOf(route, "middleware");
      const [first, handler] = call.handlers;
      const handlers = first && handler ? [{ ...first, value: () => middleware }, handler] : [];
      add(app, propertyOf(route, "method"), text(path), handlers, call);
      return app;
    }
    case "doc":
    case "doc31":
      add(app, text("get"), call.argument(0), [], call);
      return app;
    case "mount": {
      const path = textOf(call.argument(0));
      add(app, text("all"), text(path === undefined ? path : joinPaths(path, "*")), [], call);
      return app;
    }
    case "route":
      mount(app, call);
      return app;
    case "basePath":
      return withBasePath(app, call);
    case "use": {
      const path = call.handlers.length > 1 ? pathArgument(call) : undefined;
      app.lastPath = path ?? text("*");
      use(app, app.lastPath, call.handlers.slice(path ? 1 : 0), call);
      return app;
    }
    case "onError":
    case "notFound":
      return app;
    default:
      if (queries.test(name)) return unknown;
      call.warn("cannot tell which routes this call adds");
      return app;
  }
}

/** Undefined if the call starts with a handler. */
function pathArgument(call: Call): Value | undefined {
  if (call.argumentCount === 1) return undefined;
  const first = call.argument(0);
  const source = first.kind === "unknown" ? (first.call?.target ?? first) : first;
  const isFromPackage = source.kind === "external" && source.from?.startsWith("node:") === false;
  return first.kind === "function" || isFromPackage ? undefined : first;
}

function add(app: App, method: Value, path: Value, handlers: readonly Handler[], call: Call): void {
  const { file, line } = call;
  app.lastPath = itemsOf(path).at(-1) ?? unknown;
  const [methods, paths] = [textsOf(itemsOf(method)), textsOf(itemsOf(path))];
  if (!methods || !paths)
    call.warn(`this route is not listed, as its ${paths ? "method" : "path"} is computed`);
  for (const each of paths ?? [computed(call)]) {
    for (const verb of methods ?? ["all"]) {
      app.layers.push({
        method: verb.toUpperCase(),
        path: joinPaths(app.basePath, each),
        file,
        line,
        isRoute: Boolean(methods && paths),
        hasPath: true,
        handlers,
        makers: [],
      });
    }
  }
}

export function use(app: App, path: Value, handlers: readonly Handler[], place: Place): void {
  const { file, line } = place;
  const whole = joinPaths(app.basePath, textOf(path) ?? computed(place));
  app.layers.push({
    method: "ALL",
    path: whole,
    file,
    line,
    isRoute: false,
    hasPath: !/^\/?\*$/.test(textOf(path) ?? ""),
    handlers,
    makers: [],
  });
}

/** Hono copies the layers that the mounted app has at this moment, and no later ones. */
function mount(app: App, call: Call): void {
  const path = textOf(call.argument(0));
  const mounted = call.argument(1);
  if (path === undefined) {
    call.warn("the routes mounted here are not listed, as their path is computed");
  } else if (mounted.kind !== "app") {
    call.warn(
      `the routes under ${path} are not listed, as gen cannot follow what is mounted there`,
    );
  }
  const base = joinPaths(app.basePath, path ?? computed(call));
  for (const layer of mounted.kind === "app" ? mounted.layers : [])
    app.layers.push({ ...layer, path: joinPaths(base, layer.path) });
}

/** Stands for a path that is not known. Two from one place are the same. */
function computed({ file, line }: Place): string {
  return `/${COMPUTED}${file.replaceAll("/", " ")} ${line}`;
}

function itemsOf(value: Value): readonly Value[] {
  return value.kind === "list" ? value.items : [value];
}

function withBasePath(app: App, call: Call): Value {
  const path = textOf(call.argument(0));
  if (path !== undefined) {
    return { ...newApp(), layers: app.layers, basePath: joinPaths(app.basePath, path) };
  }
  call.warn("the routes under this base path are not listed, as it is computed");
  return unknown;
}

/** As in Hono, the path `/` under `/posts` is `/posts`, and other final slashes count. */
function joinPaths(base: string, path: string): string {
  const start = base.startsWith("/") ? base : `/${base}`;
  return path === "/" ? start : `${start.replace(/\/$/, "")}/${path.replace(/^\//, "")}`;
}
