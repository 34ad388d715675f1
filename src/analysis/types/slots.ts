// Where a value goes: the types that it has to fit, or is compared with.

import { ts } from "ts-morph";
import { nodesIn } from "./compiler.js";

/** A value of one type that arrives where another is wanted. */
export type Flow = readonly [source: ts.Type, slot: ts.Type];

const EQUALITY = /^[!=]==?$/;
/** TypeScript's `ContextFlags.IgnoreNodeInferences`, by which its editors complete an argument. */
const WITHOUT_ITSELF = 4;

export class Slots {
  constructor(readonly checker: ts.TypeChecker) {}

  /** The members of a union, each as its constraint. */
  membersOf(type: ts.Type): readonly ts.Type[] {
    const plain = this.checker.getBaseConstraintOfType(type) ?? type;
    return plain.isUnion() ? plain.types : [plain];
  }

  /** An index signature does not count. */
  propertiesOf(type: ts.Type, name: string): ts.Symbol[] {
    return this.membersOf(type).flatMap(
      (member) => this.checker.getPropertyOfType(member, name) ?? [],
    );
  }

  accepts(slot: ts.Type, text: string): boolean {
    const { checker } = this;
    return checker.isTypeAssignableTo(
      checker.getStringLiteralType(text),
      checker.getBaseConstraintOfType(slot) ?? slot,
    );
  }

  of(node: ts.Expression): ts.Type[] {
    const { checker } = this;
    const { parent } = node;
    if (passesOn(parent, node)) return this.of(parent);
    if (ts.isSpreadAssignment(parent) || ts.isSpreadElement(parent)) return this.of(parent.parent);
    const { parent: outer } = parent;
    // `["open"].includes(post.status)`
    if (
      ts.isArrayLiteralExpression(parent) &&
      ts.isPropertyAccessExpression(outer) &&
      outer.name.text === "includes" &&
      ts.isCallExpression(outer.parent)
    )
      return outer.parent.arguments.map((one) => checker.getTypeAtLocation(one));
    if (ts.isArrayLiteralExpression(parent))
      return this.of(parent).flatMap((slot) => this.elementsOf(slot));
    if (ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent)) {
      const name = "text" in parent.name ? parent.name.text : "";
      return this.of(parent.parent).flatMap((slot) => this.typesAt(slot, name));
    }
    const callback = callbackGiving(node);
    if (callback) {
      const signatures = this.of(callback).flatMap((slot) =>
        this.membersOf(slot).flatMap((member) => member.getCallSignatures()),
      );
      return [
        ...signatures.map((one) => this.#awaited(one.getReturnType())),
        checker.getContextualType(node) ?? [],
      ].flat();
    }
    if (ts.isJsxSpreadAttribute(parent)) return this.of(parent.parent);
    if (ts.isCaseClause(parent))
      return [checker.getTypeAtLocation(parent.parent.parent.expression)];
    if (ts.isBinaryExpression(parent) && EQUALITY.test(parent.operatorToken.getText()))
      return [checker.getTypeAtLocation(parent.left === node ? parent.right : parent.left)];
    if (ts.isCallOrNewExpression(parent) && parent.expression !== node)
      return this.#ofArgument(node, parent);
    return [checker.getContextualType(node) ?? []].flat();
  }

