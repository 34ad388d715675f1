import { ts } from "ts-morph";
import { contains, type Edit } from "../source-text.js";
import type { Versions } from "../tree/context.js";
import { descendants, type Node } from "../tree/node.js";
import type { Pairing } from "../tree/pairing.js";
import { readsAs } from "../tree/renamed.js";
import { leafOf, type Bundle } from "./bundle.js";
import { renameableIn } from "./members.js";
import type { Script, Scripts } from "./parse.js";
import { namesOf, type Binding } from "./scopes.js";

/**
 * The edits that give base and next the names that the user gave their variables, parameters,
 * functions and class members. After them, a renamed variable is no difference, and gen's new code
 * uses its name.
 */
export function replayRenames(
  versions: Scripts & Versions & { yours: Bundle },
): Record<"base" | "next", Edit[]> {
  const { base, yours, next, inYours, inNext, renames } = versions;
  const edits: Record<"base" | "next", Edit[]> = { base: [], next: [] };
  const leaves = descendants(base.root).filter((node) => node.kind === "name");
  const isKept = (leaf: Node): boolean => (inYours.contentOf(leaf) ?? leaf).label === leaf.label;
  if (renames.length === 0 && leaves.every(isKept)) return edits;
  const become = (pairing: Pairing, name: ts.Identifier): Node | undefined => {
    const leaf = leafOf(base, name);
    return leaf && pairing.contentOf(leaf);
  };

  for (const binding of renameableIn(base.file)) {
    // As `this.ports` becomes `this.#ports`, whose declaration is another kind of thing.
    const reads = (one: Binding): ts.Identifier[] =>
      one.references.filter(
        ({ parent }) =>
          ts.isPropertyAccessExpression(parent) &&
          parent.name.text === one.name.text &&
          parent.expression.kind === ts.SyntaxKind.ThisKeyword,
      );
    const hidden = `#${binding.name.text}`;
    if (reads(binding).some((use) => become(inYours, use)?.label === hidden)) {
      const theirs = bindingAt(next, become(inNext, binding.name));
      edits.base.push(...reads(binding).map((use) => respelt(use, hidden)));
      edits.next.push(...(theirs ? reads(theirs) : []).map((use) => respelt(use, hidden)));
      continue;
    }
    const leaf = become(inYours, binding.name);
    if (!leaf || (leaf.label === binding.name.text && renames.length === 0)) continue;
    const mine = yours.parts.map((part) => bindingAt(part, leaf)).find(Boolean);
    if (!mine) continue;
    const name = mine.name.text;
    const theirs = bindingAt(next, become(inNext, binding.name));
    const gens = theirs?.name.text ?? binding.name.text;
    if (name === binding.name.text) {
      // The user has a variable of gen's new name already, so gen's keeps its old one.
      const isTaken = gens !== name && !ts.isSourceFile(mine.scope) && mentions(mine.scope, gens);
      if (theirs && isTaken && !mentions(theirs.scope, name) && !mentions(binding.scope, gens))
        edits.next.push(...rename(theirs, name));
      continue;
    }
    if (!isRename(binding, mine)) continue;
    const uses = binding.references.flatMap((use) => become(inYours, use) ?? []);
    if (uses.length > 0 && !uses.some((use) => use.label === name)) continue;

    if (theirs && (!readsAs(binding.name.text, gens, renames) || mentions(theirs.scope, name)))
      continue;
    edits.base.push(...rename(binding, name));
    if (theirs) edits.next.push(...rename(theirs, name));
  }
  return edits;
}

function bindingAt({ file }: Pick<Script, "file">, leaf: Node | undefined): Binding | undefined {
  return leaf && renameableIn(file).find(({ name }) => name.end === leaf.end);
}

/** Importing or destructuring another name gets another thing, not the same one renamed. */
function isRename(old: Binding, mine: Binding): boolean {
  if (ts.findAncestor(old.name, ts.isImportDeclaration)) return false;
  const remains = renameableIn(mine.name.getSourceFile()).some(
    ({ name, scope }) => scope === mine.scope && name.text === old.name.text,
  );
  return !remains && propertyOf(old.name) === propertyOf(mine.name);
}

function propertyOf({ parent }: ts.Identifier): string | undefined {
  const destructures = ts.isBindingElement(parent) && ts.isObjectBindingPattern(parent.parent);
  return destructures && !parent.dotDotDotToken
    ? (parent.propertyName ?? parent.name).getText()
    : undefined;
}

/** Whether a scope already declares or uses a name, which a rename to it would capture. */
export function mentions(scope: ts.Node, text: string): boolean {
  const { bindings, unbound } = namesOf(scope.getSourceFile());
  const all = [...unbound, ...bindings.flatMap(({ name, references }) => [name, ...references])];
  const range = { start: scope.pos, end: scope.end };
  return all.some(
    (name) => name.text === text && contains(range, { start: name.pos, end: name.end }),
  );
}

function rename({ name, references }: Binding, to: string): Edit[] {
  return [name, ...references].map((use) => ({
    start: use.getStart(),
    end: use.end,
    text: spell(use, to),
  }));
}

/** As `spell`, but `{ post: article }` goes back to the shorthand `{ post }`. */
export function respelt(use: ts.Identifier, to: string): Edit {
  const { parent, end } = use;
  const isValue = ts.isPropertyAssignment(parent) && parent.initializer === use;
  const wasShorthand = isValue && parent.getText() === `${to}: ${use.text}`;
  return { start: (wasShorthand ? parent : use).getStart(), end, text: spell(use, to) };
}

/** A shorthand is spelt out, so that the property or export keeps its name. */
export function spell(use: ts.Identifier, to: string): string {
  const { parent, text } = use;
  if (ts.isExportSpecifier(parent) && !parent.propertyName) return `${to} as ${text}`;
  const isPattern = ts.isBindingElement(parent) && parent.name === use && !parent.propertyName;
  const isShorthand =
    ts.isShorthandPropertyAssignment(parent) || (isPattern && propertyOf(use) !== undefined);
  return isShorthand ? `${text}: ${to}` : to;
}
