// The top-level declarations of the app's files, and where a name in one leads.

import type { Node, Span } from "oxc-parser";
import { readBytes } from "../../disk/read.js";
import { GenError } from "../../model/errors.js";
import { decodeText, lineAt } from "../../model/text/text.js";
import { createResolver, type Resolver } from "../imports/resolver.js";
import { optionsFor, type Parser } from "../imports/syntax.js";
import { withoutExtension } from "../sources.js";

export interface Module {
  readonly path: string;
  readonly body: readonly Node[];
  readonly declarations: ReadonlyMap<string, { readonly node: Node; readonly isExported: boolean }>;
  /** By local name. `name` is the one that the other module exports. */
  readonly imports: ReadonlyMap<string, { readonly specifier: string; readonly name: string }>;
  /** A node's text, without comments. */
  textOf(span: Span): string;
  /** `path:line`, for a message. */
  placeOf(span: Span): string;
}

export interface Found {
  /** The file or package to import it from under the same name, if there is one. */
  readonly from?: string;
  readonly declared?: { readonly module: Module; readonly node: Node };
}

export async function openModules(root: string): Promise<Modules> {
  const [parser, resolver] = await Promise.all([import("oxc-parser"), createResolver(root)]);
  return new Modules(root, parser, resolver);
}

export class Modules {
  readonly #read = new Map<string, Module>();

  constructor(
    readonly root: string,
    readonly parser: Parser,
    readonly resolver: Resolver,
  ) {}

  /** Empty if the file is absent. */
  textAt(path: string): string {
    return decodeText(readBytes(this.root, path) ?? Buffer.alloc(0), path).text;
  }

  at(path: string): Module {
    const module = this.#read.get(path) ?? this.#parse(path);
    this.#read.set(path, module);
    return module;
  }

  /** What a name means in a module. */
  find(module: Module, name: string): Found {
    const own = module.declarations.get(name);
    if (own)
      return {
        from: own.isExported ? withoutExtension(module.path) : undefined,
        declared: { module, node: own.node },
      };
    const imported = module.imports.get(name);
    if (!imported) return {};
    const target = this.resolver.resolve(module.path, imported.specifier);
    const keepsName = imported.name === name;
    if (target.kind !== "file")
      return { from: keepsName && target.kind !== "missing" ? imported.specifier : undefined };
    const other = this.at(target.path);
    const node = other.declarations.get(imported.name)?.node;
    return {
      from: keepsName ? withoutExtension(target.path) : undefined,
      declared: node && { module: other, node },
    };
  }

  #parse(path: string): Module {
    const text = this.textAt(path);
    const { program, comments, errors } = this.parser.parseSync(path, text, optionsFor(path));
    const [error] = errors;
    if (error) {
      const place = `${path}:${lineAt(text, error.labels[0]?.start ?? 0)}`;
      throw new GenError(
        "syntax-error",
        `${place} does not parse: ${error.message}`,
        "Correct it, then run the command again.",
      );
    }
    const code = comments.reduce(
      (rest, { start, end }) => rest.slice(0, start) + " ".repeat(end - start) + rest.slice(end),
      text,
    );
    const declarations = new Map<string, { node: Node; isExported: boolean }>();
    const imports = new Map<string, { specifier: string; name: string }>();
    const listed = program.body.flatMap((statement) =>
      statement.type === "ExportNamedDeclaration" && !statement.source
        ? statement.specifiers.flatMap(({ local, exported }) =>
            nameOf(local) === nameOf(exported) ? nameOf(local) : [],
          )
        : [],
    );
    for (const statement of program.body) {
      if (statement.type === "ImportDeclaration") {
        for (const one of statement.specifiers) {
          const name = one.type === "ImportSpecifier" ? nameOf(one.imported) : "";
          imports.set(one.local.name, { specifier: statement.source.value, name });
        }
      }
      const inner = statement.type === "ExportNamedDeclaration" ? statement.declaration : undefined;
      const outer = inner ?? statement;
      for (const node of outer.type === "VariableDeclaration" ? outer.declarations : [outer]) {
        const name = "id" in node && node.id ? nameOf(node.id) : "";
        // A type and a value may share a name, and signatures mean the type.
        if (name && !(node.type === "VariableDeclarator" && declarations.has(name))) {
          declarations.set(name, { node, isExported: Boolean(inner) || listed.includes(name) });
        }
      }
    }
    return {
      path,
      body: program.body,
      declarations,
      imports,
      textOf: ({ start, end }) => code.slice(start, end),
      placeOf: ({ start }) => `${path}:${lineAt(text, start)}`,
    };
  }
}

export function nameOf(node: Node): string {
  if (node.type === "Identifier") return node.name;
  return node.type === "Literal" && typeof node.value === "string" ? node.value : "";
}
