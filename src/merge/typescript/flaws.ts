import { diffIndices } from "node-diff3";
import { ts } from "ts-morph";
import { lineAt } from "../../model/text/text.js";
import type { Conflict } from "../types.js";
import type { Scripts } from "./parse.js";
import { namesOf, topLevelOf, type Binding } from "./scopes.js";

/** Something that keeps a file from compiling or running as meant, and shows without types. */
interface Flaw {
  /** Equal for the same flaw in another version of the file. */
  readonly key: string;
  readonly node: ts.Node;
}

/** A conflict for each flaw that the merge has and neither side had, such as an undeclared name. */
export function conflictsFromFlaws(
  merged: ts.SourceFile,
  { base, yours, next }: Record<keyof Scripts, ts.SourceFile>,
): Conflict[] {
  const known = new Set([yours, next].flatMap(flawsOf).map(({ key }) => key));
  const conflicts: Conflict[] = [];
  for (const { key, node } of [...flawsOf(merged), ...capturedGlobals(merged, base, yours)]) {
    if (!known.has(key)) conflicts.push(conflictAt(node, yours, next));
    known.add(key);
  }
  return conflicts.toSorted((a, b) => a.line - b.line);
}

function flawsOf(file: ts.SourceFile): Flaw[] {
  const { bindings, unbound, redeclared } = namesOf(file);
  const flaws = [
    ...named("undeclared", unbound),
    ...named("redeclared", redeclared),
    ...named("used too early", bindings.flatMap(earlyUses)),
  ];
  const visit = (node: ts.Node): void => {
    for (const late of unreachable(node))
      flaws.push({ key: `unreachable ${late.getText()}`, node: late });
    if (isMissingMember(node)) flaws.push({ key: `no member ${node.getText()}`, node });
    if (isStrayAwait(node)) flaws.push({ key: "await without async", node });
    if (node.kind === ts.SyntaxKind.ThisKeyword && !ts.findAncestor(node, ts.isClassLike))
      flaws.push({ key: "this without class", node });
    ts.forEachChild(node, visit);
  };
  visit(file);
  return flaws;
}

function named(problem: string, names: readonly ts.Identifier[]): Flaw[] {
  return names.map((node) => ({ key: `${problem} ${node.text}`, node }));
}

/** New declarations of a name like `Event`, by which the user's own code means the built-in one. */
function capturedGlobals(merged: ts.SourceFile, base: ts.SourceFile, yours: ts.SourceFile): Flaw[] {
  const globals = new Set(
    namesOf(yours)
      .unbound.map(({ text }) => text)
      .filter((text) => text in globalThis),
  );
  for (const { text } of namesOf(base).unbound) globals.delete(text);
  for (const { name } of namesOf(base).bindings) globals.delete(name.text);
  const names = topLevelOf(merged).map(({ name }) => name);
  return named(
    "captured",
    names.filter(({ text }) => globals.has(text)),
  );
}

/** `this.name`, in a class that inherits nothing and has no such member. */
function isMissingMember(node: ts.Node): boolean {
  if (!ts.isPropertyAccessExpression(node) || node.expression.kind !== ts.SyntaxKind.ThisKeyword)
    return false;
  const owner = ts.findAncestor(node, ts.isClassLike);
  if (!owner || owner.heritageClauses?.some(({ token }) => token === ts.SyntaxKind.ExtendsKeyword))
    return false;
  const parameters = owner.members
    .filter(ts.isConstructorDeclaration)
    .flatMap((one) =>
      one.parameters.filter((each) => ts.isParameterPropertyDeclaration(each, one)),
    );
  return [...owner.members, ...parameters].every(({ name }) => name?.getText() !== node.name.text);
}

function isStrayAwait(node: ts.Node): boolean {
  const owner = ts.isAwaitExpression(node) ? ts.findAncestor(node, ts.isFunctionLike) : undefined;
  return owner !== undefined && !(ts.getCombinedModifierFlags(owner) & ts.ModifierFlags.Async);
}

/** Uses that run before their `const`, `let` or `class`. */
function earlyUses({ name, scope, references }: Binding): ts.Identifier[] {
  const { parent } = name;
  const isHoisted =
    !ts.isVariableDeclaration(parent) &&
    !ts.isBindingElement(parent) &&
    !ts.isClassDeclaration(parent);
  const runsLater = (use: ts.Node): boolean =>
    ts.findAncestor(
      use,
      (outer) => outer === scope || ts.isFunctionLike(outer) || ts.isTypeNode(outer),
    ) !== scope;
  return isHoisted ? [] : references.filter((use) => use.pos < name.pos && !runsLater(use));
}

function unreachable(node: ts.Node): ts.Node[] {
  if (!ts.isBlock(node) && !ts.isCaseOrDefaultClause(node)) return [];
  const exit = node.statements.findIndex(alwaysExits);
  const rest = exit === -1 ? [] : node.statements.slice(exit + 1);
  return rest.filter((statement) => !ts.isFunctionDeclaration(statement));
}

function alwaysExits(node: ts.Statement | undefined): boolean {
  if (!node) return false;
  if (ts.isBlock(node)) return node.statements.some(alwaysExits);
  if (ts.isIfStatement(node))
    return alwaysExits(node.thenStatement) && alwaysExits(node.elseStatement);
  if (ts.isTryStatement(node)) {
    return alwaysExits(node.tryBlock) && (!node.catchClause || alwaysExits(node.catchClause.block));
  }
  return (
    ts.isReturnStatement(node) || ts.isThrowStatement(node) || ts.isBreakOrContinueStatement(node)
  );
}

/** Shows where each side declares the name at fault, or else the line that has the flaw. */
function conflictAt(node: ts.Node, yours: ts.SourceFile, next: ts.SourceFile): Conflict {
  const { text } = node.getSourceFile();
  const merged = lineAt(text, node.getStart());
  const mine = lineAbout(node, yours);
  if (mine === undefined) {
    const [line, shown] = [lineBefore(yours.text, text, merged), lineText(text, merged)];
    const isUsers = lineText(yours.text, line) === shown;
    return { line, yours: isUsers ? shown : "", next: isUsers ? "" : shown };
  }
  const theirs = lineAbout(node, next);
  return {
    line: mine,
    yours: lineText(yours.text, mine),
    next: theirs ? lineText(next.text, theirs) : "",
  };
}

function lineAbout(node: ts.Node, file: ts.SourceFile): number | undefined {
  if (!ts.isIdentifier(node)) return undefined;
  const binding = namesOf(file).bindings.find(({ name }) => name.text === node.text);
  return binding && lineAt(file.text, binding.name.getStart());
}

/** The line of the original at which a line of the edited text stands. */
function lineBefore(original: string, edited: string, line: number): number {
  const hunks = diffIndices(original.split("\n"), edited.split("\n"));
  const hunk = hunks.findLast(({ buffer2: [start] }) => start < line);
  if (!hunk) return line;
  const [[from, removed], [to, added]] = [hunk.buffer1, hunk.buffer2];
  return line <= to + added ? from + 1 : from + removed + line - to - added;
}

function lineText(text: string, line: number): string {
  return text.split("\n")[line - 1]?.trim() ?? "";
}
