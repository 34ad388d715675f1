// Reads a theme that is written in YAML.

import { isMap, isNode, isScalar } from "yaml";
import { suggest } from "../../model/nearest.js";
import { parseBounded } from "../../model/text/bounded-yaml.js";
import { lineAt } from "../../model/text/text.js";
import {
  readColor,
  readWords,
  themeError,
  type Appearance,
  type Definition,
  type Rule,
} from "./rules.js";
import { ATTRIBUTES } from "./style.js";

interface Entry {
  readonly key: string;
  readonly value: unknown;
  readonly place: string;
}

const KEYS = ["color", "background", "alias", ...ATTRIBUTES];
const EXAMPLE = "Write each style as in `success: bold green`. A colour with a # needs quotes.";

export function readYamlTheme(text: string, file: string): Rule[] {
  const { contents, errors } = parseBounded(text, { schema: "failsafe" });
  const placeAt = (offset = 0): string => `${file}:${lineAt(text, offset)}`;
  if (errors[0]) throw themeError(placeAt(errors[0].pos[0]), errors[0].message, EXAMPLE);

  const entriesOf = (node: unknown, place: string): Entry[] => {
    if (!isMap(node)) throw themeError(place, "this is not a mapping", EXAMPLE);
    return node.items.map(({ key, value }) => ({
      key: String(key).toLowerCase(),
      value,
      place: placeAt(isNode(key) ? key.range?.[0] : 0),
    }));
  };
  const ruleOf = ({ key: name, value, place }: Entry, only?: Appearance): Rule => {
    const definition = isMap(value)
      ? Object.assign({}, ...entriesOf(value, place).map(propertyOf))
      : readWords(textOf({ key: name, value, place }), place);
    return { name, definition, only, place };
  };

  return (contents === null ? [] : entriesOf(contents, placeAt())).flatMap((entry) => {
    const { key, value, place } = entry;
    if (key !== "light" && key !== "dark") return ruleOf(entry);
    return entriesOf(value, place).map((inner) => ruleOf(inner, key));
  });
}

function propertyOf(entry: Entry): Definition {
  const { key, place } = entry;
  if (!KEYS.includes(key)) throw themeError(place, `a style has no "${key}"`, suggest(key, KEYS));
  const text = textOf(entry).toLowerCase();
  if (key === "alias") return { alias: text };
  if (key === "color" || key === "background") return { [key]: readColor(text, place) };
  if (text === "true" || text === "false") return { [key]: text === "true" };
  throw themeError(place, `${key} cannot be "${text}"`, "Use true or false.");
}

function textOf({ key, value, place }: Entry): string {
  if (isScalar(value) && value.value) return String(value.value);
  throw themeError(place, `${key} needs words as its value`, EXAMPLE);
}
