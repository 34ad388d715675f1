import { ts } from "ts-morph";
import { isComment, type Node } from "../tree/node.js";
import { Patch } from "../tree/patch.js";
import { indexBeside } from "../tree/placement.js";
import { declarationText, describesImport, importsOf, specifierText } from "./import-table.js";
import type { Declaration, Imported } from "./import-table.js";
import type { Scripts } from "./parse.js";
import { namesOf, topLevelOf } from "./scopes.js";

export interface ImportOptions {
  /** It is a module of the user's that holds some of gen's code, and takes only what that needs. */
  readonly isModule: boolean;
  /** New names that are imported already, from wherever the user imported the old ones. */
  readonly settled: ReadonlySet<string>;
}

/**
 * Gives `yours`, whose code is merged already, the imports that this code needs. Imports are
 * compared name by name, so it does not matter how the user has sorted, split or joined them.
 * `original` is the user's file before the merge.
 */
export function mergeImports(
  scripts: Scripts,
  original: ts.SourceFile,
  options: ImportOptions,
): string {
  const [base = [], yours = [], next = []] = [scripts.base, scripts.yours, scripts.next].map(
    importsOf,
  );
  const { added, dropped } = chooseNames(scripts, original, options, {
    base: byKey(base),
    yours: byKey(yours),
    next: byKey(next),
  });
  const patch = new Patch(scripts.yours, scripts.next);
  const extended = new Set<Declaration>();
  const oldComments = new Set(
    scripts.base.root.children.filter(isComment).map(({ print }) => print),
  );

  for (const [index, declaration] of next.entries()) {
    const names = declaration.names.filter((name) => added.has(name));
    if (names.length === 0) continue;
    const target = yours.find((mine) => canTake(mine, declaration, names));
    if (target) {
      extended.add(target);
      for (const name of names) addSpecifier(patch, target, name);
      continue;
    }
    if (names.length < declaration.names.length) {
      patch.rewrite(declaration.node, declarationText(declaration, names));
    }
    const comments = commentsAbove(declaration.node).filter(({ print }) => !oldComments.has(print));
    addDeclaration(patch, yours, next, index, [...comments, declaration.node]);
  }
  for (const declaration of yours)
    dropNames(patch, declaration, dropped, extended.has(declaration));
  return patch.render();
}

type Table = ReadonlyMap<string, Imported>;

function byKey(declarations: readonly Declaration[]): Table {
  return new Map(declarations.flatMap(({ names }) => names).map((name) => [name.key, name]));
}

/** The names of next to add, and the names of yours to drop. */
function chooseNames(
  scripts: Scripts,
  original: ts.SourceFile,
  { isModule, settled }: ImportOptions,
  { base, yours, next }: Record<keyof Scripts, Table>,
): Record<"added" | "dropped", Set<Imported>> {
  const { file } = scripts.yours;
  const undeclared = new Set(namesOf(file).unbound.map(({ text }) => text));
  const declared = new Set(namesOf(file).bindings.map(({ name }) => name.text));
  const uses = new Map(
    topLevelOf(file)
      .toReversed()
      .map(({ name, references }) => [name.text, references]),
  );
  const usedAsValue = ({ local }: Imported): boolean =>
    uses.get(local)?.some((use) => !ts.findAncestor(use, ts.isPartOfTypeNode)) === true;

  const [usedBefore, usedByGen] = [usedNames(original), usedNames(scripts.next.file)];

  const added = new Set<Imported>();
  const dropped = new Set<Imported>();
  for (const name of next.values()) {
    const [old, mine] = [base.get(name.key), yours.get(name.key)];
    if (!mine) {
      // The code that would use it may be in a part that the user has deleted.
      const isUnused = usedByGen.has(name.local) && !declared.has(name.local);
      const needless = isUnused || isModule || settled.has(name.local);
      if ((!old && !needless) || undeclared.has(name.local)) added.add(name);
    } else if (mine.typeOnly !== name.typeOnly) {
      const needed = usedAsValue(mine);
      if (mine.typeOnly ? !needed : needed || isModule || old?.typeOnly !== false) continue;
      dropped.add(mine);
      added.add(name);
    }
  }
  const declaredByGen = new Set(topLevelOf(scripts.next.file).map(({ name }) => name.text));
  const removed = [...base.values()].filter(({ key }) => !next.has(key));
  for (const mine of yours.values()) {
    const isUsed = Boolean(uses.get(mine.local)?.length);
    // An import that the user has pointed at another path is still gen's to remove.
    const isGens = ({ key, local }: Imported): boolean =>
      key === mine.key || (!isUsed && local !== "" && local === mine.local && !next.has(mine.key));
    const givesWay = declaredByGen.has(mine.local) && !isModule;
    if ((!isUsed || givesWay) && removed.some(isGens)) dropped.add(mine);
    // Its last use has gone, whoever imported it.
    if (!isUsed && usedBefore.has(mine.local)) dropped.add(mine);
  }
  return { added, dropped };
}

