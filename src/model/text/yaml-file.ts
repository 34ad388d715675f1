// Reads a YAML file of gen's, and gives every fault its line.

import { isMap, isScalar, type Document, type Pair, type YAMLMap } from "yaml";
import { GenError, messageOf, ModelError } from "../errors.js";
import { beyondLimits } from "../limits.js";
import { pascalCase } from "../names/casing.js";
import { singularOf } from "../names/names.js";
import { ANY_ALIASES, isBeyondLimits, parseBounded } from "./bounded-yaml.js";
import { ANY_QUOTE } from "./quotes.js";
import { lineAt, withLf } from "./text.js";
import { quotedValues, type Slip } from "./yaml-slips.js";

export function parseYaml(source: string): Document {
  return parseBounded(withLf(source), { merge: true });
}

/**
 * `read` turns the plain data into a value. A `ModelError` from it is placed by its keys. A value
 * in curly quotes is refused, unless `isMeant` says otherwise.
 */
export function readYaml<T>(
  source: string,
  path: string,
  code: string,
  read: (data: unknown) => T,
  document = parseYaml(source),
  isMeant: (quoted: string) => boolean = () => false,
): T {
  const text = withLf(source);
  const invalid = (offset: number, problem: string): GenError =>
    new GenError(
      code,
      `${path}:${lineAt(text, offset)}: ${problem}`,
      /^(<{7}|>{7})/m.test(text)
        ? "The file holds git's conflict markers. Resolve them first."
        : "Correct the YAML. Indent with spaces, and quote a value that holds `: ` or ` #`.",
    );
  const [syntaxError] = document.errors;
  if (syntaxError && isBeyondLimits(syntaxError))
    throw beyondLimits(`${path}:${lineAt(text, syntaxError.pos[0])}`, syntaxError.message);
  if (syntaxError) throw invalid(syntaxError.pos[0], syntaxError.message);
  const quotes = ANY_QUOTE.test(text) ? quotedValues(document) : [];
  const misquoted = ({ offset, problem }: Slip): GenError =>
    new GenError(
      code,
      `${path}:${lineAt(text, offset)}: ${problem}`,
      `Leave them out. Where YAML needs quotes, put straight ones (") around the whole value.`,
    );
  const unmeant = quotes.find(({ quoted }) => !isMeant(quoted));
  if (unmeant) throw misquoted(unmeant);
  try {
    return read(document.toJS(ANY_ALIASES));
  } catch (error) {
    if (!(error instanceof ModelError)) throw invalid(0, messageOf(error));
    const line = lineAt(text, offsetOf(document.contents, error.keys));
    const cause = quotes.find(({ offset }) => lineAt(text, offset) === line);
    if (cause) throw misquoted(cause);
    throw new GenError(
      error.code === "invalid-model" ? code : error.code,
      `${path}:${line}: ${error.message}`,
      // No generator runs while the file has a fault.
      /`gen [gd] /.test(error.hint)
        ? `Correct the file, or undo the edit and use a generator. ${error.hint}`
        : error.hint,
    );
  }
}

/** Where in a text with LF line endings the deepest of these keys begins. */
export function offsetOfKeys(text: string, keys: readonly string[]): number {
  return offsetOf(parseYaml(text).contents, keys);
}

/** Finds a key however the user spells it: `blog_posts` is the entry of BlogPost. */
export function pairOf(map: YAMLMap, key: string): Pair | undefined {
  const name = (word: unknown): string => pascalCase(String(word)).replaceAll("_", "");
  const wanted = name(key).toLowerCase();
  return (
    map.items.find((pair) => String(pair.key) === key) ??
    map.items.find((pair) => name(pair.key).toLowerCase() === wanted) ??
    map.items.find((pair) => singularOf(name(pair.key)).toLowerCase() === wanted)
  );
}

/** Where the deepest of `keys` that the file has begins. */
function offsetOf(node: unknown, [key, ...deeper]: readonly string[]): number {
  const pair = key !== undefined && isMap(node) ? pairOf(node, key) : undefined;
  if (!pair) return 0;
  return offsetOf(pair.value, deeper) || (isScalar(pair.key) ? (pair.key.range?.[0] ?? 0) : 0);
}
