// Finds hand-written code that probably uses something which a change renames or removes.

import { sourcesAfter } from "../../analysis/sources.js";
import type { Model } from "../../model/model.js";
import { columnOf, propertyOf, resourceNames } from "../../model/names/names.js";
import { enumChanges, enumLabel } from "../../model/resources/enums.js";
import type { Resource } from "../../model/resources/resource.js";
import { lineAt } from "../../model/text/text.js";
import { readBase } from "../base.js";
import type { FileChange, Use } from "./types.js";

/** Something that is gone from the model under its old name. */
interface Gone {
  /** `Post.title`, or `Post`. */
  readonly name: string;
  /** The words by which code refers to it. */
  readonly words: readonly string[];
  /** Only a file that speaks of its resource is searched. In lower case. */
  readonly topics: readonly string[];
}

/** `rendered` has gen's own new text of each file that the plan renders. */
export function handWrittenUses(
  root: string,
  [before, after]: readonly [Model, Model],
  files: readonly FileChange[],
  rendered: ReadonlyMap<string, string>,
): Use[] {
  const current = new Map(after.resources.map((resource) => [resource.name, resource]));
  const gone = before.resources.flatMap((old) => goneFrom(old, current.get(old.name)));
  if (gone.length === 0) return [];

  return [...sourcesAfter(root, files)].flatMap(([path, text]) => {
    const lower = text.toLowerCase();
    const sought = gone.filter(
      ({ words, topics }) =>
        words.some((w) => text.includes(w)) && topics.some((t) => lower.includes(t)),
    );
    if (sought.length === 0) return [];
    return usesIn(path, text, rendered.get(path) ?? readBase(root, path).base?.text ?? "", sought);
  });
}

function goneFrom(old: Resource, next: Resource | undefined): Gone[] {
  if (next === old) return [];
  const { className, camelName, pluralCamelName, table } = resourceNames(old);
  const topics = [className, pluralCamelName, table].map((name) => name.toLowerCase());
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
  const fields = old.fields
    .filter((field) => !next.fields.some(({ name }) => name === field.name))
    .map((field) => ({
      name: `${className}.${field.name}`,
      words: [propertyOf(field), columnOf(field)],
      topics,
    }));
  return [...fields, ...values];
}

/** A word is gen's own if its render has it between the same two words, however it is formatted. */
function usesIn(path: string, text: string, own: string, sought: readonly Gone[]): Use[] {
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
