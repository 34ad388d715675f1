// Reads a middleware or a handler for the places where it can turn a request away.

import type { CallExpression, Node } from "oxc-parser";
import { walk, type Parser } from "../imports/syntax.js";
import { lookUp } from "../routes/scopes.js";
import type { SourceFile } from "../routes/source-file.js";
import type { Closure } from "../routes/values.js";

export interface Code {
  readonly node: Node;
  readonly file: SourceFile;
}

const BRANCHES = ["IfStatement", "SwitchStatement", "ConditionalExpression", "LogicalExpression"];
/** The names of code that decides who may ask. */
export const CHECK =
  /auth|jw[tk]|restrict|protect|verif|check|assert|require|ensure|guard|allow|permi/i;
const DENIAL = /\b(40[13]\b|Unauthorized|Forbidden)/;

/** What can keep a middleware from calling `next`. One that has none of these guards nothing. */
export function refusalsOf(parser: Parser, closure: Closure): Code[] {
  const { node: whole, scope } = closure;
  const nodes = ownNodes(parser, closure);
  const next = nameOf(whole.params[1]);
  const onward = nodes.filter(
    (node) => node.type === "CallExpression" && nameOf(node.callee) === next,
  );
  const last = onward.at(-1);
  // One that never passes a request on answers it, as a route does.
  if (!nodes.some((node) => node.type === "Identifier" && node.name === next)) return [];
  if (!last) return [{ node: whole, file: scope.file }];

  const earlier = nodes.filter(({ start }) => start < last.start);
  const exits = earlier.filter((node) =>
    node.type === "ReturnStatement"
      ? !onward.some((call) => holds(node, call))
      : BRANCHES.includes(node.type) && holds(node, last),
  );
  const rest = earlier.filter((node) => !onward.some((call) => holds(node, call) || node === call));
  return [
    ...exits.map((node) => ({ node, file: scope.file })),
    ...failuresIn(parser, closure, rest, new Set([whole])),
  ];
}

/** The statements of a route's handler that can answer 401 or 403. */
export function denialsOf(parser: Parser, closure: Closure): Code[] {
  const { body } = closure.node;
  const { file } = closure.scope;
  const nodes = ownNodes(parser, closure);
  return (body?.type === "BlockStatement" ? body.body : [])
    .map((node) => ({ node, file }))
    .filter((statement) => {
      const inside = nodes.filter((node) => holds(statement.node, node));
      const failures = failuresIn(parser, closure, inside, new Set([closure.node]));
      return [statement, ...failures].some((code) => DENIAL.test(textOf(code)));
    });
}

export function textOf({ node, file }: Code): string {
  return file.text.slice(node.start, node.end);
}

/** The throws among some nodes, and in what they call. Unseen code counts if it is awaited, or named as a check. */
function failuresIn(
  parser: Parser,
  closure: Closure,
  nodes: readonly Node[],
  seen: Set<Node>,
): Code[] {
  const { file } = closure.scope;
  const context = nameOf(closure.node.params[0]);
  const awaited = new Set(nodes.map((node) => node.type === "AwaitExpression" && node.argument));
  return nodes.flatMap((node) => {
    if (node.type === "ThrowStatement") return { node, file };
    if (node.type !== "CallExpression") return [];
    const called = calledBy(node, closure);
    if (called) {
      if (seen.has(called.node)) return [];
      return failuresIn(parser, called, ownNodes(parser, called), seen.add(called.node));
    }
    const callee = textOf({ node: node.callee, file });
    const isOnRequest = callee.startsWith(`${context}.req.`);
    return !isOnRequest && (awaited.has(node) || CHECK.test(callee)) ? { node, file } : [];
  });
}

function calledBy({ callee }: CallExpression, { scope }: Closure): Closure | undefined {
  const value = callee.type === "Identifier" ? lookUp(scope, callee.name) : undefined;
  return value?.kind === "function" ? value : undefined;
}

/** A function's nodes in their order, less the `return` statements of the functions inside it. */
function ownNodes(parser: Parser, { node: { body } }: Closure): Node[] {
  const nodes: Node[] = [];
  if (body) walk(parser, body, (node) => void nodes.push(node));
  const inner = nodes.filter(({ type }) => type.includes("Function"));
  return nodes
    .filter((node) => node.type !== "ReturnStatement" || !inner.some((one) => holds(one, node)))
    .sort((a, b) => a.start - b.start);
}

function holds(outer: Node, inner: Node): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

function nameOf(node: Node | undefined): string {
  return node?.type === "Identifier" ? node.name : "?";
}
