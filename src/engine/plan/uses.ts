// Finds hand-written code that probably uses something which a change renames or removes.

import { isSource, sourcesAfter } from "../../analysis/sources.js";
import { isMany } from "../../model/fields/field.js";
import type { Model } from "../../model/model.js";
import { columnOf, propertyOf, resourceNames } from "../../model/names/names.js";
import { enumChanges, enumLabel } from "../../model/resources/enums.js";
import { graphOf } from "../../model/resources/relations.js";
import { membersOf, type Resource } from "../../model/resources/resource.js";
import { lineAt } from "../../model/text/text.js";
import { readBase } from "../base.js";
import type { Changes } from "../own-code/touched.js";
import type { Use } from "./types.js";

/** Something that is gone from the model under its old name. */
interface Gone {
  /** `Post.title`, or `Post`. */
  readonly name: string;
  /** The words by which code refers to it. */
  readonly words: readonly string[];
  /** Only a file that speaks of its resource is searched. In lower case. */
  readonly topics: readonly string[];
}

/** Queries, requests and prose can name a field too. Migrations are history, and a lockfile is nobody's text. */
const TEXT =
  /^(?!migrations\/|(.*\/)?(package-lock|pnpm-lock)\.)(.*\/)?[^.].*\.(sql|md|http|json|ya?ml|html|graphql|gql|sh|csv)$/;

/** `isUnreached` is false for a word whose meaning types have settled. */
export function handWrittenUses(
  { root, files, rendered }: Changes,
  [before, after]: readonly [Model, Model],
  isUnreached: (path: string, line: number, word: string) => boolean = () => true,
): Use[] {
  const current = new Map(after.resources.map((resource) => [resource.name, resource]));
  const gone = before.resources.flatMap((old) => goneFrom(old, current.get(old.name)));
  if (gone.length === 0) return [];

  return [...sourcesAfter(root, files, (path) => isSource(path) || TEXT.test(path))].flatMap(
    ([path, text]) => {
      const lower = text.toLowerCase();
      const sought = gone.filter(
        ({ words, topics }) =>
          words.some((w) => text.includes(w)) && topics.some((t) => lower.includes(t)),
      );
      if (sought.length === 0) return [];
      return usesIn(
        path,
        text,
        rendered.get(path) ?? readBase(root, path).base?.text ?? "",
        sought,
        isUnreached,
      );
    },
  );
}

/** The words, in lower case, of which a file that speaks of a resource has one. */
export function topicsOf(resource: Resource): string[] {
  const { className, pluralCamelName, table } = resourceNames(resource);
  return [className, pluralCamelName, table].map((name) => name.toLowerCase());
}

/** Whether a text speaks of a resource that no longer has this field or relation, and of none that still has it. */
export function isOnlyMeaning(
  name: string,
  text: string,
  [before, after]: readonly [Model, Model],
): boolean {
  const lower = text.toLowerCase();
  const isMeant = (model: Model): boolean =>
    model.resources.some((resource) => {
      const relations = graphOf(model).relations(resource);
      const names = [...membersOf(resource).map(propertyOf), ...relations.map((one) => one.name)];
      return names.includes(name) && topicsOf(resource).some((topic) => lower.includes(topic));
    });
  return isMeant(before) && !isMeant(after);
}

function goneFrom(old: Resource, next: Resource | undefined): Gone[] {
  if (next === old) return [];
  const { className, camelName, pluralCamelName, table } = resourceNames(old);
  const topics = [old, next ?? old].flatMap(topicsOf);
  if (!next) {
    const words = [
      className,
      `${camelName}Service`,
      `${camelName}Repository`,
      pluralCamelName,
      table,
    ];
    return [{ name: className, words, topics }];
  }
  const values = enumChanges(old, next).flatMap(({ old: place, removed }) =>
    removed.map((value) => ({
      name: `${className}.${enumLabel(place)}.${value}`,
      words: value.match(/[\w$]+/)?.slice(0, 1) ?? [],
      topics,
    })),
  );
  const fields = membersOf(old)
    .filter((field) => !membersOf(next).some(({ name }) => name === field.name))
    .map((field) => ({
      name: `${className}.${field.name}`,
      words: [propertyOf(field), isMany(field) ? field.name : columnOf(field)],
      topics,
    }));
  return [...fields, ...values];
}

/** A word is gen's own if its render has it between the same two words, however it is formatted. */
function usesIn(
  path: string,
  text: string,
  own: string,
  sought: readonly Gone[],
  isUnreached: (path: string, line: number, word: string) => boolean,
): Use[] {
  const isSought = (word: string): boolean => sought.some(({ words }) => words.includes(word));
  const generated = occurrences(own, isSought);
  const lines = text.split("\n");
  const uses = new Map<number, Use>();
  const found = occurrences(text, isSought);
  // An edit beside one of gen's words changes one of its neighbours, so one match is enough.
  const unmatched = [
    (a: Occurrence, b: Occurrence) => a.previous === b.previous && a.following === b.following,
    (a: Occurrence, b: Occurrence) => a.previous === b.previous || a.following === b.following,
  ].reduce(
    (left, isSame) =>
      left.filter((one) => {
        const index = generated.findIndex((other) => other.word === one.word && isSame(one, other));
        return index === -1 || generated.splice(index, 1).length === 0;
      }),
    found,
  );
  for (const { word, offset } of unmatched) {
    const line = lineAt(text, offset);
    if (!isUnreached(path, line, word)) continue;
    const name = sought.find(({ words }) => words.includes(word))?.name ?? word;
    uses.set(line, { name, path, line, text: lines[line - 1]?.trim() ?? "" });
  }
  return [...uses.values()];
}

interface Occurrence {
  readonly word: string;
  readonly offset: number;
  readonly previous: string | undefined;
  readonly following: string | undefined;
}

function occurrences(text: string, isSought: (word: string) => boolean): Occurrence[] {
  const words = [...text.matchAll(/[\w$]+/g)];
  return words.flatMap(({ 0: word, index: offset }, index) =>
    isSought(word)
      ? { word, offset, previous: words[index - 1]?.[0], following: words[index + 1]?.[0] }
      : [],
  );
}
