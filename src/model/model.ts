import { isReference, type Field, type Many, type ValueObject } from "./fields/field.js";
import type { Data, Keys } from "./file/data-values.js";
import { sortedByName, withPart } from "./names/named-lists.js";
import { withCircleMarked } from "./resources/circles.js";
import { holderOf, linkTablesIn } from "./resources/links.js";
import { hasLayer, type Resource } from "./resources/resource.js";

/** The version of the `.gen.yaml` and `.gen/` formats that this gen writes. */
export const FORMAT_VERSION = 1;

/** The values of the options that every app has, the default first. */
export const APP_OPTIONS = {
  render: ["both", "ssr", "api"],
  adapterStyle: ["flat", "primary-secondary", "driver-driven"],
  coreLogic: ["application", "services", "usecases"],
  packageManager: ["npm", "pnpm", "yarn"],
} as const;

type Chosen<Name extends keyof typeof APP_OPTIONS> = (typeof APP_OPTIONS)[Name][number];
/** `none` is an app of the type `service`. */
export type Render = Chosen<"render"> | "none";
export type PackageManager = Chosen<"packageManager">;

/**
 * Everything that gen knows about an app. Its files are a function of this and the templates.
 * These are the parts that the engine reads itself. Each feature adds its own sections.
 */
export interface Model {
  /** Those that it was read with. They write it back, check it and give its files. */
  readonly features: readonly Feature[];
  readonly name: string;
  /** The name of a dialect, or `none`. */
  readonly db: string;
  readonly render: Render;
  readonly adapterStyle: Chosen<"adapterStyle">;
  readonly coreLogic: Chosen<"coreLogic">;
  readonly packageManager: PackageManager;
  /** The app's folder, from the root of the workspace whose lockfile it shares. */
  readonly workspace?: string;
  /** The roles that users can have beside `member`. The first manages users. */
  readonly roles: readonly string[];
  /** The name of the resource whose members share records. */
  readonly teams: string | undefined;
  /** Each list is sorted by name. */
  readonly resources: readonly Resource[];
  readonly valueObjects: readonly ValueObject[];
  /** Tables that follow from other sections, and have no files. */
  readonly authTables: readonly Resource[];
  /** In a model that migrations lead to, the tables of its `many`s as they have left them. */
  readonly linkTables?: readonly Resource[];
}

/** One key of `.gen.yaml`. A `Shape` is one, and this can also look at the model's other sections. */
export interface Section<T> {
  readonly schema: object;
  read(data: unknown, keys: Keys, model: Model): T;
  write(value: T, model: Model): Data[string] | undefined;
}

/** What a feature adds to the model. `engine/feature.ts` has the rest. */
export interface Feature {
  readonly name: string;
  readonly sections?: { readonly [Key in keyof Model]?: Section<Model[Key]> };
  /** Adds what follows from its sections, once all have been read. */
  complete?(model: Model): Model;
  /** Throws a `ModelError` if the model cannot be made into an app. */
  check?(model: Model): void;
}

/** Says that something in a new model is an old thing under another name. */
export interface Rename {
  /** The resource's old name. */
  readonly resource: string;
  /** The field's old name. Without it, the resource itself is renamed. */
  readonly field?: string;
  /** With it, a value of the field's enum is renamed, and the field is not. */
  readonly value?: string;
  /** Which field of its value object the enum is, if that has several. */
  readonly part?: string;
  readonly to: string;
}

/** Whether a resource has a JSON API unless the model says otherwise. */
export function usualApi(render: Render): boolean {
  return render === "both" || render === "api";
}

export function hasPages({ render }: Pick<Model, "render">): boolean {
  return render === "both" || render === "ssr";
}

/** Without one, its records are kept in memory. */
export function hasTable({ db }: Pick<Model, "db">, resource: Resource): boolean {
  return db !== "none" && hasLayer(resource, "database");
}

/** Everything that has a table. A many has one of its own, and so is no part of its resource's. */
export const tablesOf = oncePerModel((model): readonly Resource[] => {
  const stored = [...model.resources, ...model.authTables].filter((one) => hasTable(model, one));
  const byName = new Map(stored.map((resource) => [resource.name, resource]));
  return [
    ...stored.map((one) => withCircleMarked(withoutMany(one), (name) => byName.get(name))),
    ...(model.linkTables ?? stored.flatMap(linkTablesIn)),
  ];
});

function withoutMany(resource: Resource): Resource {
  if (!resource.many) return resource;
  const { many, withoutViews, ...rest } = resource;
  return {
    ...rest,
    withoutViews: withoutViews.filter((name) => !many.some((one) => one.name === name)),
  };
}

/** The reverse of `tablesOf`. */
export function withTables(model: Model, tables: readonly Resource[]): Model {
  const isKept = (one: Resource): boolean =>
    !hasTable(model, one) && !tables.some(({ name }) => name === one.name);
  const sorted = sortedByName([...model.resources.filter(isKept), ...tables]);
  const linkTables = sorted.filter(({ role }) => role === "link");
  const withMany = (resource: Resource): Resource => {
    const many = linkTables
      .filter((link) => holderOf(link) === resource.name)
      .map(({ linkOf: name = "", fields }): Many => {
        const target = fields.findLast(isReference)?.target ?? "";
        return { name, type: "many", target };
      });
    return many.length > 0 ? { ...resource, many } : resource;
  };
  return {
    ...model,
    resources: sorted.filter(({ role }) => role !== "auth" && role !== "link").map(withMany),
    authTables: sorted.filter(({ role }) => role === "auth"),
    linkTables,
  };
}

/** A resource that is only a table: it has no API, and no other option. */
export function plainResource(name: string, plural: string, fields: readonly Field[]): Resource {
  return { name, plural, softDelete: false, api: false, fields, withoutViews: [] };
}

/** The model with a resource added, or put in place of its namesake. */
export function withResource(model: Model, resource: Resource): Model {
  return { ...model, resources: withPart(model.resources, resource) };
}

export function withoutResource(model: Model, name: string): Model {
  return { ...model, resources: model.resources.filter((resource) => resource.name !== name) };
}

/** A model never changes, so what follows from one is worked out once. */
export function oncePerModel<T>(make: (model: Model) => T): (model: Model) => T {
  const known = new WeakMap<Model, T>();
  return (model) => {
    if (!known.has(model)) known.set(model, make(model));
    return known.get(model) as T;
  };
}
