// The rules `sources` and `imports`: the graph is whole, so the other rules can be trusted.

import { posix } from "node:path";
import type { Graph, Import, Source } from "../../analysis/imports/graph.js";
import { packageOf } from "../../analysis/imports/manifest.js";
import { withoutExtension } from "../../analysis/sources.js";
import { lineAt } from "../../model/text/text.js";
import type { Finding } from "../finding.js";

export function checkSources({ problems }: Graph): Finding[] {
  return problems.map((problem) => ({ rule: "sources", severity: "error", ...problem }));
}

export function checkImports(graph: Graph): Finding[] {
  return [...graph.sources.values()].flatMap((source) =>
    source.imports.flatMap((one) => unresolved(graph, source, one) ?? []),
  );
}

function unresolved(graph: Graph, { path, text }: Source, one: Import): Finding | undefined {
  const { specifier = "", target, kind, start } = one;
  const isUndeclared = target?.kind === "package" && !target.isDeclared;
  if (target?.kind !== "missing" && !isUndeclared) return undefined;
  if (kind === "mock" || graph.isAmbient(specifier)) return undefined;

  const place = { rule: "imports", severity: "error", path, line: lineAt(text, start) } as const;
  if (isUndeclared) {
    const name = packageOf(target.name);
    return {
      ...place,
      message: `"${specifier}" does not resolve: package.json does not list ${name}`,
      remedy: `Add ${name} to the app's dependencies, or correct the import.`,
    };
  }
  const message = `"${specifier}" does not resolve`;
  if (!specifier.startsWith(".")) {
    const remedy = "Correct the import, or its alias in tsconfig.json or package.json.";
    return { ...place, message, remedy };
  }
  const stem = withoutExtension(posix.join(posix.dirname(path), specifier));
  const remedy = "Correct the path, minding its letter case, or restore the file.";
  return { ...place, message, remedy, fix: { kind: "follows", stem } };
}
