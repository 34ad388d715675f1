import type { Code } from "../../engine/files/contributions.js";
import { isAppFile, relativePath } from "../../model/layout.js";

/** The statements by which a file imports what its code needs: packages, files of other folders, and its neighbours. */
export function importLines(path: string, codes: readonly Code[]): string[] {
  const folders = new Map<string, string>();
  const specifierOf = (file: string): string => {
    const cut = file.lastIndexOf("/");
    const folder = file.slice(0, cut);
    if (!folders.has(folder)) folders.set(folder, relativePath(path, folder));
    return `${folders.get(folder)}${file.slice(cut).replace(/\.tsx?$/, "")}.js`;
  };
  const lines = new Map<string, string>();
  for (const { names, from, isType } of codes.flatMap(({ imports = [] }) => imports)) {
    const specifier = isAppFile(from) ? specifierOf(from) : from;
    const rank = specifier === from ? 0 : specifier.startsWith("./") ? 2 : 1;
    lines.set(
      `${rank}${specifier.replace(/\.js$/, "")} ${names}`,
      `import ${isType ? "type " : ""}{ ${names} } from ${JSON.stringify(specifier)};`,
    );
  }
  return [...lines.keys()].sort().map((key) => lines.get(key) ?? "");
}

/** The variables that some code reads. */
export function variablesIn(code: string): string[] {
  return code.replaceAll(/"[^"]*"|'[^']*'/g, "").match(/(?<![\w$]|[^.]\.)[\w$]+/g) ?? [];
}
