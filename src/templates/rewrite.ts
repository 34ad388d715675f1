// Rewrites a template's syntax tree so that every variable is read through `variables.ts`.
//
// Handlebars' own strict mode lets an unknown variable pass as a helper's argument, knows the
// place of few faults, and lets a helper such as `title` hide a variable of that name.

import { nearest } from "../model/nearest.js";
import { HELPERS } from "./helpers.js";
import { asLines, standsAlone } from "./line-partials.js";
import { Fault } from "./template-error.js";
import { AS_TEXT, EXACT, LENIENT } from "./variables.js";

type Expression = hbs.AST.Expression;
type Path = hbs.AST.PathExpression;

/** What a tag, a block and a call in brackets have in common. */
interface Call extends hbs.AST.Node {
  path: Expression;
  params: Expression[];
  hash?: hbs.AST.Hash;
}

/** What exists beside the built-in helpers. */
export interface Vocabulary {
  readonly ownHelpers: readonly string[];
  readonly partials: readonly string[];
}

const HANDLEBARS_HELPERS = ["if", "unless", "each", "with", "lookup"];
/** These ask whether a value is there, so their first may be missing. */
const TOLERANT_HELPERS = ["default", "hasContent"];

export class Rewriter {
  readonly variables: { name: string; line: number; column: number }[] = [];
  readonly #blockParams: string[][] = [];
  readonly #inlinePartials = new Set(["@partial-block"]);

  constructor(private readonly vocabulary: Vocabulary) {}

  program(program: hbs.AST.Program | undefined): void {
    if (!program) return;
    for (const { params } of program.body.filter(is<hbs.AST.DecoratorBlock>("DecoratorBlock"))) {
      for (const { value } of params.filter(is<hbs.AST.StringLiteral>("StringLiteral")))
        this.#inlinePartials.add(value);
    }
    this.#blockParams.push(program.blockParams ?? []);
    for (const statement of program.body) this.#statement(statement, program.body);
    this.#blockParams.pop();
  }

  #statement(node: hbs.AST.Statement, siblings: readonly hbs.AST.Statement[]): void {
    if (is<hbs.AST.MustacheStatement>("MustacheStatement")(node)) {
      this.#tag(node);
    } else if (is<hbs.AST.BlockStatement>("BlockStatement")(node)) {
      // Without arguments it is a section over a variable, which Handlebars checks itself.
      if (node.params.length > 0) this.#call(node);
      this.program(node.program);
      this.program(node.inverse);
    } else if (is<hbs.AST.PartialStatement>("PartialStatement")(node)) {
      this.#partial(node, standsAlone(node, siblings));
    } else if (is<hbs.AST.PartialBlockStatement>("PartialBlockStatement")(node)) {
      this.#arguments(node);
      this.program(node.program);
    } else if (is<hbs.AST.DecoratorBlock>("DecoratorBlock")(node)) {
      this.program(node.program);
    }
  }

  /** A tag always gives text. Otherwise Handlebars would add up two numbers that stand together. */
  #tag(tag: Call): void {
    const { path, params, hash, loc } = tag;
    if (!isPath(path)) return;
    const isCall =
      params.length > 0 || hash !== undefined || this.vocabulary.ownHelpers.includes(path.original);
    const value = isCall
      ? this.#call({ type: "SubExpression", path, params, hash, loc })
      : this.#variable(path, AS_TEXT);
    const isText = !isCall && value !== path;
    Object.assign(tag, isText ? value : call("$text", [value], loc), {
      type: tag.type,
      hash: undefined,
    });
  }

  #call<T extends Call>(node: T): T {
    const name = isPath(node.path) ? node.path.original : "";
    const helpers = [...HANDLEBARS_HELPERS, ...Object.keys(HELPERS), ...this.vocabulary.ownHelpers];
    if (!helpers.includes(name)) throw unknown("helper", name, helpers, node.path.loc);
    if (!this.vocabulary.ownHelpers.includes(name)) assertNoSurplus(name, node);
    this.#arguments(node, TOLERANT_HELPERS.includes(name));
    return node;
  }

  #partial(node: hbs.AST.PartialStatement, isAlone: boolean): void {
    this.#arguments(node);
    if (is<hbs.AST.SubExpression>("SubExpression")(node.name)) return void this.#call(node.name);
    const name = String(node.name.original);
    const partials = [...this.vocabulary.partials, ...this.#inlinePartials];
    if (!partials.includes(name)) throw unknown("partial", name, partials, node.name.loc);
    if (isAlone && !this.#inlinePartials.has(name)) node.name.original = asLines(name);
  }

  #arguments(node: Pick<Call, "params" | "hash">, isTolerant = false): void {
    node.params = node.params.map((param, index) =>
      this.#value(param, isTolerant && index === 0 ? LENIENT : 0),
    );
    for (const pair of node.hash?.pairs ?? []) pair.value = this.#value(pair.value, 0);
  }

  #value(node: Expression, flags: number): Expression {
    if (is<hbs.AST.SubExpression>("SubExpression")(node)) return this.#call(node);
    return isPath(node) ? this.#variable(node, flags) : node;
  }

  #variable(path: Path, flags: number): Expression {
    const { data, depth, parts, original, loc } = path;
    const isOwn = /^(\.\/|this\b)/.test(original);
    const isParam =
      !data && !isOwn && depth === 0 && this.#blockParams.flat().includes(parts[0] ?? "");
    const [start, names] = data || isParam ? [parts.slice(0, 1), parts.slice(1)] : [[], parts];
    if (names.length === 0) return path;

    if (!(flags & LENIENT)) {
      const { line, column } = loc.start;
      this.variables.push(...names.map((name) => ({ name, line, column: column + 1 })));
    }
    const owner = { ...path, parts: start, original: start[0] ?? "this" };
    const mode = literal("NumberLiteral", flags | (isOwn || isParam ? EXACT : 0), loc);
    return call(
      "$get",
      [owner, mode, ...names.map((name) => literal("StringLiteral", name, loc))],
      loc,
    );
  }
}

/** Handlebars would drop them in silence, and a later release could give them no meaning. */
function assertNoSurplus(name: string, { params, hash, loc }: Call): void {
  const helper = HELPERS[name];
  if (!helper) return;
  if (hash) throw new Fault(`${name}: it takes no named arguments`, loc);
  const most = helper.takes ?? helper.needs;
  if (params.length > most)
    throw new Fault(
      `${name}: it takes at most ${most === 1 ? "one argument" : `${most} arguments`}`,
      loc,
    );
}

function is<T extends hbs.AST.Node>(type: string): (node: hbs.AST.Node) => node is T {
  return (node): node is T => node.type === type;
}

const isPath = is<Path>("PathExpression");

function call(helper: string, params: Expression[], loc: hbs.AST.SourceLocation): Call {
  const path: Path = {
    type: "PathExpression",
    data: false,
    depth: 0,
    parts: [helper],
    original: helper,
    loc,
  };
  return { type: "SubExpression", path, params, loc };
}

function literal(type: string, value: string | number, loc: hbs.AST.SourceLocation): Expression {
  return Object.assign({ type, loc }, { value, original: value });
}

function unknown(kind: string, name: string, known: string[], loc: hbs.AST.SourceLocation): Fault {
  const near = nearest(name, known);
  return new Fault(`there is no ${kind} "${name}"${near ? `. Did you mean ${near}?` : ""}`, loc);
}
