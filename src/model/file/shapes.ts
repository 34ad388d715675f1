// The pieces from which a section of `.gen.yaml` is declared. One declaration gives the section's
// type, its checks, its part of the JSON Schema, and the way it is written back.

import { isEqual } from "../equal.js";
import { sortedByName } from "../names/named-lists.js";
import { canonicalMember, canonicalName } from "../names/names.js";
import { suggest } from "../nearest.js";
import * as values from "./data-values.js";
import { at, invalid, mapping, readChoices, type Data, type Keys } from "./data-values.js";

export interface Shape<T> {
  readonly schema: object;
  /** `data` is undefined where the key is absent. `keys` place an error on its line. */
  read(data: unknown, keys: Keys): T;
  /** Undefined for a value that goes without saying. */
  write(value: T): Data[string] | undefined;
}

export type ValueOf<S> = S extends { read(...args: never[]): infer T } ? T : never;

type Shapes = Readonly<Record<string, Shape<unknown>>>;
type Omittable<S> = { [K in keyof S]: undefined extends ValueOf<S[K]> ? K : never }[keyof S];
type Entry<S> = { readonly [K in Exclude<keyof S, Omittable<S>>]: ValueOf<S[K]> } & {
  readonly [K in Omittable<S>]?: ValueOf<S[K]>;
};
type Named<T> = T & { readonly name: string };

/** `parse` checks it, and gives its usual spelling. */
export function text(description: string, parse = (typed: string): string => typed): Shape<string> {
  return {
    schema: { description, type: ["string", "number"] },
    read: (data, keys) => at(keys, () => parse(values.text(data, keys))),
    write: (value) => value,
  };
}

export function count(description: string, most: number): Shape<number> {
  return {
    schema: { description, type: "integer", minimum: 1, maximum: most },
    read(data, keys) {
      const typed = values.text(data, keys).trim();
      if (/^[1-9]\d*$/.test(typed) && Number(typed) <= most) return Number(typed);
      throw invalid(
        keys,
        `${keys.at(-1)} cannot be ${typed}`,
        `Give a whole number from 1 to ${most}.`,
      );
    },
    write: (value) => value,
  };
}

export function boolean(description: string): Shape<boolean> {
  return { schema: { description, type: "boolean" }, read: values.flag, write: (value) => value };
}

/** True, or else absent. */
export function mark(description: string): Shape<true | undefined> {
  return {
    schema: boolean(description).schema,
    read: (data, keys) => values.flag(data ?? false, keys) || undefined,
    write: (value) => value,
  };
}

/** False, or else absent. */
export function unmark(description: string): Shape<false | undefined> {
  return {
    schema: boolean(description).schema,
    read: (data, keys) => (values.flag(data ?? true, keys) ? undefined : false),
    write: (value) => value,
  };
}

/** One of these words, in any letter case. Without one, the first. */
export function choice<T extends string>(description: string, words: readonly T[]): Shape<T> {
  return {
    schema: { description, enum: words },
    read(data, keys) {
      const typed = values.text(data ?? words[0], keys);
      const word = words.find((known) => known === typed.toLowerCase());
      if (word) return word;
      throw invalid(keys, `"${typed}" is not a value of ${keys.at(-1)}`, suggest(typed, words));
    },
    write: (value) => value,
  };
}

/** Any of these words, which it puts in their order. `neutral` is a word that adds nothing. */
export function choices<T extends string>(
  description: string,
  words: readonly T[],
  ...neutral: string[]
): Shape<readonly T[]> {
  const allowed = [...words, ...neutral];
  return {
    schema: {
      description,
      anyOf: [{ type: "array", items: { enum: allowed } }, { enum: allowed }],
    },
    read(data, keys) {
      const given = at(keys, () =>
        readChoices(values.texts(data || [], keys), allowed, `a value of ${keys.at(-1)}`),
      );
      return words.filter((word) => given.includes(word));
    },
    write: unlessEmpty,
  };
}

/** A list, or one value. An item that is repeated counts once. */
export function list(
  description: string,
  parse: (typed: string) => string,
): Shape<readonly string[]> {
  return {
    schema: { description, type: "array", items: { type: "string" } },
    read: (data, keys) =>
      at(keys, () => [...new Set(values.texts(data, keys).map((item) => parse(item)))]),
    write: unlessEmpty,
  };
}

/** The names of fields or actions, in a list. */
export function members(description: string, kind: "field" | "action"): Shape<readonly string[]> {
  const inner = list(description, (typed) => canonicalMember(typed, kind));
  return {
    ...inner,
    read(data, keys) {
      if (Array.isArray(data ?? [])) return inner.read(data, keys);
      throw invalid(
        keys,
        `${keys.at(-1)} must be a list of names`,
        "Write it like [first, second].",
      );
    },
  };
}

/** Lists in a list. */
export function lists(description: string): Shape<readonly (readonly string[])[]> {
  return {
    schema: { description, type: "array", items: { type: "array", items: { type: "string" } } },
    read(data, keys) {
      if (Array.isArray(data) && data.every(Array.isArray))
        return data.map((item) => values.texts(item, keys));
      const hint = "Write it like [[first, second]], with inner brackets around each list.";
      throw invalid(keys, `${keys.at(-1)} must be a list of lists`, hint);
    },
    write: unlessEmpty,
  };
}

export function sorted(inner: Shape<readonly string[]>): Shape<readonly string[]> {
  return { ...inner, read: (data, keys) => inner.read(data, keys).toSorted() };
}

