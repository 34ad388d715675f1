import type { App } from "../../../engine/files/app.js";
import { file, type FileSpec } from "../../../engine/files/file-spec.js";
import type { FieldVariables } from "../variables/field.js";
import { labelFieldsOf } from "../variables/label.js";
import {
  onPages,
  withItself,
  type ResourceVariables,
  type Subject,
} from "../variables/resource.js";

/** A wider table would not fit a laptop's screen. A record's own page shows every field. */
const MOST_COLUMNS = 7;

/** A field as a page shows it. */
interface Shown {
  readonly property: string;
  readonly label: string;
  /** The component that `code` uses, if it is one of the shared values. */
  readonly display: string | null;
  /** The element that shows it, as code. */
  readonly code: string;
}

/** The routes and views of a resource. */
export function pages(subject: Subject, app: App): FileSpec[] {
  const resource = onPages(subject);
  const { fields, parentResources, relatedResources } = resource;
  const label = labelFieldsOf(subject.definition).map(({ name }) => name);
  const details = fields.map((field) => shown(field, resource));
  const columns = fields
    .filter(({ property, type }) => !label.includes(property) && type !== "json")
    .slice(0, MOST_COLUMNS - 1)
    .map((field) => (field.type === "text" ? { ...field, display: "Excerpt" } : field))
    .map((field) => shown(field, resource));
  const page = (name: string, variables: object = {}): FileSpec =>
    file(`pages/${name}`, "pages", `${resource.folder}/${name}`, { app, resource, ...variables });

  return [
    page("routes.tsx", {
      services: withItself(subject, relatedResources),
      cascadeWarning: cascadeWarning(subject.resource),
    }),
    page("link.tsx", {
      isLabelledByKey: label.join() === resource.key,
      labelParts: label.length > 1 ? label : [],
    }),
    page("list.tsx", {
      labelHeading:
        fields.find(({ property }) => property === label.join())?.label ?? resource.label,
      columns,
      displays: displaysOf(columns),
      linked: parentResources.filter(({ className }) =>
        columns.some(({ code }) => code.startsWith(`<${className}Link `)),
      ),
    }),
    page("detail.tsx", {
      details,
      displays: displaysOf(details),
      entities: withItself(subject, resource.childResources),
      isOwnParent: resource.parents.some(({ other }) => other.className === resource.className),
    }),
    page("form.tsx", {
      properties: fields.map(({ property }) => property),
      controls: sorted([
        "FormPage",
        ...fields.flatMap((field) => [field, ...field.subfields]).map(({ control }) => control),
      ]),
    }),
  ];
}

function shown({ property, label, display }: FieldVariables, resource: ResourceVariables): Shown {
  const parent = resource.parents.find((relation) => relation.property === property);
  const code = parent
    ? `<${parent.other.className}Link to={${resource.variable}.${parent.name}} />`
    : `<${display} value={${resource.variable}.${property}} />`;
  return { property, label, display: parent ? null : display, code };
}

/** Says which children a delete takes along. A soft delete keeps them all. */
function cascadeWarning({ softDelete, children }: ResourceVariables): string {
  const lost = children.filter(({ onDelete }) => onDelete === "cascade" && !softDelete);
  const names = lost.map(({ label }) => label.toLowerCase());
  const list = [names.slice(0, -1).join(", "), names.at(-1)].filter(Boolean).join(" and ");
  return list && `So will its ${list}.`;
}

/** Every page shows when a record was created. */
function displaysOf(values: Shown[]): string[] {
  return sorted(["Time", ...values.flatMap(({ display }) => display ?? [])]);
}

function sorted(names: string[]): string[] {
  return [...new Set(names)].sort();
}