function usedNames(file: ts.SourceFile): Set<string> {
  const used = topLevelOf(file).filter(({ references }) => references.length > 0);
  return new Set(used.map(({ name }) => name.text));
}

function canTake(mine: Declaration, theirs: Declaration, names: readonly Imported[]): boolean {
  if (mine.module !== theirs.module || !mine.braces) return false;
  const fits = mine.typeOnly ? names.every((name) => name.typeOnly) : !theirs.typeOnly;
  return fits && names.every((name) => name.specifier);
}

/** Adds a name in alphabetical order if the user's names are in it, else after its neighbour. */
function addSpecifier(patch: Patch, target: Declaration, name: Imported): void {
  const { braces, names } = target;
  if (!braces || !name.specifier) return;
  const mine = names.filter(({ specifier }) => specifier);
  const theirs = name.declaration.names;
  const earlier = new Set(theirs.slice(0, theirs.indexOf(name)).map(({ key }) => key));
  const sorted = [mine, theirs].every((list) => isSorted(list.map(({ text }) => text)));
  const previous = mine.findLast(({ text, key }) =>
    sorted ? precedes(text, name.text) : earlier.has(key),
  );
  const index = previous?.specifier ? indexBeside(patch.yours, previous.specifier, "previous") : 0;
  patch.rewrite(name.specifier, specifierText(name, target));
  patch.insert(braces, { index, side: "previous", items: [name.specifier] });
}

/** Adds a declaration beside the neighbour in next whose module is most like its own. */
function addDeclaration(
  patch: Patch,
  yours: readonly Declaration[],
  next: readonly Declaration[],
  position: number,
  items: readonly Node[],
): void {
  const module = next[position]?.module ?? "";
  const indexes = new Map(yours.map((mine, index) => [mine.module, index]));
  const known = (others: readonly Declaration[]): string | undefined =>
    others.find((other) => indexes.has(other.module))?.module;
  const before = known(next.slice(0, position + 1).toReversed());
  const after = known(next.slice(position + 1));
  const goesFirst = !before || sharedPrefix(module, after) > sharedPrefix(module, before);
  const side = goesFirst ? "following" : "previous";

  // Step over the user's own imports for as long as that keeps the modules sorted.
  let at = indexes.get((goesFirst ? after : before) ?? "") ?? 0;
  const step = goesFirst ? -1 : 1;
  const liesBetween = (from?: Declaration, other?: Declaration): boolean =>
    from !== undefined &&
    other !== undefined &&
    isSorted(goesFirst ? [module, other.module, from.module] : [from.module, other.module, module]);
  while (liesBetween(yours[at], yours[at + step])) at += step;

  const neighbour = yours[at]?.node;
  // A comment that opens the file stays there.
  const index = neighbour
    ? indexBeside(patch.yours, neighbour, side) || neighbour.index
    : headerLength(patch);
  patch.insert(patch.yours.root, { index, side, items });
}

/** The number of comments at the top of a file that belong to no statement. */
function headerLength({ yours }: Patch): number {
  const first = yours.root.children.find((item) => !isComment(item));
  return first ? indexBeside(yours, first, "following") : yours.root.children.length;
}

function commentsAbove(node: Node): Node[] {
  const above = node.parent?.children[node.index - 1];
  return above && describesImport(above) ? [...commentsAbove(above), above] : [];
}

function dropNames(
  patch: Patch,
  declaration: Declaration,
  dropped: ReadonlySet<Imported>,
  extended: boolean,
): void {
  const kept = declaration.names.filter((name) => !dropped.has(name));
  const gone = declaration.names.filter((name) => dropped.has(name));
  if (gone.length === 0) return;
  if (kept.length === 0 && !extended) patch.remove(declaration.node);
  else if (gone.some((name) => !name.specifier) && !extended) {
    patch.replace(declaration.node, declarationText(declaration, kept));
  } else for (const { specifier } of gone) if (specifier) patch.remove(specifier);
}

function precedes(a: string, b: string): boolean {
  return a.toLowerCase() < b.toLowerCase();
}

function isSorted(texts: readonly string[]): boolean {
  return texts.every((text, index) => !precedes(text, texts[index - 1] ?? ""));
}

function sharedPrefix(a: string, b = ""): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}
