import type { App } from "../../engine/files/app.js";
import { file, type FileSpec } from "../../engine/files/file-spec.js";
import type { Model } from "../../model/model.js";
import { kebabCase, sentenceCase } from "../../model/names/casing.js";
import { lowerFirst } from "../../model/names/names.js";
import { graphOf } from "../../model/resources/relations.js";
import { partNames } from "../parts/names.js";
import { needed } from "../scaffold/files/names.js";
import { admittedTo, wordsFor, type Admitted } from "./rules.js";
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
  /** Whether no action lets in a visitor. */
  readonly isProtected: boolean;
  /** What its routes import: from `allow.ts`, `requireUser`, and from `openapi.ts`. */
  readonly guards: readonly string[];
  readonly requiresUser: boolean;
  readonly documented: readonly string[];
  /** Whom its tests need. */
  readonly testsVisitor: boolean;
  readonly testsUser: boolean;
  readonly namesRoles: boolean;
  readonly services: readonly { className: string; camelName: string; fileName: string }[];
  readonly actions: readonly (Guarding & {
    name: string;
    label: string;
    path: string;
    url: string;
  })[];
}

interface Guarding {
  /** Its middleware, as code; empty if it is open. */
  readonly guard: string;
  readonly who: string;
  readonly needsUser: boolean;
  readonly isClosed: boolean;
  /** The statuses with which it refuses, as code. */
  readonly refusals: string;
  /** Those that it lets in and those that it does not, if it asks for a role. */
  readonly roles: readonly string[];
  readonly otherRoles: readonly string[];
}

function guardingOf(admitted: Admitted, allRoles: readonly string[]): Guarding {
  const plain = { who: wordsFor(admitted), isClosed: false, roles: [], otherRoles: [] };
  if (admitted === "anyone") return { ...plain, guard: "", needsUser: false, refusals: "" };
  if (admitted === "user")
    return { ...plain, guard: "requireUser", needsUser: true, refusals: "401" };
  if (admitted.length === 0)
    return { ...plain, guard: "refuseAll", needsUser: false, isClosed: true, refusals: "403" };
  return {
    ...plain,
    guard: `requireRole(${admitted.map((role) => JSON.stringify(role)).join(", ")})`,
    needsUser: true,
    refusals: "401, 403",
    roles: admitted,
    otherRoles: allRoles.filter((role) => !admitted.includes(role)),
  };
}

export function controllerVariables(
  definition: Controller,
  model: Model,
  app: App,
): ControllerVariables {
  const { name, route, ...options } = definition;
  const mount = app.hasPages ? route : joinPaths("/api", route);
  const actions = options.actions.map((action) => ({
    name: action,
    label: sentenceCase(action === "index" ? name : action),
    path: actionPath(action),
    url: joinPaths(mount, actionPath(action)).replaceAll(/:\w+/g, "example"),
    ...guardingOf(admittedTo(definition, action), graphOf(model).roles),
  }));
  const some = (holds: (action: Guarding) => unknown): boolean => actions.some(holds);
  const [isGuarded, namesRoles] = [some(({ guard }) => guard), some(({ roles }) => roles.length)];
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
    isProtected: actions.every(({ guard }) => guard),
    guards: needed(some(({ isClosed }) => isClosed) && "refuseAll", namesRoles && "requireRole"),
    requiresUser: some(({ guard }) => guard === "requireUser"),
    documented: needed(
      isGuarded && "documentProblems",
      isGuarded && "problems",
      some(({ needsUser }) => needsUser) && "SECURITY",
    ),
    testsVisitor: some(({ isClosed }) => !isClosed),
    testsUser: isGuarded,
    namesRoles,
    actions,
  };
}

/** Routes without a table: pages, or JSON in an app without pages. The first file is the routes. */
export function controllerFiles(
  definition: Controller,
  model: Model,
  app: App,
): [FileSpec, FileSpec] {
  const context = { app, controller: controllerVariables(definition, model, app) };
  const name = `${context.controller.fileName}-controller`;
  return [
    app.hasPages
      ? file("controller/pages.tsx", "web", `${name}.tsx`, context)
      : file("controller/api.ts", "api", `${name}.ts`, context),
    file("controller/controller.test.ts", "test", `controllers/${name}.test.ts`, context),
  ];
}

/** The middleware that the controllers' rules need, beside `requireUser`. */
export function guardFile(model: Model, app: App): FileSpec | false {
  const guards = model.controllers.flatMap((one) => controllerVariables(one, model, app).guards);
  const [hasRoles, hasNobody] = [guards.includes("requireRole"), guards.includes("refuseAll")];
  return (
    guards.length > 0 &&
    file("controller/allow.ts", "shared", "allow.ts", { app, hasRoles, hasNobody })
  );
}
