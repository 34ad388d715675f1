// Reads a resource's policy file, as the user has left it, for its rules in the words of `--allow`.

import type { Node } from "oxc-parser";
import { walk, type Parser } from "../imports/syntax.js";
import type { SourceFile } from "./source-file.js";

/** Stands for what only running the code could tell. */
const COMPUTED = "a computed rule";

/** Who may do an action by the policy that a file declares under this name. */
export function rulesIn(parser: Parser, file: SourceFile, name: string, action: string): string {
  const declared = new Map<string, Node>();
  walk(parser, file.program, (node) => {
    if (node.type === "FunctionDeclaration" && node.id) declared.set(node.id.name, node);
    if (node.type === "VariableDeclarator" && node.id.type === "Identifier" && node.init)
      declared.set(node.id.name, node.init);
    return !node.type.includes("Function");
  });
  const rules = new Reader(file, declared);
  const list = rules.property(declared.get(name), action);
  return list ? rules.items(list).join(", ") || "nobody" : COMPUTED;
}

class Reader {
  constructor(
    private readonly file: SourceFile,
    private readonly declared: Map<string, Node>,
  ) {}

  /** Undefined also where a spread may override it. */
  property(object: Node | undefined, name: string): Node | undefined {
    const last = this.entries(object).findLast(([key]) => key === name || key === undefined);
    return last?.[0] === name ? last[1] : undefined;
  }

  items(list: Node): string[] {
    const node = this.resolved(list);
    if (node.type !== "ArrayExpression") return [this.rule(list)];
    return node.elements.flatMap((item) =>
      !item ? [] : item.type === "SpreadElement" ? this.items(item.argument) : this.rule(item),
    );
  }

  private rule(written: Node): string {
    const node = this.resolved(written);
    if (node.type === "Literal") return String(node.value);
    if (node.type.includes("Function"))
      return written.type === "Identifier" ? `the function ${written.name}` : "a function";
    const who = this.property(node, "who");
    if (!who) return COMPUTED;
    const filters = this.entries(this.property(node, "filter")).map(([field, given]) => {
      const value = this.resolved(given);
      const text = this.file.text.slice(value.start, value.end).replaceAll(/\s+/g, " ");
      return `:${field ?? "…"}=${value.type === "Literal" ? value.value : text}`;
    });
    const isNarrower = this.property(node, "exclude") ?? this.property(node, "range");
    return `${this.items(who).join(" and ")}${filters.join("")}${isNarrower ? " (for some records)" : ""}`;
  }

  /** An object's properties. One that is spread or computed has no key. */
  private entries(object: Node | undefined): [string | undefined, Node][] {
    const node = object && this.resolved(object);
    if (node?.type !== "ObjectExpression") return [];
    return node.properties.map((one) => {
      if (one.type !== "Property" || one.computed) return [undefined, one];
      const { key, value } = one;
      return [key.type === "Identifier" ? key.name : String(Reflect.get(key, "value")), value];
    });
  }

  /** Without `as` and `satisfies`, and with a name's value in its place. */
  private resolved(node: Node, seen: readonly Node[] = []): Node {
    const isWrapped = node.type === "TSAsExpression" || node.type === "TSSatisfiesExpression";
    const inner = isWrapped
      ? node.expression
      : node.type === "Identifier" && this.declared.get(node.name);
    return inner && !seen.includes(inner) ? this.resolved(inner, [...seen, node]) : node;
  }
}
