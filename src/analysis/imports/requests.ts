// What one parsed file imports.

import type { CallExpression, EcmaScriptModule, Node, ParseResult, Span } from "oxc-parser";
import { walk, type Parser } from "./syntax.js";

/** One place that names a module. Its span is the specifier's, with the quotes. */
export interface Request extends Span {
  /** Undefined if it is computed. */
  readonly specifier: string | undefined;
  /**
   * `type` is always erased. `inline-types` is `import { type A }`, which is erased unless the
   * compiler keeps imports. `mock` is a test runner's stand-in, which imports nothing.
   */
  readonly kind: "static" | "type" | "inline-types" | "dynamic" | "require" | "mock";
}

export interface Requests {
  readonly requests: readonly Request[];
  /** The patterns of its `declare module "…"` statements. */
  readonly ambient: readonly string[];
}

/**
 * The parser's own list of imports costs nothing, and its tree costs more than all the rest. So
 * the tree is read only for a file that may hold a form which that list lacks. This decides
 * nothing else: a match in a comment only takes longer.
 */
const MAY_NEED_TREE =
  /\b(require|createRequire|getBuiltinModule|vi|jest)\b|\bimport\s*(\(|\.\s*(defer|source))|\b(im|ex)port\s*(\/|(type\s*)?\{\s*[}/])|\bdeclare\s+module\b/;

const MOCKING = /^(mock|doMock|unmock|doUnmock|(import|require)(Actual|Mock))$/;

export function requestsOf(parser: Parser, text: string, parsed: ParseResult): Requests {
  if (!MAY_NEED_TREE.test(text)) return { requests: listed(parsed.module, text), ambient: [] };
  const requests: Request[] = [];
  const ambient: string[] = [];
  const loaders = text.includes("createRequire") ? loadersIn(parser, parsed.program) : [];
  walk(parser, parsed.program, (node) => {
    const [written, kind] = requestIn(node, loaders) ?? [];
    const source = written && withoutTypes(written);
    if (source && kind) {
      requests.push({
        specifier: constantText(source),
        kind,
        start: source.start,
        end: source.end,
      });
    }
    if (node.type === "TSModuleDeclaration" && node.id.type === "Literal") {
      ambient.push(node.id.value);
    }
  });
  return { requests: requests.sort((a, b) => a.start - b.start), ambient };
}

function listed({ staticImports, staticExports }: EcmaScriptModule, text: string): Request[] {
  const statements = [
    ...staticImports,
    ...staticExports.map((one) => ({ ...one, moduleRequest: one.entries[0]?.moduleRequest })),
  ];
  const requests = new Map<number, Request>();
  for (const { start: first, moduleRequest, entries } of statements) {
    // A name that is imported and then exported is listed under both.
    if (!moduleRequest || requests.has(moduleRequest.start)) continue;
    const { value: specifier, start, end } = moduleRequest;
    const hasOnlyTypes = entries.length > 0 && entries.every(({ isType }) => isType);
    const afterKeyword = text.slice(first + "import".length, start).trimStart();
    const typeKind = afterKeyword.startsWith("type") ? "type" : "inline-types";
    requests.set(start, { specifier, kind: hasOnlyTypes ? typeKind : "static", start, end });
  }
  return [...requests.values()].sort((a, b) => a.start - b.start);
}

/** The variables that hold a `require` under a name of their own. */
function loadersIn(parser: Parser, program: Node): string[] {
  const names: string[] = [];
  walk(parser, program, (node) => {
    if (node.type !== "VariableDeclarator" || node.id.type !== "Identifier") return;
    if (node.init && makesRequire(withoutTypes(node.init))) names.push(node.id.name);
  });
  return names;
}

function makesRequire(node: Node): boolean {
  return node.type === "CallExpression" && nameOf(node.callee) === "createRequire";
}

/** `a` for `a as T`, `a satisfies T`, `<T>a` and `a!`. */
function withoutTypes(node: Node): Node {
  switch (node.type) {
    case "TSAsExpression":
    case "TSSatisfiesExpression":
    case "TSTypeAssertion":
    case "TSNonNullExpression":
      return withoutTypes(node.expression);
    default:
      return node;
  }
}

function requestIn(
  node: Node,
  loaders: readonly string[],
): [Node | null | undefined, Request["kind"] | undefined] | undefined {
  switch (node.type) {
    case "ImportDeclaration": {
      const kinds = node.specifiers.map((one) => ("importKind" in one ? one.importKind : "value"));
      return [node.source, staticKind(node.importKind, kinds)];
    }
    case "ExportNamedDeclaration": {
      const kinds = node.specifiers.map(({ exportKind }) => exportKind);
      return [node.source, staticKind(node.exportKind, kinds)];
    }
    case "ExportAllDeclaration":
      return [node.source, staticKind(node.exportKind, [])];
    case "ImportExpression":
      return [node.source, "dynamic"];
    case "TSImportType":
      return [node.source, "type"];
    case "TSImportEqualsDeclaration":
      if (node.moduleReference.type !== "TSExternalModuleReference") return undefined;
      return [node.moduleReference.expression, node.importKind === "type" ? "type" : "require"];
    case "CallExpression":
      return [node.arguments[0], callKind(node, loaders)];
    default:
      return undefined;
  }
}

type Marked = string | null | undefined;

function staticKind(statement: Marked, names: readonly Marked[]): Request["kind"] {
  if (statement === "type") return "type";
  return names.length > 0 && names.every((kind) => kind === "type") ? "inline-types" : "static";
}

function callKind(
  { callee }: CallExpression,
  loaders: readonly string[],
): Request["kind"] | undefined {
  const name = nameOf(callee);
  const owner = callee.type === "MemberExpression" ? nameOf(callee.object) : undefined;
  if (name === "require")
    return callee.type === "Identifier" || owner === "module" ? name : undefined;
  if (name === "getBuiltinModule") return "require";
  if (makesRequire(callee)) return "require";
  if (callee.type === "Identifier" && loaders.includes(callee.name)) return "require";
  return (owner === "vi" || owner === "jest") && MOCKING.test(name ?? "") ? "mock" : undefined;
}

/** `b` for both `b` and `a.b`. */
function nameOf(node: Node): string | undefined {
  const last = node.type === "MemberExpression" && !node.computed ? node.property : node;
  return last.type === "Identifier" ? last.name : undefined;
}

function constantText(node: Node): string | undefined {
  if (node.type === "Literal") return typeof node.value === "string" ? node.value : undefined;
  if (node.type !== "TemplateLiteral" || node.expressions.length > 0) return undefined;
  return node.quasis[0]?.value.cooked ?? undefined;
}
