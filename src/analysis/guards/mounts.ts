// Finds gen's mounts in the text of a router, however the user has arranged them, and moves one.

import type { CallExpression, Node, Span } from "oxc-parser";
import { applyEdits, indentAt, lineEnd, lineStart, type Edit } from "../../merge/source-text.js";
import { walk, type Parser } from "../imports/syntax.js";
import type { SourceFile } from "../routes/source-file.js";

/** A call such as `router.route("/posts", postPages(services))`. */
export interface Mount {
  /** The function that makes the routes, and the call of it. */
  readonly name: string;
  readonly factory: CallExpression;
  readonly path: Span & { readonly value: string };
  /** The whole statement, or in a chain of calls, the one link with the space before it. */
  readonly span: Span;
  readonly statement: Node | undefined;
  /** The statements after it in its block. */
  readonly later: readonly Node[];
  /** The function that it stands in. */
  readonly owner: Node | undefined;
  /** The same for the mounts on one router in one function. */
  readonly router: string;
  readonly isWrapped: boolean;
  readonly isConditional: boolean;
}

const CONDITIONS = /^(If|Switch|For|While|Conditional|Logical)/;

/** The mounts of the named functions, or without `names`, of every function. */
export function mountsIn(
  parser: Parser,
  file: SourceFile,
  names?: ReadonlySet<string>,
): Map<string, Mount> {
  const parents = new Map<Node, Node | undefined>();
  walk(parser, file.program, (node, parent) => void parents.set(node, parent));
  const around = (node: Node): Node[] => {
    const parent = parents.get(node);
    return parent ? [parent, ...around(parent)] : [];
  };
  const mounts = [...parents.keys()].flatMap((node) => {
    if (node.type !== "CallExpression" || node.callee.type !== "Identifier") return [];
    const { name } = node.callee;
    return names?.has(name) === false ? [] : (mountOf(name, node, around(node)) ?? []);
  });
  return new Map(mounts.sort((a, b) => a.span.start - b.span.start).map((one) => [one.name, one]));
}

function mountOf(name: string, factory: CallExpression, outer: readonly Node[]): Mount | undefined {
  const inStatement = outer.slice(
    0,
    outer.findIndex(({ type }) => /Statement|Declaration/.test(type)),
  );
  // What stands in a list, as GraphQL's resources do, is no mount of its own.
  if (outer[0]?.type === "ArrayExpression") return undefined;
  const calls = inStatement.flatMap((call) => {
    if (call.type !== "CallExpression" || factory.start < call.callee.end) return [];
    const path = call.arguments.find((one) => one.type === "Literal");
    return typeof path?.value === "string" && path.value.startsWith("/")
      ? { call, path: { start: path.start, end: path.end, value: path.value } }
      : [];
  });
  const found = calls.find(({ path }) => path.value !== "/") ?? calls[0];
  if (!found) return undefined;

  const { call, path } = found;
  const [parent, block] = outer.slice(outer.indexOf(call) + 1);
  const receiver = call.callee.type === "MemberExpression" ? call.callee.object : undefined;
  const isAlone = parent?.type === "ExpressionStatement" && receiver?.type !== "CallExpression";
  const statement = isAlone ? parent : undefined;
  const span = statement ?? (receiver && { start: receiver.end, end: call.end });
  if (!span) return undefined;
  const head = headOf(call);
  const owner = outer.find(({ type }) => type.includes("Function"));
  return {
    name,
    factory,
    path,
    span: { start: span.start, end: span.end },
    statement,
    later:
      statement && block?.type === "BlockStatement"
        ? block.body.filter(({ start }) => start > call.end)
        : [],
    owner,
    router: `${owner?.start} ${head.type === "Identifier" ? head.name : head.start}`,
    isWrapped: !call.arguments.includes(factory),
    isConditional: outer.some(({ type }) => CONDITIONS.test(type)),
  };
}

/** What a chain of calls starts with. */
function headOf(node: Node): Node {
  if (node.type !== "CallExpression") return node;
  if (node.callee.type === "MemberExpression") return headOf(node.callee.object);
  return node.arguments.length === 0 ? node : node.callee;
}

/** A mount's text, with another path and another factory. */
export function rewritten(text: string, mount: Mount, path: string, factory: string): string {
  const edits = [
    { start: mount.path.start + 1, end: mount.path.end - 1, text: path },
    { start: mount.factory.start, end: mount.factory.end, text: factory },
  ];
  return applyEdits(text, edits, mount.span);
}

/** The text with a mount moved next to another, and written as that one is. */
export function movedBeside(
  text: string,
  mount: Mount,
  peer: Mount,
  path: string,
  side: "before" | "after",
): string {
  const copy = rewritten(text, peer, path, text.slice(mount.factory.start, mount.factory.end));
  const at = side === "after" ? peer.span.end : peer.span.start;
  const line =
    side === "after" ? lineAfter(text, peer.span, copy) : lineBefore(text, peer.span, copy);
  return applyEdits(text, [
    removal(text, mount),
    peer.statement ? line : { start: at, end: at, text: copy },
  ]);
}

/** The text with a mount moved below a later statement. */
export function movedBelow(text: string, mount: Mount, statement: Span): string {
  const own = text.slice(mount.span.start, mount.span.end);
  return applyEdits(text, [removal(text, mount), lineAfter(text, statement, own)]);
}

export function removal(text: string, { span, statement }: Mount): Edit {
  const [start, end] = [lineStart(text, span.start), lineEnd(text, span.end) + 1];
  const hasOwnLines = (text.slice(start, span.start) + text.slice(span.end, end)).trim() === "";
  if (!statement || !hasOwnLines) return { ...span, text: "" };
  const wasAlone = text.endsWith("\n\n", start) && text[end] === "\n";
  return { start, end: wasAlone ? end + 1 : end, text: "" };
}

function lineAfter(text: string, statement: Span, code: string): Edit {
  const end = lineEnd(text, statement.end);
  const at = /^\s*(\/\/.*)?$/.test(text.slice(statement.end, end)) ? end : statement.end;
  return { start: at, end: at, text: `\n${indentAt(text, statement.start)}${code}` };
}

function lineBefore(text: string, { start }: Span, code: string): Edit {
  return { start, end: start, text: `${code}\n${indentAt(text, start)}` };
}
