// Whether a name in the user's code is one that gen has renamed. In the app after the change, the
// type that it belongs to then has the new name, and no longer the old one. That holds however the
// type was derived, and whichever of the two names the code has at the moment.

import { ts } from "ts-morph";
import { nodesIn, type Program } from "./compiler.js";
import { isKey, isToken, type Token } from "./sites.js";
import { isAccess, isPassed, Slots, type Flow } from "./slots.js";

/** Undefined where types do not tell. */
export type Verdict = "renamed" | "other" | undefined;

/** The strings that name a field or a relation in gen's own code and in zod, though any string would compile. */
const FIELD_ROLES = /^(sort|include|search|names?|field|path)$/;

export interface Ownership {
  /** Whether gen wrote the file. */
  isGenerated(path: string): boolean;
  /** Whether gen's change brings this name into the file. */
  gains(path: string, name: string): boolean;
  /** Whether, among the resources that a file speaks of, only a renamed one had this name. */
  isOnlyMeaning(path: string, name: string): boolean;
}

export class Evidence {
  readonly #slots: Slots;
  #flows: Flow[] | undefined;

  /** `tokens` are all that are in question, in the files of the user's. */
  constructor(
    readonly program: Program,
    readonly files: readonly ts.SourceFile[],
    readonly tokens: ReadonlySet<ts.Node>,
    readonly ownership: Ownership,
  ) {
    this.#slots = new Slots(program.checker);
  }

  about(token: Token, from: string, to: string): Verdict {
    const exports = this.#exportsAround(token);
    if (exports) return verdictOf([exports], (names, name) => names.includes(name), from, to);
    const owners = this.#ownersOf(token);
    if (owners) return this.#ofProperty(owners, from, to);
    if (isKey(token)) return this.#ofDeclaration(token, from, to);
    return this.#ofString(token, from, to);
  }

