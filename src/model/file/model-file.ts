// `.gen.yaml` as text: errors with their line, and edits that keep the user's comments and order.

import {
  isAlias,
  isMap,
  isScalar,
  visit,
  type Document,
  type Node,
  type Pair,
  type YAMLMap,
} from "yaml";
import { isEqual } from "../equal.js";
import { GenError } from "../errors.js";
import { specOf } from "../fields/field-spec.js";
import { isValue } from "../fields/field.js";
import type { Feature, Model, Rename } from "../model.js";
import { pluralOf, singularOf } from "../names/names.js";
import { newNameOf, renamedFields } from "../resources/renames.js";
import { membersOf, sortedMembers } from "../resources/resource.js";
import { ANY_ALIASES } from "../text/bounded-yaml.js";
import { ANY_QUOTE } from "../text/quotes.js";
import { withLf, withLineEndingsOf } from "../text/text.js";
import { pairOf, parseYaml, readYaml } from "../text/yaml-file.js";
import { mapping, type Data } from "./data-values.js";
import { fromData, sectionsOf, toData } from "./model-data.js";
import { HEADER, isData, modelText, nodeOf, print } from "./model-text.js";
import { readSettings, type Settings } from "./settings.js";

export const MODEL_PATH = ".gen.yaml";

export interface ModelFile {
  readonly model: Model;
  readonly settings: Settings;
  /** The file's text once it holds another model. */
  textWith(next: Model, renames?: readonly Rename[]): string;
}

/** Top-level entries for a model file to take: `defaults` where it lacks them, `overrides` always. */
export interface Presets {
  readonly defaults?: Data;
  readonly overrides?: Data;
}

