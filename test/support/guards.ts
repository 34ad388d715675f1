// The ways in which people put a guard on an app with the resources Comment and Post.

export const ROUTER = "src/bootstrap/router.ts";
export const APP = "src/bootstrap/app.ts";
export const GUARD = 'bearerAuth({ token: "secret" })';

export const HEALTH = '  router.route("/health", healthRoutes(services));\n';
export const API = /(?: {2}router\.route\("\/api\/(?:comments|posts)".*\n)+/;
export const PAGES = /(?: {2}router\.route\("\/(?:comments|posts)".*\n)+/;

/** Replaces a part of a file, which then imports the guard. */
export function guard(app, path, from, to) {
  const line = 'import { bearerAuth } from "hono/bearer-auth";\n';
  app.replace(path, from, to);
  if (!app.read(path).includes(line)) app.write(path, line + app.read(path));
}

export function guardBelowHealth(app, code = GUARD) {
  guard(app, ROUTER, HEALTH, `$&  router.use(${code});\n`);
}

export function moveApiToSubRouter(app) {
  guard(app, ROUTER, API, (mounts) =>
    [
      "  const api = apiRouter();\n",
      `  api.use(${GUARD});\n`,
      mounts.replaceAll('router.route("/api/', 'api.route("/'),
      '  router.route("/api", api);\n',
    ].join(""),
  );
}

export function wrapEachApi(app) {
  guard(app, ROUTER, API, (mounts) => mounts.replaceAll(/\w+Api\(services\)/g, "guarded($&)"));
  append(
    app,
    `function guarded(routes: OpenAPIHono) {\n  return apiRouter().use(${GUARD}).route("/", routes);\n}`,
  );
}

export function guardOwnFile(app, name) {
  guard(app, `src/adapters/api/${name}-routes.ts`, "apiRouter();\n", `$&  api.use(${GUARD});\n`);
}

export function append(app, code) {
  app.write(ROUTER, `${app.read(ROUTER)}\n${code}\n`);
}
