// Reads `name(parameter: Type, …): Type`, for the types that ports and services commonly have.
// Every command renders from these, so they are read without loading a TypeScript parser.

import { KEYWORDS } from "../names/reserved-words.js";
import { isWord, Tokens } from "./tokens.js";

export type TypeNode = { readonly text: string } & (
  | { readonly kind: "name"; readonly name: string; readonly parts: readonly TypeNode[] }
  | { readonly kind: "literal" | "union" | "other"; readonly parts: readonly TypeNode[] }
  | { readonly kind: "array"; readonly parts: readonly [TypeNode] }
  | {
      readonly kind: "object";
      readonly members: readonly Member[];
      readonly parts: readonly TypeNode[];
    }
);

/** A parameter, or a property of an object type. */
export interface Member {
  readonly name: string;
  readonly optional: boolean;
  readonly isRest: boolean;
  readonly type: TypeNode;
}

export interface Signature {
  readonly name: string;
  /** `<T extends Base>`, or empty. */
  readonly generics: string;
  readonly parameters: readonly Member[];
  readonly returns: TypeNode;
  /** The names that it uses and does not declare. */
  readonly names: readonly string[];
  /** In its usual spelling. */
  readonly text: string;
}

const DEEPEST = 32;

/** The types that are one word, and take neither arguments nor a dot. */
const BUILT_IN_TYPES = new Set(
  "any bigint boolean never null number object string symbol this undefined unknown void".split(
    " ",
  ),
);

/** The words that work on a type, or modify a type's parameter. */
const TYPE_OPERATORS =
  "abstract accessor asserts async declare infer keyof out override readonly unique".split(" ");

/** Without a return type, it is `Promise<void>`. */
export function parseSignature(source: string): Signature {
  const tokens = new Tokens(source);
  const name = tokens.word("the method's name");
  if (name === "constructor" || name === "new")
    throw tokens.fault(`${name} cannot name a method`, 0);
  const { generics, own, bounds } = readGenerics(tokens);
  const parameters = readParameters(tokens, 0);
  const returns = tokens.accept(":") ? readType(tokens, 0) : parseType("Promise<void>");
  tokens.accept(";");
  tokens.expect("", "the end, or a colon and the return type");

  const used = [...bounds, ...parameters.map(({ type }) => type), returns].flatMap(namesIn);
  return {
    name,
    generics,
    parameters,
    returns,
    text: headOf({ name, generics, parameters, returns }),
    names: [...new Set(used)].filter((one) => !own.includes(one)),
  };
}

/** A signature in its usual spelling. `variableOf` can give its parameters other names. */
export function headOf(
  { name, generics, parameters, returns }: Omit<Signature, "names" | "text">,
  variableOf = (parameter: string): string => parameter,
): string {
  const list = parameters.map(
    (p) => `${p.isRest ? "..." : ""}${variableOf(p.name)}${p.optional ? "?" : ""}: ${p.type.text}`,
  );
  return `${name}${generics}(${list.join(", ")}): ${returns.text}`;
}

export function parseType(source: string): TypeNode {
  const tokens = new Tokens(source);
  const type = readType(tokens, 0);
  tokens.expect("", "the end");
  return type;
}

/** The first word of each name in it: `z` for `z.ZodType`. */
export function namesIn(type: TypeNode): string[] {
  return [...(type.kind === "name" ? type.name.split(".", 1) : []), ...type.parts.flatMap(namesIn)];
}

/** What a promise gives, or undefined if the type is no promise. */
export function promised(type: TypeNode): TypeNode | undefined {
  return type.kind === "name" && type.name === "Promise" ? type.parts[0] : undefined;
}

/** Whether TypeScript has its own use for a word, where a type's name would stand. */
function isTypeWord(word: string): boolean {
  return KEYWORDS.has(word) || BUILT_IN_TYPES.has(word) || TYPE_OPERATORS.includes(word);
}

function readGenerics(tokens: Tokens): { generics: string; own: string[]; bounds: TypeNode[] } {
  const [start, own, bounds]: [number, string[], TypeNode[]] = [tokens.position, [], []];
  if (tokens.accept("<")) {
    readList(tokens, ">", () => {
      if (isTypeWord(tokens.peek())) throw tokens.fault(`${tokens.peek()} is a reserved word`);
      own.push(tokens.word("a type's name"));
      if (tokens.accept("extends")) bounds.push(readType(tokens, 0));
      if (tokens.accept("=")) bounds.push(readType(tokens, 0));
    });
    if (own.length === 0) throw tokens.fault("expected a type's name", start + 1);
  }
  return { generics: tokens.textSince(start), own, bounds };
}

