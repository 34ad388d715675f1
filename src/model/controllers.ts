import { UsageError } from "./errors.js";
import type { Controller } from "./model.js";
import { kebabCase } from "./names/casing.js";

export function usualRoute(name: string): string {
  return `/${kebabCase(name)}`;
}

/** A route in its usual spelling: one leading slash, and none at the end. */
export function parseRoute(typed: string): string {
  const segments = typed.split("/").filter((segment) => segment !== "");
  if (segments.some((segment) => !/^((?!\.+$)[\w.~-]+|:[A-Za-z]\w*)$/.test(segment))) {
    throw new UsageError(
      "invalid-route",
      `${JSON.stringify(typed)} is not a plain path`,
      "Use letters, digits and - _ . ~ between slashes, as in /admin/reports, or a parameter, as in /go/:code.",
    );
  }
  return `/${segments.join("/")}`;
}

/** An action's path below its controller's route. */
export function actionPath(action: string): string {
  return action === "index" ? "/" : `/${kebabCase(action)}`;
}

export function joinPaths(...paths: string[]): string {
  return paths.filter((path) => path !== "/").join("") || "/";
}

export function controllerPaths({ route, actions }: Controller): string[] {
  return actions.map((action) => joinPaths(route, actionPath(action)));
}
