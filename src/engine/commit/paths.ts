import { lstatSync, readlinkSync, type Stats } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve, sep, win32 } from "node:path";
import { writing } from "../../disk/failures.js";
import { GenError } from "../../model/errors.js";

/** Holds the lock, the journal and staged files, and exists only while gen runs. */
export const tmpFolder = ".gen/tmp";

/** Where a path really is. Its paths are posix, relative to the root, and pass through no link. */
export interface Place {
  /** The path's own entry in its folder, which may be a symbolic link. */
  readonly entry: string;
  /** What that entry leads to. */
  readonly target: string;
  /** The target's details, if it exists. */
  readonly stats: Stats | undefined;
}

/** As many links as Linux follows before it reports a loop. */
const maxLinks = 40;

/** Refuses `..`, absolute paths, and symbolic links that lead out. The root need not exist. */
export function assertInside(root: string, paths: readonly string[]): void {
  const locate = locator(root);
  for (const path of paths) locate(path);
}

/**
 * Gives a function that finds a path's place, or refuses it as `assertInside` does.
 * It looks at each folder once, so it describes the disk as it was before any write.
 */
export function locator(root: string): (path: string) => Place {
  const seen = new Map<string, Place>();
  const realRoot = writing(root, () => follow(resolve(root), seen, 0).target);
  const prefix = join(realRoot, sep);

  function inside(absolute: string, path: string): string {
    const within = absolute.startsWith(prefix)
      ? absolute.slice(prefix.length)
      : relative(realRoot, absolute);
    if (isPlainlyInside(within)) return within.replaceAll(sep, "/");
    throw outside(`${path} leads outside the project, to ${absolute}`, "Remove the symbolic link");
  }

  return (path) => {
    if (!isPlainlyInside(path)) {
      throw outside(
        `"${path}" is not a path inside the project`,
        'Use a relative path without ".."',
      );
    }
    const { entry, target, stats } = writing(path, () => follow(join(realRoot, path), seen, 0));
    return { target: inside(target, path), entry: inside(entry, path), stats };
  };
}

/** The folders that lead to a posix path, innermost first. */
export function foldersOf(path: string): string[] {
  const end = path.lastIndexOf("/");
  if (end <= 0) return [];
  const folder = path.slice(0, end);
  return [folder, ...foldersOf(folder)];
}

/** Judges by the rules of every system, since a project moves between them. */
function isPlainlyInside(path: string): boolean {
  if (path === "" || path === "." || path.includes("\0")) return false;
  return !win32.isAbsolute(path) && !path.split(/[\\/]/).includes("..");
}

/** A place in absolute paths. Unlike `realpath`, this also follows a link that dangles. */
function follow(path: string, seen: Map<string, Place>, links: number): Place {
  const known = seen.get(path);
  if (known) return known;
  if (links > maxLinks) throw new Error("its symbolic links form a loop");
  if (dirname(path) === path) return { entry: path, target: path, stats: lstatSync(path) };

  const folder = follow(dirname(path), seen, links);
  const entry = join(folder.target, basename(path));
  // A `..` in a link's text can climb out of a missing folder, back to things that exist.
  const mayExist = folder.stats?.isDirectory() || basename(path) === "..";
  const stats = mayExist ? lstatSync(entry, { throwIfNoEntry: false }) : undefined;
  let place: Place = { entry, target: entry, stats };
  if (stats?.isSymbolicLink()) {
    const text = readlinkSync(entry);
    // Not `join`, which would cancel a `..` against a name that is itself a link.
    const next = isAbsolute(text) ? text : `${folder.target}${sep}${text}`;
    place = { ...follow(next, seen, links + 1), entry };
  }
  seen.set(path, place);
  return place;
}

function outside(message: string, fix: string): GenError {
  return new GenError("outside-project", message, `${fix}: gen writes only inside the project.`);
}
