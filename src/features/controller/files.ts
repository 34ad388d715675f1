import type { App } from "../../engine/files/app.js";
import { file, type FileSpec } from "../../engine/files/file-spec.js";
import { kebabCase, sentenceCase } from "../../model/names/casing.js";
import { lowerFirst } from "../../model/names/names.js";
import { partNames } from "../parts/names.js";
import { actionPath, joinPaths, type Controller } from "./section.js";

/** `controller` in its templates, and an item of the router's `controllers`. */
export interface ControllerVariables {
  readonly className: string;
  readonly camelName: string;
  readonly fileName: string;
  readonly label: string;
  /** Where the router mounts it. */
  readonly mount: string;
  /** `mount` as the router spells it. */
  readonly pattern: string;
  /** A path with a parameter could hide others, so it is mounted after them. */
  readonly hasParameter: boolean;
  readonly isProtected: boolean;
  readonly services: readonly { className: string; camelName: string; fileName: string }[];
  readonly actions: readonly { name: string; label: string; path: string; url: string }[];
}

export function controllerVariables(
  { name, route, actions, ...options }: Controller,
  app: App,
): ControllerVariables {
  const mount = app.hasPages ? route : joinPaths("/api", route);
  return {
    className: name,
    camelName: lowerFirst(name),
    fileName: kebabCase(name),
    label: sentenceCase(name),
    mount,
    // Without a dot, so that it does not take the paths of static files.
    pattern: app.hasPages ? mount.replaceAll(/:\w+/g, "$&{[^./]+}") : mount,
    hasParameter: mount.includes(":"),
    services: [...new Set(options.services)].map(partNames),
    isProtected: options.protected ?? false,
    actions: actions.map((action) => ({
      name: action,
      label: sentenceCase(action === "index" ? name : action),
      path: actionPath(action),
      url: joinPaths(mount, actionPath(action)).replaceAll(/:\w+/g, "example"),
    })),
  };
}

/** Routes without a table: pages, or JSON in an app without pages. The first file is the routes. */
export function controllerFiles(definition: Controller, app: App): [FileSpec, FileSpec] {
  const context = { app, controller: controllerVariables(definition, app) };
  const name = `${context.controller.fileName}-controller`;
  return [
    app.hasPages
      ? file("controller/pages.tsx", "web", `${name}.tsx`, context)
      : file("controller/api.ts", "api", `${name}.ts`, context),
    file("controller/controller.test.ts", "test", `controllers/${name}.test.ts`, context),
  ];
}
