// How a running template reads a variable. `rewrite.ts` turns each into a call of `$get`.

import { nearest } from "../model/nearest.js";
import { Fault, type Place } from "./template-error.js";

/** Gives text, for a tag. */
export const AS_TEXT = 1;
/** A missing variable is no fault. */
export const LENIENT = 2;
/** Looks only in the owner, as `this.name` asks. */
export const EXACT = 4;

/** What a template can see beside its own variables. Handlebars carries it as `@` data. */
export interface Surround {
  /** The file being written. */
  readonly path: string;
  /** Variables that hold inside every block and partial. */
  readonly everywhere: object;
  /** Where the template runs for one item of a list, the variables around that item. */
  readonly outer?: object;
}

export interface HelperCall {
  readonly data: Surround & { readonly root: unknown };
  /** The built-in templates leave it out. */
  readonly loc?: Place;
}

export const RUNTIME_HELPERS = {
  $text: textOf,
  $get(owner: unknown, flags: number, ...rest: unknown[]): unknown {
    const { data, loc } = rest.pop() as HelperCall;
    return lookUp(data, owner, flags, rest as string[], loc);
  },
};

/** `$get` as the built-in templates call it: directly, and not as a helper of Handlebars. */
export function getVariable(
  data: HelperCall["data"],
  owner: unknown,
  flags: number,
  ...names: string[]
): unknown {
  return lookUp(data, owner, flags, names);
}

function lookUp(
  data: HelperCall["data"],
  owner: unknown,
  flags: number,
  names: readonly string[],
  loc?: Place,
): unknown {
  const first = names[0] ?? "";
  let value = owner;
  if (!has(owner, first) && !(flags & EXACT)) {
    const around = [owner === data.root ? data.outer : undefined, data.everywhere];
    value = around.find((scope) => has(scope, first)) ?? owner;
  }
  for (const name of names) {
    if (has(value, name)) value = Object(value)[name];
    else if (flags & LENIENT) return undefined;
    else throw new Fault(noSuchVariable(name, Object.keys(Object(value))), loc);
  }
  return flags & AS_TEXT ? textOf(value) : value;
}

export function noSuchVariable(name: string, known: Iterable<string>): string {
  const near = nearest(name, known);
  return `there is no variable "${name}"${near ? `. Did you mean ${near}?` : ""}`;
}

export function textOf(value: unknown): string {
  return String(value ?? "");
}

function has(owner: unknown, name: string): boolean {
  return owner !== undefined && owner !== null && Object.hasOwn(owner, name);
}
