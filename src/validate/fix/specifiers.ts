// How an import is spelled once its file or its target has another path.

import { posix } from "node:path";
import type { Resolver } from "../../analysis/imports/resolver.js";
import { isSource, withoutExtension } from "../../analysis/sources.js";

export interface Move {
  readonly from: string;
  readonly to: string;
}

/**
 * The specifier in the same style: relative or by alias, with or without an extension or `index`.
 * Undefined if only a change to the alias itself would do.
 */
export function respelled(
  whole: string,
  importer: Move,
  target: Move,
  resolver: Resolver,
): string | undefined {
  const [, specifier = "", query = ""] = /^(.*?)(\?.*)?$/s.exec(whole) ?? [];
  const spell = spellingOf(specifier, target.from);
  const [before, after] = [spell(target.from), spell(target.to)];
  if (specifier.startsWith(".")) {
    const path = posix.relative(`/${posix.dirname(importer.to)}`, `/${after}`);
    return (/^\.\.(\/|$)/.test(path) ? path : `./${path}`) + query;
  }
  if (target.from === target.to) return whole;
  if (resolver.isNamedAlias(specifier)) return undefined;

  // The end that the specifier shares with the path is what its alias' `*` stands for.
  const [alias, folder] = [specifier.split("/"), before.split("/")];
  while (alias.length > 1 && alias.at(-1) === folder.at(-1)) {
    alias.pop();
    folder.pop();
  }
  const start = folder.map((name) => `${name}/`).join("");
  return after.startsWith(start)
    ? `${alias.join("/")}/${after.slice(start.length)}${query}`
    : undefined;
}

/** Gives a function that ends any path as the specifier ends the path of its target. */
function spellingOf(specifier: string, target: string): (path: string) => string {
  if (!isSource(target)) return (path) => path;
  const extension = specifier.slice(withoutExtension(specifier).length);
  const isIndex = (path: string): boolean => posix.basename(withoutExtension(path)) === "index";
  const namesFolder = isIndex(target) && !isIndex(specifier);
  return (path) => {
    if (namesFolder && isIndex(path)) return posix.dirname(path);
    const stem = withoutExtension(path);
    return extension !== "" && target.endsWith(extension) && !/js/.test(extension)
      ? path
      : stem + extension;
  };
}
