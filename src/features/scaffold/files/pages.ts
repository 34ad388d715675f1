import type { App } from "../../../engine/files/app.js";
import { file, type FileSpec } from "../../../engine/files/file-spec.js";
import { isGuarded, teamParentOf } from "../../../model/access/policy.js";
import { propertyOf } from "../../../model/names/names.js";
import { keyOf } from "../../../model/resources/keys.js";
import type { Resource } from "../../../model/resources/resource.js";
import type { FieldVariables } from "../variables/field.js";
import { labelFieldsOf } from "../variables/label.js";
import { othersIn, type RelationVariables } from "../variables/relation.js";
import {
  onPages,
  withItself,
  type ResourceVariables,
  type Subject,
} from "../variables/resource.js";
import { choiceImports, formVariables, sectionsOf } from "./form.js";
import { needed } from "./names.js";

/** A wider table would not fit a laptop's screen. A record's own page shows every field. */
const MOST_COLUMNS = 7;

/** A field as a page shows it. */
interface Shown {
  readonly property: string;
  readonly label: string;
  readonly isList: boolean;
  /** Whether a rule keeps it from some who can read the record. */
  readonly isGuarded: boolean;
  /** The component that `code` uses, if it is one of the shared values. */
  readonly display: string | null;
  /** The element that shows it, as code. */
  readonly code: string;
}

/** The routes and views of a resource. */
export function pages(subject: Subject, app: App): FileSpec[] {
  const { definition, graph } = subject;
  const team = teamParentOf(definition, graph);
  const teamProperty = team && team.other.name === graph.team ? propertyOf(team.field) : "";
  const all = onPages(subject);
  // The page knows the team, so the form has no choices for it.
  const resource = {
    ...all,
    references: all.references.filter(({ property }) => property !== teamProperty),
  };
  const ruledSingles = resource.singles.filter(
    ({ hasPolicy, isWritable }) => hasPolicy && isWritable,
  );
  const { className, isReadonly, children, singles, links, parents } = resource;
  const sections = sectionsOf(subject, resource);
  const listed = othersIn([...children, ...links], className);
  const chosen = isReadonly
    ? []
    : [...resource.references, ...sections.flatMap(({ references }) => references)];
  const details = resource.shownFields.map((field) => shown(field, resource, definition));
  const page = (name: string, variables: object): FileSpec =>
    file(`pages/${name}`, "pages", `${resource.folder}/${name}`, { app, resource, ...variables });

  return [
    page("routes.tsx", {
      services: withItself(subject, othersIn([...chosen, ...children, ...links])),
      ...accessVariables(subject, resource, ruledSingles),
      ruledSingles,
      cascadeWarning: cascadeWarning(subject),
      labelled: othersIn([...chosen, ...links], className),
      listed,
      sections,
      choiceImports: isReadonly ? [] : choiceImports(resource, sections),
    }),
    page("link.tsx", namingVariables(subject.definition, resource)),
    page("list.tsx", listVariables(definition, resource, teamProperty)),
    page("detail.tsx", {
      details,
      ruledSingles,
      displays: displaysOf(details, resource),
      entities: withItself(subject, othersIn([...children, ...links])),
      linkedTo: othersIn([...parents, ...singles], className),
      listed,
      isOwnParent: [...parents, ...singles].some(({ other }) => other.className === className),
      listsItself: [...children, ...links].some(({ other }) => other.className === className),
    }),
    ...(isReadonly ? [] : [page("form.tsx", formVariables(resource, sections, teamProperty))]),
  ];
}

/** What its routes need in order to offer only what the caller may do. */
function accessVariables(
  { definition, graph }: Subject,
  resource: ResourceVariables,
  singles: readonly RelationVariables[],
): object {
  const { hasPolicy, isReadonly, children, links, keyParam } = resource;
  const ruled = [...children, ...links, ...singles].filter((end) => end.hasPolicy);
  const hasOwnRules = definition.allow !== undefined;
  return {
    usesAccess: hasPolicy || ruled.length > 0,
    hasOwnRules,
    ruled: othersIn(ruled, resource.className),
    teamKey: !teamParentOf(definition, graph)
      ? ""
      : keyParam.startsWith("Number(")
        ? "Number(key)"
        : "key",
    permissionImports: needed(
      children.some((end) => end.hasPolicy) && "allowedChildren",
      hasPolicy && !isReadonly && "formFor",
      hasOwnRules && !isReadonly && "pathAfterSaving",
    ),
  };
}

