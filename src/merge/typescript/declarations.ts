// The functions, components, constants and types that the user declared, and where each is used.

import { ts } from "ts-morph";
import { contains } from "../source-text.js";
import { lineage, type Links, type Node } from "../tree/node.js";
import { importKey, leafOf, type Bundle, type Part } from "./bundle.js";
import { renameableIn } from "./members.js";
import type { Script } from "./parse.js";
import { namesOf, topLevelOf, type Binding } from "./scopes.js";

export interface Declared {
  readonly name: ts.Identifier;
  readonly part: Part;
  /** In any part, by whatever name it is imported there. */
  readonly uses: readonly ts.Node[];
}

/** All that the modules declare, and what the generated file declares that its base does not. */
export function ownDeclarations(yours: Bundle, base: Script): Declared[] {
  const gens = new Set(renameableIn(base.file).map(({ name }) => name.text));
  const imported = yours.parts.length > 1 ? importedUses(yours) : new Map();
  return yours.parts.flatMap((part) =>
    renameableIn(part.file)
      .filter(({ name }) => isDeclaration(name.parent) && (part.start > 0 || !gens.has(name.text)))
      .map(({ name, references }) => {
        const uses = [...references, ...(imported.get(name) ?? [])];
        return { name, part, uses: uses.filter(({ parent }) => !ts.isJsxClosingElement(parent)) };
      }),
  );
}

function isDeclaration(node: ts.Node): boolean {
  return (
    ts.isVariableDeclaration(node) ||
    ts.isFunctionDeclaration(node) ||
    ts.isMethodDeclaration(node) ||
    ts.isInterfaceDeclaration(node) ||
    ts.isTypeAliasDeclaration(node)
  );
}

/** The uses of each declaration in the parts that import it. */
function importedUses(bundle: Bundle): Map<ts.Identifier, ts.Node[]> {
  const found = new Map<ts.Identifier, ts.Node[]>();
  for (const part of bundle.parts) {
    for (const { name, references } of topLevelOf(part.file)) {
      const from = ts.findAncestor(name, ts.isImportDeclaration)?.moduleSpecifier;
      for (const reference of from ? references : []) {
        const { parent } = reference;
        const isMember = ts.isNamespaceImport(name.parent) && ts.isPropertyAccessExpression(parent);
        const use = isMember ? parent.name : reference;
        const declared = exportOf(
          bundle,
          partAt(bundle, part, from),
          isMember ? use.text : importedName(name),
        );
        if (declared) found.set(declared.name, [...(found.get(declared.name) ?? []), use]);
      }
    }
  }
  return found;
}

/** The name under which a module exports what an import declares. */
export function importedName(name: ts.Identifier): string {
  const { parent } = name;
  return ts.isImportSpecifier(parent) ? (parent.propertyName ?? name).text : "default";
}

function partAt(
  { parts, imports }: Bundle,
  from: Part,
  specifier?: ts.Expression,
): Part | undefined {
  const key = specifier && ts.isStringLiteral(specifier) && importKey(from.path, specifier.text);
  return key ? parts.find(({ path }) => path === imports.get(key)) : undefined;
}

function exportOf(
  bundle: Bundle,
  part: Part | undefined,
  name: string,
  passed: readonly Part[] = [],
): Binding | undefined {
  if (!part || passed.includes(part)) return undefined;
  const { statements } = part.file;
  const local = (text = name): Binding | undefined =>
    topLevelOf(part.file).find((one) => one.name.text === text && isDeclaration(one.name.parent));
  for (const statement of statements) {
    if (name === "default" && ts.isExportAssignment(statement))
      return local(statement.expression.getText());
    const isDefault =
      ts.isFunctionDeclaration(statement) &&
      ts.getCombinedModifierFlags(statement) & ts.ModifierFlags.Default;
    if (name === "default" && isDefault) return local(statement.name?.text);
    if (!ts.isExportDeclaration(statement)) continue;
    const { exportClause: clause, moduleSpecifier: from } = statement;
    const item =
      clause && ts.isNamedExports(clause) && clause.elements.find((one) => one.name.text === name);
    if (clause && !item) continue;
    const inner = item ? (item.propertyName ?? item.name).text : name;
    const found = from
      ? exportOf(bundle, partAt(bundle, part, from), inner, [...passed, part])
      : local(inner);
    if (found) return found;
  }
  return local();
}

/** The statement or class member that a declaration is in the tree. */
export function nodeOf(script: Script, { name }: Pick<Declared, "name">): Node | undefined {
  return lineage(leafOf(script, name)).find(({ parent }) => parent?.list?.lines);
}

/** A script with its links. Those of `own` are worked out when the first is asked for. */
export function linked<T extends Script>(script: T, own: () => Declared[] = () => []): T {
  let tables: { declarations: Map<Node, Node>; uses: Map<Node, Node[]> } | undefined;
  const read = (): NonNullable<typeof tables> => {
    if (tables) return tables;
    tables = { declarations: new Map(), uses: new Map() };
    for (const declared of own()) {
      const node = nodeOf(script, declared);
      if (!node) continue;
      const uses = declared.uses.flatMap((use) => leafOf(script, use) ?? []);
      tables.uses.set(node, [...(tables.uses.get(node) ?? []), ...uses]);
      for (const use of uses) tables.declarations.set(use, node);
    }
    return tables;
  };
  const links: Links = {
    declarationOf: (name) => read().declarations.get(name),
    usesOf: (declaration) => read().uses.get(declaration) ?? [],
    variablesIn(node) {
      const isInside = ({ end }: ts.Node): boolean => contains(node, { start: end - 1, end });
      return namesOf(script.file)
        .bindings.filter(({ name, scope }) => scope !== script.file && !isInside(name))
        .flatMap(({ name, references }) => (references.some(isInside) ? name.text : []));
    },
  };
  return { ...script, links };
}