  /** What a test's `expect(…)` is about, for an argument of its matcher. */
  expectedBy({ expression }: ts.CallExpression | ts.NewExpression): ts.Type[] {
    let subject: ts.Expression = expression;
    while (ts.isPropertyAccessExpression(subject)) subject = subject.expression;
    if (
      subject === expression ||
      !ts.isCallExpression(subject) ||
      !/^expect(\.soft)?$/.test(subject.expression.getText())
    )
      return [];
    const types = subject.arguments
      .slice(0, 1)
      .map((one) => this.#awaited(this.checker.getTypeAtLocation(one)));
    return [...types, ...types.flatMap((type) => this.elementsOf(type))];
  }

  /** Each pair of types that meet in the user's files, other than as a literal in its slot. */
  flowsIn(files: readonly ts.SourceFile[]): Flow[] {
    const isOwn = ({ declarations = [] }: ts.Symbol): boolean =>
      declarations.some((one) => files.includes(one.getSourceFile()));
    const { checker } = this;
    const flows: Flow[] = [];
    const meet = (source: ts.Type, slot: ts.Type, depth: number): void => {
      if (source === slot || depth > 3) return;
      for (const member of this.membersOf(this.#awaited(source))) {
        if (!(member.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))) continue;
        const wanted = this.#awaited(slot);
        const [element] = this.elementsOf(member);
        if (element) {
          for (const inner of this.elementsOf(wanted)) meet(element, inner, depth + 1);
          continue;
        }
        flows.push([member, wanted]);
        for (const property of member.getProperties().slice(0, 100)) {
          for (const other of this.propertiesOf(wanted, property.name))
            if (isOwn(property) || isOwn(other))
              meet(checker.getTypeOfSymbol(property), checker.getTypeOfSymbol(other), depth + 1);
        }
      }
    };
    for (const node of files.flatMap((file) => nodesIn(file, isPassed))) {
      const type = checker.getTypeAtLocation(node);
      const isRecord = this.membersOf(type).some(
        (one) => one.getProperties().length > 0 && !(one.flags & ts.TypeFlags.StringLike),
      );
      for (const slot of isRecord ? this.of(node) : []) meet(type, slot, 0);
    }
    return flows;
  }

  #ofArgument(node: ts.Expression, call: ts.CallExpression | ts.NewExpression): ts.Type[] {
    const { checker } = this;
    if (/^expect\.(object|array)Containing$/.test(call.expression.getText())) return this.of(call);
    // The keys that extend a schema may replace its own.
    if (
      ts.isPropertyAccessExpression(call.expression) &&
      /^(safeE|e)xtend$/.test(call.expression.name.text)
    )
      return this.typesAt(checker.getTypeAtLocation(call.expression.expression), "shape");
    const expected = this.expectedBy(call);
    if (expected.length > 0) return expected;
    // A call that no longer fits has lost its overload, so each is asked.
    const index = call.arguments?.indexOf(node) ?? 0;
    const callee = checker.getNonNullableType(checker.getTypeAtLocation(call.expression));
    const signatures = ts.isNewExpression(call)
      ? callee.getConstructSignatures()
      : callee.getCallSignatures();
    const declared = signatures.map((signature) => signature.getTypeParameterAtPosition(index));
    // A generic parameter would otherwise be whatever it is given.
    const isGeneric = signatures.some(({ typeParameters }) => typeParameters);
    const inferred: ts.Type | undefined = isGeneric
      ? Reflect.apply(checker.getContextualType, checker, [node, WITHOUT_ITSELF])
      : undefined;
    return inferred ? [...declared, inferred] : declared;
  }

  typesAt(type: ts.Type, name: string): ts.Type[] {
    const named = this.propertiesOf(type, name).map((property) =>
      this.checker.getTypeOfSymbol(property),
    );
    return named.length > 0
      ? named
      : this.membersOf(type).flatMap((member) => member.getStringIndexType() ?? []);
  }

  elementsOf(type: ts.Type): ts.Type[] {
    return this.membersOf(type).flatMap((member) => {
      if (this.checker.isArrayLikeType(member)) return member.getNumberIndexType() ?? [];
      // The argument of `new Set(…)`.
      return member.symbol?.name === "Iterable"
        ? this.checker.getTypeArguments(member as ts.TypeReference).slice(0, 1)
        : [];
    });
  }

  #awaited(type: ts.Type): ts.Type {
    return this.checker.getAwaitedType(type) ?? type;
  }
}

/** Whether an expression has the value of this part of it. */
function passesOn(parent: ts.Node, node: ts.Node): parent is ts.Expression {
  if (ts.isConditionalExpression(parent)) return parent.condition !== node;
  return (
    ts.isParenthesizedExpression(parent) ||
    (ts.isAsExpression(parent) && ts.isConstTypeReference(parent.type))
  );
}

/** A variable, a property or a result that is handed to something. */
export function isPassed(node: ts.Node): node is ts.Expression {
  const { parent } = node;
  const isValue =
    ts.isIdentifier(node) ||
    isAccess(node) ||
    ts.isCallOrNewExpression(node) ||
    ts.isAwaitExpression(node);
  if (!isValue) return false;
  if (ts.isCallOrNewExpression(parent)) return parent.expression !== node;
  if (ts.isVariableDeclaration(parent))
    return parent.initializer === node && parent.type !== undefined;
  if (ts.isPropertyAssignment(parent)) return parent.initializer === node;
  if (ts.isArrowFunction(parent)) return parent.body === node;
  return [
    ts.isReturnStatement,
    ts.isSpreadAssignment,
    ts.isSpreadElement,
    ts.isArrayLiteralExpression,
    ts.isShorthandPropertyAssignment,
    ts.isJsxExpression,
    ts.isJsxSpreadAttribute,
  ].some((is) => is(parent));
}

export function isAccess(
  node: ts.Node,
): node is ts.PropertyAccessExpression | ts.ElementAccessExpression {
  return ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);
}

/** The function, given as an argument, whose result an expression is. */
function callbackGiving(node: ts.Node): ts.Expression | undefined {
  const { parent } = node;
  const owner = ts.isReturnStatement(parent) ? ts.findAncestor(parent, ts.isFunctionLike) : parent;
  return owner && ts.isArrowFunction(owner) && !owner.type && ts.isCallExpression(owner.parent)
    ? owner
    : undefined;
}
