import type { App } from "../../../engine/files/app.js";
import { file, type FileSpec } from "../../../engine/files/file-spec.js";
import { hasTeam } from "../../../model/access/policy.js";
import { withItself, type ResourceVariables, type Subject } from "../variables/resource.js";
import { needed } from "./names.js";

/** The use cases of a resource. */
export function serviceFiles(subject: Subject, app: App): FileSpec[] {
  const { definition, graph, resource } = subject;
  const { fieldRules } = app.uses;
  // A filter through a relation can reach a field that has a rule.
  const hasAccess = resource.hasPolicy || (fieldRules && resource.hasRelations);
  const { writableLinks, inputLinks } = resource;
  const context = {
    app,
    resource,
    ...importsOf(resource),
    hasAccess,
    hasAccessPorts: hasAccess || (app.uses.rules && writableLinks.length + inputLinks.length > 0),
    masks: fieldRules && resource.hasPolicy,
    narrows: (fieldRules && hasAccess) || hasTeam(definition, graph),
    isTeam: definition.name === graph.team,
    hasOwnerless: resource.owner?.optional === true,
    checkedKey: checkedKey(subject),
    listShape: listShape(resource),
    linkNames: writableLinks.map(({ name }) => `"${name}"`).join(" | "),
    linkImports: needed(
      writableLinks.length > 0 && "changeLink",
      ...(inputLinks.length > 0 ? ["linksAsInput", "setLinks"] : []),
    ),
    repositories: withItself(subject, resource.relatedResources),
    relationImports: [
      ...(resource.references.length > 0 ? ["checkReferences"] : []),
      ...(resource.parents.length > 0 ? ["parentOf"] : []),
      ...(resource.children.length > 0 ? ["childrenOf"] : []),
      "withRelations",
    ].sort(),
    // A soft delete is no DELETE, so the foreign key cannot refuse it.
    guards:
      resource.softDelete && !resource.isReadonly
        ? resource.dependents.filter(({ onDelete }) => onDelete === "restrict")
        : [],
  };
  return [file("service/service.ts", "application", `${resource.fileName}-service.ts`, context)];
}

function importsOf(resource: ResourceVariables): object {
  const { camelName, className, typeName, internalSchemas, hasTimestamps, hasCompositeKey } =
    resource;
  const writes = !resource.isReadonly;
  return {
    entityImports: needed(
      ...(writes ? [`${camelName}Fields`, ...internalSchemas] : []),
      `${camelName}Schema`,
      `type ${typeName}`,
      resource.hiddenFields.length > 0 && `type ${className}HiddenValues`,
      writes && `type ${className}Input`,
      writes && internalSchemas.length > 0 && `type ${className}InternalInput`,
      `type ${className}WithRelations`,
    ),
    recordImports: needed(
      hasCompositeKey ? "checkCompositeKey" : "checkKey",
      writes && resource.inputKeys.length > 0 && "checkKeyUnchanged",
      writes && resource.hasGeneratedId && "newId",
      ...(writes && hasTimestamps ? ["now", "timestamps"] : []),
      writes && "type StaleCheck",
    ),
    validationImports: needed(
      writes && "everyField",
      "validate",
      writes && "validateChanges",
      "type Untrusted",
    ),
  };
}

/** The parameter `key` as the repository takes it, as code. */
function checkedKey({ resource }: Subject): string {
  const { camelName, key, keyCode, keyType, label } = resource;
  if (resource.hasCompositeKey)
    return `checkCompositeKey(${camelName}Schema, ${keyCode}, key, "${label}")`;
  const value = keyType === "number | string" ? "Number(key)" : "key";
  return `checkKey(${camelName}Schema.shape.${key}, ${value}, "${label}")`;
}

/** What `listQueryFor` cannot tell from the schema, as code. */
function listShape({ keys, hasTimestamps }: ResourceVariables): string {
  const shape = {
    ...(keys.join() !== "id" && { key: keys }),
    ...(!hasTimestamps && { hasTimestamps }),
  };
  return Object.keys(shape).length > 0 ? JSON.stringify(shape) : "";
}
