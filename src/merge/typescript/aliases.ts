// Code that moved into a function gets its variables as parameters or props, under any name. For the
// merge it is given gen's names, and afterwards the user's again.

import { ts } from "ts-morph";
import type { Edit } from "../source-text.js";
import { readsAs } from "../tree/renamed.js";
import type { Rename } from "../types.js";
import type { Declared } from "./declarations.js";
import { renameableIn } from "./members.js";
import { mentions, respelt } from "./renames.js";
import { namesOf } from "./scopes.js";

/** What one function of the user's calls a variable of gen's. */
export interface Alias {
  readonly path: string;
  /** The function's name. */
  readonly owner: string;
  readonly gens: string;
  /** Such as `app`, or `props.form`. */
  readonly yours: string;
  readonly uses: readonly ts.Node[];
}

/** The aliases that hold at every call of a function. `variables` are the names that gen declares. */
export function aliasesIn(
  declarations: readonly Declared[],
  variables: ReadonlySet<string>,
): Alias[] {
  const functions = new Map(
    declarations.flatMap((declared) => {
      const node = functionOf(declared.name);
      return node ? [[node as ts.Node, { ...declared, node }] as const] : [];
    }),
  );
  const found = new Map<ts.Node, Alias[]>();
  const gensName = (value: ts.Node | undefined): string | undefined => {
    const caller = value && ts.findAncestor(value, (outer) => functions.has(outer));
    const alias = caller && aliasesOf(caller).find(({ uses }) => uses.includes(value));
    return (
      alias?.gens ??
      (value && ts.isIdentifier(value) && variables.has(value.text) ? value.text : undefined)
    );
  };
  const aliasesOf = (node: ts.Node): Alias[] => {
    const [known, declared] = [found.get(node), functions.get(node)];
    if (known || !declared) return known ?? [];
    const aliases: Alias[] = [];
    found.set(node, aliases);
    const { name, part, uses: calls } = declared;
    if (functionsNamed(part.file, name.text).length > 1) return aliases;
    for (const { index, key, yours, uses } of inletsOf(declared.node)) {
      const [gens, ...others] = calls.map((call) => gensName(passedBy(call, index, key)));
      if (gens === undefined || others.some((other) => other !== gens)) continue;
      const isTaken =
        gens !== yours && (mentions(node, gens) || aliases.some((alias) => alias.gens === gens));
      if (!isTaken) aliases.push({ path: part.path, owner: name.text, gens, yours, uses });
    }
    return aliases;
  };
  return [...functions.keys()].flatMap(aliasesOf);
}

/** The edits that give the functions gen's names. Their parameters stay as they are. */
export function toGensNames(aliases: readonly Alias[]): Edit[] {
  return aliases
    .filter(({ gens, yours }) => gens !== yours)
    .flatMap(({ gens, uses }) =>
      uses.map((use) => {
        const isShorthand = ts.isShorthandPropertyAssignment(use.parent);
        return {
          start: use.getStart(),
          end: use.end,
          text: isShorthand ? `${use.getText()}: ${gens}` : gens,
        };
      }),
    );
}

/** The edits that give a merged file the user's names back, in gen's new code too. */
export function toUsersNames(
  file: ts.SourceFile,
  aliases: readonly Alias[],
  renames: readonly Rename[],
): Edit[] {
  const { bindings, unbound } = namesOf(file);
  const edits = new Map<ts.Identifier, Edit>();
  for (const { owner, gens, yours } of aliases.filter(({ path }) => path === file.fileName)) {
    const [node] = functionsNamed(file, owner);
    if (!node) continue;
    const outer = bindings.filter(({ name }) => !isWithin(node, name));
    for (const use of [...unbound, ...outer.flatMap(({ references }) => references)])
      if (isWithin(node, use) && readsAs(gens, use.text, renames))
        edits.set(use, respelt(use, yours));
  }
  // A variable of the user's own keeps its name, though gen's of that name gets another.
  for (const use of renames.length > 0 ? unbound : []) {
    const old = bindings.findLast(
      ({ name, scope }) =>
        scope !== file && isWithin(scope, use) && readsAs(name.text, use.text, renames),
    );
    if (old && !edits.has(use)) edits.set(use, respelt(use, old.name.text));
  }
  return [...edits.values()];
}

