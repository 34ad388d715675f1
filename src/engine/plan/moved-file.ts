import { ownExports } from "../../analysis/imports/syntax.js";
import { sourcesAfter } from "../../analysis/sources.js";
import { readBase } from "../base.js";

/**
 * Where the user has moved a generated module to: the one file of their own that exports all the
 * names that it did. Taking it for deleted would leave it behind while the rest of the app changes.
 */
export async function movedTo(
  root: string,
  path: string,
  base: string,
): Promise<string | undefined> {
  if (!/\.tsx?$/.test(path)) return undefined;
  const parser = await import("oxc-parser");
  const names = ownExports(parser, path, base);
  if (names.length === 0) return undefined;
  const [found, ...others] = [...sourcesAfter(root, [])]
    .filter(
      ([file, text]) => names.every((name) => text.includes(name)) && !readBase(root, file).bytes,
    )
    .filter(([file, text]) => names.every((name) => ownExports(parser, file, text).includes(name)))
    .map(([file]) => file);
  return others.length === 0 ? found : undefined;
}