function readParameters(tokens: Tokens, depth: number): Member[] {
  tokens.expect("(");
  const earlier: Member[] = [];
  return readList(tokens, ")", () => {
    const start = tokens.position;
    const parameter = readMember(tokens, depth, tokens.accept("..."));
    const last = earlier.at(-1);
    if (KEYWORDS.has(parameter.name))
      throw tokens.fault(`${parameter.name} is a reserved word`, start);
    if (earlier.some(({ name }) => name === parameter.name))
      throw tokens.fault(`${parameter.name} is there twice`, start);
    if (last?.isRest || (last?.optional && !parameter.optional && !parameter.isRest)) {
      throw tokens.fault(`${parameter.name} must come before ${last.name}`, start);
    }
    earlier.push(parameter);
    return parameter;
  });
}

function readMember(tokens: Tokens, depth: number, isRest = false): Member {
  const name = tokens.word("a name");
  const optional = !isRest && tokens.accept("?");
  tokens.expect(":", `a colon and the type of ${name}`);
  return { name, optional, isRest, type: readType(tokens, depth) };
}

function readList<T>(tokens: Tokens, end: string, item: () => T): T[] {
  const items: T[] = [];
  const separators = end === "}" ? [",", ";"] : [","];
  while (!tokens.accept(end)) {
    items.push(item());
    if (!tokens.accept(...separators) && tokens.peek() !== end)
      throw tokens.expected(`"," or "${end}"`);
  }
  return items;
}

function readType(tokens: Tokens, depth: number): TypeNode {
  if (depth > DEEPEST) throw tokens.fault("the type is nested too deeply");
  const start = tokens.position;
  if (startsFunction(tokens)) {
    const parameters = readParameters(tokens, depth + 1);
    tokens.expect("=>");
    const all = [...parameters.map(({ type }) => type), readType(tokens, depth + 1)];
    return { kind: "other", parts: all, text: tokens.textSince(start) };
  }
  tokens.accept("|");
  const parts = [readTerm(tokens, depth + 1)];
  let kind: "union" | "other" = "union";
  while (tokens.peek() === "|" || tokens.peek() === "&") {
    if (tokens.next() === "&") kind = "other";
    parts.push(readTerm(tokens, depth + 1));
  }
  return parts.length === 1 && parts[0] ? parts[0] : { kind, parts, text: tokens.textSince(start) };
}

function startsFunction(tokens: Tokens): boolean {
  return (
    tokens.peek() === "(" &&
    ([")", "..."].includes(tokens.peek(1)) || [":", "?"].includes(tokens.peek(2)))
  );
}

function readTerm(tokens: Tokens, depth: number): TypeNode {
  const start = tokens.position;
  const isReadonly = tokens.accept("readonly");
  const isOperator = !isReadonly && tokens.accept("keyof");
  const isQuery = tokens.accept("typeof");
  if (isQuery && !isWord(tokens.peek())) throw tokens.expected("a name");
  const isTuple = tokens.peek() === "[";
  let type = readAtom(tokens, depth);
  for (let suffixes = 0; tokens.accept("["); suffixes++) {
    if (suffixes > DEEPEST) throw tokens.fault("the type is nested too deeply");
    const index = tokens.peek() === "]" ? undefined : readType(tokens, depth);
    tokens.expect("]");
    const text = tokens.textSince(start);
    type = index
      ? { kind: "other", parts: [type, index], text }
      : { kind: "array", parts: [type], text };
  }
  const text = tokens.textSince(start);
  const isList = text.endsWith("[]") || (isTuple && text.endsWith("]") && !type.text);
  if (isReadonly && !isList) throw tokens.expected('"[]", since only an array can be readonly');
  return isOperator || isQuery ? { kind: "other", parts: [type], text } : { ...type, text };
}

function readAtom(tokens: Tokens, depth: number): TypeNode {
  const text = "";
  const inner = (): TypeNode => readType(tokens, depth);
  if (/^(-?\d|["'].+|true$|false$)/.test(tokens.peek()))
    return { kind: "literal", parts: [], text: tokens.next() };
  if (tokens.accept("[")) return { kind: "other", parts: readList(tokens, "]", inner), text };
  if (tokens.accept("{")) {
    const members = readList(tokens, "}", () => {
      if (isWord(tokens.peek(1))) tokens.accept("readonly");
      return readMember(tokens, depth);
    });
    return { kind: "object", members, parts: members.map(({ type }) => type), text };
  }
  if (tokens.accept("(")) {
    const type = inner();
    tokens.expect(")");
    return type;
  }
  if (BUILT_IN_TYPES.has(tokens.peek()))
    return { kind: "name", name: tokens.next(), parts: [], text };
  if (isTypeWord(tokens.peek())) throw tokens.expected("a type");
  let name = tokens.word("a type");
  while (tokens.accept(".")) name += `.${tokens.word("a name")}`;
  if (!tokens.accept("<")) return { kind: "name", name, parts: [], text };
  if (tokens.peek() === ">") throw tokens.expected("a type");
  return { kind: "name", name, parts: readList(tokens, ">", inner), text };
}
