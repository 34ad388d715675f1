import type { Node } from "oxc-parser";
import { absent, oneOf, type Scope, type Value } from "./values.js";

/** A block's scope, or with `returns` of its own, a function's. */
export function innerScope(parent: Scope, returns = parent.returns): Scope {
  return { file: parent.file, parent, names: new Map(), returns };
}

export function declare(scope: Scope, name: string, value: Value): void {
  scope.names.set(name, () => value);
}

/** Functions can be called above the line that declares them. */
export function hoistFunctions(scope: Scope, statements: readonly Node[]): void {
  for (const statement of statements) {
    const node = "declaration" in statement ? statement.declaration : statement;
    if (node?.type === "FunctionDeclaration" && node.id) {
      declare(scope, node.id.name, { kind: "function", node, scope });
    }
  }
}

export function lookUp(scope: Scope, name: string): Value {
  const value = ownerOf(scope, name)?.names.get(name)?.();
  return value ?? (name === "undefined" ? absent : { kind: "external", name });
}

/** An assignment may or may not run, so a variable that is given two values has neither. */
export function assign(scope: Scope, name: string, value: Value): void {
  const owner = ownerOf(scope, name);
  if (!owner) return;
  const earlier = lookUp(owner, name);
  declare(owner, name, earlier === absent ? value : oneOf([earlier, value]));
}

function ownerOf(scope: Scope | undefined, name: string): Scope | undefined {
  return !scope || scope.names.has(name) ? scope : ownerOf(scope.parent, name);
}
