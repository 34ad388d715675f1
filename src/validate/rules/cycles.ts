// The rule `cycles`: no files need each other in order to load.

import { fileOf, type Graph, type Import, type Source } from "../../analysis/imports/graph.js";
import { isDeclarationFile, optionsFor, valueNames } from "../../analysis/imports/syntax.js";
import { lineAt } from "../../model/text/text.js";
import type { Finding } from "../finding.js";
import { knotsOf, shortestCycle, type Edges } from "../knots.js";

/** One finding for each group of files that reach each other, with its shortest cycle. */
export function checkCycles(graph: Graph): Finding[] {
  const loaded = new Map([...graph.sources].map(([path, one]) => [path, loadedBy(graph, one)]));
  const edges = (): Edges =>
    new Map([...loaded].map(([path, all]) => [path, all.flatMap((one) => fileOf(one) ?? [])]));

  if (!graph.resolver.keepsImports) {
    // This needs a file's whole tree, so it is asked only where the answer can matter.
    for (const path of knotsOf(edges()).flat()) {
      const source = graph.sources.get(path);
      const erased = source ? erasedImports(graph, source) : new Set();
      loaded.set(path, loaded.get(path)?.filter(({ start }) => !erased.has(start)) ?? []);
    }
  }

  const remaining = edges();
  return knotsOf(remaining).map((knot) => {
    const cycle = shortestCycle(remaining, knot);
    const [path = "", next] = cycle;
    const start = loaded.get(path)?.find((one) => fileOf(one) === next)?.start ?? 0;
    const more = knot.length - (cycle.length - 1);
    const rest = more > 0 ? `, and ${more} more in the same knot` : "";
    return {
      rule: "cycles",
      severity: "error",
      path,
      line: lineAt(graph.sources.get(path)?.text ?? "", start),
      message: `these files import each other at run time: ${cycle.join(" → ")}${rest}`,
      remedy:
        "Move what they share into a file of its own, or write `import type` where only types are needed.",
    };
  });
}

/** The imports that run while the file loads. `import()` waits until it is called. */
function loadedBy({ resolver }: Graph, { path, imports }: Source): Import[] {
  if (isDeclarationFile(path)) return [];
  return imports.filter(
    ({ kind }) =>
      kind === "static" || kind === "require" || (kind === "inline-types" && resolver.keepsImports),
  );
}

/** Without verbatimModuleSyntax, TypeScript drops an import of which no name is used as a value. */
function erasedImports({ parser }: Graph, { path, text }: Source): Set<number> {
  if (!/\.[cm]?tsx?$/.test(path)) return new Set();
  const { program } = parser.parseSync(path, text, optionsFor(path));
  const used = valueNames(parser, program);
  return new Set(
    program.body.flatMap((node) =>
      node.type === "ImportDeclaration" &&
      node.specifiers.length > 0 &&
      !node.specifiers.some(({ local }) => used.has(local.name))
        ? node.source.start
        : [],
    ),
  );
}
