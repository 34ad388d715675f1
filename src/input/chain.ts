// An answer comes from a chain of sources. The first that has a value wins.

import { GenError, messageOf, UsageError } from "../model/errors.js";
import type { Found, SourceKind } from "../model/file/settings.js";

/** Turns what a source holds into the answer, or throws an error that says what is wrong. */
export type Parse<T> = (value: unknown) => T;

/** What is wrong with a value, if anything. A source that can ask again uses it. */
export type Check = (value: unknown) => string | undefined;

/** Gives undefined to pass the turn to the next source. */
export type Source = (check: Check) => Found | undefined | Promise<Found | undefined>;

/** A source that has its value at hand. */
export type SyncSource = () => Found | undefined;

export interface Input<T, S = Source> {
  readonly name: string;
  /** The one validator, for every source and the default. */
  readonly parse: Parse<T>;
  /** In order. A source is not touched unless all before it have passed. */
  readonly from: readonly S[];
  /** What to type when no source has a value. */
  readonly hint?: string;
}

export interface Answer<T = unknown> extends Found<T> {
  readonly name: string;
}

/** A wrong value from these is no fault of the command line. */
const STORED: readonly SourceKind[] = ["env", "project", "user", "git", "default"];

/** The first source's value. Throws a `GenError` if it is invalid, or if no source has one. */
export async function resolve<T>(input: Input<T>): Promise<Answer<T>> {
  return (await resolveOptional(input)) ?? missing(input);
}

/** `resolve`, giving undefined if no source has a value. */
export async function resolveOptional<T>(input: Input<T>): Promise<Answer<T> | undefined> {
  for (const source of input.from) {
    const found = await source((value) => problemWith(value, input.parse));
    if (found) return accept(found, input);
  }
  return undefined;
}

/** `resolve`, for a chain in which nothing waits. */
export function resolveSync<T>(input: Input<T, SyncSource>): Answer<T> {
  return resolveOptionalSync(input) ?? missing(input);
}

/** `resolveOptional`, for a chain in which nothing waits. */
export function resolveOptionalSync<T>(input: Input<T, SyncSource>): Answer<T> | undefined {
  for (const source of input.from) {
    const found = source();
    if (found) return accept(found, input);
  }
  return undefined;
}

/** Why `parse` refuses a value, in a form that fits under a prompt. */
export function problemWith(value: unknown, parse: Parse<unknown>): string | undefined {
  try {
    parse(value);
    return undefined;
  } catch (error) {
    return error instanceof GenError ? `${error.message}. ${error.hint}` : messageOf(error);
  }
}

function accept<T>({ value, source, origin }: Found, { name, parse }: Input<T>): Answer<T> {
  try {
    return { name, value: parse(value), source, origin };
  } catch (cause) {
    const known = cause instanceof GenError ? cause : undefined;
    const message = `${origin}: ${messageOf(cause)}`;
    const hint = known?.hint ?? `Give ${name} another value there.`;
    if (STORED.includes(source)) throw new GenError("invalid-config", message, hint, { cause });
    const Failure = known && !(known instanceof UsageError) ? GenError : UsageError;
    throw new Failure(known?.code ?? "invalid-option", message, hint, { cause });
  }
}

function missing({ name, hint = "Give it on the command line." }: Input<unknown>): never {
  throw new UsageError("missing-input", `There is no value for ${name}`, hint);
}
