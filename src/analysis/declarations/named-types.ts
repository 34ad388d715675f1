// Collects what gen needs to know of the types that signatures name.

import type { Node } from "oxc-parser";
import { GenError } from "../../model/errors.js";
import {
  isGlobalType,
  type NamedType,
  type NamedTypes,
} from "../../model/signatures/named-types.js";
import { namesIn, parseType, type TypeNode } from "../../model/signatures/parse.js";
import { withoutExtension } from "../sources.js";
import { nameOf, type Module, type Modules } from "./modules.js";

export class TypeCollector {
  readonly #types = new Map<string, NamedType>();

  /** `known` need not be collected, since they follow from the model. */
  constructor(
    readonly modules: Modules,
    readonly known: ReadonlyMap<string, NamedType>,
  ) {}

  get types(): NamedTypes {
    const useful = [...this.#types].filter(([, type]) => Object.keys(type).length > 0);
    return Object.fromEntries(useful.sort(([a], [b]) => (a < b ? -1 : 1)));
  }

  /** Notes a name as a module uses it, and gives whether another file can use it too. */
  add(module: Module, name: string): boolean {
    const { from, declared } = this.modules.find(module, name);
    if (!declared && !module.imports.has(name)) return isGlobalType(name);
    const earlier = this.known.get(name) ?? this.#types.get(name);
    if (earlier) return from !== undefined && earlier.from === from;

    const importable = from === undefined ? {} : { from };
    // Set first, since a type may name itself.
    this.#types.set(name, importable);
    const schema =
      declared && from === withoutExtension(declared.module.path)
        ? schemaOf(declared.module, declared.node)
        : undefined;
    const meaning = declared && !schema ? meaningOf(declared.module, declared.node) : undefined;
    this.#types.set(name, {
      ...importable,
      ...(schema && { schema }),
      ...(meaning && { is: meaning.text }),
    });
    if (declared && meaning) for (const inner of namesIn(meaning)) this.add(declared.module, inner);
    return from !== undefined;
  }
}

/** Undefined if the text is a kind of type that gen does not read. */
export function tryType(text: string): TypeNode | undefined {
  try {
    return parseType(text);
  } catch (error) {
    if (error instanceof GenError) return undefined;
    throw error;
  }
}

function meaningOf(module: Module, node: Node): TypeNode | undefined {
  if (node.type === "TSTypeAliasDeclaration" && !node.typeParameters)
    return tryType(typeText(module, node.typeAnnotation));
  if (node.type !== "TSInterfaceDeclaration" || node.typeParameters || node.extends.length > 0)
    return undefined;
  return tryType(typeText(module, node.body));
}

/** Members may end with only a line break, which a signature on one line cannot have. */
export function typeText(module: Module, node: Node): string {
  const members =
    node.type === "TSInterfaceBody"
      ? node.body
      : node.type === "TSTypeLiteral"
        ? node.members
        : undefined;
  if (!members) return module.textOf(node);
  const texts = members.map((member) =>
    member.type === "TSPropertySignature" && member.typeAnnotation && !member.computed
      ? `${module.textOf(member.key)}${member.optional ? "?" : ""}: ${typeText(module, member.typeAnnotation.typeAnnotation)}`
      : module.textOf(member),
  );
  return `{ ${texts.join("; ")} }`;
}

/** For `type Order = z.infer<typeof orderSchema>`, that schema, if it is exported. */
function schemaOf(module: Module, node: Node): string | undefined {
  if (node.type !== "TSTypeAliasDeclaration" || node.typeAnnotation.type !== "TSTypeReference")
    return undefined;
  const { typeName, typeArguments } = node.typeAnnotation;
  const [argument] = typeArguments?.params ?? [];
  const isInferred =
    typeName.type === "TSQualifiedName" &&
    ["infer", "input", "output"].includes(typeName.right.name);
  const schema = isInferred && argument?.type === "TSTypeQuery" ? nameOf(argument.exprName) : "";
  return module.declarations.get(schema)?.isExported ? schema : undefined;
}
