// Moves code to another file as an editor does, with the imports that each file then needs.

import { posix } from "node:path";

export interface Extraction {
  readonly from: string;
  readonly to: string;
  /** What moves. */
  readonly cut: RegExp;
  /** What is left in its place. As for `String.replace`. */
  readonly left: string;
  /** The code of the new file, given the match. */
  readonly code: (...match: string[]) => string;
  /** The names that the old file imports from the new one, if not all that it exports. */
  readonly imports?: string;
}

export interface Files {
  has(path: string): boolean;
  read(path: string): string;
  write(path: string, text: string): void;
}

const IMPORT = /^import (type )?([^;]*?) from "(.*)";\n/gm;

export function extract(files: Files, { from, to, cut, left, code, imports }: Extraction): void {
  const text = files.read(from);
  const match = cut.exec(text);
  if (!match) throw new Error(`${from} has no ${cut}`);
  const moved = code(...match);
  const relative = (path: string, target: string): string =>
    posix.relative(posix.dirname(path), target).replace(/^(?!\.)/, "./");
  const header = (text.match(IMPORT) ?? []).join("");
  const rebased = header.replaceAll(
    /from "(\..*)"/g,
    (_, specifier) => `from "${relative(to, posix.join(posix.dirname(from), specifier))}"`,
  );
  const earlier = files.has(to) ? files.read(to) : "";
  files.write(
    to,
    withUsedImports((earlier.match(IMPORT) ?? []).join("") + rebased, `${earlier}\n${moved}`),
  );

  const names = [...moved.matchAll(/^export (?:async )?\w+ (\w+)/gm)].map(([, name]) => name);
  const own = `import ${imports ?? `{ ${names.join(", ")} }`} from "${relative(from, to.replace(/\.tsx?$/, ".js"))}";\n`;
  files.write(from, withUsedImports(header + own, text.replace(cut, left)));
}

/** Code under those of some imports that it uses. */
function withUsedImports(header: string, text: string): string {
  const code = text.replaceAll(IMPORT, "").trimStart();
  const words = new Set(code.replaceAll(/\/\/.*|\/\*[^]*?\*\/|"[^"]*"/g, "").match(/\w+/g));
  const isUsed = (item: string): boolean => words.delete(item.trim().split(" ").at(-1) ?? "");
  const kept = header.replaceAll(IMPORT, (line, type = "", clause, module) => {
    if (!clause.startsWith("{")) return isUsed(clause) ? line : "";
    const names = clause
      .slice(1, -1)
      .split(",")
      .filter(isUsed)
      .map((name) => name.trim());
    return names.length > 0 ? `import ${type}{ ${names.join(", ")} } from "${module}";\n` : "";
  });
  return `${kept}\n${code}`;
}
