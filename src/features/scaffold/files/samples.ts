import type { App } from "../../../engine/files/app.js";
import { file, type FileSpec } from "../../../engine/files/file-spec.js";
import { isReference } from "../../../model/fields/field.js";
import { propertyOf, resourceNames } from "../../../model/names/names.js";
import { isAccount, USER } from "../../../model/resources/resource.js";
import { valueObjectsIn } from "../variables/field.js";
import { distinct, type RelationVariables, type Subject } from "../variables/resource.js";
import { sampledParent, sampleRows } from "../variables/samples.js";

/** Sample records, for `seed` and the tests. */
export function samples(subject: Subject, app: App): FileSpec[] {
  const { definition, graph, resource } = subject;
  // Samples point to stored users, which a profile cannot make.
  const user = graph.resource(USER);
  const parents = sampledParents(subject).map((parent) =>
    user && isAccount(user) && parent.other.className === "AuthProfile"
      ? { ...parent, other: { ...parent.other, ...resourceNames(user) } }
      : parent,
  );
  const context = {
    app,
    resource,
    parents,
    parentResources: distinct(parents.map(({ other }) => other)),
    valueObjects: valueObjectsIn(
      definition.fields.filter((field) => !isReference(field)),
      graph,
    ),
    rows: sampleRows(definition, graph),
  };
  return [file("samples/samples.ts", "seeds", `${resource.fileName}-samples.ts`, context)];
}

/** The references that the samples fill in. */
export function sampledParents({ definition, graph, resource }: Subject): RelationVariables[] {
  const filled = graph
    .parents(definition)
    .filter(({ field }) => sampledParent(definition, field, graph))
    .map(({ field }) => propertyOf(field));
  return resource.parents.filter(({ property }) => filled.includes(property));
}
