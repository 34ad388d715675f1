// Parses YAML in bounded time and memory.

import {
  isAlias,
  isCollection,
  isMap,
  isNode,
  isScalar,
  Lexer,
  parseDocument,
  YAMLParseError,
  type Document,
  type DocumentOptions,
  type Node,
  type ParseOptions,
  type SchemaOptions,
} from "yaml";
import { LIMITS, withCommas } from "../limits.js";
import { slipIn } from "./yaml-slips.js";

/** For `toJS`. The library's own guard would refuse a hundred uses of one anchor. */
export const ANY_ALIASES = { maxAliasCount: -1 };

const TOO_DEEP = `it is nested more than ${LIMITS.depth} deep`;

/** A document that is beyond a limit is empty, and has that as its error. */
export function parseBounded(
  text: string,
  options: ParseOptions & DocumentOptions & SchemaOptions = {},
): Document {
  // The library would compare each key with every other.
  const parse = (source: string): Document =>
    parseDocument(source, { ...options, prettyErrors: false, uniqueKeys: false });
  try {
    if (text.length > LIMITS.yamlCharacters)
      throw beyond(`it has more than ${withCommas(LIMITS.yamlCharacters)} characters of YAML`);
    if (text.length > LIMITS.yamlTokens / 2) countTokens(text);
    // YAML counts a lone CR as a line break, and the library does not.
    const lines = text.replaceAll(/\r(?!\n)/g, "\n");
    const document = parse(lines);
    if (document.errors.some(({ code }) => code === "RESOURCE_EXHAUSTION")) throw beyond(TOO_DEEP);
    const slip = slipIn(lines, document);
    if (slip) throw new YAMLParseError([slip.offset, slip.offset + 1], "BAD_INDENT", slip.problem);
    // A fault in the syntax is the cause of whatever else seems wrong.
    const [first] = document.errors;
    if (first) throw first;
    new Walk().sizeOf(document.contents, 0);
    return document;
  } catch (error) {
    const fault = error instanceof RangeError ? beyond(TOO_DEEP) : error;
    if (!(fault instanceof YAMLParseError)) throw fault;
    return Object.assign(parse(""), { errors: [fault] });
  }
}

export function isBeyondLimits({ code }: Pick<YAMLParseError, "code">): boolean {
  return code === "RESOURCE_EXHAUSTION";
}

function countTokens(text: string): void {
  const tokens = new Lexer().lex(text);
  for (let count = 0; !tokens.next().done; count++) {
    if (count === LIMITS.yamlTokens)
      throw beyond(`it has more than ${withCommas(count)} tokens of YAML`);
  }
}

interface Size {
  readonly values: number;
  readonly depth: number;
}

/** Measures a document as it would be with its aliases written out, without doing that. */
class Walk {
  /** An anchor has no size while the walk is inside it. */
  readonly #anchors = new Map<string, Size | undefined>();
  #aliases = 0;

  sizeOf(node: unknown, level: number): Size {
    if (!isNode(node)) return { values: 0, depth: 0 };
    if (level > LIMITS.depth) throw beyond(TOO_DEEP, node);
    if (node.anchor) this.#anchors.set(node.anchor, undefined);
    const size = isAlias(node)
      ? this.#sizeOfAlias(node.source, node)
      : this.#sizeOfOwn(node, level);
    if (level + size.depth > LIMITS.depth) throw beyond(TOO_DEEP, node);
    if (size.values > LIMITS.yamlValues)
      throw beyond(`its aliases stand for more than ${withCommas(LIMITS.yamlValues)} values`, node);
    if (node.anchor) this.#anchors.set(node.anchor, size);
    return size;
  }

  #sizeOfAlias(name: string, node: Node): Size {
    if (++this.#aliases > LIMITS.yamlAliases)
      throw beyond(`it has more than ${withCommas(LIMITS.yamlAliases)} aliases`, node);
    const size = this.#anchors.get(name);
    if (size) return size;
    const problem = this.#anchors.has(name)
      ? "stands inside its own anchor"
      : "has no anchor before it";
    throw faultAt(node, "BAD_ALIAS", `the alias *${name} ${problem}`);
  }

  #sizeOfOwn(node: Node, level: number): Size {
    if (!isCollection(node)) return { values: 1, depth: 0 };
    if (isMap(node)) assertUnique(node.items.map(({ key }) => key));
    const children = isMap(node)
      ? node.items.flatMap(({ key, value }) => [key, value])
      : node.items;
    let [values, depth] = [1, 0];
    for (const child of children) {
      const size = this.sizeOf(child, level + 1);
      [values, depth] = [values + size.values, Math.max(depth, size.depth + 1)];
    }
    return { values, depth };
  }
}

function assertUnique(keys: readonly unknown[]): void {
  const seen = new Set<unknown>();
  for (const key of keys.filter((one) => isScalar(one))) {
    if (seen.has(key.value))
      throw faultAt(key, "DUPLICATE_KEY", `the key ${key.source} stands twice`);
    seen.add(key.value);
  }
}

function beyond(problem: string, node?: Node): YAMLParseError {
  return faultAt(node, "RESOURCE_EXHAUSTION", problem);
}

function faultAt(
  node: Node | undefined,
  code: YAMLParseError["code"],
  problem: string,
): YAMLParseError {
  const [start = 0, end = 0] = node?.range ?? [];
  return new YAMLParseError([start, end], code, problem);
}