/** A model may have been applied with curly quotes in a value, so `isMeant` takes any unless it is given. */
export function readModelFile(
  source: string,
  features: readonly Feature[],
  path = MODEL_PATH,
  presets: Presets = {},
  isMeant: (quoted: string) => boolean = () => true,
): ModelFile {
  const text = withLf(source);
  let unedited: Document | undefined = documentOf(text, presets, features);
  if (unedited.errors.length === 0 && unedited.contents === null) {
    const hint = "A model starts with `version: 1` and a name. `gen docs project` shows one.";
    throw new GenError("invalid-model", `${path} is empty`, hint);
  }
  const { model, settings } = readYaml(
    text,
    path,
    "invalid-model",
    (data) => ({ model: fromData(data, features), settings: readSettings(mapping(data, [])) }),
    unedited,
    isMeant,
  );
  return {
    model,
    settings,
    textWith(next, renames = []) {
      // The edit is made in place, so a second one starts from the text again.
      const edited = withoutAliases(unedited ?? documentOf(text, presets, features));
      unedited = undefined;
      // A renamed field keeps its entry, and with that its place and comments.
      const before = renameEntries(edited, model, renames);
      if (isMap(edited.contents)) update(edited, edited.contents, toData(before), toData(next));
      return withLineEndingsOf(source, print(edited, /^ +(?=[^\s#])/m.exec(text)?.[0].length));
    },
  };
}

/**
 * The file without parsing it, provided that it is to the letter what gen writes for `data`. It
 * then has no comment or order of the user's to keep.
 */
export function recogniseModelFile(
  source: string,
  data: unknown,
  features: readonly Feature[],
): ModelFile | undefined {
  try {
    if (withLf(source) !== modelText(Object(data))) return undefined;
    return {
      model: fromData(data, features),
      settings: readSettings(mapping(data, [])),
      textWith: (next) => withLineEndingsOf(source, newModelText(next)),
    };
  } catch {
    // `readModelFile` finds the same fault, and its line.
    return undefined;
  }
}

/** Refuses a value in curly quotes that none of the models which were applied has. */
export function assertNoNewQuotes(
  source: string,
  applied: readonly unknown[],
  features: readonly Feature[],
): void {
  const known = JSON.stringify(applied);
  const isMeant = (quoted: string): boolean => known.includes(JSON.stringify(quoted).slice(1, -1));
  if (applied.length > 0 && ANY_QUOTE.test(source))
    readModelFile(source, features, MODEL_PATH, {}, isMeant);
}

export function newModelText(model: Model): string {
  return modelText(toData(model));
}

/** The text with the comment that points editors to the schema. */
export function withHeader(text: string): string {
  if (text.includes("yaml-language-server")) return text;
  return HEADER + text;
}

function documentOf(
  text: string,
  { defaults = {}, overrides = {} }: Presets,
  features: readonly Feature[],
): Document {
  const document = parseYaml(text);
  const top = document.contents;
  const keys = ["version", ...sectionsOf(features).keys()];
  for (const [key, value] of Object.entries({ ...defaults, ...overrides })) {
    if (!isMap(top)) break;
    const earlier = keys.slice(0, keys.indexOf(key));
    const place = top.items.findLastIndex((pair) => earlier.includes(String(pair.key))) + 1;
    if (Array.isArray(value) && value.length === 0) top.delete(key);
    else if (!top.has(key))
      top.items.splice(place, 0, document.createPair(key, nodeOf(document, value)));
    else if (key in overrides)
      top.set(key, isData(value) || Array.isArray(value) ? nodeOf(document, value) : value);
  }
  return document;
}

/** Renames the keys of fields and resources in the document, and gives the model as the document then has it. */
function renameEntries(document: Document, model: Model, renames: readonly Rename[]): Model {
  const resources = model.resources.map((resource) => {
    const own = new Map(renamedFields(resource.name, renames));
    if (own.size === 0) return resource;
    const map = ["resources", resource.name, "fields"].reduce<unknown>(
      (node, key) => (isMap(node) ? pairOf(node, key)?.value : undefined),
      document.contents,
    );
    // Every entry is found before any is renamed, since two may swap names.
    const entries = membersOf(resource).map((old) => ({
      old,
      pair: isMap(map) ? pairOf(map, old.name) : undefined,
    }));
    const fields = entries.map(({ old, pair }) => {
      const name = own.get(old.name);
      if (!name || !isScalar(pair?.key)) return old;
      pair.key.value = name;
      // A relation's spec leaves out a target that has the field's own name.
      if (!isValue(old) && isScalar(pair.value)) pair.value.value = specOf({ ...old, name });
      return { ...old, name };
    });
    return { ...resource, ...sortedMembers(fields) };
  });
  const entries = resources.map((resource) => {
    const map = isMap(document.contents)
      ? pairOf(document.contents, "resources")?.value
      : undefined;
    return { resource, pair: isMap(map) ? pairOf(map, resource.name) : undefined };
  });
  const renamed = entries.map(({ resource, pair }) => {
    const name = newNameOf(resource.name, renames);
    if (name === resource.name || !isScalar(pair?.key)) return resource;
    pair.key.value = name;
    const isUsual =
      resource.plural === pluralOf(resource.name) && resource.name === singularOf(resource.name);
    return { ...resource, name, plural: isUsual ? pluralOf(name) : resource.plural };
  });
  return { ...model, resources: renamed };
}

/** Writes each alias out, since an edit to one place must not reach another. */
function withoutAliases(document: Document): Document {
  const isShared = (pair: Pair): boolean =>
    isAlias(pair.value) || (isScalar(pair.key) && pair.key.source === "<<");
  const resolved = (node: Node): Node =>
    document.createNode(node.toJS(document, ANY_ALIASES), { aliasDuplicateObjects: false });
  visit(document, {
    Map(_, map) {
      if (!map.items.some(isShared)) return;
      const plain = resolved(map);
      if (!isMap(plain)) return;
      const own = map.items.filter((pair) => !isShared(pair));
      map.items = plain.items.map(
        (pair) => own.find(({ key }) => String(key) === String(pair.key)) ?? pair,
      );
    },
  });
  return document;
}

/** Changes only the entries in which `before` and `after` differ. */
function update(document: Document, map: YAMLMap, before: Data, after: Data): void {
  const spelled = (key: string): Pair | undefined => pairOf(map, key);
  const removed = Object.keys(before)
    .filter((key) => !Object.hasOwn(after, key))
    .map(spelled);
  map.items = map.items.filter((pair) => !removed.includes(pair));

  const keys = Object.keys(after);
  for (const [index, [key, value]] of Object.entries(after).entries()) {
    const old = Object.hasOwn(before, key) ? before[key] : undefined;
    if (isEqual(old, value)) continue;
    // A new key is matched exactly, so that it cannot take the place of a lookalike.
    const pair = old === undefined ? map.items.find((p) => String(p.key) === key) : spelled(key);
    if (pair && isMap(pair.value) && isData(old) && isData(value)) {
      update(document, pair.value, old, value);
    } else if (pair && isScalar(pair.value) && typeof value === "string") {
      pair.value.value = value;
    } else if (pair) {
      pair.value = nodeOf(document, value);
    } else {
      const previous = keys.slice(0, index).findLast(spelled);
      const place = map.items.findIndex((item) => previous && item === spelled(previous)) + 1;
      map.items.splice(place, 0, document.createPair(key, nodeOf(document, value)));
    }
  }
}
