import { ts } from "ts-morph";
import type { ListRules, Node } from "../tree/node.js";

const { SyntaxKind } = ts;

const HAZARDS = "([`+-*/<";

/** Calls that wrap a finished schema, so that they work after any rule that the user added. */
const WRAPPING_CALLS = new Set([".nullable", ".optional", ".nullish", ".default"]);

/** Every kind of list in TypeScript, by the name that it has in the tree. */
export const LISTS = {
  statements: { order: "sequence", lines: true, hazards: HAZARDS, movable: true },
  cases: { order: "sequence", lines: true },
  classMembers: { order: "none", lines: true, hazards: "[*" },
  typeMembers: { order: "none", separator: ";", divisible: true },
  properties: { order: "none", separator: ",", divisible: true },
  bindings: { order: "none", separator: "," },
  elements: { order: "sequence", separator: ",", movable: true },
  positions: { order: "position", separator: "," },
  union: { order: "none", joint: " | ", implicit: true },
  attributes: { order: "none", fixedKeys: true },
  markup: { order: "sequence", joint: "", spaced: true, movable: true },
  chain: { order: "chain", joint: "", wraps, goesLast },
} satisfies Record<string, ListRules>;

export type ListKind = keyof typeof LISTS;

/** The kind of list that a node's array of children is, if it is one between brackets. */
export function listKindOf(parent: ts.Node, role: string): ListKind | undefined {
  if (role === "modifiers" || role === "heritageClauses") return undefined;
  if (["arguments", "parameters", "typeArguments", "typeParameters"].includes(role)) {
    return "positions";
  }
  switch (parent.kind) {
    case SyntaxKind.Block:
    case SyntaxKind.ModuleBlock:
      return "statements";
    case SyntaxKind.CaseBlock:
      return "cases";
    case SyntaxKind.ClassDeclaration:
    case SyntaxKind.ClassExpression:
      return "classMembers";
    case SyntaxKind.InterfaceDeclaration:
    case SyntaxKind.TypeLiteral:
      return "typeMembers";
    case SyntaxKind.ObjectLiteralExpression:
    case SyntaxKind.NamedImports:
    case SyntaxKind.NamedExports:
    case SyntaxKind.EnumDeclaration:
      return "properties";
    case SyntaxKind.ObjectBindingPattern:
      return "bindings";
    case SyntaxKind.ArrayLiteralExpression:
      return "elements";
    case SyntaxKind.ArrayBindingPattern:
    case SyntaxKind.TupleType:
      return "positions";
    default:
      return undefined;
  }
}

/** Links like `.route("/posts", …)` have a name that is not firm, and stand side by side. */
function goesLast(link: Node): boolean {
  return link.name?.firm === false || wraps(link);
}

function wraps({ name }: Node): boolean {
  return WRAPPING_CALLS.has(name?.key ?? "");
}