  #ofProperty(owners: readonly ts.Type[], from: string, to: string): Verdict {
    // A type that has had the new name all along is another one. A mapped type's property may have no declaration.
    const isNew = ({ declarations = [] }: ts.Symbol): boolean =>
      declarations.length === 0 ||
      declarations.some(
        (one) =>
          this.#isInQuestion(one) || this.ownership.gains(this.program.pathOf(one) ?? "", to),
      );
    return verdictOf(
      owners,
      (type, name) =>
        this.#slots.propertiesOf(type, name).some((one) => name === from || isNew(one)),
      from,
      to,
    );
  }

  /** A slot that takes any text says nothing. */
  #ofValue(slots: readonly ts.Type[], from: string, to: string): Verdict {
    const strict = slots.filter((slot) => !this.#slots.accepts(slot, "\0"));
    return verdictOf(strict, (slot, text) => this.#slots.accepts(slot, text), from, to);
  }

  #isInQuestion(declaration: ts.Declaration): boolean {
    return this.tokens.has(ts.getNameOfDeclaration(declaration) ?? declaration);
  }

  #exportsAround({ parent }: Token): string[] | undefined {
    let module: ts.Node | undefined;
    if (ts.isImportOrExportSpecifier(parent))
      module = ts.findAncestor(parent, isImportOrExport)?.moduleSpecifier;
    else if (ts.isImportTypeNode(parent) && ts.isLiteralTypeNode(parent.argument))
      module = parent.argument.literal;
    else if (ts.isQualifiedName(parent) && !ts.findAncestor(parent, ts.isTypeQueryNode))
      module = parent.left;
    if (!module) return undefined;
    const { checker } = this.program;
    const symbol = checker.getSymbolAtLocation(module);
    const target =
      symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    return target?.exports ? checker.getExportsOfModule(target).map(({ name }) => name) : [];
  }

  /** The types that a token reads a property of. */
  #ownersOf(token: Token): ts.Type[] | undefined {
    const { parent } = token;
    const typeOf = (node: ts.Node): ts.Type[] => [this.program.checker.getTypeAtLocation(node)];
    if (isAccess(parent) && parent.expression !== token) return typeOf(parent.expression);
    if (ts.isQualifiedName(parent)) return typeOf(parent.left);
    if (ts.isBindingElement(parent) && isKey(token)) return typeOf(parent.parent);
    if (ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.InKeyword)
      return typeOf(parent.right);
    if (
      ts.isCallExpression(parent) &&
      parent.expression.getText().endsWith(".toHaveProperty") &&
      parent.arguments[0] === token
    )
      return this.#slots.expectedBy(parent);
    const outer = typeAround(token);
    return outer && ts.isIndexedAccessTypeNode(outer) ? typeOf(outer.objectType) : undefined;
  }

  /** A key of a literal, or a member of the user's own type, follows the types that it has to agree with. */
  #ofDeclaration(token: Token, from: string, to: string): Verdict {
    const { checker } = this.program;
    const member = token.parent;
    const { parent: holder } = member;
    const agreed: ts.Type[] = [];
    if (ts.isObjectLiteralExpression(holder) || ts.isJsxAttributes(holder)) {
      agreed.push(...this.#slots.of(holder));
      // After a spread, the key replaced one of its properties.
      for (const other of holder.properties)
        if (ts.isSpreadAssignment(other) && other.pos < member.pos)
          agreed.push(checker.getTypeAtLocation(other.expression));
    } else {
      if (
        isPort(from) &&
        checker.getTypeAtLocation(member).symbol?.name.toLowerCase() === to.toLowerCase()
      )
        return "renamed";
      const { heritageClauses = [] } = holder as Partial<ts.InterfaceDeclaration>;
      agreed.push(
        ...heritageClauses.flatMap(({ types }) =>
          types.map((one) => checker.getTypeAtLocation(one)),
        ),
      );
    }
    const direct = this.#ofProperty(agreed, from, to);
    if (direct === "renamed" || ts.isJsxAttributes(holder)) return direct;

    const hasMember = (type: ts.Type): boolean => this.#hasMember(type, member, token.text);
    const met = this.#metBy(member, token.text);
    // A table by the values of an enum, as in `labels[post.status]`.
    const indexes = this.files
      .flatMap((file) => nodesIn(file, ts.isElementAccessExpression))
      .filter(
        ({ expression, argumentExpression }) =>
          !ts.isStringLiteralLike(argumentExpression) &&
          hasMember(checker.getTypeAtLocation(expression)),
      )
      .map(({ argumentExpression }) => checker.getTypeAtLocation(argumentExpression));
    const indexed = new Set(indexes.map((index) => this.#ofValue([index], from, to)));
    if (indexed.has("renamed") && !indexed.has("other")) return "renamed";
    const isFixed = (type: ts.Type): boolean =>
      this.#slots
        .propertiesOf(type, from)
        .some(({ declarations = [] }) => !declarations.some((one) => this.#isInQuestion(one)));
    if ([...agreed, ...met].some(isFixed)) return "other";
    if (this.#ofProperty(met, from, to) === "renamed") return "renamed";
    return ts.isObjectLiteralExpression(holder) &&
      !agreed.some((type) => !hasMember(type) && this.#ofProperty([type], from, to))
      ? undefined
      : "other";
  }

  /** The types that meet one with this member. */
  #metBy(member: ts.Node, name: string): ts.Type[] {
    const hasIt = (type: ts.Type): boolean => this.#hasMember(type, member, name);
    this.#flows ??= this.#slots.flowsIn(this.files);
    return this.#flows.flatMap(([source, slot]) =>
      hasIt(source) ? slot : hasIt(slot) ? source : [],
    );
  }

  #hasMember(type: ts.Type, member: ts.Node, name: string): boolean {
    return this.#slots
      .propertiesOf(type, name)
      .some(({ declarations = [] }) => declarations.some((one) => one === member));
  }

  #ofString(token: Token, from: string, to: string): Verdict {
    const { checker } = this.program;
    const ofValue = (slots: readonly ts.Type[]): Verdict => this.#ofValue(slots, from, to);
    // In `Omit<Post, "title">` and `Exclude<State, "open">`, it is one of the first argument's.
    const outer = typeAround(token);
    if (outer) {
      const { typeArguments: [first] = [] } = outer as Partial<ts.TypeReferenceNode>;
      const types = first && first.end <= token.pos ? [checker.getTypeAtLocation(first)] : [];
      // A member of a union is the user's own declaration.
      return (
        this.#ofProperty(types, from, to) ??
        ofValue(types) ??
        (ts.isUnionTypeNode(token.parent.parent) ? "other" : undefined)
      );
    }
    const direct = ofValue(this.#slots.of(token));
    if (direct === "renamed") return direct;

    const property = ts.isAsExpression(token.parent) ? token.parent.parent : token.parent;
    const name = ts.isPropertyAssignment(property) && property.name.getText();
    const carried = name
      ? ofValue(this.#metBy(property, name).flatMap((type) => this.#slots.typesAt(type, name)))
      : undefined;
    const verdicts = [
      carried,
      ...this.#usesOfConstant(token).map((use) =>
        ts.isElementAccessExpression(use.parent)
          ? this.#ofProperty([checker.getTypeAtLocation(use.parent.expression)], from, to)
          : ofValue(this.#slots.of(use).flatMap((slot) => [slot, ...this.#slots.elementsOf(slot)])),
      ),
    ];
    if (verdicts.includes("renamed")) return "renamed";
    return (
      direct ??
      verdicts.find(Boolean) ??
      this.#ofFieldName(token, from.replace(/^-/, ""), to.replace(/^-/, ""))
    );
  }

  /** Where a string of `const columns = […] as const` arrives: at what can be it, and nothing but its companions. */
  #usesOfConstant(token: Token): ts.Expression[] {
    const { checker } = this.program;
    const isConstant = (node: ts.Node): boolean =>
      ts.isAsExpression(node) && ts.isConstTypeReference(node.type);
    const constant = ts.isVariableDeclaration(token.parent)
      ? token
      : ts.findAncestor(token, isConstant);
    if (!constant) return [];
    const companions = nodesIn(constant, isToken).map(({ text }) => text);
    const isUse = (node: ts.Node): node is ts.Expression =>
      isPassed(node) ||
      (!ts.isSourceFile(node) &&
        ts.isElementAccessExpression(node.parent) &&
        node.parent.argumentExpression === node &&
        !ts.isStringLiteralLike(node));
    return nodesIn(token.getSourceFile(), isUse).filter((use) => {
      const type = checker.getTypeAtLocation(use);
      const values = this.#slots
        .membersOf((checker.isArrayLikeType(type) && type.getNumberIndexType()) || type)
        .map((one) => (one.isStringLiteral() ? one.value : "\0"));
      return values.includes(token.text) && values.every((value) => companions.includes(value));
    });
  }

  #ofFieldName(token: Token, from: string, to: string): Verdict {
    const { checker } = this.program;
    const value = ts.isArrayLiteralExpression(token.parent) ? token.parent : token;
    const { parent } = value;
    let role: ts.Symbol | undefined;
    if (ts.isPropertyAssignment(parent) || ts.isJsxAttribute(parent)) {
      const isControl =
        !ts.isJsxAttribute(parent) ||
        parent.parent.properties.some(({ name }) => name?.getText() === "form");
      [role] = isControl
        ? this.#slots
            .of(parent.parent)
            .flatMap((slot) => this.#slots.propertiesOf(slot, parent.name.getText()))
        : [];
    } else if (ts.isCallExpression(parent)) {
      role = checker.getResolvedSignature(parent)?.parameters[parent.arguments.indexOf(value)];
    }
    const [declaration] = role?.declarations ?? [];
    if (!role || !declaration || !FIELD_ROLES.test(role.name)) return undefined;
    const [home, path = ""] = [this.program.pathOf(declaration), this.program.pathOf(token)];
    if (
      home === undefined
        ? !declaration.getSourceFile().fileName.includes("/zod/")
        : !this.ownership.isGenerated(home)
    )
      return undefined;

    // The name of a schema in the OpenAPI document.
    if (ts.isCallExpression(parent) && parent.expression.getText() === "ref") return "renamed";

    // What a service gives back says best whose field it is.
    const call = ts.findAncestor(value, ts.isCallExpression);
    const result =
      call &&
      /^(sort|include|search)$/.test(role.name) &&
      checker.getAwaitedType(checker.getTypeAtLocation(call));
    const page = result
      ? this.#slots
          .propertiesOf(result, "data")
          .flatMap((data) => checker.getTypeOfSymbol(data).getNumberIndexType() ?? [])
      : [];
    const verdict = this.#ofProperty(page.length > 0 || !result ? page : [result], from, to);
    return verdict ?? (this.ownership.isOnlyMeaning(path, from) ? "renamed" : undefined);
  }
}

/** A service or a repository, which is named after its class wherever it is handed on. */
export function isPort(name: string): boolean {
  return /.(Service|Repository)$/.test(name);
}

function verdictOf<T>(
  subjects: readonly T[],
  has: (subject: T, name: string) => boolean,
  from: string,
  to: string,
): Verdict {
  if (subjects.some((subject) => has(subject, to) && !has(subject, from))) return "renamed";
  return subjects.some((subject) => has(subject, from)) ? "other" : undefined;
}

/** For a string that is a type, the type that it is a part of. */
function typeAround({ parent }: Token): ts.Node | undefined {
  if (!ts.isLiteralTypeNode(parent)) return undefined;
  return ts.isUnionTypeNode(parent.parent) ? parent.parent.parent : parent.parent;
}

function isImportOrExport(node: ts.Node): node is ts.ImportDeclaration | ts.ExportDeclaration {
  return ts.isImportDeclaration(node) || ts.isExportDeclaration(node);
}