export function optional<T>(inner: Shape<T>): Shape<T | undefined> {
  return usually<T | undefined>(undefined, inner);
}

/** Has this value where it is left out, and is left out where it has this value. */
export function usually<T>(usual: NoInfer<T>, inner: Shape<T>): Shape<T> {
  return {
    schema: inner.schema,
    read: (data, keys) => (data === undefined || data === null ? usual : inner.read(data, keys)),
    write: (value) => (isEqual(value, usual) ? undefined : inner.write(value)),
  };
}

/** The same data, held in another form. */
export function converted<From, To>(
  inner: Shape<From>,
  to: (value: From, keys: Keys) => To,
  from: (value: To) => From,
): Shape<To> {
  return {
    schema: inner.schema,
    read: (data, keys) => at(keys, () => to(inner.read(data, keys), keys)),
    write: (value) => inner.write(from(value)),
  };
}

/** A mapping with these keys, which are written in this order. */
export function record<S extends Shapes>(parts: S, description?: string): Shape<Entry<S>> {
  const entries = Object.entries(parts);
  const properties = Object.fromEntries(entries.map(([key, { schema }]) => [key, schema]));
  const allowed = Object.keys(parts);
  return {
    schema: { description, type: ["object", "null"], properties, additionalProperties: false },
    read(data, keys) {
      const given = mapping(data, keys, allowed);
      // The list of entries does not keep which key has which type.
      return defined(
        entries.map(([key, part]) => [key, part.read(given.get(key), [...keys, key])]),
      ) as Entry<S>;
    },
    write: (value) =>
      unlessEmpty(
        defined(entries.map(([key, part]) => [key, part.write(Reflect.get(value, key))])),
      ),
  };
}

/** A mapping whose keys are the user's own. `parseKey` checks one, and gives its usual spelling. */
export function dictionary<T>(
  description: string,
  inner: Shape<T>,
  parseKey = (key: string): string => key,
): Shape<Readonly<Record<string, T>>> {
  return {
    schema: { description, type: ["object", "null"], additionalProperties: inner.schema },
    read: (data, keys) =>
      Object.fromEntries(
        Array.from(mapping(data, keys), ([key, value]) => [
          at([...keys, key], () => parseKey(key)),
          inner.read(value, [...keys, key]),
        ]),
      ),
    write: (value) =>
      unlessEmpty(
        Object.fromEntries(
          Object.entries(value).map(([key, one]) => [key, inner.write(one) ?? {}]),
        ),
      ),
  };
}

/** Things by their names, as a sorted list. Each keeps the `keys` of its entry, for its reader to go on from. */
export function entries<T>(
  kind: string,
  inner: Shape<T>,
  nameOf: (key: string, value: unknown) => string = (key) => canonicalName(key, kind),
): Shape<readonly Named<T & { keys?: Keys }>[]> {
  return {
    schema: { type: ["object", "null"], additionalProperties: inner.schema },
    read(data, above) {
      const seen = new Set<string>();
      const items = Array.from(mapping(data, above), ([key, value]) => {
        const keys = [...above, key];
        const name = at(keys, () => nameOf(key, value));
        if (seen.has(name)) throw invalid(keys, `${name} is listed twice`, "Remove one of them.");
        seen.add(name);
        return { ...inner.read(value, keys), name, keys };
      });
      return sortedByName(items);
    },
    write: (items) =>
      unlessEmpty(Object.fromEntries(items.map((item) => [item.name, inner.write(item) ?? {}]))),
  };
}

/** The same, for things that need no more reading. */
export function named<T>(kind: string, inner: Shape<T>): Shape<readonly Named<T>[]> {
  const all = entries(kind, inner);
  // Taking `keys` out leaves what `inner` has read.
  const read = (data: unknown, above: Keys): Named<T>[] =>
    all.read(data, above).map(({ keys: _, ...entry }) => entry as Named<T>);
  return { ...all, read };
}

/** Named things under the word for their kind, as one sorted list. `what` is such as "adapter". */
export function byKind<Kind extends string, T extends object>(
  what: string,
  kinds: Readonly<Record<Kind, Shape<T>>>,
): Shape<readonly Named<T & { readonly kind: Kind }>[]> {
  const all = Object.entries<Shape<T>>(kinds);
  // The schema has the keys of every kind for each. Reading says which of them a kind lacks.
  const properties = Object.assign(
    {},
    ...all.map(([, { schema }]) => Reflect.get(schema, "properties")),
  );
  const groups = record(
    Object.fromEntries(
      all.map(([kind, one]) => [
        kind,
        named(what, { ...one, schema: { ...one.schema, properties } }),
      ]),
    ),
  );
  return {
    schema: groups.schema,
    read: (data, keys) =>
      sortedByName(
        Object.entries(groups.read(data, keys)).flatMap(([kind, items]) =>
          items.map((item) => ({ ...item, kind: kind as Kind })),
        ),
      ),
    write(items) {
      const written = (kind: Kind): Data =>
        Object(named(what, kinds[kind]).write(items.filter((item) => item.kind === kind)));
      return unlessEmpty(Object.fromEntries(items.map(({ kind }) => [kind, written(kind)])));
    },
  };
}

function defined<T>(pairs: readonly (readonly [string, T | undefined])[]): Record<string, T> {
  const result: Record<string, T> = {};
  for (const [key, value] of pairs) if (value !== undefined) result[key] = value;
  return result;
}

function unlessEmpty<T extends object>(value: T): T | undefined {
  return Object.keys(value).length > 0 ? value : undefined;
}