/** One value that a function takes in: an argument, or a property of one. */
interface Inlet extends Pick<Alias, "yours" | "uses"> {
  readonly index: number;
  readonly key?: string;
}

function inletsOf({ parameters }: ts.SignatureDeclaration): Inlet[] {
  return parameters.flatMap(({ name, dotDotDotToken }, index): Inlet[] => {
    if (dotDotDotToken) return [];
    if (!ts.isIdentifier(name)) return destructured(name, index);
    const uses = referencesTo(name);
    const reads = uses.map(({ parent }) => parent).filter(ts.isPropertyAccessExpression);
    const patterns = uses.flatMap(({ parent }) =>
      ts.isVariableDeclaration(parent) ? parent.name : [],
    );
    return [
      { index, yours: name.text, uses },
      ...patterns.flatMap((pattern) => destructured(pattern, index)),
      ...Array.from(new Set(reads.map((read) => read.name.text)), (key) => ({
        index,
        key,
        yours: `${name.text}.${key}`,
        uses: reads.filter((read) => read.name.text === key),
      })),
    ];
  });
}

function destructured(pattern: ts.BindingName, index: number): Inlet[] {
  if (!ts.isObjectBindingPattern(pattern)) return [];
  return pattern.elements.flatMap(({ name, propertyName = name, dotDotDotToken }) =>
    ts.isIdentifier(name) && !dotDotDotToken
      ? { index, key: propertyName.getText(), yours: name.text, uses: referencesTo(name) }
      : [],
  );
}

/** What the call or element around a function's name passes for an inlet. */
function passedBy(name: ts.Node, index: number, key: string | undefined): ts.Node | undefined {
  const callee =
    ts.isPropertyAccessExpression(name.parent) && name.parent.name === name ? name.parent : name;
  const { parent: call } = callee;
  const isCall = ts.isCallExpression(call) && call.expression === callee;
  const isElement = ts.isJsxOpeningLikeElement(call) && index === 0;
  const argument = isCall ? call.arguments[index] : isElement ? call.attributes : undefined;
  if (key === undefined || !argument) return argument;
  if (!ts.isJsxAttributes(argument) && !ts.isObjectLiteralExpression(argument)) return undefined;
  const member = [...argument.properties].find((one) => one.name?.getText() === key);
  if (!member || ts.isShorthandPropertyAssignment(member)) return member?.name;
  const value =
    ts.isJsxAttribute(member) || ts.isPropertyAssignment(member) ? member.initializer : undefined;
  return value && ts.isJsxExpression(value) ? value.expression : value;
}

/** The function, method or constructor that a declared name stands for. */
export function functionOf({ parent }: ts.Identifier): ts.SignatureDeclaration | undefined {
  if (ts.isClassDeclaration(parent)) return parent.members.find(ts.isConstructorDeclaration);
  const node = ts.isVariableDeclaration(parent) ? parent.initializer : parent;
  return node && ts.isFunctionLike(node) ? node : undefined;
}

export function functionsNamed(file: ts.SourceFile, text: string): ts.SignatureDeclaration[] {
  return renameableIn(file).flatMap(({ name }) => (name.text === text && functionOf(name)) || []);
}

export function referencesTo(name: ts.Identifier): ts.Identifier[] {
  return namesOf(name.getSourceFile()).bindings.find((one) => one.name === name)?.references ?? [];
}

function isWithin(outer: ts.Node, inner: ts.Node): boolean {
  return outer.pos <= inner.pos && inner.end <= outer.end;
}
