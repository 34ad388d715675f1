import { ts } from "ts-morph";
import { lineEnd, type Range } from "../source-text.js";
import { TreeBuilder, withRole } from "../tree/builder.js";
import type { Node } from "../tree/node.js";
import { listKindOf, LISTS, type ListKind } from "./lists.js";
import { isElement, readElement } from "./markup.js";
import { nameOf, nameOfLink } from "./names.js";

const { SyntaxKind } = ts;

/** The kind that nodes of a syntax kind have in the tree. */
export function kindOf(kind: ts.SyntaxKind): string {
  return SyntaxKind[kind];
}

/** Turns the compiler's tree into one in which formatting leaves no trace. */
export class SyntaxReader {
  readonly verbatim: Range[] = [];
  private readonly builder: TreeBuilder;
  private readonly text: string;

  constructor(
    private readonly file: ts.SourceFile,
    /** Chooses statements to read as leaves, when only their place matters. */
    private readonly isOpaque: (node: ts.Node) => boolean = () => false,
  ) {
    this.text = file.text;
    this.builder = new TreeBuilder(file.text, "//");
  }

  /** What comes before `start` is padding. */
  readFile(start = 0): Node {
    const { text } = this;
    const inner = { start: text.startsWith("#!") ? lineEnd(text, 0) : start, end: text.length };
    const items = this.readItems("statements", this.file.statements);
    return this.builder.list("statements", LISTS.statements, { ...inner, start }, inner, items);
  }

  /** `range` takes in the parentheses around the node. */
  private read(node: ts.Node, range: Range = this.rangeOf(node)): Node {
    if (this.isOpaque(node)) return this.builder.leaf("opaque", range, "");
    const inner = parenthesized(node);
    if (inner && !this.hasCommentAround(inner, node)) return this.read(inner, range);
    const result = this.readContent(node, range);
    result.name = nameOf(node);
    return result;
  }

  private readContent(node: ts.Node, range: Range): Node {
    const { builder } = this;
    if (ts.isMemberName(node)) return builder.leaf("name", range, node.text);
    if (ts.isStringLiteral(node) || ts.isNumericLiteral(node)) {
      if (this.text.slice(range.start, range.end).includes("\n"))
        this.verbatim.push(this.rangeOf(node));
      const isKey = (node.parent as ts.NamedDeclaration).name === node;
      return builder.leaf(isKey ? "name" : kindOf(node.kind), range, node.text);
    }
    if (ts.isToken(node)) {
      const own = this.rangeOf(node);
      if (ts.isTemplateLiteralToken(node)) this.verbatim.push(own);
      return builder.leaf(kindOf(node.kind), range, this.text.slice(own.start, own.end));
    }
    if (isElement(node)) return readElement(builder, node, range, (child) => this.read(child));
    if (isLink(node)) {
      return builder.list("chain", LISTS.chain, range, this.rangeOf(node), this.readLinks(node));
    }
    if (ts.isUnionTypeNode(node) && !node.types.some((type) => this.hasCommentBefore(type))) {
      const types = node.types.map((type) => this.read(type));
      return builder.list("union", LISTS.union, range, this.rangeOf(node), types);
    }
    // Another operator binds differently, so it makes another kind of node.
    const operator = ts.isBinaryExpression(node) ? kindOf(node.operatorToken.kind) : "";
    return builder.branch(kindOf(node.kind) + operator, range, this.readParts(node));
  }

  private readParts(node: ts.Node): Node[] {
    const parts: Node[] = [];
    const readArray = (children: ts.NodeArray<ts.Node>): void => {
      const role = roleOf(node, children);
      const kind = listKindOf(node, role);
      if (kind) return void parts.push(withRole(role, this.readList(kind, children)));
      children.forEach((child, index) => {
        // Without a list to tell what came and went, parts match only if their number is the same.
        const own = ts.isModifier(child)
          ? kindOf(child.kind)
          : `${role} ${index}/${children.length}`;
        parts.push(withRole(own, this.read(child)));
      });
    };
    const readPart = (child: ts.Node): void => {
      const role = roleOf(node, child);
      parts.push(withRole(role, role === "type" ? this.readType(child) : this.read(child)));
    };
    ts.forEachChild(node, readPart, readArray);
    return parts;
  }

  /** A lone type is read as a union of one, so that either side can add to it. */
  private readType(node: ts.Node): Node {
    const type = this.read(node);
    const bindsLoosely = ts.isFunctionOrConstructorTypeNode(node) || ts.isConditionalTypeNode(node);
    if (type.list || bindsLoosely || ts.isUnionTypeNode(node)) return type;
    return this.builder.list("union", LISTS.union, type, { start: type.start, end: type.end }, [
      type,
    ]);
  }

