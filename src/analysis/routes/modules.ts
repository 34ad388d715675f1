import type { ModuleExportName, Node } from "oxc-parser";
import { isSource } from "../sources.js";
import type { Evaluator } from "./evaluate.js";
import { hoistFunctions, lookUp } from "./scopes.js";
import type { Sources } from "./source-file.js";
import { unknown, type Scope, type Value } from "./values.js";

interface Module {
  readonly scope: Scope;
  readonly exports: Map<string, () => Value>;
  /** The specifiers of its `export * from` statements. */
  readonly forwards: string[];
}

/** The app's modules. Each is read once, when something that it exports is first used. */
export class Modules {
  private readonly loaded = new Map<string, Module>();
  private readonly lookups = new Set<string>();

  constructor(
    private readonly sources: Sources,
    private readonly evaluator: Evaluator,
  ) {}

  /** Undefined if the file has no such export, or if its re-exports form a cycle. */
  exportOf(path: string, name: string): Value | undefined {
    const { exports, forwards } = this.load(path);
    const lookup = `${name} in ${path}`;
    if (this.lookups.has(lookup)) return undefined;
    this.lookups.add(lookup);
    let value = exports.get(name)?.();
    for (const specifier of forwards) {
      const source = this.resolve(path, specifier);
      if (source) value ??= this.exportOf(source, name);
    }
    this.lookups.delete(lookup);
    return value;
  }

  /** The files of which something has been used so far. */
  paths(): Set<string> {
    return new Set(this.loaded.keys());
  }

  private load(path: string): Module {
    const known = this.loaded.get(path);
    if (known) return known;
    const file = this.sources.parse(path);
    const scope: Scope = { file, names: new Map(), returns: [] };
    const module: Module = { scope, exports: new Map(), forwards: [] };
    // Registered before its code is read, so that an import cycle ends here.
    this.loaded.set(path, module);

    const { body } = file.program;
    hoistFunctions(scope, body);
    for (const node of body) this.link(node, module);
    for (const node of body) this.run(node, module);
    return module;
  }

  /** Records what a statement imports or exports, and reads none of it yet. */
  private link(node: Node, { scope, exports, forwards }: Module): void {
    const from = scope.file.path;
    if (node.type === "ImportDeclaration") {
      const source = node.source.value;
      for (const item of node.specifiers) {
        const name = item.type === "ImportSpecifier" ? nameOf(item.imported) : "default";
        const isNamespace = item.type === "ImportNamespaceSpecifier";
        scope.names.set(item.local.name, () =>
          isNamespace ? this.namespace(from, source) : this.imported(from, source, name),
        );
      }
    } else if (node.type === "ExportAllDeclaration") {
      const source = node.source.value;
      if (node.exported) exports.set(nameOf(node.exported), () => this.namespace(from, source));
      else forwards.push(source);
    } else if (node.type === "ExportNamedDeclaration") {
      const source = node.source?.value;
      for (const name of declaredNames(node.declaration)) {
        exports.set(name, () => lookUp(scope, name));
      }
      for (const { local, exported } of node.specifiers) {
        const name = nameOf(local);
        exports.set(nameOf(exported), () =>
          source ? this.imported(from, source, name) : lookUp(scope, name),
        );
      }
    }
  }

  private run(node: Node, { scope, exports }: Module): void {
    if (node.type === "ImportDeclaration") {
      // An import without names is there for its effects, which may be routes.
      const path = node.specifiers.length === 0 && this.resolve(scope.file.path, node.source.value);
      if (path) this.load(path);
    } else if (node.type === "ExportDefaultDeclaration") {
      const value = this.evaluator.evaluate(node.declaration, scope);
      exports.set("default", () => value);
    } else if (node.type === "ExportNamedDeclaration") {
      if (node.declaration) this.evaluator.evaluate(node.declaration, scope);
    } else {
      this.evaluator.evaluate(node, scope);
    }
  }

  private imported(from: string, specifier: string, name: string): Value {
    const { kind } = this.sources.resolve(from, specifier);
    if (kind === "package" || kind === "builtin")
      return { kind: "external", name, from: specifier };
    const path = this.resolve(from, specifier);
    return (path ? this.exportOf(path, name) : undefined) ?? unknown;
  }

  private namespace(from: string, specifier: string): Value {
    return { kind: "module", exported: (name) => this.imported(from, specifier, name) };
  }

  private resolve(from: string, specifier: string): string | undefined {
    const target = this.sources.resolve(from, specifier);
    return target.kind === "file" && isSource(target.path) ? target.path : undefined;
  }
}

function nameOf(name: ModuleExportName): string {
  return name.type === "Literal" ? name.value : name.name;
}

function declaredNames(node: Node | null): string[] {
  if (node?.type === "FunctionDeclaration" || node?.type === "ClassDeclaration") {
    return node.id ? [node.id.name] : [];
  }
  if (node?.type !== "VariableDeclaration") return [];
  return node.declarations.flatMap(({ id }) => (id.type === "Identifier" ? [id.name] : []));
}
