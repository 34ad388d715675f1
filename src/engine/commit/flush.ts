import { closeSync, fsyncSync, openSync } from "node:fs";
import { join } from "node:path";
import { attempt } from "../../disk/failures.js";
import { foldersOf } from "./paths.js";

/** Makes the names of some files outlast a power cut, by flushing each folder that leads to them. */
export function flushNames(root: string, paths: readonly string[]): void {
  if (paths.length === 0) return;
  for (const folder of new Set([...paths.flatMap(foldersOf), "."])) flushFolder(root, folder);
}

/** Windows and some network disks cannot flush a folder, and a folder may have gone with its last file. */
export function flushFolder(root: string, folder: string): void {
  attempt(() => {
    const descriptor = openSync(join(root, folder), "r");
    try {
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
  });
}
