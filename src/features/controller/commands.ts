import { changeProject } from "../../engine/change-project.js";
import type { Context, Report } from "../../engine/context.js";
import { appVariables } from "../../engine/files/app.js";
import { packageCommands } from "../../engine/files/package-commands.js";
import * as takes from "../../engine/parameters.js";
import type { Taken } from "../../engine/parameters.js";
import { planChange } from "../../engine/plan/plan-change.js";
import { packageManagerOf } from "../../engine/project.js";
import { GenError } from "../../model/errors.js";
import type { Model } from "../../model/model.js";
import { namesOf, withoutPart, withPart } from "../../model/names/named-lists.js";
import { canonicalMember } from "../../model/names/names.js";
import { suggest } from "../../model/nearest.js";
import { listOf, partArgument, partName, requireService } from "../parts/lookup.js";
import { controllerFiles } from "./files.js";
import { admittedTo, withActions, withoutRules, withRules, wordsFor } from "./rules.js";
import { parseRoute, usualRoute, type Controller } from "./section.js";

export const controllerParameters = takes.parameters((isDestroy) => ({
  name: partArgument("the controller, such as About", isDestroy, "controllers"),
  actions: takes.rest(
    "[action...]",
    `its actions (default: ${isDestroy ? "all" : "index"})`,
    isDestroy ? takes.from("controllers", 0, "actions") : {},
  ),
  route: takes.text("--route <path>", "the path that its actions stand under"),
  service: takes.words("--service <name>", "a service that it is given"),
  protected: takes.toggle("--protected", "only for signed-in users"),
  allow: takes.list("--allow <who>", "who may use it, or with ACTION=WHO one action"),
}));

type ControllerOptions = Taken<typeof controllerParameters>;

/** `gen g controller`: adds routes without a table, or more actions to a controller. */
export function addController(options: ControllerOptions, context: Context): Promise<Report> {
  return changeProject(context, async (project) => {
    const { model } = project;
    const name = controllerName(options.name);
    const existing = model.controllers.find((other) => other.name === name);
    const controller = {
      ...withRules(controllerOf(name, options, existing), options.allow ?? []),
      ...servicesOf(model, options, existing),
    };

    const plan = await planChange(
      project,
      { ...model, controllers: withPart(model.controllers, controller) },
      context,
    );
    if (plan.files.length === 0) {
      return {
        plan,
        summary: `The ${name} controller already has these ${hasRules(options) ? "rules" : "actions"}. Nothing changed.`,
      };
    }
    const [routes] = controllerFiles(controller, model, appVariables(model));
    const { run } = packageCommands(packageManagerOf(project));
    const isRuleOnly = existing?.actions.length === controller.actions.length && hasRules(options);
    const rules = controller.actions.map(
      (one) => `${one}=${wordsFor(admittedTo(controller, one)).replaceAll(" ", "")}`,
    );
    const warnings = controller.allow
      ? [`The rules of the ${name} controller are ${rules.join(" ")}.`]
      : [];
    if (isRuleOnly)
      return { plan, summary: `Changed who may use the ${name} controller.`, warnings };
    return {
      plan,
      warnings,
      summary: `${existing ? "Extended" : "Added"} the ${name} controller.`,
      next: [`Write its actions in ${routes.path}`, `${run} dev`],
    };
  });
}

/** `gen d controller`: removes a controller, or only the actions and rules that are named. */
export function destroyController(options: ControllerOptions, context: Context): Promise<Report> {
  return changeProject(context, async (project) => {
    const { model } = project;
    const name = controllerName(options.name);
    const controller = model.controllers.find((other) => other.name === name);
    if (!controller) {
      const names = namesOf(model.controllers);
      const hint = names.length > 0 ? suggest(name, names) : "This app has none.";
      throw new GenError(
        "unknown-controller",
        `There is no ${name} controller, so nothing changed`,
        hint,
      );
    }
    const named = options.actions.map((action) => canonicalMember(action, "action"));
    const unknown = named.find((action) => !controller.actions.includes(action));
    if (unknown) {
      const problem = `The ${name} controller has no action ${unknown}, so nothing changed`;
      throw new GenError("unknown-action", problem, suggest(unknown, controller.actions));
    }
    const parts = [...named, ...(options.allow ?? []).map((rule) => `--allow ${rule}`)];
    const actions = controller.actions.filter(
      (action) => parts.length > 0 && !named.includes(action),
    );
    const rest = withActions(withoutRules(controller, options.allow ?? []), actions);
    const { controllers: all } = model;
    const controllers = actions.length > 0 ? withPart(all, rest) : withoutPart(all, controller);
    const what = actions.length > 0 ? `${parts.join(", ")} from ` : "";
    return {
      plan: await planChange(project, { ...model, controllers }, context),
      summary: `Removed ${what}the ${name} controller.`,
    };
  });
}

function hasRules({ allow = [] }: ControllerOptions): boolean {
  return allow.length > 0;
}

/** `About` and `AboutController` name one controller. */
function controllerName(typed: string): string {
  return partName(typed, "controller", "Controller");
}

function servicesOf(
  model: Model,
  { service }: ControllerOptions,
  existing?: Controller,
): Pick<Controller, "services"> {
  const given = listOf(service).map((typed) => requireService(model, typed));
  const services = [...new Set([...(existing?.services ?? []), ...given])].sort();
  return services.length > 0 ? { services } : {};
}

function controllerOf(name: string, options: ControllerOptions, existing?: Controller): Controller {
  const route =
    options.route === undefined ? (existing?.route ?? usualRoute(name)) : parseRoute(options.route);
  if (existing && route !== existing.route) {
    throw new GenError(
      "controller-exists",
      `The ${name} controller already exists, at ${existing.route}`,
      "Leave out --route to add actions to it, or choose another name.",
    );
  }
  const isRuleOnly = existing && hasRules(options);
  const typed = options.actions.length > 0 || isRuleOnly ? options.actions : ["index"];
  const actions = typed.map((action) => canonicalMember(action, "action"));
  return {
    name,
    route,
    actions: [...new Set([...(existing?.actions ?? []), ...actions])],
    ...((options.protected || existing?.protected) && { protected: true }),
    ...(existing?.allow && { allow: existing.allow }),
  };
}
