// The manual that ships in the package.

import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { filesBelow } from "../disk/read.js";
import { withLf } from "../model/text/text.js";

export interface Topic {
  readonly name: string;
  readonly title: string;
  /** The headings below the title. */
  readonly sections: readonly string[];
}

/** The file of each topic, by its name, in their order. Pages link to the README, so it is one. */
export function manualPages(): Map<string, string> {
  const root = packageAround(__dirname);
  const pages = filesBelow(root, "docs")
    .filter((path) => path.endsWith(".md"))
    .map((path) => [path.slice(0, -".md".length), join(root, "docs", path)] as const);
  return new Map(
    [...pages, ["readme", join(root, "README.md")] as const].sort(([a], [b]) => (a < b ? -1 : 1)),
  );
}

export function pageText(path: string): string {
  return withLf(readFileSync(path, "utf8"));
}

export function topics(): Topic[] {
  return Array.from(manualPages(), ([name, path]) => {
    const prose = pageText(path).replaceAll(/^(`{3,})[^]*?^\1$/gm, "");
    const headings = (marks: string): string[] =>
      Array.from(prose.matchAll(new RegExp(`^${marks} (.+)`, "gm")), ([, text = ""]) =>
        text.replaceAll("`", ""),
      );
    return { name, title: headings("#")[0] ?? name, sections: headings("##") };
  });
}

/** This file runs from a bundle in `dist/`, and from `src/` in tests. */
function packageAround(folder: string): string {
  const isRoot = existsSync(join(folder, "package.json")) || dirname(folder) === folder;
  return isRoot ? folder : packageAround(dirname(folder));
}
