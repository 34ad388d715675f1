import type { Node, ParserOptions } from "oxc-parser";

export type Parser = typeof import("oxc-parser");

/** How to parse a file, by its name. */
export function optionsFor(path: string): ParserOptions {
  return {
    preserveParens: false,
    // TypeScript allows JSX in any JavaScript file.
    ...(/\.[cm]?js$/.test(path) && { lang: "jsx" }),
    ...(path.endsWith(".cjs") && { sourceType: "commonjs" }),
  };
}

export function isDeclarationFile(path: string): boolean {
  return /\.d\.[cm]?ts$/.test(path);
}

/** The names that a file exports, less those that it only passes on from another. */
export function ownExports(parser: Parser, path: string, text: string): string[] {
  return parser
    .parseSync(path, text, optionsFor(path))
    .module.staticExports.flatMap(({ entries }) => entries)
    .flatMap(({ moduleRequest, exportName }) => (moduleRequest ? [] : (exportName.name ?? [])));
}

/** Visits a node and all below it. `enter` gives false to leave out what is below a node. */
export function walk(
  { visitorKeys }: Parser,
  top: Node,
  enter: (node: Node, parent: Node | undefined) => boolean | void,
): void {
  // A stack of its own, since a long chain of calls or operators is a very deep tree.
  const waiting: [Node, Node | undefined][] = [[top, undefined]];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const [node, parent] = next;
    if (enter(node, parent) === false) continue;
    const fields: Record<string, Node | (Node | null)[] | null> = Object(node);
    for (const key of visitorKeys[node.type] ?? []) {
      const field = fields[key];
      for (const child of Array.isArray(field) ? field : [field]) {
        if (child) waiting.push([child, node]);
      }
    }
  }
}

/** Syntax that the compiler erases with all that is in it. */
const ERASED =
  /^TS(Type(Annotation|AliasDeclaration|Parameter|Reference|Query)|Interface|ClassImplements|Declare)/;

/** The names that a file uses as values, outside its imports. */
export function valueNames(parser: Parser, program: Node): Set<string> {
  const names = new Set<string>();
  walk(parser, program, (node, parent) => {
    if (node.type === "ImportDeclaration" || ERASED.test(node.type)) return false;
    if ("exportKind" in node && node.exportKind === "type") return false;
    if (node.type !== "Identifier" && node.type !== "JSXIdentifier") return true;
    const isLabel =
      parent !== undefined &&
      "computed" in parent &&
      !parent.computed &&
      ("property" in parent ? parent.property : "key" in parent ? parent.key : parent.id) === node;
    if (!isLabel) names.add(node.name);
    return true;
  });
  return names;
}
