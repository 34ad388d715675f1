import { appVariables, type App } from "../../engine/files/app.js";
import type { Model } from "../../model/model.js";
import { resourceNames } from "../../model/names/names.js";
import { graphOf } from "../../model/resources/relations.js";
import { fieldVariables, type FieldVariables } from "../scaffold/variables/field.js";
import { subjectOf, type ResourceVariables } from "../scaffold/variables/resource.js";
import type { Run } from "./runs.js";

/** What the templates of a user's own generator get from the model. */
export interface RunVariables {
  readonly app: App;
  readonly fields: readonly FieldVariables[];
  /** The resource that has the run's name, if there is one. Its files then follow that resource. */
  readonly resource?: ResourceVariables;
}

export function runVariables(run: Run, model: Model): RunVariables {
  const graph = graphOf(model);
  const word = run.name.replaceAll(/[\s_-]/g, "").toLowerCase();
  const namesake = model.resources.find((one) =>
    [one.name, resourceNames(one).pluralClassName].some((name) => name.toLowerCase() === word),
  );
  return {
    app: appVariables(model),
    fields: run.fields.map((field) => fieldVariables(field, graph)),
    ...(namesake && { resource: subjectOf(namesake, graph).resource }),
  };
}
