// One component or constant can stand in for the code of two generated files. A change that is right for one is wrong for the other.

import type { ts } from "ts-morph";
import { lineAt } from "../../model/text/text.js";
import { descendants } from "../tree/node.js";
import type { Conflict, Project } from "../types.js";
import { nodeOf } from "./declarations.js";
import { topLevelOf } from "./scopes.js";
import { prepare } from "./versions.js";

/** The names of the declarations in these modules that hold code of a generated file other than `path`. */
export async function sharedDeclarations(
  path: string,
  modules: readonly string[],
  project: Project,
): Promise<Map<string, string[]>> {
  const shared = new Map<string, string[]>();
  for (const { path: other, base, text } of await project.importing(modules)) {
    if (other === path || base === undefined) continue;
    const versions = await prepare({ path: other, base, yours: text, next: base, project });
    if (!versions) continue;
    const { yours, inYours } = versions;
    for (const part of yours.parts.filter((one) => modules.includes(one.path))) {
      const names = topLevelOf(part.file).flatMap((binding) => {
        const node = nodeOf(yours, binding);
        return node && descendants(node).some((inner) => inYours.originOf(inner))
          ? binding.name.text
          : [];
      });
      if (names.length > 0) shared.set(part.path, [...(shared.get(part.path) ?? []), ...names]);
    }
  }
  return shared;
}

/** A conflict for each of some declarations that a merge has changed. */
export function changesTo(
  names: readonly string[],
  before: ts.SourceFile,
  after: ts.SourceFile,
): Conflict[] {
  return [...new Set(names)].flatMap((name) => {
    const [old, merged] = [before, after].map(
      (file) => topLevelOf(file).find((binding) => binding.name.text === name)?.name.parent,
    );
    const [yours = "", next = ""] = [old?.getText(), merged?.getText()];
    return old && yours !== next ? { line: lineAt(before.text, old.getStart()), yours, next } : [];
  });
}
