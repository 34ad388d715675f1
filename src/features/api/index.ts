import { changeProject } from "../../engine/change-project.js";
import type { Context, Report } from "../../engine/context.js";
import { defineFeature } from "../../engine/feature.js";
import * as takes from "../../engine/parameters.js";
import type { Taken } from "../../engine/parameters.js";
import { planChange } from "../../engine/plan/plan-change.js";
import { GenError } from "../../model/errors.js";
import { hasPages, usualApi, withResource, type Model } from "../../model/model.js";
import { resourceNames } from "../../model/names/names.js";
import { requireResource } from "../../model/resources/resource-edits.js";
import { isAccount } from "../../model/resources/resource.js";

const parameters = takes.parameters(() => ({
  name: takes.text("[name]", "a resource (default: the whole app)", takes.from("resources")),
}));

type ApiOptions = Taken<typeof parameters>;

export const api = defineFeature({
  name: "api",
  generator: {
    summary: "the JSON API of an app or a resource that has pages",
    parameters,
    examples: { generate: ["", "Post"], destroy: ["", "Post"] },
    effect: "adds",
    add: addApi,
    remove: destroyApi,
  },
});

/** `gen g api`: adds the JSON API to an app or a resource that has only pages. */
function addApi({ name }: ApiOptions, context: Context): Promise<Report> {
  return changeProject(context, async (project) => {
    const resource = name === undefined ? undefined : requireResource(project.model, name);
    const plan = await planChange(project, withApi(project.model, true, name), context);
    const owner = resource?.name ?? "The app";
    if (plan.files.length === 0)
      return { plan, summary: `${owner} already has a JSON API. Nothing changed.` };
    const path = `/api${resource ? resourceNames(resource).route : ""}`;
    return { plan, summary: `${owner} now has a JSON API at ${path}, described at /api-docs.` };
  });
}

/** `gen d api`: leaves the app or a resource with only its pages. */
function destroyApi({ name }: ApiOptions, context: Context): Promise<Report> {
  return changeProject(context, async (project) => {
    if (project.model.render === "api") {
      throw new GenError(
        "no-routes",
        "This app has no pages, so its API is all that it serves",
        "To remove a resource, run `gen d scaffold NAME`. For pages, set `render: both` in .gen.yaml and run `gen apply`.",
      );
    }
    const owner = name === undefined ? "The app" : requireResource(project.model, name).name;
    const plan = await planChange(project, withApi(project.model, false, name), context);
    const summary =
      plan.files.length > 0
        ? `${owner} now has only pages.`
        : `${owner} has no JSON API. Nothing changed.`;
    return { plan, summary };
  });
}

function withApi(model: Model, api: boolean, name: string | undefined): Model {
  if (name !== undefined) {
    const resource = requireResource(model, name);
    if (!isAccount(resource)) return withResource(model, { ...resource, api });
    const hint = "Leave out the name: the app's API has the accounts' under /api/auth.";
    throw new GenError("no-routes", `${resource.name} holds the accounts, and has no routes`, hint);
  }
  const other = hasPages(model) ? "both" : "api";
  const render = usualApi(model.render) === api ? model.render : api ? other : "ssr";
  return {
    ...model,
    type: render === "none" ? "service" : "http-server",
    render,
    resources: model.resources.map((resource) => ({ ...resource, api })),
  };
}
