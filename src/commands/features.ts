// `g protocol`, `g middleware`, `g cache`, `g observability` and `g deploy`, and their reverses.

import { GenError, UsageError } from "../model/errors.js";
import { CACHES, DEPLOYMENTS, MIDDLEWARE, PROTOCOLS } from "../model/features.js";
import { readChoices } from "../model/file/data-values.js";
import { changeProject } from "./change-project.js";
import type { Context, Report } from "./context.js";
import { proposeAdding, proposeRemoving } from "./parts/propose.js";

export interface FeatureOptions {
  /** Which to add or remove. To remove none is to remove them all. */
  readonly kinds?: readonly string[];
}

interface Commands<Options> {
  add(options: Options, context: Context): Promise<Report>;
  destroy(options: Options, context: Context): Promise<Report>;
}

/** The two commands for an option that is a list. */
function listCommands(
  key: "protocols" | "middleware" | "deploy",
  values: readonly string[],
  what: string,
): Commands<FeatureOptions> {
  return {
    add({ kinds = [] }, context) {
      const asked = readChoices(kinds, values, what);
      if (asked.length === 0)
        throw new UsageError("missing-kind", `Name ${what}`, `Use any of: ${values.join(", ")}.`);
      return changeProject(context, (project) => {
        const present: readonly string[] = project.model[key];
        const all = values.filter((one) => present.includes(one) || asked.includes(one));
        return proposeAdding(project, { ...project.model, [key]: all }, context, asked.join(", "), {
          next: ["Its settings are in README.md"],
        });
      });
    },
    destroy({ kinds = [] }, context) {
      const named = readChoices(kinds, values, what);
      return changeProject(context, (project) => {
        const present: readonly string[] = project.model[key];
        const gone = named.length > 0 ? named : present;
        const absent = gone.length > 0 ? gone.find((one) => !present.includes(one)) : what;
        if (absent) throw notInApp(absent, present);
        const left = present.filter((one) => !gone.includes(one));
        return proposeRemoving(
          project,
          { ...project.model, [key]: left },
          context,
          gone.join(", "),
        );
      });
    },
  };
}

export const protocol = listCommands("protocols", PROTOCOLS, "a protocol");
export const middleware = listCommands("middleware", MIDDLEWARE, "a kind of middleware");
export const deploy = listCommands("deploy", DEPLOYMENTS, "a kind of deployment");

export const cache: Commands<{ readonly kind?: string }> = {
  add({ kind = "memory" }, context) {
    const [store = "memory"] = readChoices([kind], CACHES.slice(1), "a kind of cache");
    return changeProject(context, (project) =>
      proposeAdding(project, { ...project.model, cache: store }, context, `a ${store} cache`),
    );
  },
  destroy: ({ kind }, context) =>
    changeProject(context, (project) => {
      const { model } = project;
      const present = model.cache === "none" ? [] : [model.cache];
      if (!present.some((one) => one === (kind?.toLowerCase() ?? one)))
        throw notInApp(`a ${kind ? `${kind} ` : ""}cache`, present);
      return proposeRemoving(
        project,
        { ...model, cache: "none" },
        context,
        `the ${model.cache} cache`,
      );
    }),
};

export const observability: Commands<object> = {
  add: (_, context) =>
    changeProject(context, (project) =>
      proposeAdding(project, { ...project.model, observability: true }, context, "observability"),
    ),
  destroy: (_, context) =>
    changeProject(context, (project) => {
      if (!project.model.observability) throw notInApp("observability", []);
      return proposeRemoving(
        project,
        { ...project.model, observability: false },
        context,
        "observability",
      );
    }),
};

function notInApp(what: string, present: readonly string[]): GenError {
  const hint =
    present.length > 0 ? `It has ${present.join(", ")}.` : "`gen g` lists what can be added.";
  return new GenError("not-in-app", `This app does not have ${what}, so nothing changed`, hint);
}
