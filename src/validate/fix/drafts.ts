import { statSync } from "node:fs";
import { join } from "node:path";
import { fileChanged } from "../../disk/failures.js";
import { readBytes } from "../../disk/read.js";
import type { Write } from "../../engine/commit/commit.js";
import { assertInside } from "../../engine/commit/paths.js";
import type { FileChange, Plan } from "../../engine/plan/types.js";
import { decodeText, encodeText } from "../../model/text/text.js";

interface Draft {
  /** Where the file will be. */
  readonly to: string;
  /** Its new text, if that changes. */
  readonly text?: string;
  /** The text that was edited to give that. Absent for a new file. */
  readonly original?: string;
  readonly action?: "update" | "merge";
}

/** The changes that the fixes have made so far, by each file's path on disk. */
export class Drafts {
  readonly warnings: string[] = [];
  readonly #drafts = new Map<string, Draft>();

  constructor(readonly root: string) {}

  /** Undefined unless it has been changed. */
  textOf(path: string): string | undefined {
    return this.#drafts.get(path)?.text;
  }

  create(path: string, text: string): void {
    this.#drafts.set(path, { to: path, text });
  }

  edit(path: string, original: string, text: string, action: Draft["action"] = "update"): void {
    this.#drafts.set(path, { to: path, original, ...this.#drafts.get(path), text, action });
  }

  move(path: string, to: string): void {
    this.#drafts.set(path, { ...this.#drafts.get(path), to });
  }

  /** The path that each changed file will have. */
  destinations(): string[] {
    return [...this.#drafts.values()].map(({ to }) => to);
  }

  toPlan(): Plan {
    const files: FileChange[] = [];
    const writes: Write[] = [];
    for (const [path, { to, text, original, action = "update" }] of this.#drafts) {
      const bytes = readBytes(this.root, path);
      // A file that is only moved need not be text.
      const old = bytes && text !== undefined ? decodeText(bytes, path) : undefined;
      if (old?.text !== original) throw fileChanged(path);
      const encoding = old?.encoding ?? "utf-8";
      const after = text === undefined ? bytes : encodeText({ text, encoding });
      if (to === path) {
        files.push({ path, action: bytes ? action : "create", before: old?.text, after: text });
        writes.push({ path, before: bytes, after });
        continue;
      }
      const mode = statSync(join(this.root, path)).mode & 0o777;
      files.push(
        { path, action: "delete", before: old?.text, reason: `renamed to ${to}` },
        { path: to, action: "create", after: text },
      );
      writes.push(
        { path: to, before: undefined, after, mode },
        { path, before: bytes, after: undefined },
      );
    }
    assertInside(
      this.root,
      writes.map(({ path }) => path),
    );
    files.sort((a, b) => (a.path < b.path ? -1 : 1));
    return { files, writes, warnings: this.warnings, uses: [] };
  }
}
