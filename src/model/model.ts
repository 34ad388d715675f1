import type { AuthKind, Provider } from "./accounts.js";
import type { Features } from "./features.js";
import type { FieldNumbers } from "./field-numbers.js";
import type { Field } from "./fields/field.js";
import { hasLayer, type Layer, type Parts } from "./parts.js";
import type { Run } from "./runs.js";

/** The version of the `.gen.yaml` and `.gen/` formats that this gen writes. */
export const FORMAT_VERSION = 1;

/** The values of each of an app's options, the default first. */
export const APP_OPTIONS = {
  type: ["http-server", "service"],
  db: ["sqlite", "postgres", "mysql", "none"],
  render: ["both", "ssr", "api"],
  adapterStyle: ["flat", "primary-secondary", "driver-driven"],
  coreLogic: ["application", "services", "usecases"],
  packageManager: ["npm", "pnpm", "yarn"],
} as const;

export type AppOption<Name extends keyof typeof APP_OPTIONS> = (typeof APP_OPTIONS)[Name][number];
export type Dialect = Exclude<AppOption<"db">, "none">;
/** `none` is an app of the type `service`. */
export type Render = AppOption<"render"> | "none";
export type PackageManager = AppOption<"packageManager">;

/** Everything that gen knows about an app. Its files are a function of this and the templates. */
export interface Model extends Features, Parts {
  readonly name: string;
  /** The name in package.json. */
  readonly module: string;
  /** For templates, as in a licence header. */
  readonly year?: number;
  readonly author?: string;
  readonly db: AppOption<"db">;
  readonly render: Render;
  readonly adapterStyle: AppOption<"adapterStyle">;
  readonly coreLogic: AppOption<"coreLogic">;
  readonly packageManager: PackageManager;
  /** The app's folder, from the root of the workspace whose lockfile it shares. */
  readonly workspace?: string;
  /** The ways to sign in. Without one, the app has no accounts. */
  readonly auth: readonly AuthKind[];
  readonly oauth: readonly Provider[];
  /** The tables behind the accounts. They follow from `auth` and `oauth`, and have no files. */
  readonly authTables: readonly Resource[];
  /** Sorted by name. */
  readonly resources: readonly Resource[];
  /** Sorted by name. */
  readonly controllers: readonly Controller[];
  readonly fieldNumbers: FieldNumbers;
  /** What the user's own generators have made, sorted by `runId`. */
  readonly runs: readonly Run[];
}

export interface Resource {
  /** Singular, in PascalCase. */
  readonly name: string;
  /** In PascalCase. */
  readonly plural: string;
  readonly softDelete: boolean;
  /** Whether it has a JSON API. Usually that follows from the app's `render`. */
  readonly api: boolean;
  readonly fields: readonly Field[];
  /** The names of the fields that its pages leave out, in the order of `fields`. */
  readonly withoutViews: readonly string[];
  /** The layers that it lacks, if it began as an entity alone. */
  readonly without?: readonly Layer[];
  /** Whether only a signed-in user can reach it. */
  readonly protected?: true;
  /** The name of the reference to the only user who can reach a record. */
  readonly owner?: string;
  /** `account` is User in an app with accounts, and `auth` one of the `authTables`. */
  readonly role?: "account" | "auth";
  /** User was a resource before there were accounts, and stays one after them. */
  readonly scaffolded?: true;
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

/** Whether it has an API or pages. Public routes to User would let anyone take an account. */
export function hasRoutes(resource: Resource): boolean {
  return hasLayer(resource, "routes") && resource.role !== "account";
}

/** Without one, its records are kept in memory. */
export function hasTable({ db }: Pick<Model, "db">, resource: Resource): boolean {
  return db !== "none" && hasLayer(resource, "database");
}

/** Whether any part of the app answers JSON. */
export function hasApi(model: Model): boolean {
  const { render, resources, controllers, adapters, auth } = model;
  return (
    usualApi(render) ||
    resources.some(({ api }) => api) ||
    adapters.some(({ kind }) => kind === "http") ||
    auth.some((kind) => kind !== "session") ||
    (!hasPages(model) && auth.length + controllers.length > 0)
  );
}

/** Everything that has a table. */
export function tablesOf(model: Model): Resource[] {
  return [...model.resources, ...model.authTables].filter((one) => hasTable(model, one));
}

/** The reverse of `tablesOf`. */
export function withTables(model: Model, tables: readonly Resource[]): Model {
  const isKept = (one: Resource): boolean =>
    !hasTable(model, one) && !tables.some(({ name }) => name === one.name);
  const sorted = sortedByName([...model.resources.filter(isKept), ...tables]);
  return {
    ...model,
    resources: sorted.filter(({ role }) => role !== "auth"),
    authTables: sorted.filter(({ role }) => role === "auth"),
  };
}

export interface Controller {
  /** In PascalCase. */
  readonly name: string;
  /** The path that its actions stand under, such as `/about`. */
  readonly route: string;
  /** In camelCase. */
  readonly actions: readonly string[];
  /** The services that it is given, each without `Service`. */
  readonly services?: readonly string[];
  /** Whether only a signed-in user can reach it. */
  readonly protected?: true;
}

/** The model with a resource added, or put in place of its namesake. */
export function withResource(model: Model, resource: Resource): Model {
  return { ...model, resources: withNamed(model.resources, resource) };
}

/** The model with a controller added, or put in place of its namesake. */
export function withController(model: Model, controller: Controller): Model {
  return { ...model, controllers: withNamed(model.controllers, controller) };
}

export function withoutResource(model: Model, name: string): Model {
  return { ...model, resources: model.resources.filter((resource) => resource.name !== name) };
}

export function withoutController(model: Model, name: string): Model {
  return { ...model, controllers: model.controllers.filter((other) => other.name !== name) };
}

/** Sorts by code unit, so that every machine and locale gives the same order. */
export function sortedByName<T extends { readonly name: string }>(items: readonly T[]): T[] {
  return items.toSorted((a, b) => (a.name < b.name ? -1 : a.name > b.name ? 1 : 0));
}

function withNamed<T extends { readonly name: string }>(items: readonly T[], item: T): T[] {
  return sortedByName([...items.filter(({ name }) => name !== item.name), item]);
}
