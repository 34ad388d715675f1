import type { ArrowFunctionExpression, Function as FunctionNode, Node } from "oxc-parser";
import type { SourceFile } from "./source-file.js";

export interface Route {
  /** In capitals, or `ALL`. */
  method: string;
  /** With parameters as Hono spells them: `/posts/:id`. */
  path: string;
  file: string;
  line: number;
}

/** One argument of `use`, `get` and the like. */
export interface Handler {
  /** The argument, and the file that it stands in. */
  readonly node: Node;
  readonly file: SourceFile;
  /** Where the call that it is given to starts. */
  readonly callStart: number;
  /** Reads it on demand, since a list of routes has no use for it. */
  value(): Value;
}

/** A route or a middleware. As in Hono, a request passes those that match it in their order. */
export interface Layer extends Route {
  readonly isRoute: boolean;
  /** False for a middleware that is put on a whole app. */
  readonly hasPath: boolean;
  readonly handlers: readonly Handler[];
  /** The functions that have returned an app with it, innermost first, and its path in each. */
  readonly makers: readonly { readonly name: string; readonly path: string }[];
}

/** As much as can be known of a value without running the app. */
export type Value =
  /** `call` is what gave it, if that is a call which cannot be followed. */
  | { readonly kind: "unknown"; readonly call?: { target: Value; args: readonly Value[] } }
  | { readonly kind: "undefined" }
  | { readonly kind: "text"; readonly text: string }
  | { readonly kind: "list"; readonly items: Value[] }
  /** It is open if it may have more properties than those listed. */
  | { readonly kind: "object"; readonly properties: Map<string, Value>; readonly isOpen: boolean }
  | { readonly kind: "module"; readonly exported: (name: string) => Value }
  /** A package's export, or without `from`, a global: a name that nothing declares. */
  | { readonly kind: "external"; readonly name: string; readonly from?: string }
  | { readonly kind: "class"; readonly name: string }
  | Instance
  | Closure
  | App
  | AppMethod;

/** An object of one of the app's own classes. */
export interface Instance {
  readonly kind: "instance";
  readonly className: string;
  readonly args: readonly Value[];
}

export interface Closure {
  readonly kind: "function";
  readonly node: FunctionNode | ArrowFunctionExpression;
  readonly scope: Scope;
}

/** A Hono app. As in Hono, `basePath` gives a second app that shares the first one's layers. */
export interface App {
  readonly kind: "app";
  readonly layers: Layer[];
  readonly basePath: string;
  /** The path that a call without one takes, as in `app.get("/x", show).post(save)`. */
  lastPath: Value;
}

export interface AppMethod {
  readonly kind: "method";
  readonly app: App;
  /** Undefined if it is computed. */
  readonly name: string | undefined;
}

/** The names of one module, function or block. */
export interface Scope {
  readonly file: SourceFile;
  readonly parent?: Scope;
  /** Lazy, so that a file is read only when one of its exports is used. */
  readonly names: Map<string, () => Value>;
  /** What the enclosing function may return. */
  readonly returns: Value[];
}

export const unknown: Value = { kind: "unknown" };
export const absent: Value = { kind: "undefined" };

export function text(value: string | undefined): Value {
  return value === undefined ? unknown : { kind: "text", text: value };
}

export function textOf(value: Value): string | undefined {
  return value.kind === "text" ? value.text : undefined;
}

/** The values as strings, if every one of them is known. */
export function textsOf(values: readonly Value[]): string[] | undefined {
  const texts = values.map(textOf);
  return texts.every((item) => item !== undefined) ? texts : undefined;
}

export function propertyOf(value: Value, name: string | undefined): Value {
  if (value.kind === "app") return { kind: "method", app: value, name };
  if (name === undefined) return unknown;
  if (value.kind === "module") return value.exported(name);
  if (value.kind !== "object") return unknown;
  return value.properties.get(name) ?? (value.isOpen ? unknown : absent);
}

/** What is known of a value that may be any one of these. */
export function oneOf([first = absent, ...others]: readonly Value[]): Value {
  return others.every((other) => other === first) ? first : unknown;
}

/** Whether code that is given this value could add routes through it. */
export function holdsApp(value: Value): boolean {
  if (value.kind === "list") return value.items.some(holdsApp);
  if (value.kind === "object") return [...value.properties.values()].some(holdsApp);
  return value.kind === "app";
}

/** Forgets what a list or an object holds, once code that is not followed has changed it. */
export function forgetContents(value: Value): void {
  if (value.kind === "list") value.items.push(unknown);
  if (value.kind !== "object") return;
  for (const name of value.properties.keys()) value.properties.set(name, unknown);
}