  private readList(kind: ListKind, children: ts.NodeArray<ts.Node>): Node {
    const { builder, text } = this;
    const items = this.readItems(kind, children);
    const [only] = children;
    // The parameter of `post => …` has no brackets.
    if (
      only &&
      items[0] &&
      ts.isArrowFunction(only.parent) &&
      text.startsWith("=>", builder.nextToken(only.end))
    ) {
      const bare = this.rangeOf(only);
      return builder.list(kind, LISTS[kind], bare, bare, items);
    }
    const inner = { start: children.pos, end: builder.nextToken(children.end) };
    return builder.list(
      kind,
      LISTS[kind],
      { start: inner.start - 1, end: inner.end + 1 },
      inner,
      items,
    );
  }

  private readItems(kind: ListKind, children: readonly ts.Node[]): Node[] {
    if (kind === "typeMembers") {
      return children.map((member) => this.read(member, this.without(",;", member)));
    }
    if (kind !== "statements" && kind !== "classMembers")
      return children.map((child) => this.read(child));

    // In `;[a, b] = pair`, the compiler gives the semicolon to the statement before.
    return children.flatMap((child, index) => {
      if (ts.isEmptyStatement(child) || ts.isSemicolonClassElement(child)) return [];
      const { start, end } = this.isGuarded(children[index + 1])
        ? this.without(";", child)
        : this.rangeOf(child);
      return this.read(child, { start: start - Number(this.isGuarded(child)), end });
    });
  }

  private isGuarded(statement: ts.Node | undefined): boolean {
    if (!statement || this.text[statement.pos - 1] !== ";") return false;
    const before = this.text.slice(
      this.text.lastIndexOf("\n", statement.pos - 1) + 1,
      statement.pos,
    );
    return statement.pos === statement.getStart(this.file) && before.trim() === ";";
  }

  /** The range of a node, less a final separator and whatever space and comments precede that. */
  private without(separators: string, node: ts.Node): Range {
    const range = this.rangeOf(node);
    const last = node.getLastToken(this.file);
    const ends =
      last &&
      last.getWidth(this.file) === 1 &&
      separators.includes(this.text.charAt(range.end - 1));
    return ends ? { start: range.start, end: last.pos } : range;
  }

  /** `a.b(c).d` as the head `a` and the links `.b(c)` and `.d`. */
  private readLinks(node: ts.Expression): Node[] {
    if (!isLink(node)) return [this.read(node)];
    const call = ts.isCallExpression(node) ? node : undefined;
    const callee = call?.expression ?? node;
    const access = ts.isPropertyAccessExpression(callee) ? callee : undefined;
    const receiver = access?.expression ?? callee;

    const parts = access ? [withRole("method", this.read(access.name))] : [];
    if (call?.typeArguments)
      parts.push(withRole("types", this.readList("positions", call.typeArguments)));
    if (call) parts.push(withRole("arguments", this.readList("positions", call.arguments)));
    const link = this.builder.branch(
      "link",
      { start: this.builder.nextToken(receiver.end), end: node.end },
      parts,
    );
    link.name = nameOfLink(access ? `.${access.name.text}` : "()", call);
    return [...this.readLinks(receiver), link];
  }

  private hasCommentAround(inner: ts.Node, outer: ts.Node): boolean {
    return this.hasCommentBefore(inner) || this.builder.comments(inner.end, outer.end).length > 0;
  }

  private hasCommentBefore(node: ts.Node): boolean {
    const siblings = ts.isUnionTypeNode(node.parent) ? node.parent.types : [];
    const previous = siblings[siblings.findIndex((type) => type === node) - 1];
    return this.builder.comments(previous?.end ?? node.pos, node.getStart(this.file)).length > 0;
  }

  private rangeOf(node: ts.Node): Range {
    return { start: node.getStart(this.file), end: node.end };
  }
}

function isLink(node: ts.Node): node is ts.CallExpression | ts.PropertyAccessExpression {
  return ts.isCallExpression(node) || ts.isPropertyAccessExpression(node);
}

function parenthesized(node: ts.Node): ts.Node | undefined {
  if (ts.isParenthesizedExpression(node)) return node.expression;
  return ts.isParenthesizedTypeNode(node) ? node.type : undefined;
}

/** The name of the property under which the compiler keeps a child. */
export function roleOf(parent: ts.Node, child: object): string {
  for (const role in parent) if (Reflect.get(parent, role) === child) return role;
  return "";
}
