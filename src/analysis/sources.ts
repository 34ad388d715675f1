import { existsSync, readdirSync, realpathSync, statSync, type Dirent, type Stats } from "node:fs";
import { join } from "node:path";
import { attempt } from "../disk/failures.js";
import { readBytes } from "../disk/read.js";
import { messageOf } from "../model/errors.js";
import { searchableText } from "../model/text/text.js";

const SOURCE = /\.[cm]?[jt]sx?$/;
const OUTPUT_FOLDERS = ["dist", "coverage"];

/** The path of each such file in the app, whoever wrote it. */
function pathsIn(root: string, accepts: (path: string) => boolean, folder = ""): string[] {
  let entries: Dirent[] = [];
  // A folder that cannot be opened, such as a container's volume, holds none of the user's code.
  attempt(() => (entries = readdirSync(join(root, folder), { withFileTypes: true })));
  return entries.flatMap((entry) => {
    const path = folder + entry.name;
    if (!entry.isDirectory()) return entry.isFile() && accepts(path) ? path : [];
    const isForeign = entry.name.startsWith(".") || entry.name === "node_modules";
    return isForeign || OUTPUT_FOLDERS.includes(path) ? [] : pathsIn(root, accepts, `${path}/`);
  });
}

/** `src/post` for `src/post.ts`, and for the `src/post.js` by which it is imported. */
export function withoutExtension(path: string): string {
  return path.replace(/(\.d)?\.[cm]?[jt]sx?$/, "");
}

export function isSource(path: string): boolean {
  return SOURCE.test(path);
}

/** A test, or what only tests use, wherever it stands. */
export function isTest(path: string): boolean {
  return /\.(test|spec)(-d)?\.[^./]+$|(^|\/)__(tests|mocks|fixtures)__\//.test(path);
}

export interface Listing {
  /** Each source file's path, with where it really is. */
  readonly files: Map<string, string>;
  /** The folders and links that could not be opened. */
  readonly failures: { readonly path: string; readonly reason: string }[];
}

/** The source files below some folders. It follows links, and leaves out nothing in silence. */
export function listSources(realRoot: string, folders: readonly string[]): Listing {
  const listing: Listing = { files: new Map(), failures: [] };
  const visit = (path: string, place: string, entry: Dirent | undefined, above: string[]): void => {
    try {
      const isPlain = entry !== undefined && !entry.isSymbolicLink();
      const real = isPlain ? place : realpathSync.native(place);
      const kind: Dirent | Stats = isPlain ? entry : statSync(real);
      if (kind.isFile() && isSource(path)) listing.files.set(path, real);
      if (!kind.isDirectory() || above.includes(real)) return;
      for (const inner of readdirSync(real, { withFileTypes: true })) {
        // Editors keep their locks and swap files under hidden names.
        if (inner.name.startsWith(".") || inner.name === "node_modules") continue;
        visit(`${path}/${inner.name}`, join(real, inner.name), inner, [...above, real]);
      }
    } catch (error) {
      listing.failures.push({ path, reason: messageOf(error) });
    }
  };
  for (const folder of folders) {
    const place = join(realRoot, folder);
    if (existsSync(place)) visit(folder, place, undefined, [realRoot]);
  }
  return listing;
}

/** The names at the top of the app that can be or hold its source files. */
export function topSources(root: string): string[] {
  const others = new Set([...OUTPUT_FOLDERS, "node_modules"]);
  return readdirSync(root).filter((name) => !name.startsWith(".") && !others.has(name));
}

/** The text of each source file once a plan's changes are made. With `accepts`, of other files too. */
export function sourcesAfter(
  root: string,
  changes: readonly { path: string; action: string; after?: string }[],
  accepts = isSource,
): Map<string, string> {
  const changed = new Map(changes.filter((c) => c.action !== "skip").map((c) => [c.path, c.after]));
  const sources = new Map<string, string>();
  for (const path of new Set([...pathsIn(root, accepts), ...[...changed.keys()].filter(accepts)])) {
    const text = changed.has(path) ? changed.get(path) : textOf(root, path);
    if (text !== undefined) sources.set(path, text);
  }
  return sources;
}

function textOf(root: string, path: string): string | undefined {
  const bytes = readBytes(root, path);
  return bytes && searchableText(bytes);
}
