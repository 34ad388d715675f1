// Points the user's imports at files that have moved, and those of a moved file at what stayed.

import { posix } from "node:path";
import { relativePath } from "../../model/layout.js";
import { withoutExtension } from "../sources.js";

/** In `from "…"`, `import("…")`, `require("…")` and `vi.mock("…")`. */
const SPECIFIER =
  /(?<=\b(?:from|import|require|mock|doMock|unmock|importActual)\s*(?:<[^\n]*>)?\(?\s*(["'`]))[^"'`\n]+(?=\1)/g;

export interface Moves {
  /** The new path of each module that has moved, both without their extensions. */
  readonly moved: ReadonlyMap<string, string>;
  /** Whether a module is there after the change. */
  exists(module: string): boolean;
}

export function movesOf(
  pairs: Iterable<readonly [from: string, to: string]>,
  exists: Moves["exists"],
): Moves {
  return {
    moved: new Map(
      Array.from(pairs, ([from, to]) => [withoutExtension(from), withoutExtension(to)]),
    ),
    exists,
  };
}

/** The text of a file that was at `oldPath`, as it must be at `path`. An import that leads somewhere stays. */
export function withImportsMoved(
  text: string,
  oldPath: string,
  path: string,
  { moved, exists }: Moves,
): string {
  return text.replaceAll(SPECIFIER, (specifier) => {
    const module = withoutExtension(specifier);
    const ending = specifier.slice(module.length);
    if (!specifier.startsWith(".")) return aliasMoved(module, moved) + ending;
    const from = (file: string): string => posix.join(posix.dirname(file), module);
    if (exists(from(path)))
      return oldPath === path ? specifier : relativePath(path, from(path)) + ending;
    const target = moved.get(from(oldPath)) ?? moved.get(from(path)) ?? from(oldPath);
    return target === from(path) ? specifier : relativePath(path, target) + ending;
  });
}

/** An alias such as `#domain/entities/post` or `@/domain/entities/post` ends as the path does. */
function aliasMoved(module: string, moved: Moves["moved"]): string {
  const [, start = "", end] = /^([#~]\/?|@\/|@(?=\w))(.+\/.+)/.exec(module) ?? [];
  for (const [from, to] of end ? moved : []) {
    const above = from.slice(0, -(end?.length ?? 0));
    if (`/${from}`.endsWith(`/${end}`) && to.startsWith(above))
      return start + to.slice(above.length);
  }
  return module;
}

/** The modules that a file imports by a relative path. */
export function modulesImportedBy(path: string, text: string): string[] {
  return (text.match(SPECIFIER) ?? [])
    .filter((specifier) => specifier.startsWith("."))
    .map((specifier) => posix.join(posix.dirname(path), withoutExtension(specifier)));
}
