import type { App } from "../../../engine/files/app.js";
import { file, type FileSpec } from "../../../engine/files/file-spec.js";
import { withItself, type Subject } from "../variables/resource.js";

/** The use cases of a resource. */
export function serviceFiles(subject: Subject, app: App): FileSpec[] {
  const { resource } = subject;
  const context = {
    app,
    resource,
    repositories: withItself(subject, resource.relatedResources),
    relationImports: [
      ...(resource.references.length > 0 ? ["checkReferences"] : []),
      ...(resource.parents.length > 0 ? ["parentOf"] : []),
      ...(resource.children.length > 0 ? ["childrenOf"] : []),
      "withRelations",
    ].sort(),
    // A soft delete is no DELETE, so the foreign key cannot refuse it.
    guards: resource.softDelete
      ? resource.children.filter(({ onDelete }) => onDelete === "restrict")
      : [],
  };
  return [file("service/service.ts", "application", `${resource.fileName}-service.ts`, context)];
}
