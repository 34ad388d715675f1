// Takes a new app away again, when its setting up is interrupted.

import { existsSync, rmdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { attempt } from "../disk/failures.js";
import { namesIn, readBytes } from "../disk/read.js";
import { isEqual } from "../model/equal.js";
import { GenError } from "../model/errors.js";
import { commit, type Write } from "./commit/commit.js";
import { missingAncestry, withLock } from "./commit/lock.js";
import { foldersOf } from "./commit/paths.js";
import { LOCKFILES } from "./monorepo/lockfiles.js";

/** What the package managers and git add to a folder. */
const SET_UP = [
  "node_modules",
  ...LOCKFILES.map(([name]) => name),
  ".yarn",
  ".pnp.cjs",
  ".pnp.loader.mjs",
  ".git",
];

/** Notes how a folder is before an app is written into it, and can put that back. */
export class NewAppUndo {
  readonly #newFolders: readonly string[];
  readonly #absent: readonly string[];
  readonly #lockfiles: readonly { readonly name: string; readonly bytes?: Buffer }[];
  #writes: readonly Write[] = [];
  #entries: readonly string[] = [];

  /** `workspace` is the root of one that the app joins, whose lockfile the install changes. */
  constructor(
    private readonly root: string,
    private readonly workspace?: string,
  ) {
    this.#lockfiles = workspace
      ? LOCKFILES.map(([name]) => ({ name, bytes: readBytes(workspace, name) }))
      : [];
    this.#newFolders = missingAncestry(root);
    this.#absent = SET_UP.filter((name) => !existsSync(join(root, name)));
  }

  /** Comes right after their commit. */
  remember(writes: readonly Write[]): void {
    this.#writes = writes;
    this.#entries = this.#listing();
  }

  /** False if the app stays, because someone has changed it or added to it since. */
  async run(): Promise<boolean> {
    const { root } = this;
    const isAsWritten = ({ path, after }: Write): boolean =>
      readBytes(root, path)?.toString("latin1") === after?.toString("latin1");
    if (!isEqual(this.#listing(), this.#entries) || !this.#writes.every(isAsWritten)) return false;

    // The commit refuses a file that is saved from now on, and deletes none that it does not know.
    const reversed = this.#writes.map(({ path, before, after }) => ({
      path,
      before: after,
      after: before,
    }));
    try {
      await withLock(root, async () => commit(root, reversed));
    } catch (error) {
      if (error instanceof GenError && error.code === "file-changed") return false;
      throw error;
    }
    for (const name of this.#absent)
      rmSync(join(root, name), { recursive: true, force: true, maxRetries: 5 });
    for (const folder of this.#newFolders) attempt(() => rmdirSync(folder));
    if (this.workspace) this.#restoreLockfiles(this.workspace);
    return true;
  }

  #restoreLockfiles(workspace: string): void {
    for (const { name, bytes } of this.#lockfiles) {
      if (!bytes) rmSync(join(workspace, name), { force: true });
      else if (!readBytes(workspace, name)?.equals(bytes))
        writeFileSync(join(workspace, name), bytes);
    }
  }

  #listing(): string[] {
    const folders = new Set(["", ...this.#writes.flatMap(({ path }) => foldersOf(path))]);
    return [...folders]
      .flatMap((folder) => namesIn(this.root, folder).map((name) => join(folder, name)))
      .filter((path) => !SET_UP.includes(path))
      .sort();
  }
}
