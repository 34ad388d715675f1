// Finds the user's own generators. The project's win over the user's.

import { existsSync } from "node:fs";
import { join } from "node:path";
import { namesIn, readBytes } from "../../disk/read.js";
import { decodeText, withLf } from "../../model/text/text.js";
import type { Surroundings } from "../../templates/lookup.js";
import { MANIFEST, readManifest, type Manifest } from "./manifest.js";
import { GENERATOR_NAME } from "./runs.js";

export const PROJECT_GENERATORS = ".gen/generators";

export interface OwnGenerator extends Manifest {
  readonly name: string;
  readonly folder: string;
  /** Its manifest's text, with LF line endings. */
  readonly source: string;
}

export function ownGeneratorNames(surroundings: Surroundings): string[] {
  const names = foldersOf(surroundings).flatMap((folder) => namesIn(folder, "."));
  return [...new Set(names)].filter((name) => folderOf(name, surroundings)).sort();
}

export function findOwnGenerator(
  name: string,
  surroundings: Surroundings,
): OwnGenerator | undefined {
  const folder = folderOf(name, surroundings);
  const bytes = folder && readBytes(folder, MANIFEST);
  if (!bytes) return undefined;
  const path = join(folder, MANIFEST);
  const source = withLf(decodeText(bytes, path).text);
  return { ...readManifest(source, path), name, folder, source };
}

function folderOf(name: string, surroundings: Surroundings): string | undefined {
  if (!GENERATOR_NAME.test(name)) return undefined;
  return foldersOf(surroundings)
    .map((folder) => join(folder, name))
    .find((folder) => existsSync(join(folder, MANIFEST)));
}

function foldersOf({ root, home }: Surroundings): string[] {
  return [...(root ? [join(root, PROJECT_GENERATORS)] : []), join(home, "generators")];
}
