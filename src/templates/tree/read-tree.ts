// A folder of templates, as it is on disk.

import { lstatSync, readdirSync, readlinkSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { readFile, reading } from "../../disk/read-file.js";
import { GenError } from "../../model/errors.js";

interface Named {
  /** A template. It holds a slash where it closes a block. */
  readonly name: string;
  /** From the top of the tree, with forward slashes. */
  readonly path: string;
  readonly absolute: string;
}

export type Entry = Named &
  (
    | { readonly kind: "folder"; readonly entries: readonly Entry[] }
    | { readonly kind: "file"; readonly bytes: Buffer; readonly isExecutable: boolean }
    | { readonly kind: "link"; readonly target: string }
  );

const NEVER_TEMPLATES = [".git", ".DS_Store"];

/** `top` is a folder, or one file. */
export function readTree(top: string, isExcluded: (path: string) => boolean): Entry[] {
  if (!statSync(top).isDirectory())
    return [fileEntry({ name: basename(top), path: basename(top), absolute: top })];
  const realTop = realpathSync(top);
  const read = (folder: string): Entry[] =>
    reading(join(top, folder), () => readdirSync(join(top, folder)))
      .sort()
      .filter((name) => !NEVER_TEMPLATES.includes(name) && !isExcluded(folder + name))
      .flatMap((name): Entry[] => {
        const path = folder + name;
        const named = { name, path, absolute: join(top, path) };
        const stats = lstatSync(named.absolute);
        if (stats.isSymbolicLink())
          return [{ ...named, kind: "link", target: targetOf(realTop, path) }];
        if (!stats.isDirectory()) return stats.isFile() ? [fileEntry(named)] : [];
        const entries = read(`${path}/`);
        // No name can hold a slash, so `{{#if a}}b{{/if}}` is on disk as `{{#if a}}b{{` and `if}}`.
        if (/\{\{~?$/.test(name))
          return entries.map((entry) => ({ ...entry, name: `${name}/${entry.name}` }));
        return [{ ...named, kind: "folder", entries }];
      });
  return read("");
}

function fileEntry(named: Named): Entry {
  const isExecutable = (lstatSync(realpathSync(named.absolute)).mode & 0o100) !== 0;
  return { ...named, kind: "file", bytes: readFile(named.absolute), isExecutable };
}

/** Where a link leads, from its own folder. */
function targetOf(top: string, path: string): string {
  const folder = dirname(join(top, path));
  const target = resolve(folder, readlinkSync(join(top, path)));
  const within = relative(top, target);
  if (isAbsolute(within) || within.split(sep)[0] === "..") {
    throw new GenError(
      "outside-template",
      `The link ${join(top, path)} leads out of the template, to ${target}`,
      "Put a copy in its place, or leave it out with --exclude.",
    );
  }
  return relative(folder, target).replaceAll(sep, "/") || ".";
}