function namingVariables(definition: Resource, resource: ResourceVariables): object {
  const { variable, label, key, keys, slug, hasGeneratedId, counter } = resource;
  const parts = labelFieldsOf(definition).map(({ name }) => name);
  const number = hasGeneratedId
    ? `${variable}.id.slice(-8)`
    : keys.map((one) => `${variable}.${one}`).join("}, ${");
  // A slug could be another record's key, unless that is a number or a UUID.
  const isBySlug =
    slug && !resource.hasCompositeKey && ["uuid", "int", "bigint"].includes(keyOf(definition).type);
  return {
    isLabelledByKey: parts.length === 0 || parts.join() === key,
    labelParts: parts.length > 1 ? parts : [],
    lastResort:
      resource.hasNaturalKey && !resource.hasCompositeKey
        ? `String(${variable}.${key})`
        : `\`${label} \${${number}}\``,
    segment: isBySlug
      ? `encodeURIComponent(${variable}.${slug.property})`
      : hasGeneratedId || counter
        ? `${variable}.${key}`
        : resource.keyInPath,
  };
}

function listVariables(
  definition: Resource,
  resource: ResourceVariables,
  teamProperty: string,
): object {
  const label = labelFieldsOf(definition).map(({ name }) => name);
  const fits = ({ property, type, isList }: FieldVariables): boolean =>
    !label.includes(property) &&
    property !== teamProperty &&
    property !== resource.counter?.property &&
    property !== resource.slug?.property &&
    (isList || (type !== "json" && type !== "bytes"));
  const columns = resource.shownFields
    .filter(fits)
    .slice(0, MOST_COLUMNS - 1)
    .map((field) =>
      shown(field.type === "text" ? { ...field, display: "Excerpt" } : field, resource, definition),
    );
  const heading = resource.shownFields.find(
    ({ property }) => property === label.join() && property !== resource.counter?.property,
  );
  return {
    labelHeading: heading?.label ?? resource.label,
    columns,
    displays: displaysOf(columns, resource),
    linked: resource.parentResources.filter(({ className }) =>
      columns.some(({ code }) => code.startsWith(`<${className}Link `)),
    ),
  };
}

function shown(
  { property, label, display, isList }: FieldVariables,
  resource: ResourceVariables,
  definition: Resource,
): Shown {
  const field = definition.fields.find((one) => propertyOf(one) === property);
  const parent = resource.parents.find((relation) => relation.property === property);
  const code = parent
    ? `<${parent.other.className}Link to={${resource.variable}.${parent.name}} />`
    : `<${display} value={${resource.variable}.${property}} />`;
  return {
    property,
    label,
    isList,
    isGuarded: field !== undefined && isGuarded(definition, field),
    display: parent ? null : display,
    code,
  };
}

/** Says which children a delete takes along. A soft delete keeps them all. */
function cascadeWarning({ graph, resource: { softDelete, dependents } }: Subject): string {
  const lost = dependents.filter(({ onDelete }) => onDelete === "cascade" && !softDelete);
  const names = lost.map(({ label }) => label.toLowerCase());
  const list = [names.slice(0, -1).join(", "), names.at(-1)].filter(Boolean).join(" and ");
  const goesFurther = lost
    .flatMap(({ other }) => graph.resource(other.className) ?? [])
    .some((child) => graph.children(child).some(({ field }) => field.onDelete === "cascade"));
  return list && `So will its ${list}${goesFurther ? ", and all that belongs to those" : ""}.`;
}

/** A page shows when a record was created, if it has timestamps. */
function displaysOf(values: Shown[], { hasTimestamps }: ResourceVariables): string[] {
  return needed(hasTimestamps && "Time", ...values.map(({ display }) => display)).sort();
}
