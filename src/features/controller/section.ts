import { parseRule, ruleText } from "../../model/access/rule-text.js";
import { UsageError } from "../../model/errors.js";
import * as shape from "../../model/file/shapes.js";
import type { ValueOf } from "../../model/file/shapes.js";
import { kebabCase } from "../../model/names/casing.js";
import { canonicalMember, canonicalName } from "../../model/names/names.js";

const entries = shape.named(
  "controller",
  shape.record({
    route: shape.optional(shape.text("The path that its actions stand under", parseRoute)),
    services: shape.optional(
      shape.sorted(
        shape.list("The services that it is given", (typed) => canonicalName(typed, "service")),
      ),
    ),
    protected: shape.mark("Only for signed-in users"),
    allow: shape.optional(
      shape.dictionary(
        "Who may use all its actions, or one",
        shape.list("Any one suffices", (typed) => ruleText(parseRule(typed))),
        (key) => canonicalMember(key, "action"),
      ),
    ),
    actions: shape.members("index is at the route itself", "action"),
  }),
);

export const CONTROLLERS = shape.converted(
  entries,
  (all) =>
    all.map(({ route, actions, services, allow = {}, ...entry }) => ({
      ...entry,
      ...(Object.keys(allow).length > 0 ? { allow } : {}),
      ...(services?.length ? { services } : {}),
      route: route ?? usualRoute(entry.name),
      actions: actions.length > 0 ? actions : ["index"],
    })),
  (all) =>
    all.map((one) => ({
      ...one,
      route: one.route === usualRoute(one.name) ? undefined : one.route,
    })),
);

export type Controller = ValueOf<typeof CONTROLLERS>[number];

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
